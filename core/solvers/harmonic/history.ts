import { scalar, type Series } from '../../common/result'
import { peakOf, PhaseGrid, powerOfTwoFrom } from './fourier'

/** Turns Fourier series into histories over one period, with both of its ends. */
export class Period {
  readonly times: Float64Array
  private readonly grid: PhaseGrid

  constructor(frequency: number, harmonics: number) {
    const steps = powerOfTwoFrom(Math.max(64, 4 * harmonics + 2))
    this.grid = PhaseGrid.of(steps)
    this.times = Float64Array.from({ length: steps + 1 }, (_, i) => (2 * Math.PI * i) / steps / frequency)
  }

  sample(series: Float64Array): Float64Array {
    const samples = this.grid.sample(series, new Float64Array(this.times.length))
    samples[this.grid.size] = samples[0]
    return samples
  }

  /** `times`, and each signal with its extremes and its final value. */
  values(signals: [name: string, series: Float64Array][], unit: string): Record<string, Series> {
    const along = (data: Float64Array, inUnit: string): Series => ({
      axis: 'phase',
      at: this.times,
      data,
      unit: inUnit,
    })
    const entries = signals.flatMap(([name, series]): [string, Series][] => {
      const samples = this.sample(series)
      return [
        [name, along(samples, unit)],
        [`${name}.max`, scalar(peakOf(series), unit)],
        [`${name}.min`, scalar(0 - peakOf(series.map((term) => -term)), unit)],
        [`${name}.final`, scalar(samples[0], unit)],
      ]
    })
    return Object.fromEntries([['times', along(this.times, 's')], ...entries])
  }
}

export const historyNames = (probes: string[]): string[] => [
  'times',
  ...probes.flatMap((name) => [name, `${name}.max`, `${name}.min`, `${name}.final`]),
]
