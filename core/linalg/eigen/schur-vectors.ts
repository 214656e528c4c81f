import { matrix, row, type Matrix } from '../matrix'
import { dotAt, norm, scale } from '../vector'

export interface Complex<T> {
  real: T
  imaginary: T
}

/** The unitary [[u, −s], [s, ū]] on rows `at` and `at + 1`, with u = re + i·im. */
interface Rotation {
  at: number
  re: number
  im: number
  s: number
}

/** The eigenvalues of a real Schur form, in its order. Of a complex pair, the one above the axis comes first. */
export function schurValues({ rows: n, data: t }: Matrix): Complex<Float64Array> {
  const real = Float64Array.from({ length: n }, (_, k) => t[k * n + k])
  const imaginary = new Float64Array(n)
  for (let k = 0; k + 1 < n; k++) {
    if (t[(k + 1) * n + k] === 0) continue
    const [re, im] = blockOffset(t, n, k)
    const product = t[k * n + k + 1] * t[(k + 1) * n + k]
    real[k] = real[k + 1] + re
    real[k + 1] = im ? real[k] : real[k + 1] - (re ? product / re : 0)
    imaginary[k] = im
    imaginary[k + 1] = 0 - im
  }
  return { real, imaginary }
}

/** The first eigenvalue of the block at k, less the block's last entry. */
function blockOffset(t: Float64Array, n: number, k: number): [re: number, im: number] {
  const p = k * n + k
  const half = (t[p] - t[p + n + 1]) / 2
  const discriminant = half * half + t[p + 1] * t[p + n]
  const root = Math.sqrt(Math.abs(discriminant))
  return discriminant < 0 ? [half, root] : [half + (half < 0 ? -root : root), 0]
}

/** The right eigenvectors of a real Schur form, one to a row. Destroys the form. */
export function schurVectors(schur: Matrix, values: Complex<Float64Array>): Complex<Matrix> {
  const n = schur.rows
  const noise = 32 * Number.EPSILON * norm(schur.data)
  const triangle = { real: schur, imaginary: matrix(n, n) }
  const rotations = triangularise(triangle)
  const vectors = { real: matrix(n, n), imaginary: matrix(n, n) }
  for (let k = 0; k < n; k++) {
    const x = row(vectors.real, k)
    const y = row(vectors.imaginary, k)
    if (values.imaginary[k] < 0) {
      x.set(row(vectors.real, k - 1))
      y.set(row(vectors.imaginary, k - 1))
      scale(-1, y)
      continue
    }
    substituteBack(triangle, values, k, noise, x, y)
    for (const { at, re, im, s } of rotations) rotatePair(x, y, at, at + 1, re, im, -s)
    if (values.imaginary[k] === 0) y.fill(0)
  }
  return vectors
}

/** Splits each block of two rows by a complex rotation, whose first column is the block's eigenvector. */
function triangularise({ real, imaginary }: Complex<Matrix>): Rotation[] {
  const { rows: n, data: t } = real
  const rotations: Rotation[] = []
  for (let at = 0; at + 1 < n; at++) {
    const below = t[(at + 1) * n + at]
    if (below === 0) continue
    const offset = blockOffset(t, n, at)
    const length = Math.hypot(...offset, below)
    const [re, im, s] = [...offset, below].map((part) => part / length)
    for (let j = at; j < n; j++) rotatePair(t, imaginary.data, at * n + j, (at + 1) * n + j, re, -im, s)
    for (let i = 0; i <= at + 1; i++) rotatePair(t, imaginary.data, i * n + at, i * n + at + 1, re, im, s)
    rotations.push({ at, re, im, s })
  }
  return rotations
}

/** Entries (a, b) become (u·a + s·b, ū·b − s·a). */
function rotatePair(x: Float64Array, y: Float64Array, a: number, b: number, re: number, im: number, s: number): void {
  const xa = x[a]
  const ya = y[a]
  const xb = x[b]
  const yb = y[b]
  x[a] = re * xa - im * ya + s * xb
  y[a] = re * ya + im * xa + s * yb
  x[b] = re * xb + im * yb - s * xa
  y[b] = re * yb - im * xb - s * ya
}

function substituteBack(
  triangle: Complex<Matrix>,
  { real, imaginary }: Complex<Float64Array>,
  k: number,
  noise: number,
  x: Float64Array,
  y: Float64Array,
): void {
  const { rows: n, data: re } = triangle.real
  const im = triangle.imaginary.data
  let largest = (x[k] = 1)
  for (let i = k - 1; i >= 0; i--) {
    const p = i * n + i + 1
    const sumRe = dotAt(re, p, x, i + 1, k - i) - dotAt(im, p, y, i + 1, k - i)
    const sumIm = dotAt(re, p, y, i + 1, k - i) + dotAt(im, p, x, i + 1, k - i)
    let gapRe = real[k] - real[i]
    const gapIm = imaginary[k] - imaginary[i]
    const gap = Math.abs(gapRe) + Math.abs(gapIm)
    // A repeated eigenvalue gives 0/0. Any value solves it, and zero keeps the vectors independent.
    if (gap <= noise && Math.abs(sumRe) + Math.abs(sumIm) <= noise * largest) continue
    if (gap < noise * Number.EPSILON) gapRe = noise * Number.EPSILON
    const square = gapRe * gapRe + gapIm * gapIm
    x[i] = (sumRe * gapRe + sumIm * gapIm) / square
    y[i] = (sumIm * gapRe - sumRe * gapIm) / square
    largest = Math.max(largest, Math.abs(x[i]), Math.abs(y[i]))
    if (largest < 1e50) continue
    scale(1 / largest, x)
    scale(1 / largest, y)
    largest = 1
  }
}
