import { scalar, type Series } from '../../common/result'
import { PhaseGrid, powerOfTwoFrom, rangeOf } from './fourier'

export interface PeriodicSignal {
  name: string
  unit: string
  /** Fourier series. The signal is the first, or with `isMagnitude` the length of the vector of them all. */
  components: Float64Array[]
  isMagnitude: boolean
}

/** The least and the greatest value. The square of a magnitude is a series with twice the harmonics. */
export function extremesOf({ components, isMagnitude }: PeriodicSignal): number[] {
  if (!isMagnitude) return rangeOf(components[0])
  const square = new Float64Array(2 * components[0].length - 1)
  const grid = PhaseGrid.of(powerOfTwoFrom(square.length))
  const parts = components.map((series) => grid.sample(series))
  grid.analyse(
    parts[0].map((_, i) => parts.reduce((sum, part) => sum + part[i] ** 2, 0)),
    square,
  )
  return rangeOf(square).map((value) => Math.sqrt(Math.max(value, 0)))
}

/** Turns Fourier series into histories over one period, with both of its ends. */
export class Period {
  readonly times: Float64Array
  private readonly grid: PhaseGrid

  constructor(frequency: number, harmonics: number) {
    const steps = powerOfTwoFrom(Math.max(64, 4 * harmonics + 2))
    this.grid = PhaseGrid.of(steps)
    this.times = new Float64Array(steps + 1)
    for (let i = 0; i <= steps; i++) this.times[i] = (2 * Math.PI * i) / steps / frequency
  }

  private sample(series: Float64Array): Float64Array {
    const samples = this.grid.sample(series, new Float64Array(this.times.length))
    samples[this.grid.size] = samples[0]
    return samples
  }

  /** The values of many series, one frame for each time. */
  frames(series: Float64Array[]): Float64Array[] {
    const histories = series.map((one) => this.sample(one))
    return Array.from(this.times, (_, frame) => Float64Array.from(histories, (history) => history[frame]))
  }

  /** `times`, and each signal with its extremes and its final value. */
  values(signals: PeriodicSignal[]): Record<string, Series> {
    const along = (data: Float64Array, unit: string): Series => ({ axis: 'phase', at: this.times, data, unit })
    const values: Record<string, Series> = { times: along(this.times, 's') }
    for (const signal of signals) {
      const { name, unit, components, isMagnitude } = signal
      const parts = components.map((series) => this.sample(series))
      const samples = isMagnitude ? parts[0].map((_, i) => Math.hypot(...parts.map((part) => part[i]))) : parts[0]
      const [min, max] = extremesOf(signal)
      values[name] = along(samples, unit)
      values[`${name}.max`] = scalar(max, unit)
      values[`${name}.min`] = scalar(min, unit)
      values[`${name}.final`] = scalar(samples[0], unit)
    }
    return values
  }
}
