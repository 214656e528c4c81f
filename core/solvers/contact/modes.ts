import { seededRandom } from '../../common/random'
import { matrix, multiply, norm, row, scale, svd, type Matrix } from '../../linalg'
import { scratch } from '../../linalg/kernels'

export const rowsOf = (vectors: Matrix): Float64Array[] =>
  Array.from({ length: vectors.rows }, (_, i) => row(vectors, i))

/** An orthonormal basis of the vectors' span. */
export function orthonormal(vectors: readonly Float64Array[], length: number): Matrix {
  const { kernels, words, integers, start: list } = scratch(vectors.length * (length + 2))
  const [shares, basis] = [list + vectors.length, list + 2 * vectors.length]
  let count = 0
  for (const vector of vectors) {
    const at = basis + count * length
    const rest = words.subarray(at, at + length)
    rest.set(vector)
    const size = norm(rest)
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < count; k++) words[shares + k] = -kernels.dotRows(basis + k * length, at, length)
      kernels.addRows(list, shares, count, at, length)
    }
    const left = norm(rest)
    if (!(left > 1e-12 * size)) continue
    scale(1 / left, rest)
    integers[2 * list + count++] = at
  }
  return matrix(count, length, words.slice(basis, basis + count * length))
}

/** Nearly the span of the leading space modes of a history, by subspace iteration from a random sketch. */
export function leadingSpace(history: Matrix, count: number, passes = 1): Matrix {
  const random = seededRandom(1)
  const sketch = matrix(Math.min(count, history.rows), history.rows)
  let space = multiply({ ...sketch, data: sketch.data.map(() => random() - 0.5) }, history)
  for (let pass = 0; ; pass++) {
    space = orthonormal(rowsOf(space), history.columns)
    if (pass === passes || !space.rows) return space
    space = multiply(orthonormal(rowsOf(multiply(space, history, { transposeB: true })), history.rows), history)
  }
}

/** The leading terms of a history's singular value decomposition, one to a row. Those lost in rounding are left out. */
export function leadingModes(history: Matrix, count: number): { values: Float64Array; space: Matrix; time: Matrix } {
  const span = leadingSpace(history, count + 12, 3)
  if (!span.rows) return { values: new Float64Array(), space: span, time: matrix(0, history.rows) }
  const { values, left, right } = svd(multiply(history, span, { transposeB: true }))
  const kept = Math.min(count, values.filter((value) => value > 1e-10 * values[0]).length)
  const first = ({ columns, data }: Matrix): Matrix => matrix(kept, columns, data.slice(0, kept * columns))
  return { values: values.slice(0, kept), space: multiply(first(right), span), time: first(left) }
}
