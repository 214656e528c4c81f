import { InputError, SolveError } from '../../common/problems'
import type { Arrival, Leg, Plant, Reading, TrackSettings } from './types'

/** The plant's course over some intervals, for one value of the unknown. */
export interface Course {
  value: number
  legs: Leg[]
  arrivals: Arrival[]
  /** Output less reading, over its noise: by interval, then match. */
  misfits: Float64Array
  cost: number
}

export const lengthOf = ({ before, after }: Leg): number => after.time - before.time

/** Passes on any error but a solver's own. */
export function reasonOf(error: unknown): string {
  if (error instanceof SolveError || error instanceof InputError) return error.message
  throw error
}

/** A plant beside the readings that it is to match. */
export class TrackProblem {
  /** Each match's index among the outputs. */
  readonly matched: number[]
  /** By column. Without a stated noise, the matched columns count alike. */
  readonly noise: Float64Array
  /** The columns that have noise. */
  readonly noisy: number[]
  private largest: number
  private readonly lowest: Float64Array
  private readonly highest: Float64Array

  constructor(
    readonly plant: Plant,
    readonly settings: TrackSettings,
    first: Reading,
  ) {
    const { matches, noise, unknown } = settings
    this.matched = matches.map(({ output }) => plant.outputs.findIndex(({ name }) => name === output))
    this.noise = noise ?? first.values.map((_, i) => Number(matches.some(({ column }) => column === i)))
    this.noisy = [...this.noise.keys()].filter((column) => this.noise[column] > 0)
    this.largest = Math.abs(unknown.value)
    this.lowest = first.values.slice()
    this.highest = first.values.slice()
  }

  /** The unknown's range, or else its largest size so far. */
  get span(): number {
    const { range } = this.settings.unknown
    return range ? range[1] - range[0] : this.largest || 1
  }

  /** What a change of the unknown is small against. A range of many decades says nothing of that. */
  sizeNear(value: number): number {
    const [low, high] = this.settings.unknown.range ?? [0, 0]
    return low > 0 && high > 100 * low ? Math.max(Math.abs(value), low) : Math.max(this.span, 1e-3 * Math.abs(value))
  }

  clamp(value: number): number {
    const { range } = this.settings.unknown
    return range ? Math.min(Math.max(value, range[0]), range[1]) : value
  }

  note({ values }: Reading, estimate: number): void {
    this.largest = Math.max(this.largest, Math.abs(estimate))
    for (let i = 0; i < values.length; i++) {
      this.lowest[i] = Math.min(this.lowest[i], values[i])
      this.highest[i] = Math.max(this.highest[i], values[i])
    }
  }

  /** The standard deviation of a misfit: 1 from the stated noise, and more from the plant's own error. */
  level(): number {
    const { plant, settings, lowest, highest } = this
    let floor = 0
    settings.matches.forEach(({ column }, i) => {
      const spread = highest[column] - lowest[column] || (settings.noise ? 0 : Math.abs(highest[column]) || 1)
      floor = Math.max(floor, plant.errorOf(this.matched[i], spread) / this.noise[column])
    })
    return settings.noise ? Math.sqrt(1 + floor * floor) : floor
  }

  /** The unknown keeps its hold's shape over all these readings: one value, or one straight line from `previous`. */
  legsOver(readings: readonly Reading[], count: number, previous: number, value: number): Leg[] {
    const isLinear = this.settings.hold === 'linear'
    const rate = (value - previous) / (readings[1].time - readings[0].time)
    const legs: Leg[] = []
    for (let j = 0, from = isLinear ? previous : value; j < count; j++) {
      const to = isLinear ? value + rate * (readings[j + 1].time - readings[1].time) : value
      legs.push({ before: readings[j], after: readings[j + 1], from, to })
      from = to
    }
    return legs
  }

  async follow(start: Float64Array, legs: Leg[]): Promise<Course> {
    const { plant, matched, noise } = this
    const { matches } = this.settings
    const misfits = new Float64Array(legs.length * matched.length)
    const arrivals: Arrival[] = []
    let cost = 0
    for (let j = 0, at = 0; j < legs.length; j++) {
      const coming = plant.advance(j ? arrivals[j - 1].state : start, legs[j])
      const arrival = coming instanceof Promise ? await coming : coming
      arrivals.push(arrival)
      for (let i = 0; i < matched.length; i++, at++) {
        const { column } = matches[i]
        misfits[at] = (arrival.outputs[matched[i]] - legs[j].after.values[column]) / noise[column]
        cost += misfits[at] ** 2
      }
    }
    if (!Number.isFinite(cost)) throw new SolveError('The misfit is no finite number.')
    return { value: legs[0].to, legs, arrivals, misfits, cost }
  }
}
