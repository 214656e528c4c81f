// Substitution with one panel of a sparse factor: `width` rows of U, each `size` long. X has `columns` right-hand
// sides; its rows from `first` on belong to the panel's triangle, and those at `places` to its border.
import { BLOCK_COLUMNS, substituteBlock } from './block'
import { solveTriangle } from './factor'
import { addProduct } from './product'
import { axpy, bytes, dot, read, readIndex, write } from './words'

/** A step of Uᵀ⁻¹·X if `forward`, else of U⁻¹·X. `local` has room for `size` rows of X. */
// prettier-ignore
export function substitutePanel(
  panel: i32, width: i32, size: i32, forward: bool,
  x: i32, columns: i32, first: i32, places: i32, local: i32,
): void {
  if (columns === BLOCK_COLUMNS && width <= 96) return substituteBlock(panel, width, size, forward, x, first, places, local)
  const border = local + width * columns
  copy(x + first * columns, local, width * columns)
  for (let i = 0; i < size - width; i++) copy(x + readIndex(places, i) * columns, border + i * columns, columns)
  if (forward) {
    solveForward(panel, width, size, local, columns)
    for (let i = 0; i < size - width; i++) copy(border + i * columns, x + readIndex(places, i) * columns, columns)
  } else solveBackward(panel, width, size, local, columns)
  copy(local, x + first * columns, width * columns)
}

function solveForward(u: i32, width: i32, size: i32, x: i32, columns: i32): void {
  if (columns > 1) {
    solveTriangle(u, 1, size, width, false, x, columns, columns)
    addProduct(size - width, columns, width, -1, u + width, 1, size, x, columns, 1, x + width * columns, columns, false)
    return
  }
  for (let k = 0, pivot = u; k < width; k++, pivot += size + 1) {
    write(x + k, read(x + k) / read(pivot))
    axpy(-read(x + k), pivot + 1, x + k + 1, size - k - 1)
  }
}

function solveBackward(u: i32, width: i32, size: i32, x: i32, columns: i32): void {
  const lastPivot = u + (width - 1) * (size + 1)
  if (columns > 1) {
    addProduct(width, columns, size - width, -1, u + width, size, 1, x + width * columns, columns, 1, x, columns, false)
    solveTriangle(lastPivot, -size, -1, width, false, x + (width - 1) * columns, -columns, columns)
    return
  }
  for (let k = width - 1, pivot = lastPivot; k >= 0; k--, pivot -= size + 1)
    write(x + k, (read(x + k) - dot(pivot + 1, x + k + 1, size - k - 1)) / read(pivot))
}

function copy(from: i32, to: i32, length: i32): void {
  let j = 0
  for (; j + 1 < length; j += 2) v128.store(bytes(to + j), v128.load(bytes(from + j)))
  if (j < length) write(to + j, read(from + j))
}
