// Substitution with a small panel of a sparse factor for sixteen right-hand sides. A row of X then fills eight
// registers, and nothing needs packing. The arguments are those of `substitutePanel`.
import { bytes, read, readIndex } from './words'

export const BLOCK_COLUMNS = 16

// prettier-ignore
export function substituteBlock(
  panel: i32, width: i32, size: i32, forward: bool,
  x: i32, first: i32, places: i32, local: i32,
): void {
  // The address of the row of X for each column of the panel.
  const rows = bytes(local)
  for (let j = 0; j < size; j++) {
    const step = j < width ? first + j : readIndex(places, j - width)
    store<u32>(rows + 4 * j, bytes(x + BLOCK_COLUMNS * step) as u32)
  }
  if (forward) {
    for (let j = 0; j < size; j++) {
      const factor = j < width ? 1 / read(panel + j * (size + 1)) : 1
      eliminate(load<u32>(rows + 4 * j), rows, min(j, width), bytes(panel + j), bytes(size), factor)
    }
    return
  }
  for (let k = width - 1; k >= 0; k--) {
    const pivot = panel + k * (size + 1)
    eliminate(load<u32>(rows + 4 * k), rows + 4 * (k + 1), size - k - 1, bytes(pivot + 1), 8, 1 / read(pivot))
  }
}

/** row = factor · (row − Σ weight · other), for `count` others whose addresses are listed. */
function eliminate(row: usize, others: usize, count: i32, weights: usize, stride: usize, factor: f64): void {
  let a = v128.load(row)
  let b = v128.load(row, 16)
  let c = v128.load(row, 32)
  let d = v128.load(row, 48)
  let e = v128.load(row, 64)
  let f = v128.load(row, 80)
  let g = v128.load(row, 96)
  let h = v128.load(row, 112)
  for (const end = others + 4 * count; others < end; others += 4, weights += stride) {
    const weight = v128.load64_splat(weights)
    const other = load<u32>(others)
    a = f64x2.sub(a, f64x2.mul(weight, v128.load(other)))
    b = f64x2.sub(b, f64x2.mul(weight, v128.load(other, 16)))
    c = f64x2.sub(c, f64x2.mul(weight, v128.load(other, 32)))
    d = f64x2.sub(d, f64x2.mul(weight, v128.load(other, 48)))
    e = f64x2.sub(e, f64x2.mul(weight, v128.load(other, 64)))
    f = f64x2.sub(f, f64x2.mul(weight, v128.load(other, 80)))
    g = f64x2.sub(g, f64x2.mul(weight, v128.load(other, 96)))
    h = f64x2.sub(h, f64x2.mul(weight, v128.load(other, 112)))
  }
  const factors = f64x2.splat(factor)
  v128.store(row, f64x2.mul(factors, a))
  v128.store(row, f64x2.mul(factors, b), 16)
  v128.store(row, f64x2.mul(factors, c), 32)
  v128.store(row, f64x2.mul(factors, d), 48)
  v128.store(row, f64x2.mul(factors, e), 64)
  v128.store(row, f64x2.mul(factors, f), 80)
  v128.store(row, f64x2.mul(factors, g), 96)
  v128.store(row, f64x2.mul(factors, h), 112)
}
