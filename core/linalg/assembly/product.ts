import { axpy, bytes, read, write } from './words'

// A strip of B, 8 wide, stays in the first cache while a block of A streams past it from the second.
const DEPTH = 256
const HEIGHT = 64
const WIDTH = 512

const EDGE_TILE = 0
const PACKED_A = 16
const PACKED_B = PACKED_A + HEIGHT * DEPTH

/** The start of memory belongs to the product. */
export function reservedWords(): i32 {
  return PACKED_B + DEPTH * WIDTH
}

/**
 * C += factor·A·B, where A is m×depth and B is depth×n. `down` and `across` are strides, so they can transpose.
 * With `upperOnly`, what lies below the diagonal of C is left undefined.
 */
// prettier-ignore
export function addProduct(
  m: i32, n: i32, depth: i32, factor: f64,
  a: i32, aDown: i32, aAcross: i32,
  b: i32, bDown: i32, bAcross: i32,
  c: i32, cDown: i32, upperOnly: bool,
): void {
  for (let left = 0; left < n; left += WIDTH) {
    const width = min(WIDTH, n - left)
    const bottom = upperOnly ? min(m, left + width) : m
    for (let k = 0; k < depth; k += DEPTH) {
      const length = min(DEPTH, depth - k)
      packB(b + k * bDown + left * bAcross, bDown, bAcross, length, width)
      for (let top = 0; top < bottom; top += HEIGHT) {
        const height = min(HEIGHT, bottom - top)
        packA(a + top * aDown + k * aAcross, aDown, aAcross, height, length, factor)
        multiplyPacked(height, width, length, c + top * cDown + left, cDown, upperOnly ? left - top : m)
      }
    }
  }
}

/** Pairs of rows, interleaved. An odd last row is doubled. */
function packA(a: i32, down: i32, across: i32, height: i32, length: i32, factor: f64): void {
  const factors = f64x2.splat(factor)
  let to = bytes(PACKED_A)
  for (let i = 0; i < height; i += 2) {
    const second = i + 1 < height ? bytes(down) : 0
    let from = bytes(a + i * down)
    for (let k = 0; k < length; k++, from += bytes(across), to += 16)
      v128.store(to, f64x2.mul(factors, f64x2.replace_lane(v128.load64_splat(from), 1, load<f64>(from + second))))
  }
}

/** Strips of eight columns, padded with zeros. */
function packB(b: i32, down: i32, across: i32, length: i32, width: i32): void {
  let to = PACKED_B
  for (let left = 0; left < width; left += 8) {
    const count = min(8, width - left)
    for (let k = 0, from = b + left * across; k < length; k++, from += down, to += 8) {
      if (count === 8 && across === 1) {
        v128.store(bytes(to), v128.load(bytes(from)))
        v128.store(bytes(to), v128.load(bytes(from), 16), 16)
        v128.store(bytes(to), v128.load(bytes(from), 32), 32)
        v128.store(bytes(to), v128.load(bytes(from), 48), 48)
      } else for (let j = 0; j < 8; j++) write(to + j, j < count ? read(from + j * across) : 0)
    }
  }
}

/** Column j is needed down to row `j + diagonal`. */
function multiplyPacked(height: i32, width: i32, length: i32, c: i32, cDown: i32, diagonal: i32): void {
  for (let j = 0; j < width; j += 8) {
    const b = bytes(PACKED_B + j * length)
    const bottom = min(height, j + 8 + diagonal)
    for (let i = 0; i < bottom; i += 2) {
      const a = bytes(PACKED_A + i * length)
      const corner = c + i * cDown + j
      if (i + 2 <= height && j + 8 <= width) {
        addTile(a, b, length, bytes(corner), bytes(corner + cDown))
        continue
      }
      for (let p = 0; p < 16; p += 2) v128.store(bytes(EDGE_TILE + p), f64x2.splat(0))
      addTile(a, b, length, bytes(EDGE_TILE), bytes(EDGE_TILE + 8))
      axpy(1, EDGE_TILE, corner, min(8, width - j))
      if (i + 1 < height) axpy(1, EDGE_TILE + 8, corner + cDown, min(8, width - j))
    }
  }
}

/** A 2×8 tile: its eight sums and their operands just fill the sixteen vector registers. */
function addTile(a: usize, b: usize, length: i32, upper: usize, lower: usize): void {
  let upper0 = f64x2.splat(0)
  let upper1 = upper0
  let upper2 = upper0
  let upper3 = upper0
  let lower0 = upper0
  let lower1 = upper0
  let lower2 = upper0
  let lower3 = upper0
  for (; length > 0; length -= 2, a += 32, b += 128) {
    let above = v128.load64_splat(a)
    let below = v128.load64_splat(a, 8)
    let pair = v128.load(b)
    upper0 = f64x2.add(upper0, f64x2.mul(above, pair))
    lower0 = f64x2.add(lower0, f64x2.mul(below, pair))
    pair = v128.load(b, 16)
    upper1 = f64x2.add(upper1, f64x2.mul(above, pair))
    lower1 = f64x2.add(lower1, f64x2.mul(below, pair))
    pair = v128.load(b, 32)
    upper2 = f64x2.add(upper2, f64x2.mul(above, pair))
    lower2 = f64x2.add(lower2, f64x2.mul(below, pair))
    pair = v128.load(b, 48)
    upper3 = f64x2.add(upper3, f64x2.mul(above, pair))
    lower3 = f64x2.add(lower3, f64x2.mul(below, pair))
    // This exit also keeps the engine from loading for both steps at once, which would spill registers.
    if (length === 1) break
    above = v128.load64_splat(a, 16)
    below = v128.load64_splat(a, 24)
    pair = v128.load(b, 64)
    upper0 = f64x2.add(upper0, f64x2.mul(above, pair))
    lower0 = f64x2.add(lower0, f64x2.mul(below, pair))
    pair = v128.load(b, 80)
    upper1 = f64x2.add(upper1, f64x2.mul(above, pair))
    lower1 = f64x2.add(lower1, f64x2.mul(below, pair))
    pair = v128.load(b, 96)
    upper2 = f64x2.add(upper2, f64x2.mul(above, pair))
    lower2 = f64x2.add(lower2, f64x2.mul(below, pair))
    pair = v128.load(b, 112)
    upper3 = f64x2.add(upper3, f64x2.mul(above, pair))
    lower3 = f64x2.add(lower3, f64x2.mul(below, pair))
  }
  addEight(upper, upper0, upper1, upper2, upper3)
  addEight(lower, lower0, lower1, lower2, lower3)
}

function addEight(to: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(to, f64x2.add(v128.load(to), first))
  v128.store(to, f64x2.add(v128.load(to, 16), second), 16)
  v128.store(to, f64x2.add(v128.load(to, 32), third), 32)
  v128.store(to, f64x2.add(v128.load(to, 48), fourth), 48)
}
