import FFT from 'fft.js'

export interface Spectrum {
  /** In Hz, up to half the rate of the samples. */
  frequencies: Float64Array
  /** Zero-to-peak: a steady sine shows its own amplitude. */
  amplitudes: Float64Array
}

/** The time between samples, where they are evenly spaced. */
export function evenStep(times: Float64Array): number | undefined {
  const step = (times[times.length - 1] - times[0]) / (times.length - 1)
  return step > 0 && times.every((time, i) => Math.abs(time - times[0] - i * step) < 1e-3 * step) ? step : undefined
}

/** Of the samples less their mean, under a Hann window. Padding fourfold keeps a peak within 1 % of its height. */
export function spectrumOf(samples: Float64Array, step: number): Spectrum {
  const size = 2 ** Math.ceil(Math.log2(4 * samples.length))
  const window = samples.map((_, i) => Math.sin((Math.PI * (i + 0.5)) / samples.length) ** 2)
  const weight = samples.length / 2
  const mean = samples.reduce((sum, value, i) => sum + value * window[i], 0) / weight
  const [padded, transform] = [new Float64Array(size), new Float64Array(2 * size)]
  padded.set(samples.map((value, i) => (value - mean) * window[i]))
  new FFT(size).realTransform(transform, padded)
  const frequencies = Float64Array.from({ length: size / 2 }, (_, k) => k / (size * step))
  return {
    frequencies,
    amplitudes: frequencies.map((_, k) => (2 * Math.hypot(transform[2 * k], transform[2 * k + 1])) / weight),
  }
}

/** How many lines to show, so that all that stands out of these spectra does. */
export function linesWorthShowing(spectra: Spectrum[]): number {
  const floor = 3e-3 * Math.max(...spectra.map(({ amplitudes }) => amplitudes.reduce((a, b) => Math.max(a, b))))
  const last = Math.max(...spectra.map(({ amplitudes }) => amplitudes.findLastIndex((size) => size > floor)))
  return Math.max(32, Math.ceil(1.3 * last))
}
