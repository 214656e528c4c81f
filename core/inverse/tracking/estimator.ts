import { axpy, dot, norm } from '../../linalg'
import type { Field } from '../../common/result'
import { Covariance, type Variances } from './covariance'
import { Drift } from './drift'
import { driftAt, gainsOf, type Gains } from './gains'
import { chooseLookAhead, judge, type Verdict } from './look-ahead'
import { lengthOf, reasonOf, type Course, type TrackProblem } from './problem'
import { isFlat, Search, type Found } from './search'
import { Tangents, type Tangent } from './tangents'
import type { Estimate, Flag, Leg, Reading } from './types'

/** The latest estimate, with what is needed to carry its hold's shape on. */
interface Footing {
  start: Float64Array
  leg: Leg
  /** The earlier estimate from which a linear hold's slope is carried on, and how many intervals back it lies. */
  anchor: { time: number; value: number; back: number }
  /** In the unknown's own unit. */
  variances: Omit<Variances, 'cost'>
}

/** Noise alone leaves this many times its mean sum of squares once in 16,000 fits at most. */
const misfitRatio = 16

/** Beck's sequential function specification: each value is fitted to its own reading and the next few. */
export class Estimator {
  verdict?: Verdict
  /** Why the latest interval without an estimate has none. */
  failure = ''
  private state: Float64Array
  private value: number
  private footing?: Footing
  private recent: { time: number; value: number; variance: number }[] = []
  private latest?: { tangents: Tangent[]; gains: Gains }
  private readonly tangents: Tangents
  private readonly covariance: Covariance
  private readonly drift: Drift

  constructor(readonly problem: TrackProblem) {
    this.state = problem.plant.start
    this.value = problem.clamp(problem.settings.unknown.value)
    this.tangents = new Tangents(problem, (change) => this.covariance.rebase(change))
    this.covariance = new Covariance(this.tangents.isReduced ? 0 : this.state.length)
    this.drift = new Drift(problem.settings.hold)
  }

  /** Judges or chooses the look-ahead, as if all intervals were like the first of these. */
  async review(readings: readonly Reading[]): Promise<void> {
    const { problem, value } = this
    const { settings, plant } = problem
    const [leg] = problem.legsOver(readings, 1, value, value)
    // Where no error is handed on, a look-ahead would only blur.
    const given = settings.lookAhead ?? (plant.start.length || settings.hold === 'linear' ? undefined : 0)
    try {
      const tangent = this.tangents.known(leg) ?? (await this.tangents.at(this.state, leg))
      this.verdict =
        given === undefined
          ? chooseLookAhead(tangent, problem.level() / problem.span, settings)
          : judge(tangent, given, settings)
    } catch (error) {
      reasonOf(error)
    }
  }

  /** Fits the first of `count` intervals between these readings, and moves on to its end. */
  async step(readings: readonly Reading[], count: number): Promise<Estimate> {
    const { problem, state, value: previous } = this
    problem.note(readings[count], previous)
    const level = problem.level()
    const courseAt = (value: number, over = count): Promise<Course> =>
      problem.follow(state, problem.legsOver(readings, over, previous, value))
    const delay = readings[count].time - readings[1].time
    try {
      const [found, gains] = problem.plant.isLinear
        ? await this.solveLinear(courseAt, level)
        : await this.search(courseAt, level)
      const [leg, arrival] = [found.course.legs[0], found.course.arrivals[0]]
      const { flags, variances } = this.weigh(found, gains, level)
      if (arrival.extrapolated) flags.push('extrapolated')
      this.footing = this.footingAt(state, leg, previous, variances, count)
      this.state = arrival.state
      this.value = leg.to
      return this.estimate(leg, variances.own, 0, flags, delay, arrival.outputs)
    } catch (error) {
      this.failure = reasonOf(error)
      this.footing = undefined
      this.recent = []
      const [leg] = problem.legsOver(readings, 1, previous, previous)
      const arrival = await (async () => problem.plant.advance(state, leg))().catch((again) => void reasonOf(again))
      this.state = arrival?.state ?? state
      return this.unsolved(leg, delay)
    }
  }

  /** Carries the latest estimate's shape on over these readings, of which the first is its own. */
  async extend(readings: readonly Reading[]): Promise<Estimate[]> {
    const { problem, footing } = this
    if (!footing) return []
    const { leg: first, anchor, variances } = footing
    const base = first.after.time - anchor.time
    const previous = first.to - ((first.to - anchor.value) * lengthOf(first)) / base
    const isLinear = problem.settings.hold === 'linear'
    const legs = problem.legsOver([first.before, ...readings], readings.length, previous, first.to).slice(1)
    const estimates: Estimate[] = []
    let { state } = this
    for (const [j, free] of legs.entries()) {
      const leg = { ...free, from: problem.clamp(free.from), to: problem.clamp(free.to) }
      const reach = (leg.after.time - anchor.time) / base
      const { own, between, previous: earlier } = variances
      const variance = isLinear
        ? reach ** 2 * own + 2 * reach * (1 - reach) * between + (1 - reach) ** 2 * earlier
        : own
      const flags: Flag[] = leg.to === free.to ? ['provisional'] : ['limit', 'provisional']
      try {
        const arrival = await problem.plant.advance(state, leg)
        if (arrival.extrapolated) flags.unshift('extrapolated')
        estimates.push(this.estimate(leg, variance, j + 1, flags, 0, arrival.outputs))
        state = arrival.state
      } catch (error) {
        this.failure = reasonOf(error)
        estimates.push(this.unsolved(leg, 0))
      }
    }
    return estimates
  }

  /** At the latest estimate. */
  async fields(): Promise<Record<string, Field>> {
    const { footing, problem } = this
    return (footing && (await problem.plant.advance(footing.start, footing.leg, true)).fields) ?? {}
  }

  /** The slope over one interval is mostly noise. Estimates a whole fit apart give a steadier one, and are nearly independent. */
  private footingAt(
    start: Float64Array,
    leg: Leg,
    previous: number,
    variances: Footing['variances'],
    count: number,
  ): Footing {
    const { recent } = this
    recent.unshift({ time: leg.after.time, value: leg.to, variance: variances.own })
    if (recent.length > count + 1) recent.length = count + 1
    if (count === 1 || recent.length <= count || !(recent[count].variance < Infinity))
      return { start, leg, variances, anchor: { time: leg.before.time, value: previous, back: 1 } }
    const { time, value, variance } = recent[count]
    return {
      start,
      leg,
      anchor: { time, value, back: count },
      variances: { own: variances.own, previous: variance, between: 0 },
    }
  }

  private async gainsAlong({ legs, arrivals }: Course): Promise<Gains> {
    const tangents: Tangent[] = []
    for (let j = 0; j < legs.length; j++)
      tangents.push(
        this.tangents.known(legs[j]) ?? (await this.tangents.at(j ? arrivals[j - 1].state : this.state, legs[j])),
      )
    const { latest } = this
    if (latest?.tangents.length === legs.length && tangents.every((tangent, j) => tangent === latest.tangents[j]))
      return latest.gains
    this.latest = { tangents, gains: gainsOf(tangents, legs.map(lengthOf), this.problem.settings) }
    return this.latest.gains
  }

  private async solveLinear(
    courseAt: (value: number, over?: number) => Promise<Course>,
    level: number,
  ): Promise<[Found, Gains]> {
    const { problem, value: guess } = this
    const trial = await courseAt(guess)
    const gains = await this.gainsAlong(trial)
    const { slope } = gains
    const { misfits } = trial
    const squared = dot(slope, slope)
    const wanted = isFlat(problem, squared, level, guess) ? guess : guess - dot(slope, misfits) / squared
    const value = problem.clamp(wanted)
    axpy(value - guess, slope, misfits)
    const { legs, arrivals } = await courseAt(value, 1)
    const course = { value, legs, arrivals, misfits, cost: dot(misfits, misfits) }
    const beyond = Math.abs(wanted - value)
    return [{ course, slope, beyond: beyond * Math.sqrt(squared) > 0.01 * level ? beyond : 0 }, gains]
  }

  private async search(courseAt: (value: number) => Promise<Course>, level: number): Promise<[Found, Gains]> {
    const found = await new Search(this.problem, courseAt, level).from(this.value)
    const gains = await this.gainsAlong(found.course)
    const change = gains.slope.map((value, i) => value - found.slope[i])
    if (!this.tangents.isReduced || norm(change) <= 0.05 * norm(found.slope)) return [found, gains]
    this.tangents.forget()
    return [found, await this.gainsAlong(found.course)]
  }

  /** The estimate's variance and flags. What the noise does not explain is added, and handed on to later estimates. */
  private weigh(
    { course, beyond }: Found,
    gains: Gains,
    level: number,
  ): Pick<Footing, 'variances'> & { flags: Flag[] } {
    const { problem, covariance } = this
    const noise = level * level
    const unit = covariance.variances(gains)
    const scatter = dot(gains.slope, gains.slope) > 0 ? noise * unit.own : Infinity
    const ratio = course.cost / (noise * Math.max(unit.cost, 1))
    const isSquare = course.misfits.length === 1
    const flags: Flag[] = []
    let extra = 0
    if (beyond) {
      flags.push(beyond ** 2 > misfitRatio * scatter && ratio > misfitRatio ? 'unreachable' : 'limit')
      if (flags[0] === 'unreachable') extra = beyond ** 2
    } else if (ratio > misfitRatio && (isSquare || problem.settings.noise)) {
      flags.push(isSquare ? 'unreachable' : 'misfit')
      extra = scatter * (ratio - 1)
    }
    const most = Math.max(problem.span, problem.settings.unknown.range ? 0 : 1e3 * Math.abs(course.value)) ** 2
    const isFree = !(scatter < most)
    covariance.advance(gains, Math.min(isFree ? most : extra, most) / noise, isFree)
    this.drift.add(course.value, scatter + extra, (this.verdict?.lookAhead ?? 0) + 1)
    return {
      flags,
      variances: { own: scatter + extra, previous: noise * unit.previous, between: noise * unit.between },
    }
  }

  private estimate(
    leg: Leg,
    variance: number,
    ahead: number,
    flags: Flag[],
    delay: number,
    outputs: Float64Array,
  ): Estimate {
    const { hold, noise, unknown } = this.problem.settings
    const stale = hold === 'linear' ? (ahead * ((this.footing?.anchor.back ?? 1) - 1)) / 2 : 0
    const lag = Math.abs(this.verdict?.lag ?? 0) + driftAt(hold, ahead) + stale
    const scatter = Math.sqrt(variance)
    const stderr = noise ? Math.sqrt(variance + lag * lag * this.drift.squared) : NaN
    // Without a range, only a slope that is lost in the noise tells that the readings leave it free.
    const widest = unknown.range ? this.problem.span / 8 : 1e3 * Math.max(this.problem.span, Math.abs(leg.to))
    const identifiable = (noise ? stderr : scatter) <= widest && !flags.includes('unreachable')
    return { time: leg.after.time, value: leg.to, stderr, identifiable, flags, alarm: false, delay, outputs }
  }

  private unsolved(leg: Leg, delay: number): Estimate {
    const outputs = new Float64Array(this.problem.plant.outputs.length).fill(NaN)
    return { ...this.estimate(leg, NaN, 0, ['unsolved'], delay, outputs), value: NaN }
  }
}
