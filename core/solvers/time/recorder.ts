import { scalar, type Result, type Series } from '../../common/result'
import type { Readings } from './problem'
import type { Stepper } from './stepper'

/** Each step is searched for extremes in this many parts. */
const parts = 4
const signs = [1, -1]

/** Keeps the readings at chosen times, and their extremes, from each step's polynomial. */
export class Recorder {
  readonly states: Float64Array[] = []
  private kept = 0
  private isStarted = false
  private readonly readings: Readings
  private readonly columns: number
  private readonly histories: Float64Array[]
  private readonly derivatives: Float64Array[]
  /** For each sign, by reading: the largest of sign × value, and the derivatives of the value there. */
  private readonly records: Float64Array[]
  private readonly recordSlopes: Float64Array[]
  /** The readings at the ends of the step's parts. */
  private readonly grid: Float64Array[]
  private readonly y: Float64Array
  private readonly s: Float64Array
  private readonly values: Float64Array
  private readonly slopes: Float64Array
  private slopesAt = NaN

  constructor(
    private readonly stepper: Stepper,
    private readonly times: Float64Array,
    private readonly frames: Float64Array,
  ) {
    const { readings, initial } = stepper.problem
    const columns = (this.columns = stepper.derivatives?.columns ?? 0)
    const count = readings.list.length
    this.readings = readings
    this.histories = readings.list.map(() => new Float64Array(times.length))
    this.derivatives = readings.list.map(() => new Float64Array(times.length * columns))
    this.records = signs.map(() => new Float64Array(count).fill(-Infinity))
    this.recordSlopes = signs.map(() => new Float64Array(count * columns))
    this.grid = Array.from({ length: parts + 1 }, () => new Float64Array(count))
    this.y = initial.slice()
    this.s = new Float64Array(initial.length * columns)
    this.values = new Float64Array(count)
    this.slopes = new Float64Array(count * columns)
  }

  /** Takes in the step that has just been made, which serves the times up to `reach`. */
  record(reach: number): void {
    const { times, frames, states, stepper, grid } = this
    this.slopesAt = NaN
    while (this.kept < times.length && times[this.kept] <= reach) this.keep(this.thetaOf(times[this.kept]))
    while (states.length < frames.length && frames[states.length] <= reach)
      states.push(stepper.solution.at(this.thetaOf(frames[states.length]), new Float64Array(this.y.length)))
    for (let k = 0; k <= parts; k++) this.read(k / parts, grid[k])
    for (let side = 0; side < 2; side++) for (let r = 0; r < this.values.length; r++) this.seekExtreme(side, r)
    if (this.columns) this.readSlopes(1)
    this.isStarted = true
  }

  result(): Pick<Result, 'values' | 'jacobian'> {
    if (!this.isStarted) return { values: {} }
    const { kept, columns, records, recordSlopes } = this
    const at = this.times.slice(0, kept)
    const values: [string, Series][] = [['times', { axis: 'time', at, data: at.slice(), unit: 's' }]]
    const jacobian: [string, Float64Array][] = []
    this.readings.list.forEach(({ name, unit }, r) => {
      values.push([name, { axis: 'time', at: at.slice(), data: this.histories[r].slice(0, kept), unit }])
      jacobian.push([name, this.derivatives[r].slice(0, kept * columns)])
      const summaries = [
        ['max', records[0][r], recordSlopes[0]],
        ['min', 0 - records[1][r], recordSlopes[1]],
        ['final', this.grid[parts][r], this.slopes],
      ] as const
      for (const [suffix, value, slopes] of summaries) {
        values.push([`${name}.${suffix}`, scalar(value, unit)])
        jacobian.push([`${name}.${suffix}`, slopes.slice(r * columns, (r + 1) * columns)])
      }
    })
    return { values: Object.fromEntries(values), ...(columns ? { jacobian: Object.fromEntries(jacobian) } : {}) }
  }

  private thetaOf(time: number): number {
    return Math.min(Math.max((time - this.stepper.time) / this.stepper.h, 0), 1)
  }

  private read(theta: number, into: Float64Array): Float64Array {
    const { stepper, readings } = this
    readings.read(stepper.timeAt(theta), stepper.solution.at(theta, this.y, readings.watched), into)
    return into
  }

  private readSlopes(theta: number): Float64Array {
    const { stepper, y, s, slopes } = this
    if (theta === this.slopesAt) return slopes
    stepper.solution.at(theta, y, this.readings.watched)
    stepper.derivatives?.at(theta, s, this.readings.watched)
    stepper.problem.sensitivities?.read(stepper.timeAt(theta), y, s, slopes)
    this.slopesAt = theta
    return slopes
  }

  private keep(theta: number): void {
    const { histories, derivatives, columns, records } = this
    const entry = this.kept++
    const values = this.read(theta, this.values)
    for (let r = 0; r < values.length; r++) histories[r][entry] = values[r]
    if (!columns) {
      // So that no kept value lies outside the extremes, even at a kink.
      for (let r = 0; r < values.length; r++) {
        if (values[r] > records[0][r]) records[0][r] = values[r]
        if (-values[r] > records[1][r]) records[1][r] = -values[r]
      }
      return
    }
    const slopes = this.readSlopes(theta)
    for (let r = 0; r < values.length; r++) {
      const history = derivatives[r]
      for (let j = 0; j < columns; j++) history[entry * columns + j] = slopes[r * columns + j]
    }
  }

  private seekExtreme(side: number, r: number): void {
    const { grid } = this
    const sign = signs[side]
    let top = 0
    for (let k = 1; k <= parts; k++) if (sign * grid[k][r] > sign * grid[top][r]) top = k
    let best = sign * grid[top][r]
    let place = top / parts
    const k = Math.min(Math.max(top, 1), parts - 1)
    const [before, middle, after] = [sign * grid[k - 1][r], sign * grid[k][r], sign * grid[k + 1][r]]
    const bend = 2 * middle - before - after
    const crest = (k + (after - before) / (2 * bend)) / parts
    if (bend > 0 && crest > 0 && crest < 1 && best + bend > this.records[side][r]) {
      const theta = this.climb(sign, r, crest)
      const value = sign * this.read(theta, this.values)[r]
      if (value > best) [best, place] = [value, theta]
    }
    // A value that is no number spoils the extremes, so that it cannot pass unseen.
    if (best <= this.records[side][r] || Number.isNaN(this.records[side][r])) return
    this.records[side][r] = best
    const { columns, recordSlopes } = this
    const slopes = columns ? this.readSlopes(place) : this.slopes
    for (let e = r * columns; e < (r + 1) * columns; e++) recordSlopes[side][e] = slopes[e]
  }

  /** Moves θ to the crest of a narrow parabola. */
  private climb(sign: number, r: number, theta: number): number {
    const width = Math.min(0.02, theta, 1 - theta)
    const [before, middle, after] = [-width, 0, width].map((shift) => sign * this.read(theta + shift, this.values)[r])
    const bend = 2 * middle - before - after
    return bend > 0 ? Math.min(Math.max(theta + (width * (after - before)) / (2 * bend), 0), 1) : theta
  }
}
