import { makeReflector, reflect } from './householder'
import { expectSize, matrix, row, transpose, type Matrix } from './matrix'
import { dotAt, norm, scale, swapAt } from './vector'

/** A·P = Q·R, with the largest remaining column taken first. */
export interface PivotedQr {
  /** Q is their product. */
  reflectors: Float64Array[]
  r: Matrix
  /** Column k of R belongs to column `order[k]` of A. */
  order: Int32Array
}

/** Takes the columns of A as rows, and destroys them. */
export function pivotedQr(columns: Matrix): PivotedQr {
  const { rows: n, columns: m, data } = columns
  const order = Int32Array.from({ length: n }, (_, j) => j)
  const r = matrix(Math.min(m, n), n)
  const remaining = Float64Array.from(order, (j) => dotAt(data, j * m, data, j * m, m))
  const lastExact = remaining.slice()
  const reflectors: Float64Array[] = []
  for (let k = 0; k < r.rows; k++) {
    let best = k
    for (let j = k + 1; j < n; j++) if (remaining[order[j]] > remaining[order[best]]) best = j
    swapAt(data, k * m, best * m, m)
    ;[order[k], order[best]] = [order[best], order[k]]
    const v = data.subarray(k * m + k, (k + 1) * m)
    r.data[k * n + k] = makeReflector(v)
    reflectors.push(v)
    for (let j = k + 1; j < n; j++) {
      const start = j * m + k
      const column = order[j]
      reflect(v, data, start)
      remaining[column] -= data[start] ** 2
      if (remaining[column] < 1e-8 * lastExact[column])
        remaining[column] = lastExact[column] = dotAt(data, start + 1, data, start + 1, m - k - 1)
    }
  }
  for (let k = 0; k < r.rows; k++) for (let j = k + 1; j < n; j++) r.data[k * n + j] = data[j * m + k]
  return { reflectors, r, order }
}

export interface LeastSquares {
  /** How many columns are independent, whatever their units. */
  rank: number
  /** The x that minimises ‖A·x − b‖. Columns that depend on others get zero. */
  solve(b: Float64Array): Float64Array
}

/** Householder QR. A column is dependent if less than `tolerance` of its length lies outside the span of others. */
export function leastSquares(a: Matrix, tolerance = Math.max(a.rows, a.columns, 8) * Number.EPSILON): LeastSquares {
  const n = a.columns
  const columns = transpose(a)
  const scales = Float64Array.from({ length: n }, (_, j) => 1 / (norm(row(columns, j)) || 1))
  scales.forEach((factor, j) => scale(factor, row(columns, j)))
  const { reflectors, r, order } = pivotedQr(columns)
  let rank = 0
  // Written so that NaN counts as independent, and reaches the solution.
  while (rank < r.rows && !(Math.abs(r.data[rank * n + rank]) <= tolerance)) rank++
  return {
    rank,
    solve(b) {
      expectSize(b.length, a.rows)
      const y = b.slice()
      for (let k = 0; k < rank; k++) reflect(reflectors[k], y, k)
      const x = new Float64Array(n)
      for (let k = rank - 1; k >= 0; k--) {
        y[k] = (y[k] - dotAt(r.data, k * n + k + 1, y, k + 1, rank - k - 1)) / r.data[k * n + k]
        x[order[k]] = y[k] * scales[order[k]]
      }
      return x
    },
  }
}
