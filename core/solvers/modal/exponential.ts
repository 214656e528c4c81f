import { matrix, multiply, type Matrix } from '../../linalg'

/** e^A, by scaling, a Taylor series and squaring. */
export function exponential({ rows: n, data }: Matrix): Matrix {
  let size = 0
  for (let i = 0; i < n; i++) {
    let sum = 0
    for (let j = 0; j < n; j++) sum += Math.abs(data[i * n + j])
    size = Math.max(size, sum)
  }
  const halvings = Math.max(0, Math.ceil(Math.log2(4 * size)))
  const a = matrix(n, n)
  for (let i = 0, factor = 2 ** -halvings; i < data.length; i++) a.data[i] = factor * data[i]
  const square = multiply(a, a)
  const cube = multiply(square, a)
  let [result, next] = [matrix(n, n), matrix(n, n)]
  // Horner's rule in A³, three terms at a time, up to the order 12.
  for (let i = 0; i < data.length; i++) result.data[i] = cube.data[i]
  for (let order = 9; order >= 0; order -= 3) {
    const first = 1 / (order + 1)
    const second = first / (order + 2)
    const third = second / (order + 3)
    const sum = result.data
    for (let i = 0; i < sum.length; i++) sum[i] = first * a.data[i] + second * square.data[i] + third * sum[i]
    for (let i = 0; i < n; i++) sum[i * n + i] += 1
    if (order) [result, next] = [multiply(cube, result, { into: next }), result]
  }
  for (let i = 0; i < halvings; i++) [result, next] = [multiply(result, result, { into: next }), result]
  return result
}
