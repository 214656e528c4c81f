import { blockedProduct } from './blocked'
import { expectSize, matrix, type Matrix } from './matrix'
import { axpyAt, dotAt } from './vector'

export interface ProductOptions {
  transposeA?: boolean
  transposeB?: boolean
  /** Is overwritten and returned. It must not be one of the factors. */
  into?: Matrix
}

/** Multiplications below which plain loops beat the kernels. */
const KERNEL_WORK = 600

export function multiply(a: Matrix, b: Matrix, options: ProductOptions = {}): Matrix {
  const { transposeA = false, transposeB = false } = options
  const m = transposeA ? a.columns : a.rows
  const n = transposeB ? b.rows : b.columns
  const depth = transposeA ? a.rows : a.columns
  const c = options.into ?? matrix(m, n)
  expectSize(transposeB ? b.columns : b.rows, depth)
  expectSize(c.rows, m)
  expectSize(c.columns, n)
  if (n === 1) (transposeA ? combineRows : multiplyVector)(a, b.data, c.data)
  else if (m === 1) (transposeB ? multiplyVector : combineRows)(b, a.data, c.data)
  else if (m * n * depth < KERNEL_WORK) smallProduct(a, transposeA, b, transposeB, c)
  else blockedProduct(a, transposeA, b, transposeB, c)
  return c
}

function smallProduct(a: Matrix, transposeA: boolean, b: Matrix, transposeB: boolean, c: Matrix): void {
  const depth = transposeA ? a.rows : a.columns
  const aStep = transposeA ? a.columns : 1
  const bStep = transposeB ? 1 : b.columns
  for (let i = 0; i < c.rows; i++)
    for (let j = 0; j < c.columns; j++) {
      let p = transposeA ? i : i * depth
      let q = transposeB ? j * depth : j
      let sum = 0
      for (let k = 0; k < depth; k++, p += aStep, q += bStep) sum += a.data[p] * b.data[q]
      c.data[i * c.columns + j] = sum
    }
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
