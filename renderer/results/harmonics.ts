/** Below this share of the largest, a harmonic is rounding. */
const noise = 1e-12

/**
 * The size of the mean, then each harmonic's amplitude (zero-to-peak), from even samples of one period with both of
 * its ends. It stops below the Nyquist limit.
 */
export function harmonicsOf(samples: Float64Array): Float64Array {
  const count = samples.length - 1
  const turn = Float64Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count)
  const [cos, sin] = [turn.map(Math.cos), turn.map(Math.sin)]
  const amplitudes = Float64Array.from({ length: Math.ceil(count / 2) }, (_, harmonic) => {
    let [a, b] = [0, 0]
    for (let i = 0; i < count; i++) {
      a += samples[i] * cos[(harmonic * i) % count]
      b += samples[i] * sin[(harmonic * i) % count]
    }
    return ((harmonic ? 2 : 1) * Math.hypot(a, b)) / count
  })
  const floor = noise * Math.max(...amplitudes)
  return amplitudes.map((amplitude) => (amplitude > floor ? amplitude : 0))
}
