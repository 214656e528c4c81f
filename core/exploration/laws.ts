import { valueAt, type VademecumParameter } from '../vademecum'

/** An uncertain parameter, as its value at each cumulative probability. A plain number is certain. */
export type Law = number | ((share: number) => number)

export type Response = (point: Float64Array) => number

/** Even across the range, on its own scale. */
export const acrossRange =
  (span: Pick<VademecumParameter, 'range' | 'scale'>): Law =>
  (share) =>
    valueAt(span, share)

export const uniform =
  (centre: number, halfWidth: number): Law =>
  (share) =>
    centre + halfWidth * (2 * share - 1)

export const normal =
  (mean: number, deviation: number): Law =>
  (share) =>
    mean + deviation * normalQuantile(share)

export function pointAt(laws: readonly Law[], shares: ArrayLike<number>): Float64Array {
  return Float64Array.from(laws, (law, d) => (typeof law === 'number' ? law : law(shares[d])))
}

const density = (x: number): number => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)

/** By the series x + x³/3 + x⁵/15 + …, whose terms share a sign. */
function cumulative(x: number): number {
  let sum = x
  for (let k = 3, term = x; Math.abs(term) > 1e-16 * Math.abs(sum); k += 2) sum += term *= (x * x) / k
  return 0.5 + sum * density(x)
}

/** Halley's method, from Tukey's approximation. */
function normalQuantile(share: number): number {
  const p = Math.min(Math.max(share, 1e-9), 1 - 1e-9)
  let x = 4.91 * (p ** 0.14 - (1 - p) ** 0.14)
  for (let i = 0, step = 1; i < 20 && Math.abs(step) > 1e-4; i++) {
    const newton = (cumulative(x) - p) / density(x)
    x -= step = newton / (1 + (x * newton) / 2)
  }
  return x
}
