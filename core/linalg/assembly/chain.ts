// One Rosenbrock step of S′ = J(t)·S + F(t), where J is tridiagonal and S has `size` rows of `columns` words.
// It works on strips of four columns, which stay in the first cache. The last strip may run on into the next row,
// so it goes first, rows are written in ascending order, and each block has four spare words at its end.
import { bytes, read } from './words'

const ROW: usize = 32

function plus(sum: v128, factor: v128, value: v128): v128 {
  return f64x2.add(sum, f64x2.mul(factor, value))
}

/** `operator` holds J's lower, main and upper diagonals, and then F. */
export function rateOfChain(operator: i32, size: i32, columns: i32, s: i32, into: i32): void {
  const down = bytes(columns)
  const diagonal = bytes(size)
  for (let column = (columns - 1) & ~1; column >= 0; column -= 2) {
    let from = bytes(s + column)
    let forcing = bytes(operator + 3 * size + column)
    let to = bytes(into + column)
    let own = v128.load(from)
    let before = own
    for (let j = bytes(operator), last = j + diagonal - 8; j <= last; j += 8, forcing += down, to += down) {
      if (j < last) from += down
      const after = v128.load(from)
      const sum = plus(plus(v128.load(forcing), v128.load64_splat(j), before), v128.load64_splat(j + diagonal), own)
      v128.store(to, plus(sum, v128.load64_splat(j + 2 * diagonal), after))
      before = own
      own = after
    }
  }
}

function copyStrip(from: usize, down: usize, to: usize, length: usize): void {
  for (const end = to + length; to < end; from += down, to += ROW) {
    v128.store(to, v128.load(from))
    v128.store(to, v128.load(from, 16), 16)
  }
}

/** Two rows at a time: `point` = start + Σ a·k, and `carried` = Σ c·k/h + share·drift. */
function gather(row: usize, stage: i32, count: i32, h: f64, strips: usize, length: usize): void {
  const share = v128.load64_splat(row, 8)
  const perStep = f64x2.splat(1 / h)
  const toC = bytes(count)
  for (let at = strips, end = strips + length; at < end; at += 2 * ROW) {
    let p0 = v128.load(at)
    let p1 = v128.load(at, 16)
    let p2 = v128.load(at, 32)
    let p3 = v128.load(at, 48)
    let c0 = f64x2.splat(0)
    let c1 = c0
    let c2 = c0
    let c3 = c0
    for (let w = row, last = row + bytes(stage), k = at + 4 * length; w < last; w += 8, k += length) {
      const a = v128.load64_splat(w, 40)
      const c = v128.load64_splat(w + toC, 40)
      let value = v128.load(k)
      p0 = plus(p0, a, value)
      c0 = plus(c0, c, value)
      value = v128.load(k, 16)
      p1 = plus(p1, a, value)
      c1 = plus(c1, c, value)
      value = v128.load(k, 32)
      p2 = plus(p2, a, value)
      c2 = plus(c2, c, value)
      value = v128.load(k, 48)
      p3 = plus(p3, a, value)
      c3 = plus(c3, c, value)
    }
    const drift = at + length
    const point = drift + length
    const carried = point + length
    v128.store(point, p0)
    v128.store(point, p1, 16)
    v128.store(point, p2, 32)
    v128.store(point, p3, 48)
    v128.store(carried, plus(f64x2.mul(perStep, c0), share, v128.load(drift)))
    v128.store(carried, plus(f64x2.mul(perStep, c1), share, v128.load(drift, 16)), 16)
    v128.store(carried, plus(f64x2.mul(perStep, c2), share, v128.load(drift, 32)), 32)
    v128.store(carried, plus(f64x2.mul(perStep, c3), share, v128.load(drift, 48)), 48)
  }
}

/**
 * Solves for J·point + F + carried, where `carried` lies `length` after `point`.
 * `factors` holds the multipliers going down, the pivots' inverses, and those going up.
 */
function solveStage(
  j: usize,
  forcing: usize,
  down: usize,
  factors: usize,
  size: i32,
  point: usize,
  length: usize,
  x: usize,
): void {
  const diagonal = bytes(size)
  let own0 = v128.load(point)
  let own1 = v128.load(point, 16)
  let before0 = own0
  let before1 = own1
  let x0 = f64x2.splat(0)
  let x1 = x0
  const first = x
  for (const last = j + diagonal - 8; j <= last; j += 8, factors += 8, forcing += down, x += ROW) {
    let side0 = f64x2.add(v128.load(forcing), v128.load(point + length))
    let side1 = f64x2.add(v128.load(forcing, 16), v128.load(point + length, 16))
    let factor = v128.load64_splat(j)
    side0 = plus(side0, factor, before0)
    side1 = plus(side1, factor, before1)
    factor = v128.load64_splat(j + diagonal)
    side0 = plus(side0, factor, (before0 = own0))
    side1 = plus(side1, factor, (before1 = own1))
    point += ROW
    factor = v128.load64_splat(j + 2 * diagonal)
    side0 = plus(side0, factor, (own0 = v128.load(point)))
    side1 = plus(side1, factor, (own1 = v128.load(point, 16)))
    const inverse = v128.load64_splat(factors + diagonal)
    factor = v128.load64_splat(factors)
    v128.store(x, (x0 = plus(f64x2.mul(inverse, side0), factor, x0)))
    v128.store(x, (x1 = plus(f64x2.mul(inverse, side1), factor, x1)), 16)
  }
  for (let upper = factors + 2 * diagonal - 16, at = x - ROW; at > first; upper -= 8) {
    at -= ROW
    const factor = v128.load64_splat(upper)
    v128.store(at, (x0 = plus(v128.load(at), factor, x0)))
    v128.store(at, (x1 = plus(v128.load(at, 16), factor, x1)), 16)
  }
}

function storeBends(to: usize, d0: v128, d1: v128, d2: v128): void {
  v128.store(to, v128.shuffle<f64>(d0, d1, 0, 2))
  v128.store(to, v128.shuffle<f64>(d2, d0, 0, 3), 16)
  v128.store(to, v128.shuffle<f64>(d1, d2, 1, 3), 32)
}

/** The last stage is the error, and with its point the end. */
function finish(
  table: usize,
  count: i32,
  size: i32,
  point: usize,
  length: usize,
  down: usize,
  end: usize,
  error: usize,
  bends: usize,
): void {
  const width = bytes(5 + 2 * count)
  const tableEnd = table + width * count
  for (let i = 0; i < size; i++, point += ROW, end += down, error += down, bends += 3 * down) {
    let d0 = f64x2.splat(0)
    let d1 = d0
    let d2 = d0
    let e0 = d0
    let e1 = d0
    let e2 = d0
    let left = d0
    let right = d0
    for (let row = table, k = point + 2 * length; row < tableEnd; row += width, k += length) {
      left = v128.load(k)
      right = v128.load(k, 16)
      let weight = v128.load64_splat(row, 16)
      d0 = plus(d0, weight, left)
      e0 = plus(e0, weight, right)
      weight = v128.load64_splat(row, 24)
      d1 = plus(d1, weight, left)
      e1 = plus(e1, weight, right)
      weight = v128.load64_splat(row, 32)
      d2 = plus(d2, weight, left)
      e2 = plus(e2, weight, right)
    }
    v128.store(end, f64x2.add(v128.load(point), left))
    v128.store(end, f64x2.add(v128.load(point, 16), right), 16)
    v128.store(error, left)
    v128.store(error, right, 16)
    storeBends(bends, d0, d1, d2)
    storeBends(bends + 48, e0, e1, e2)
  }
}

/**
 * `table` has a row for each stage: its operator's index, its share of the drift, its weights in the three bends, and
 * then its a and its c for every stage. Operator 0 stands at `nudge`, and the last stage's at 1.
 * `blocks` are `stride` words each: start, startRate, end, endRate, error, and three of bends. Then come the strips of
 * `size` + 2 rows: start, drift, point, carried, and the stages.
 */
export function stepChain(
  size: i32,
  columns: i32,
  count: i32,
  h: f64,
  nudge: f64,
  table: i32,
  factors: i32,
  operators: i32,
  blocks: i32,
  stride: i32,
): void {
  const startRate = blocks + stride
  const end = startRate + stride
  const endRate = end + stride
  const strips = bytes(blocks + 8 * stride)
  const length = ROW * ((size + 2) & ~1)
  const point = strips + 2 * length
  const down = bytes(columns)
  const perNudge = f64x2.splat(1 / nudge)
  let operator = operators
  // Until the end, `endRate` holds the drift.
  rateOfChain(operator, size, columns, blocks, endRate)
  for (let at = bytes(endRate), from = bytes(startRate); from < bytes(end); at += 16, from += 16)
    v128.store(at, f64x2.mul(f64x2.sub(v128.load(at), v128.load(from)), perNudge))
  memory.fill(strips, 0, length * (4 + count))
  for (let column = (columns - 1) & ~3; column >= 0; column -= 4) {
    copyStrip(bytes(blocks + column), down, strips, ROW * size)
    copyStrip(bytes(endRate + column), down, strips + length, ROW * size)
    for (let i = 0, row = table; i < count; i++, row += 5 + 2 * count) {
      gather(bytes(row), i, count, h, strips, length)
      operator = operators + (read(row) as i32) * (3 + columns) * size
      // The first stage's rate is known, so its point is cleared and the rate stands in for F.
      if (i === 0) memory.fill(point, 0, length)
      const forcing = i > 0 ? operator + 3 * size : startRate
      solveStage(
        bytes(operator),
        bytes(forcing + column),
        down,
        bytes(factors),
        size,
        point,
        length,
        point + length * (2 + i),
      )
    }
    const error = endRate + stride
    finish(
      bytes(table),
      count,
      size,
      point,
      length,
      down,
      bytes(end + column),
      bytes(error + column),
      bytes(error + stride + 3 * column),
    )
  }
  rateOfChain(operator, size, columns, end, endRate)
}
