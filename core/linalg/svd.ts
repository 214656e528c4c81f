import { SolveError } from '../common/problems'
import { accumulateReflectors } from './householder'
import { identity, matrix, row, transpose, type Matrix } from './matrix'
import { multiply } from './multiply'
import { pivotedQr } from './qr'
import { axpy, dot, dotAt, maxAbs, norm, rotateAt, scale } from './vector'

/** A = Σ values[k] · (row k of left)ᵀ · (row k of right), with min(rows, columns) terms. */
export interface Svd {
  /** Descending. */
  values: Float64Array
  left: Matrix
  right: Matrix
}

const MAX_SWEEPS = 60
/** The squared length, in a matrix scaled to 1, below which a row is zero. */
const NEGLIGIBLE = 1e-200

/** One-sided Jacobi on the triangle of a pivoted QR, which keeps the small singular values accurate. */
export function svd(a: Matrix): Svd {
  if (a.rows >= a.columns) return svdOfColumns(transpose(a))
  const { values, left, right } = svdOfColumns(matrix(a.rows, a.columns, a.data.slice()))
  return { values, left: right, right: left }
}

function svdOfColumns(columns: Matrix): Svd {
  const { rows: n, columns: m } = columns
  const largest = maxAbs(columns.data)
  const size = largest === 0 ? 1 : largest
  if (!Number.isFinite(size)) throw new SolveError('A matrix to decompose holds numbers that are not finite.')
  scale(1 / size, columns.data)
  const { reflectors, r, order } = pivotedQr(columns)
  const rotations = orthogonaliseRows(r)
  const lengths = Array.from(order, (_, k) => norm(row(r, k)))
  const ranking = lengths.map((_, k) => k).sort((i, j) => lengths[j] - lengths[i])
  const mixing = matrix(n, n)
  const right = matrix(n, n)
  ranking.forEach((source, k) => {
    mixing.data.set(row(rotations, source), k * n)
    if (lengths[source] ** 2 <= NEGLIGIBLE) completeBasis(right, k)
    else for (let j = 0; j < n; j++) right.data[k * n + order[j]] = r.data[source * n + j] / lengths[source]
  })
  const left = multiply(mixing, matrix(n, m, accumulateReflectors(reflectors, n, m)))
  return { values: Float64Array.from(ranking, (k) => size * lengths[k]), left, right }
}

/** Rotates pairs of rows until all are orthogonal, and returns the product of the rotations. */
function orthogonaliseRows({ rows: n, data }: Matrix): Matrix {
  const rotations = identity(n)
  const tolerance = 2 * Math.sqrt(n) * Number.EPSILON
  const square = (i: number): number => dotAt(data, i * n, data, i * n, n)
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const squares = Float64Array.from({ length: n }, (_, i) => square(i))
    let settled = true
    for (let i = 0; i < n; i++)
      for (let j = i + 1; j < n; j++) {
        if (squares[i] <= NEGLIGIBLE || squares[j] <= NEGLIGIBLE) continue
        const overlap = dotAt(data, i * n, data, j * n, n)
        if (Math.abs(overlap) <= tolerance * Math.sqrt(squares[i]) * Math.sqrt(squares[j])) continue
        settled = false
        const cot = (squares[i] - squares[j]) / (2 * overlap)
        const tan = (cot < 0 ? -1 : 1) / (Math.abs(cot) + Math.sqrt(1 + cot * cot))
        const cos = 1 / Math.sqrt(1 + tan * tan)
        rotateAt(data, i * n, j * n, n, cos, cos * tan)
        rotateAt(rotations.data, i * n, j * n, n, cos, cos * tan)
        const moved = tan * overlap
        squares[i] = -moved < squares[i] / 2 ? squares[i] + moved : square(i)
        squares[j] = moved < squares[j] / 2 ? squares[j] - moved : square(j)
      }
    if (settled) return rotations
  }
  throw new SolveError('The singular value decomposition did not converge.')
}

/** Makes row k a unit vector orthogonal to those before, from the axis that they cover least. */
function completeBasis(basis: Matrix, k: number): void {
  const n = basis.columns
  const covered = new Float64Array(n)
  for (let p = 0; p < k * n; p++) covered[p % n] += basis.data[p] ** 2
  const vector = row(basis, k)
  vector[covered.indexOf(Math.min(...covered))] = 1
  for (let pass = 0; pass < 2; pass++)
    for (let i = 0; i < k; i++) axpy(-dot(row(basis, i), vector), row(basis, i), vector)
  scale(1 / norm(vector), vector)
}
