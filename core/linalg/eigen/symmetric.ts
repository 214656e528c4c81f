import { SolveError } from '../../common/problems'
import { accumulateReflectors, makeReflector } from '../householder'
import { expectSize, matrix, row, transpose, type Matrix } from '../matrix'
import { axpy, axpyAt, dot, dotAt, rotateAt } from '../vector'

export interface SymmetricEigen {
  /** Ascending. */
  values: Float64Array
  /** Orthonormal, one to a row. */
  vectors: Matrix
}

const MAX_SWEEPS = 60

/** Reads the lower triangle only. Errors are of the order of rounding in the largest eigenvalue. */
export function symmetricEigen(a: Matrix): SymmetricEigen {
  const n = a.rows
  expectSize(a.columns, n)
  const upper = transpose(a).data
  const diagonal = new Float64Array(n)
  const beside = new Float64Array(n)
  const reflectors: Float64Array[] = []
  for (let k = 0; k < n; k++) {
    diagonal[k] = upper[k * n + k]
    if (k === n - 1) break
    const v = upper.subarray(k * n + k + 1, (k + 1) * n)
    beside[k] = makeReflector(v)
    reflectors.push(v)
    reflectBothSides(upper, n, v)
  }
  return tridiagonalEigen(diagonal, beside, matrix(n, n, accumulateReflectors(reflectors, n, n)))
}

/** Applies I − v·vᵀ to both sides of the trailing block of an upper triangle. */
function reflectBothSides(upper: Float64Array, n: number, v: Float64Array): void {
  const m = v.length
  const corner = (n - m) * (n + 1)
  const w = new Float64Array(m)
  for (let i = 0, p = corner; i < m; i++, p += n + 1) {
    w[i] += dotAt(upper, p, v, i, m - i)
    axpyAt(v[i], upper, p + 1, w, i + 1, m - i - 1)
  }
  axpy(-dot(v, w) / 2, v, w)
  for (let i = 0, p = corner; i < m; i++, p += n + 1)
    for (let j = i; j < m; j++) upper[p + j - i] -= v[i] * w[j] + w[i] * v[j]
}

/**
 * Implicit QR with Wilkinson's shift. `beside[k]` joins k and k + 1. The vectors are returned as combinations of the
 * rows of `basis`: the identity gives them whole, and its last column their last entries. Destroys its arguments.
 */
export function tridiagonalEigen(diagonal: Float64Array, beside: Float64Array, basis: Matrix): SymmetricEigen {
  const floor = Number.EPSILON ** 2 * diagonal.reduce((sum, d, k) => sum + Math.abs(d) + Math.abs(beside[k] ?? 0), 0)
  if (!Number.isFinite(floor)) throw new SolveError('An eigenproblem holds numbers that are not finite.')
  const splits = (k: number): boolean =>
    Math.abs(beside[k]) <= floor + (Number.EPSILON / 2) * (Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]))
  for (let last = diagonal.length - 1; last > 0; last--)
    for (let sweep = 0; !splits(last - 1); sweep++) {
      if (sweep === MAX_SWEEPS) throw new SolveError('The symmetric eigenproblem did not converge.')
      let first = last - 1
      while (first > 0 && !splits(first - 1)) first--
      if (first > 0) beside[first - 1] = 0
      chaseBulge(diagonal, beside, basis, first, last)
    }
  const order = Array.from(diagonal, (_, k) => k).sort((i, j) => diagonal[i] - diagonal[j])
  const vectors = matrix(basis.rows, basis.columns)
  order.forEach((source, k) => vectors.data.set(row(basis, source), k * basis.columns))
  return { values: Float64Array.from(order, (k) => diagonal[k]), vectors }
}

function chaseBulge(d: Float64Array, e: Float64Array, basis: Matrix, first: number, last: number): void {
  const half = (d[last - 1] - d[last]) / (2 * e[last - 1])
  let x = d[first] - d[last] + e[last - 1] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, 1))
  let bulge = e[first]
  for (let k = first; k < last; k++) {
    const squares = x * x + bulge * bulge
    const length = squares > 1e-280 && squares < Infinity ? Math.sqrt(squares) : Math.hypot(x, bulge)
    const cos = length ? x / length : 1
    const sin = length ? bulge / length : 0
    if (k > first) e[k - 1] = length
    const mixed = sin * (d[k + 1] - d[k]) + 2 * cos * e[k]
    d[k] += sin * mixed
    d[k + 1] -= sin * mixed
    x = e[k] = cos * mixed - e[k]
    if (k + 1 < last) {
      bulge = sin * e[k + 1]
      e[k + 1] *= cos
    }
    rotateAt(basis.data, k * basis.columns, (k + 1) * basis.columns, basis.columns, cos, sin)
  }
}
