import { axpyAt, dotAt, norm, scale } from './vector'

/**
 * Overwrites x with the v for which I − v·vᵀ reflects x onto its first axis, and returns where it lands there.
 * v is zero if x lies on that axis already.
 */
export function makeReflector(x: Float64Array): number {
  const first = x[0]
  const rest = norm(x.subarray(1))
  if (rest < 1e-300) {
    x.fill(0)
    return first
  }
  const length = Math.hypot(first, rest)
  const image = first > 0 ? -length : length
  x[0] -= image
  scale(1 / (Math.sqrt(length) * Math.sqrt(length + Math.abs(first))), x)
  return image
}

/** Applies I − v·vᵀ to the stretch of `data` from `start`. */
export function reflect(v: Float64Array, data: Float64Array, start: number): void {
  axpyAt(-dotAt(v, 0, data, start, v.length), v, 0, data, start, v.length)
}

/** The first `count` columns, as rows, of the product of reflectors that each act on the last entries of a vector. */
export function accumulateReflectors(reflectors: readonly Float64Array[], count: number, size: number): Float64Array {
  const result = new Float64Array(count * size)
  for (let i = 0; i < count; i++) {
    result[i * size + i] = 1
    for (let k = reflectors.length - 1; k >= 0; k--) {
      const start = size - reflectors[k].length
      if (start <= i) reflect(reflectors[k], result, i * size + start)
    }
  }
  return result
}
