import { SolveError } from '../../common/problems'
import type { Matrix } from '../matrix'
import { maxAbs } from '../vector'

const MAX_SWEEPS = 300

/**
 * Francis's double-shift QR: reduces a Hessenberg matrix to blocks of one or two rows on the diagonal. The rows of
 * `basis` follow the transformations; without it, only the diagonal blocks are valid.
 */
export function reduceToSchur(hessenberg: Matrix, basis?: Matrix): void {
  const { rows: n, data: h } = hessenberg
  const size = maxAbs(h)
  for (let last = n - 1, sweep = 0; last > 0;) {
    // A cluster of equal eigenvalues can stall at the level of rounding in the whole matrix.
    const first = splitBlock(h, n, last, size * Number.EPSILON * (sweep < 30 ? Number.EPSILON : 1))
    if (last - first < 2) {
      last = first - 1
      sweep = 0
    } else if (++sweep > MAX_SWEEPS) throw new SolveError('The eigenproblem did not converge.')
    else chaseBulge(hessenberg, basis, first, last, firstColumn(h, n, first, last, sweep))
  }
}

/** The first row of the unreduced block that ends at `last`. */
function splitBlock(h: Float64Array, n: number, last: number, floor: number): number {
  for (let k = last; k > 0; k--) {
    const p = k * n + k
    let nearby = Math.abs(h[p]) + Math.abs(h[p - n - 1])
    if (k > 1) nearby += Math.abs(h[p - n - 2])
    if (k < last) nearby += Math.abs(h[p + n])
    if (Math.abs(h[p - 1]) > floor + (Number.EPSILON / 2) * nearby) continue
    h[p - 1] = 0
    return k
  }
  return 0
}

/** The first column of (H − s₁)(H − s₂). Every tenth sweep takes unusual shifts, to break a cycle. */
function firstColumn(h: Float64Array, n: number, first: number, last: number, sweep: number): number[] {
  const top = first * n + first
  const end = last * n + last
  const kick = Math.abs(h[end - 1]) + Math.abs(h[end - n - 2])
  const [a, d, product] =
    sweep % 10 === 0
      ? [h[end] + 0.75 * kick, h[end] + 0.75 * kick, -0.4375 * kick * kick]
      : [h[end - n - 1], h[end], h[end - 1] * h[end - n]]
  return [
    ((h[top] - a) * (h[top] - d) - product) / h[top + n] + h[top + 1],
    h[top] - a + (h[top + n + 1] - d),
    h[top + 2 * n + 1],
  ]
}

function chaseBulge(hessenberg: Matrix, basis: Matrix | undefined, first: number, last: number, start: number[]): void {
  const { rows: n, data: h } = hessenberg
  const top = basis ? 0 : first
  const end = basis ? n : last + 1
  let [x, y, z] = start
  for (let k = first; k < last; k++) {
    const three = k + 1 < last
    const p = k * n + k - 1
    if (k > first) [x, y, z] = [h[p], h[p + n], three ? h[p + 2 * n] : 0]
    if (y === 0 && z === 0) continue
    const image = (x > 0 ? -1 : 1) * Math.hypot(x, y, z)
    if (k > first) {
      h[p] = image
      h[p + n] = 0
      if (three) h[p + 2 * n] = 0
    }
    const apply = three ? reflectTriples : reflectPairs
    const weight = (image - x) / image
    const v1 = y / (x - image)
    const v2 = z / (x - image)
    apply(h, k * n + k, n, 1, end - k, weight, v1, v2)
    apply(h, top * n + k, 1, n, Math.min(k + 3, last) + 1 - top, weight, v1, v2)
    if (basis) apply(basis.data, k * n, n, 1, n, weight, v1, v2)
  }
}

type Reflection = (
  data: Float64Array,
  start: number,
  gap: number,
  step: number,
  count: number,
  weight: number,
  v1: number,
  v2: number,
) => void

/** Applies I − weight·v·vᵀ, with v = (1, v1, v2), to `count` triples that lie `step` apart. */
const reflectTriples: Reflection = (data, start, gap, step, count, weight, v1, v2) => {
  for (let p = start, end = start + count * step; p < end; p += step) {
    const x = data[p]
    const y = data[p + gap]
    const z = data[p + 2 * gap]
    const along = weight * (x + v1 * y + v2 * z)
    data[p] = x - along
    data[p + gap] = y - along * v1
    data[p + 2 * gap] = z - along * v2
  }
}

const reflectPairs: Reflection = (data, start, gap, step, count, weight, v1) => {
  for (let p = start, end = start + count * step; p < end; p += step) {
    const along = weight * (data[p] + v1 * data[p + gap])
    data[p] -= along
    data[p + gap] -= along * v1
  }
}
