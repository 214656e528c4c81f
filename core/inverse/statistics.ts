import { formatNumber, formatInUnit } from '../expr/display'
import { inSI } from '../expr/units'
import { dot, maxAbs, norm } from '../linalg'
import { Spread } from '../solvers/least-squares'
import type { Estimate, FreeCombination, Interval } from './details'
import { medianDeviation, normal95, squaresOf, student95 } from './distributions'
import { losses } from './loss'
import { stacked, type Rows } from './objective'
import { rankToleranceOf, type Fit, type Plan } from './search'

/** Shares of a free combination below this are not worth a word. */
const slight = 0.03

/** The linearised uncertainty of a fit. */
export class Statistics {
  /** Of the data alone, and with the smoothing. */
  readonly ofData: Spread
  readonly spread: Spread
  readonly freedom: number
  /** The standard deviation that scales the covariance, and that of a weighted reading. */
  readonly deviation: number
  readonly scatter: number
  /** The rise of the cost at one standard error. */
  readonly unitRise: number
  /** Half a 95 % interval, in standard errors. */
  readonly reach: number
  readonly estimates: Estimate[]

  constructor(
    readonly fit: Fit,
    readonly data: Rows,
    plan: Plan,
  ) {
    const { objective, x, evaluation } = fit
    const { loss, scale, dropped } = objective.tuning
    const { weighted } = evaluation
    const spreadOf = (rows: Rows[]): Spread =>
      new Spread(stacked(rows.map(({ slopes }) => slopes)), rankToleranceOf(objective, plan), (j) =>
        dropped.includes(j),
      )
    const penalties = objective.smoothingRows(x)
    this.ofData = spreadOf([data])
    this.spread = penalties.length ? spreadOf([data, ...penalties]) : this.ofData
    const used = penalties.length
      ? weighted.reduce((sum, _, i) => sum + this.spread.square(data.slopes.data, i * x.length), 0)
      : x.length - dropped.length
    this.freedom = weighted.length - used
    const isExact = this.freedom < 0.5
    this.reach = isExact ? normal95 : student95(this.freedom)
    const plain = isExact ? (plan.isNoiseKnown ? 1 : NaN) : Math.sqrt(squaresOf(weighted) / this.freedom)
    ;[this.deviation, this.scatter, this.unitRise] = [plain, plain, plain ** 2]
    if (loss !== 'squares' && !isExact) {
      // Huber's covariance of an M-estimate, with his correction for few readings.
      const bends = weighted.map((residual) => losses[loss].bend(residual / scale))
      const bend = bends.reduce((sum, value) => sum + value, 0) / bends.length
      const correction = 1 + (used / bends.length) * (squaresOf(bends) / bends.length / bend ** 2 - 1)
      const pulls = squaresOf(weighted.map((residual) => scale * losses[loss].pull(residual / scale)))
      this.deviation = (correction * Math.sqrt(pulls / this.freedom)) / Math.max(bend, 0)
      this.scatter = medianDeviation(weighted) * Math.sqrt(weighted.length / this.freedom)
      this.unitRise = this.deviation ** 2 * bend
    }
    this.estimates = Array.from(x, (_, j) => this.estimate(j))
  }

  static async of(fit: Fit, plan: Plan): Promise<Statistics> {
    return new Statistics(fit, await fit.objective.dataRows(fit.x, fit.evaluation), plan)
  }

  /** The gradient of one unknown. */
  axis(j: number): Float64Array {
    return new Float64Array(this.fit.x.length).with(j, 1)
  }

  /** Of a quantity whose gradient is the stretch of `data` from `start`. */
  errorOf(data: Float64Array, start = 0): number {
    const error = this.spread.errorOf(data, start)
    return Number.isFinite(error) && error ? error * this.deviation : error
  }

  intervalOf(value: number, stderr: number): Interval {
    return [value - this.reach * stderr, value + this.reach * stderr]
  }

  correlation(): Float64Array {
    const errors = this.estimates.map((_, j) => this.spread.errorOf(this.axis(j)))
    const isKnown = errors.map((error) => error > 0 && error < Infinity)
    return Float64Array.from(
      errors.flatMap((error, i) => [
        ...this.spread
          .times(this.axis(i))
          .map((value, j) => (isKnown[i] && isKnown[j] ? value / error / errors[j] : NaN)),
      ]),
    )
  }

  /** For each estimate that is not identifiable, the cheapest move of the others that goes with it. */
  freeCombinations(): FreeCombination[] {
    const { ofData, spread, estimates } = this
    const found: { shares: Float64Array; move: Float64Array }[] = []
    estimates.forEach(({ identifiable }, j) => {
      if (identifiable) return
      const inNull = (k: number): number =>
        ofData.nulls.reduce((sum, direction) => sum + direction[j] * direction[k], 0)
      const move = ofData.isFree(this.axis(j))
        ? ofData.scales.map((scale, k) => inNull(k) / scale)
        : spread.times(this.axis(j))
      const effects = move.map((change, k) => change * ofData.scales[k])
      const shares = effects.map((effect) => effect / maxAbs(effects))
      const isNew = found.every(
        (other) => Math.abs(dot(other.shares, shares)) < 0.98 * norm(other.shares) * norm(shares),
      )
      if (isNew && shares.every(Number.isFinite)) found.push({ shares, move })
    })
    return found.map(({ shares, move }) => ({ weights: shares, text: this.describe(shares, move) }))
  }

  private describe(shares: Float64Array, move: Float64Array): string {
    const { estimates } = this
    const { unknowns } = this.fit.objective.calibration
    const parts = [...shares.keys()].filter((j) => Math.abs(shares[j]) > slight)
    const isNearZero = (j: number): boolean => Math.abs(estimates[j].value) < 1e-3 * unknowns[j].typical
    const relative = (j: number): number =>
      move[j] / (isNearZero(j) ? unknowns[j].typical : Math.abs(estimates[j].value))
    const [lead, ...others] = parts.sort((i, j) => Math.abs(relative(j)) - Math.abs(relative(i)))
    if (!others.length) return `${estimates[lead].name} by itself`
    const words = (j: number): string => {
      const change = move[j] / relative(lead) / 100
      const size = isNearZero(j)
        ? formatInUnit(Math.abs(change), inSI(estimates[j].unit), 2)
        : `${formatNumber(Math.abs((100 * change) / estimates[j].value), 2)} %`
      return `${estimates[j].name} ${change > 0 ? 'up' : 'down'} ${size}`
    }
    return `${words(lead)} with ${others.map(words).join(', ')}`
  }

  private estimate(j: number): Estimate {
    const { objective, x } = this.fit
    const { slot, typical: _, isLogarithmic: __, range, ...named } = objective.calibration.unknowns[j]
    const value = slot ? x[j] : Math.atan2(Math.sin(x[j]), Math.cos(x[j]))
    const known = { ...named, value, ...(range && { range }) }
    if (objective.tuning.dropped.includes(j))
      return { ...known, stderr: NaN, interval: [NaN, NaN], identifiable: true, dropped: true }
    const stderr = this.errorOf(this.axis(j))
    const [low, high] = range ?? (slot ? [-Infinity, Infinity] : [-Math.PI, Math.PI])
    const margin = range ? 1e-9 * Math.min(high - low, objective.calibration.unknowns[j].typical) : -Infinity
    const atBound = value - low <= margin ? 'low' : high - value <= margin ? 'high' : undefined
    const identifiable = !this.ofData.isFree(this.axis(j)) && !(4 * stderr > (high - low) / 2)
    const [from, to] = this.intervalOf(value, stderr)
    const interval: Interval = range ? [Math.max(from, low), Math.min(to, high)] : [from, to]
    return { ...known, stderr, interval, identifiable, ...(atBound && { atBound }) }
  }
}
