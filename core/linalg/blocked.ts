// Dense operations large enough to repay copying them to the SIMD kernels and back.
import { scratch } from './kernels'
import type { Matrix } from './matrix'

/** A product goes through the kernels in blocks of this side, which bounds their memory. */
const BLOCK = 1024

export function blockedProduct(a: Matrix, transposeA: boolean, b: Matrix, transposeB: boolean, c: Matrix): void {
  const depth = transposeA ? a.rows : a.columns
  const [tall, wide, deep] = [Math.min(BLOCK, c.rows), Math.min(BLOCK, c.columns), Math.min(BLOCK, depth)]
  const { kernels, words, start: atA } = scratch(tall * deep + deep * wide + tall * wide)
  const atB = atA + tall * deep
  const atC = atB + deep * wide
  for (let i = 0; i < c.rows; i += BLOCK)
    for (let j = 0; j < c.columns; j += BLOCK) {
      const m = Math.min(BLOCK, c.rows - i)
      const n = Math.min(BLOCK, c.columns - j)
      words.fill(0, atC, atC + m * n)
      for (let k = 0; k < depth; k += BLOCK) {
        const length = Math.min(BLOCK, depth - k)
        const [aDown, aAcross] = loadBlock(a, transposeA, i, k, words, atA)
        const [bDown, bAcross] = loadBlock(b, transposeB, k, j, words, atB)
        kernels.addProduct(m, n, length, 1, atA, aDown, aAcross, atB, bDown, bAcross, atC, n, false)
      }
      copyRows(words, atC, n, c.data, i * c.columns + j, c.columns, m, n)
    }
}

/** Copies the block at (i, j) of A or Aᵀ, and returns its strides. */
function loadBlock(
  a: Matrix,
  transposed: boolean,
  i: number,
  j: number,
  words: Float64Array,
  at: number,
): [down: number, across: number] {
  const top = transposed ? j : i
  const left = transposed ? i : j
  const width = Math.min(BLOCK, a.columns - left)
  copyRows(a.data, top * a.columns + left, a.columns, words, at, width, Math.min(BLOCK, a.rows - top), width)
  return transposed ? [1, width] : [width, 1]
}

// prettier-ignore
function copyRows(
  source: Float64Array, from: number, fromDown: number,
  target: Float64Array, to: number, toDown: number,
  count: number, width: number,
): void {
  if (fromDown === toDown) return target.set(source.subarray(from, from + count * width), to)
  for (let i = 0; i < count; i++, from += fromDown, to += toDown) target.set(source.subarray(from, from + width), to)
}

export function blockedCholesky({ rows: n, data }: Matrix, lower: Float64Array): void {
  const { kernels, words, start } = scratch(n * n)
  words.fill(0, start, start + n * n)
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) words[start + j * n + i] = data[i * n + j]
  kernels.factorUpper(start, n, n)
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) lower[i * n + j] = words[start + j * n + i]
}

export function blockedLu(a: Float64Array, n: number, swaps: Int32Array): void {
  const { kernels, words, start } = scratch(n * n + n)
  const end = start + n * n
  words.set(a, start)
  kernels.factorLu(start, n, 0, n, end)
  a.set(words.subarray(start, end))
  swaps.set(words.subarray(end, end + n))
}

export function blockedTriangularSolve(factors: Matrix, upper: boolean, unitDiagonal: boolean, b: Matrix): void {
  const { rows: n, columns, data } = b
  const { kernels, words, start } = scratch(n * n + data.length)
  const atB = start + n * n
  const end = atB + data.length
  words.set(factors.data, start)
  words.set(data, atB)
  if (upper) kernels.solveTriangle(atB - 1, -n, -1, n, unitDiagonal, end - columns, -columns, columns)
  else kernels.solveTriangle(start, n, 1, n, unitDiagonal, atB, columns, columns)
  data.set(words.subarray(atB, end))
}
