/** Gauss's three points in a step. */
export const stepPlaces = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)]

/** e^−z, and ∫ e^(−z(1−s))·sᵏ ds over [0, 1] for k = 0, 1 and 2. */
export function decayMoments(z: number, into: Float64Array): Float64Array {
  into[0] = Math.exp(-z)
  if (Math.abs(z) > 0.5) {
    into[1] = (1 - into[0]) / z
    into[2] = (1 - into[1]) / z
    into[3] = (1 - 2 * into[2]) / z
    return into
  }
  into[3] = 0
  for (let n = 0, term = 1 / 3; n < 14; term *= -z / (++n + 3)) into[3] += term
  into[2] = (1 - z * into[3]) / 2
  into[1] = 1 - z * into[2]
  return into
}

/** By step: the parabola a + b·s + c·s² through a load at Gauss's points. */
export function parabolasOf(load: (time: number) => number, times: Float64Array): Float64Array {
  const parabolas = new Float64Array(3 * (times.length - 1))
  const reach = stepPlaces[2] - 0.5
  for (let i = 0; i + 1 < times.length; i++) {
    const [before, middle, after] = stepPlaces.map((s) => load(times[i] + s * (times[i + 1] - times[i])))
    const [slope, bend] = [(after - before) / (2 * reach), (after + before - 2 * middle) / (2 * reach * reach)]
    parabolas.set([middle - slope / 2 + bend / 4, slope - bend, bend], 3 * i)
  }
  return parabolas
}

/**
 * The times that must join these for parabolas to follow the loads to `tolerance` of their sizes, and the largest
 * share by which they still miss them in the mean over a step.
 */
export function resolvingTimes(
  loads: ((time: number) => number)[],
  times: Float64Array,
  tolerance: number,
): { more: number[]; error: number } {
  const sizes = loads.map((load) => times.reduce((most, time) => Math.max(most, Math.abs(load(time)) || 0), 0) || 1)
  const usual = times[times.length - 1] / 1000
  const found = { more: [] as number[], error: 0 }
  let steps = Array.from(times.subarray(1), (end, i) => Float64Array.of(times[i], end))
  while (steps.length)
    steps = steps.flatMap((step) => {
      const [start, width] = [step[0], step[1] - step[0]]
      const misses = loads.flatMap((load, k) => {
        const [a, b, c] = parabolasOf(load, step)
        return [0.001, 0.3, 0.999].map((s) => Math.abs(a + s * (b + s * c) - load(start + s * width)) / sizes[k])
      })
      const miss = Math.max(0, ...misses) * Math.min(1, (16 * width) / usual)
      if (miss > tolerance && found.more.length < 8000 && width > 1e-6 * usual) {
        found.more.push(start + width / 2)
        return [Float64Array.of(start, start + width / 2), Float64Array.of(start + width / 2, step[1])]
      }
      found.error = Math.max(found.error, miss)
      return []
    })
  return found
}

/** Solves ẏ + rate·y = load from y = 0, exactly for a load that is a parabola in each step. */
export function relax(rate: number, parabolas: Float64Array, times: Float64Array, into: Float64Array): void {
  const moments = new Float64Array(4)
  into[0] = 0
  for (let i = 0, step = 0; i + 1 < times.length; i++) {
    const width = times[i + 1] - times[i]
    if (Math.abs(width - step) > 1e-10 * width) decayMoments(rate * (step = width), moments)
    into[i + 1] =
      moments[0] * into[i] +
      step * (moments[1] * parabolas[3 * i] + moments[2] * parabolas[3 * i + 1] + moments[3] * parabolas[3 * i + 2])
  }
}
