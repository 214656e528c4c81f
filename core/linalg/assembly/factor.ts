// Each routine halves its problem until it is small, which leaves nearly all the work to the product.
import { addProduct } from './product'
import { axpy, read, scale, swap, write } from './words'

const SMALL = 8

/** About half, in whole tiles. */
function half(count: i32): i32 {
  return ((count >> 1) + 7) & ~7
}

/**
 * Cholesky on the first `count` rows of an upper triangle: they become rows of U, and the others their Schur
 * complement. A pivot that is not positive leaves NaN or zero on the diagonal.
 */
export function factorUpper(a: i32, size: i32, count: i32): void {
  factorRows(a, size, count, size)
  updateRows(a, size, count, size - count, size)
}

function factorRows(a: i32, down: i32, count: i32, width: i32): void {
  if (count > SMALL) {
    const first = half(count)
    factorRows(a, down, first, width)
    updateRows(a, down, first, count - first, width)
    factorRows(a + first * (down + 1), down, count - first, width - first)
    return
  }
  for (let i = 0; i < count; i++) {
    const pivot = a + i * (down + 1)
    for (let k = 0; k < i; k++) axpy(-read(a + k * down + i), a + k * down + i, pivot, width - i)
    scale(1 / sqrt(read(pivot)), pivot, width - i)
  }
}

/** Eliminates the `done` rows from the `count` rows below them. */
function updateRows(a: i32, down: i32, done: i32, count: i32, width: i32): void {
  addProduct(count, width - done, done, -1, a + done, 1, down, a + done, down, 1, a + done * (down + 1), down, true)
}

/** Overwrites B with T⁻¹·B, where T is lower triangular. Negative strides from the last entries make it upper. */
// prettier-ignore
export function solveTriangle(
  t: i32, down: i32, across: i32, size: i32, unitDiagonal: bool,
  b: i32, bDown: i32, columns: i32,
): void {
  if (size > SMALL) {
    const first = half(size)
    const rest = b + first * bDown
    solveTriangle(t, down, across, first, unitDiagonal, b, bDown, columns)
    addProduct(size - first, columns, first, -1, t + first * down, down, across, b, bDown, 1, rest, bDown, false)
    solveTriangle(t + first * (down + across), down, across, size - first, unitDiagonal, rest, bDown, columns)
    return
  }
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) axpy(-read(t + i * down + k * across), b + k * bDown, b + i * bDown, columns)
    if (!unitDiagonal) scale(1 / read(t + i * (down + across)), b + i * bDown, columns)
  }
}

/** LU with row pivoting of `count` columns from `first` on. Word k of `swaps` gets the row exchanged with row k. */
export function factorLu(a: i32, size: i32, first: i32, count: i32, swaps: i32): void {
  if (count <= SMALL) {
    for (let k = first; k < first + count; k++) write(swaps + k, eliminateColumn(a, size, k, first + count) as f64)
    return
  }
  const done = half(count)
  const corner = a + first * (size + 1)
  const below = corner + done * size
  const height = size - first - done
  factorLu(a, size, first, done, swaps)
  solveTriangle(corner, size, 1, done, true, corner + done, size, count - done)
  addProduct(height, count - done, done, -1, below, size, 1, corner + done, size, 1, below + done, size, false)
  factorLu(a, size, first + done, count - done, swaps)
}

/** Updates the columns before `end` only, and returns the pivot's row. */
function eliminateColumn(a: i32, size: i32, k: i32, end: i32): i32 {
  let best = k
  for (let i = k + 1; i < size; i++) if (abs(read(a + i * size + k)) > abs(read(a + best * size + k))) best = i
  if (best !== k) swap(a + k * size, a + best * size, size)
  const pivot = a + k * size + k
  for (let i = k + 1; i < size; i++) {
    const at = a + i * size + k
    const factor = read(at) / read(pivot)
    write(at, factor)
    axpy(-factor, pivot + 1, at + 1, end - k - 1)
  }
  return best
}
