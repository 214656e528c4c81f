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
  let i = 0
  // Four rows at a time share each load of x.
  for (; i + 3 < rows; i += 4) {
    let first = 0
    let second = 0
    let third = 0
    let fourth = 0
    for (let j = 0, p = i * columns; j < columns; j++, p++) {
      const value = x[j]
      first += data[p] * value
      second += data[p + columns] * value
      third += data[p + 2 * columns] * value
      fourth += data[p + 3 * columns] * value
    }
    into[i] = first
    into[i + 1] = second
    into[i + 2] = third
    into[i + 3] = fourth
  }
  for (; i < rows; i++) into[i] = dotAt(data, i * columns, x, 0, columns)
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
  let i = 0
  for (; i + 3 < rows; i += 4) {
    const first = weights[i]
    const second = weights[i + 1]
    const third = weights[i + 2]
    const fourth = weights[i + 3]
    for (let j = 0, p = i * columns; j < columns; j++, p++)
      into[j] +=
        first * data[p] + second * data[p + columns] + third * data[p + 2 * columns] + fourth * data[p + 3 * columns]
  }
  for (; i < rows; i++) axpyAt(weights[i], data, i * columns, into, 0, columns)
  return into
}
