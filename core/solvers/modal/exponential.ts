import { axpy, identity, matrix, multiply, row, type Matrix } from '../../linalg'

/** e^A, by scaling, a Taylor series and squaring. */
export function exponential(a: Matrix): Matrix {
  const size = Math.max(
    0,
    ...Array.from({ length: a.rows }, (_, i) => row(a, i).reduce((sum, value) => sum + Math.abs(value), 0)),
  )
  const halvings = Math.max(0, Math.ceil(Math.log2(4 * size)))
  const small = matrix(
    a.rows,
    a.rows,
    a.data.map((value) => value / 2 ** halvings),
  )
  let result = identity(a.rows)
  for (let order = 12; order > 0; order--) {
    const term = multiply(small, result)
    result = identity(a.rows)
    axpy(1 / order, term.data, result.data)
  }
  for (let i = 0; i < halvings; i++) result = multiply(result, result)
  return result
}
