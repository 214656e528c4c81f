import { SolveError } from '../../common/problems'
import type { Field } from '../../common/result'
import { formatInUnit, formatNumber } from '../../expr/display'
import { withDegreeSign } from './details'
import { Estimator } from './estimator'
import { TrackProblem } from './problem'
import type { Estimate, Notice, Plant, Reading, Steadiness, TrackSettings } from './types'

export interface Listener {
  /** Each that is taken. */
  reading?(reading: Reading): void
  estimate(estimate: Estimate): void
  notice(notice: Notice): void
}

/** Gives the plant for a record that starts with these two readings. */
export type OpenPlant = (first: Reading, second: Reading) => Promise<Plant>

/** Multiples of the usual interval. */
const [gapRatio, unevenRatio] = [1.75, 1.1]
/** So many readings in a row that ascend, though earlier than the latest, are a clock that was set back. */
const readingsOfNewClock = 3
const reviewPeriod = 16
const leastForecast = 10

const seconds = (time: number): string => `${formatNumber(time, 10)} s`

/** Takes readings one at a time, and gives an estimate for each interval. It keeps only those that wait. */
export class Tracker {
  private estimator?: Estimator
  /** From the start of the first interval that has no estimate. */
  private waiting: Reading[] = []
  private readonly gaps = new Set<Reading>()
  private early: Reading[] = []
  private lengths: number[] = []
  private usual = NaN
  private reviewed = { count: 0, length: NaN }
  private count = 0
  /** The last reading that a fit has used. */
  private used?: Reading
  private isAlarmed = false
  private wasWarned = false

  constructor(
    readonly settings: TrackSettings,
    private readonly open: OpenPlant,
    private readonly listener: Listener,
  ) {}

  get plant(): Plant | undefined {
    return this.estimator?.problem.plant
  }

  get steadiness(): Steadiness | undefined {
    const { lookAhead, amplification = NaN } = this.estimator?.verdict ?? {}
    return lookAhead === undefined ? undefined : { lookAhead, amplification }
  }

  /** Why the latest interval without an estimate has none. */
  get failure(): string {
    return this.estimator?.failure ?? ''
  }

  /** `place` names the row in messages. Each call must have ended before the next. */
  async add(reading: Reading, place: () => string): Promise<void> {
    const last = this.waiting.at(-1)
    if (last && !(reading.time > last.time)) return this.addEarly(reading, last, place)
    if (this.early.length) this.early = []
    if (last) this.pace(last, reading, place)
    this.listener.reading?.(reading)
    if (this.waiting.push(reading) < 2) return
    const estimator = (this.estimator ??= await this.begin(place))
    while (estimator && this.waiting.length > 1) {
      if (this.isReviewDue()) await this.review(estimator)
      const count = (estimator.verdict?.lookAhead ?? this.settings.lookAhead ?? 0) + 1
      if (this.waiting.length <= count) break
      this.used = this.waiting[count]
      this.emit(await estimator.step(this.waiting, count))
    }
  }

  /** Gives the intervals that wait a provisional estimate. Any later reading begins a new record. */
  async finish(): Promise<void> {
    const { estimator } = this
    while (estimator && this.waiting.length > 1) {
      const rest = this.used === this.waiting.at(-1) ? await estimator.extend(this.waiting) : []
      for (const estimate of rest) this.emit(estimate)
      if (rest.length) break
      this.used = this.waiting.at(-1)
      const estimate = await estimator.step(this.waiting, this.waiting.length - 1)
      this.emit({ ...estimate, flags: [...estimate.flags, 'provisional'] })
    }
  }

  /** Ends the record, and takes the next reading for the first of another. */
  async restart(message: string): Promise<void> {
    await this.finish()
    this.listener.notice({ kind: 'restart', message })
    this.estimator = this.used = undefined
    this.waiting = []
    this.lengths = []
    this.reviewed = { count: (this.count = 0), length: (this.usual = NaN) }
  }

  /** The intervals that wait, and then some to come, with the inputs held. Nothing moves on. */
  async outlook(): Promise<Estimate[]> {
    const { estimator, waiting, usual } = this
    if (!estimator) return []
    const { time, values } = waiting[waiting.length - 1]
    const length = Math.max(leastForecast, waiting.length)
    return estimator.extend([
      ...waiting,
      ...Array.from({ length }, (_, j) => ({ time: time + (j + 1) * usual, values })),
    ])
  }

  /** At the latest estimate that had its whole look-ahead. */
  async fields(): Promise<Record<string, Field>> {
    return (await this.estimator?.fields()) ?? {}
  }

  /** Nothing where the model cannot start from the first reading, which is then dropped. */
  private async begin(place: () => string): Promise<Estimator | undefined> {
    const [first, second] = this.waiting
    try {
      return new Estimator(new TrackProblem(await this.open(first, second), this.settings, first))
    } catch (error) {
      if (!(error instanceof SolveError)) throw error
      const message = `${place()}: the model cannot start at ${seconds(first.time)}, so tracking starts later. ${error.message}`
      this.listener.notice({ kind: 'row', time: first.time, message })
      this.waiting.shift()
      return undefined
    }
  }

  private async addEarly(reading: Reading, last: Reading, place: () => string): Promise<void> {
    const previous = this.early.at(-1)
    this.early = previous && reading.time > previous.time ? [...this.early, reading] : [reading]
    if (this.early.length < readingsOfNewClock) {
      const message = `${place()}: ${seconds(reading.time)} is not later than ${seconds(last.time)}. The row is left out.`
      return this.listener.notice({ kind: 'row', time: last.time, message })
    }
    const fresh = this.early
    await this.restart(
      `${place()}: the time went back from ${seconds(last.time)} to ${seconds(fresh[0].time)}. Tracking starts afresh there, from the initial state.`,
    )
    for (const each of fresh) await this.add(each, place)
  }

  private pace(last: Reading, reading: Reading, place: () => string): void {
    const { usual, lengths } = this
    const length = reading.time - last.time
    const isGap = length > gapRatio * usual
    if (isGap) this.gaps.add(reading)
    if (length > unevenRatio * usual || length < usual / unevenRatio) {
      const what = isGap ? 'a gap' : 'an interval'
      const message = `${place()}: ${what} of ${formatNumber(length, 4)} s, where ${formatNumber(usual, 4)} s is usual. It is tracked at its own length.`
      this.listener.notice({ kind: isGap ? 'gap' : 'uneven', time: reading.time, message })
    }
    if (lengths.push(length) > 5) lengths.shift()
    if (!(Math.abs(length - usual) < 1e-6 * usual))
      this.usual = lengths.toSorted((a, b) => a - b)[(lengths.length - 1) >> 1]
  }

  /** At first, when the usual interval has changed, and now and then for a plant that changes as it goes. */
  private isReviewDue(): boolean {
    const { reviewed, count, usual, waiting } = this
    if (Number.isNaN(reviewed.length)) return true
    const isNear = (length: number): boolean => Math.abs(Math.log(length / usual)) < 0.2
    if (!isNear(waiting[1].time - waiting[0].time)) return false
    const period = Math.min(Math.max(reviewed.count, 1), reviewPeriod)
    return !isNear(reviewed.length) || (!this.plant?.isLinear && count >= reviewed.count + period)
  }

  private async review(estimator: Estimator): Promise<void> {
    const { waiting, settings } = this
    await estimator.review(waiting)
    this.reviewed = { count: this.count, length: waiting[1].time - waiting[0].time }
    const { isStable = true, amplification = 0, lookAhead } = estimator.verdict ?? {}
    if (isStable || amplification < 1 || this.wasWarned || !estimator.verdict?.scatter) return
    if (settings.lookAhead === undefined && estimator.verdict.scatter === Infinity) return
    this.wasWarned = true
    const cure =
      settings.lookAhead === undefined
        ? 'Read less often, or nearer to the unknown.'
        : 'Lengthen it, or leave it to be chosen.'
    const message = `With a look-ahead of ${lookAhead}, errors grow ${formatNumber(amplification, 3)} times in each interval. ${cure}`
    this.listener.notice({ kind: 'method', message })
  }

  private emit(estimate: Estimate): void {
    this.waiting.shift()
    this.count++
    if (this.gaps.size && this.gaps.delete(this.waiting[0])) estimate.flags.push('gap')
    if (this.settings.alarm) this.watch(estimate)
    this.listener.estimate(estimate)
  }

  /** An alarm ends two standard errors inside its threshold, so that noise does not make it chatter. */
  private watch(estimate: Estimate): void {
    const { alarm: { above = Infinity, below = -Infinity } = {}, unknown } = this.settings
    const { value, stderr, time, flags } = estimate
    const margin = this.isAlarmed ? 2 * stderr || 0 : 0
    const isBeyond = value > above - margin || value < below + margin
    const tells = estimate.identifiable || (flags.includes('unreachable') && (value > above || value < below))
    estimate.alarm = tells ? isBeyond : this.isAlarmed
    if (estimate.alarm === this.isAlarmed) return
    this.isAlarmed = estimate.alarm
    const shown = (amount: number): string => formatInUnit(amount, withDegreeSign(unknown.unit), 4)
    const side = value > above ? `above ${shown(above)}` : `below ${shown(below)}`
    const message = `${unknown.name} is ${estimate.alarm ? `${shown(value)}, ${side},` : `back at ${shown(value)}`} at ${seconds(time)}.`
    this.listener.notice({ kind: 'alarm', time, message })
  }
}
