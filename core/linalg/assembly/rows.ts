// Work on single vectors, for solvers that keep their matrices in the kernels' memory.
import { axpy, bytes, dot, read, readIndex, write } from './words'

/** y += Σ weights[k] · (the row at address k of `list`). Four at a time share each load and store of y. */
export function addRows(list: i32, weights: i32, count: i32, y: i32, length: i32): void {
  let k = 0
  for (; k + 4 <= count && length > 1; k += 4) {
    const p = bytes(readIndex(list, k))
    const q = bytes(readIndex(list, k + 1))
    const r = bytes(readIndex(list, k + 2))
    const s = bytes(readIndex(list, k + 3))
    const a = v128.load64_splat(bytes(weights + k))
    const b = v128.load64_splat(bytes(weights + k), 8)
    const c = v128.load64_splat(bytes(weights + k), 16)
    const d = v128.load64_splat(bytes(weights + k), 24)
    const to = bytes(y)
    for (let at: usize = 0, end = bytes(length & ~1); at < end; at += 16) {
      const first = f64x2.add(f64x2.mul(a, v128.load(p + at)), f64x2.mul(b, v128.load(q + at)))
      const second = f64x2.add(f64x2.mul(c, v128.load(r + at)), f64x2.mul(d, v128.load(s + at)))
      v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.add(first, second)))
    }
    if (length & 1)
      for (let j = k; j < k + 4; j++) axpy(read(weights + j), readIndex(list, j) + length - 1, y + length - 1, 1)
  }
  for (; k < count; k++) axpy(read(weights + k), readIndex(list, k), y, length)
}

/** y += factor · x */
export function addRow(factor: f64, x: i32, y: i32, length: i32): void {
  axpy(factor, x, y, length)
}

export function dotRows(x: i32, y: i32, length: i32): f64 {
  return dot(x, y, length)
}

/** Overwrites x with A⁻¹·x, from what `factorLu` left. */
export function solveLu(a: i32, size: i32, swaps: i32, x: i32): void {
  // A unit load leaves the entries before it at zero.
  let first = 0
  for (let i = 0; i < size; i++) {
    const other = x + (read(swaps + i) as i32)
    const value = read(other)
    write(other, read(x + i))
    write(x + i, value - dot(a + i * size + first, x + first, i - first))
    if (first === i && value === 0) first++
  }
  for (let i = size - 1, pivot = a + size * size - 1; i >= 0; i--, pivot -= size + 1)
    write(x + i, (read(x + i) - dot(pivot + 1, x + i + 1, size - i - 1)) / read(pivot))
}
