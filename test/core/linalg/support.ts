import { seededRandom } from '../../../core/common/random'
import { identity, matrix, maxAbs, multiply, type Matrix } from '../../../core/linalg'

export function randomMatrix(rows: number, columns: number, seed = 1) {
  const random = seededRandom(seed)
  return matrix(
    rows,
    columns,
    Float64Array.from({ length: rows * columns }, () => 2 * random() - 1),
  )
}

export function mapEntries(a: Matrix, entry: (value: number, i: number, j: number) => number) {
  return matrix(
    a.rows,
    a.columns,
    a.data.map((value, p) => entry(value, Math.floor(p / a.columns), p % a.columns)),
  )
}

export function distance(x: Float64Array, y: ArrayLike<number>) {
  return x.length === y.length ? maxAbs(x.map((value, i) => value - y[i])) : Infinity
}

export function orthonormalityError(rows: Matrix) {
  return distance(multiply(rows, rows, { transposeB: true }).data, identity(rows.rows).data)
}
