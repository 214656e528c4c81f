import { maxAbs } from '../../linalg'
import { PhaseGrid, powerFrom, powerOfTwoFrom, termsFor } from './fourier'

export type Signal = (time: number) => number

/** Fractions of a period at which no simple signal jumps or crosses zero. */
const probePhases = Array.from({ length: 24 }, (_, i) => ((i + 1) * Math.SQRT2) % 1)

/** Whether a signal is finite, and the same one period later and many periods later. */
export function repeats(signal: Signal, frequency: number): boolean {
  const period = (2 * Math.PI) / frequency
  let size = 0
  let gap = 0
  for (const phase of probePhases) {
    const first = signal(phase * period)
    size = Math.max(size, Math.abs(first))
    gap = Math.max(
      gap,
      Math.abs(signal((1 + phase) * period) - first),
      Math.abs(signal((7 + phase) * period) - first) / 7,
    )
  }
  return gap <= 1e-4 * size && size < Infinity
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
    const samples = new Float64Array(size)
    for (let i = 0; i < size; i++) samples[i] = size > 4096 ? across(i) : signal((i * period) / size)
    const series = PhaseGrid.of(size).analyse(samples, new Float64Array(termsFor(harmonics)))
    let varying = 0
    for (let i = 0; i < size; i++) varying += (samples[i] - series[0]) * (samples[i] - series[0])
    varying /= size
    const rest = Math.max(varying - powerFrom(series), 0)
    return { series, lost: varying > 1e-24 * series[0] ** 2 ? Math.sqrt(rest / varying) : 0 }
  }
  const coarse = withSamples(powerOfTwoFrom(Math.max(256, 8 * harmonics)))
  const spectrum = coarse.lost < 1e-6 ? coarse : withSamples(2 ** 14)
  // Rounding would excite harmonics that the signal does not hold, which matters where one meets an undamped mode.
  const { series } = spectrum
  for (let i = 0, noise = 1e-14 * maxAbs(series); i < series.length; i++)
    if (!(Math.abs(series[i]) > noise)) series[i] = 0
  return spectrum
}
