import { PhaseGrid, powerFrom, powerOfTwoFrom, termsFor } from './fourier'

export type Signal = (time: number) => number

/** Fractions of a period at which no simple signal jumps or crosses zero. */
const probePhases = Array.from({ length: 24 }, (_, i) => ((i + 1) * Math.SQRT2) % 1)

/** Whether a signal is finite, and the same one period later and many periods later. */
export function repeats(signal: Signal, frequency: number): boolean {
  const over = (period: number): number[] =>
    probePhases.map((phase) => signal(((period + phase) * 2 * Math.PI) / frequency))
  const first = over(0)
  const size = Math.max(...first.map(Math.abs))
  return [1, 7].every((period) => over(period).every((value, i) => Math.abs(value - first[i]) <= 1e-4 * period * size))
}

export interface Spectrum {
  series: Float64Array
  /** The root mean square that lies above the harmonics kept, as a share of that of the signal's varying part. */
  lost: number
}

export function spectrumOf(signal: Signal, frequency: number, harmonics: number): Spectrum {
  const period = (2 * Math.PI) / frequency
  const withSamples = (size: number): Spectrum => {
    // A jump on a sample counts as its mean, as in its Fourier series.
    const across = (i: number): number =>
      (signal(((i + 1e-9) * period) / size) + signal((((i || size) - 1e-9) * period) / size)) / 2
    const samples = Float64Array.from({ length: size }, (_, i) =>
      size > 4096 ? across(i) : signal((i * period) / size),
    )
    const series = PhaseGrid.of(size).analyse(samples, new Float64Array(termsFor(harmonics)))
    const varying = samples.reduce((sum, value) => sum + (value - series[0]) ** 2, 0) / size
    const rest = Math.max(varying - powerFrom(series), 0)
    return { series, lost: varying > 1e-24 * series[0] ** 2 ? Math.sqrt(rest / varying) : 0 }
  }
  const coarse = withSamples(powerOfTwoFrom(Math.max(256, 8 * harmonics)))
  const spectrum = coarse.lost < 1e-6 ? coarse : withSamples(2 ** 14)
  // Rounding would excite harmonics that the signal does not hold, which matters where one meets an undamped mode.
  const noise = 1e-14 * Math.max(...spectrum.series.map(Math.abs))
  return { ...spectrum, series: spectrum.series.map((term) => (Math.abs(term) > noise ? term : 0)) }
}
