import { matrix, type Matrix } from '../../linalg'
import { makeReflector, reflect } from '../../linalg/householder'

/** The rows are taken this many at a time, which stay in the cache. */
const block = 512

export interface Triangle {
  /** R of the Jacobian's Q·R, once its columns have length 1. Those not kept are 0. */
  r: Matrix
  /** The lengths that they had, or 0. */
  lengths: Float64Array
  /** Qᵀ times the residuals. */
  rotated: Float64Array
}

function lengthsOf({ rows, columns, data }: Matrix, isKept: (column: number) => boolean): Float64Array {
  const squares = new Float64Array(columns)
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) squares[j] += data[at] * data[at]
  return squares.map((square, j) => (isKept(j) && square < Infinity ? Math.sqrt(square) : 0))
}

/** All that least squares needs of a tall Jacobian, in memory that does not grow with its rows. */
export function triangleOf(jacobian: Matrix, isKept: (column: number) => boolean, residuals?: Float64Array): Triangle {
  const { rows, columns, data } = jacobian
  const lengths = lengthsOf(jacobian, isKept)
  const stride = columns + Math.min(rows, block)
  // By column, with the residuals last: the triangle so far, and below it the next rows.
  const work = new Float64Array((columns + 1) * stride)
  for (let first = 0; first < rows; first += block) {
    const count = Math.min(block, rows - first)
    for (let j = 0; j < columns; j++) {
      const [below, factor] = [j * stride + columns, 1 / lengths[j]]
      if (lengths[j]) for (let i = 0; i < count; i++) work[below + i] = data[(first + i) * columns + j] * factor
    }
    if (residuals) work.set(residuals.subarray(first, first + count), columns * stride + columns)
    for (let k = 0; k < columns; k++) {
      const reflector = work.subarray(k * stride + k, k * stride + columns + count)
      const image = makeReflector(reflector)
      for (let j = k + 1; j <= columns; j++) reflect(reflector, work, j * stride + k)
      reflector.fill(0)[0] = image
    }
  }
  const r = matrix(columns, columns)
  for (let k = 0; k < columns; k++) for (let j = k; j < columns; j++) r.data[k * columns + j] = work[j * stride + k]
  return { r, lengths, rotated: work.slice(columns * stride, columns * stride + columns) }
}
