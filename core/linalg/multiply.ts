import { expectSize, matrix, transpose, type Matrix } from './matrix'
import { axpyAt, dotAt } from './vector'

export interface ProductOptions {
  transposeA?: boolean
  transposeB?: boolean
  /** Is overwritten and returned. It must not be one of the factors. */
  into?: Matrix
}

export function multiply(a: Matrix, b: Matrix, { transposeA, transposeB, into }: ProductOptions = {}): Matrix {
  const left = transposeA ? transpose(a) : a
  const right = transposeB ? b : transpose(b)
  const depth = left.columns
  expectSize(right.columns, depth)
  const c = into ?? matrix(left.rows, right.rows)
  for (let i = 0; i < c.rows; i++)
    for (let j = 0; j < c.columns; j++)
      c.data[i * c.columns + j] = dotAt(left.data, i * depth, right.data, j * depth, depth)
  return c
}

/** A·x. `into` must not be `x`. */
export function multiplyVector(
  a: Matrix,
  x: Float64Array,
  into: Float64Array = new Float64Array(a.rows),
): Float64Array {
  const { rows, columns, data } = a
  expectSize(x.length, columns)
  for (let i = 0; i < rows; i++) into[i] = dotAt(data, i * columns, x, 0, columns)
  return into
}

/** Aᵀ·weights: the weighted sum of the rows. `into` must not be `weights`. */
export function combineRows(
  a: Matrix,
  weights: Float64Array,
  into: Float64Array = new Float64Array(a.columns),
): Float64Array {
  const { rows, columns, data } = a
  expectSize(weights.length, rows)
  into.fill(0)
  for (let i = 0; i < rows; i++) axpyAt(weights[i], data, i * columns, into, 0, columns)
  return into
}
