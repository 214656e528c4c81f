// One Rosenbrock step of S′ = J(t)·S + F(t), where J is tridiagonal and S has `size` rows of `columns` words.
// The loops take up to four words at a time, so each block has spare words at its end.
import { bytes, read, write } from './words'

function pair(at: i32): v128 {
  return v128.load(bytes(at))
}

function put(at: i32, value: v128): void {
  v128.store(bytes(at), value)
}

function plus(sum: v128, factor: v128, at: i32): v128 {
  return f64x2.add(sum, f64x2.mul(factor, pair(at)))
}

function splat(at: i32): v128 {
  return v128.load64_splat(bytes(at))
}

/** `operator` holds J's lower, main and upper diagonals, and then F. */
function rate(operator: i32, size: i32, columns: i32, s: i32, into: i32): void {
  for (let i = 0, forcing = operator + 3 * size; i < size; i++, s += columns, into += columns, forcing += columns) {
    const lower = splat(operator + i)
    const own = splat(operator + size + i)
    const upper = splat(operator + 2 * size + i)
    const before = i > 0 ? s - columns : s
    const after = i + 1 < size ? s + columns : s
    for (let j = 0; j < columns; j += 2)
      put(into + j, plus(plus(plus(pair(forcing + j), own, s + j), lower, before + j), upper, after + j))
  }
}

/** Solves for the sum of two sides. `factors` holds the multipliers going down, the pivots' inverses, and those going up. */
function solve(factors: i32, size: i32, columns: i32, side: i32, other: i32, x: i32): void {
  for (let i = 0, at = 0; i < size; i++, at += columns) {
    const lower = splat(factors + i)
    const own = splat(factors + size + i)
    for (let e = at; e < at + columns; e += 2) {
      const scaled = f64x2.mul(own, f64x2.add(pair(side + e), pair(other + e)))
      put(x + e, i > 0 ? plus(scaled, lower, x + e - columns) : scaled)
    }
  }
  for (let i = size - 2; i >= 0; i--) {
    const upper = splat(factors + 2 * size + i)
    const end = x + (i + 1) * columns
    let e = end - columns
    for (; e + 1 < end; e += 2) put(e, plus(pair(e), upper, e + columns))
    if (e < end) write(e, read(e) + read(factors + 2 * size + i) * read(e + columns))
  }
}

/**
 * `table` has a row for each stage: its operator's index, its share of the drift, its five weights in the step, the
 * error and the bends, and then its a and its c for every stage. Operator 0 stands at `nudge`, and the last stage's at 1.
 * `blocks` are `stride` words each: start, startRate, end, endRate, error, three of bends, four of work, and the stages.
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
  const entries = size * columns
  const width = 7 + 2 * count
  const startRate = blocks + stride
  const end = blocks + 2 * stride
  const bends = blocks + 5 * stride
  const drift = blocks + 8 * stride
  const point = drift + stride
  const carried = point + stride
  const side = carried + stride
  const stages = side + stride
  const zero = f64x2.splat(0)
  const perStep = f64x2.splat(1 / h)
  const perNudge = f64x2.splat(1 / nudge)
  let operator = operators
  rate(operator, size, columns, blocks, drift)
  for (let e = 0; e < entries; e += 2)
    put(drift + e, f64x2.mul(f64x2.sub(pair(drift + e), pair(startRate + e)), perNudge))
  for (let i = 0, row = table; i < count; i++, row += width) {
    const share = splat(row + 1)
    for (let e = 0; e < entries; e += 4) {
      let move = pair(blocks + e)
      let nextMove = pair(blocks + e + 2)
      let sum = zero
      let nextSum = zero
      for (let j = 0, k = bytes(stages + e); j < i; j++, k += bytes(stride)) {
        const a = splat(row + 7 + j)
        const c = splat(row + 7 + count + j)
        const own = v128.load(k)
        const next = v128.load(k, 16)
        move = f64x2.add(move, f64x2.mul(a, own))
        nextMove = f64x2.add(nextMove, f64x2.mul(a, next))
        sum = f64x2.add(sum, f64x2.mul(c, own))
        nextSum = f64x2.add(nextSum, f64x2.mul(c, next))
      }
      put(point + e, move)
      put(point + e + 2, nextMove)
      put(carried + e, plus(f64x2.mul(perStep, sum), share, drift + e))
      put(carried + e + 2, plus(f64x2.mul(perStep, nextSum), share, drift + e + 2))
    }
    operator = operators + (read(row) as i32) * (3 * size + entries)
    if (i > 0) rate(operator, size, columns, point, side)
    solve(factors, size, columns, i > 0 ? side : startRate, carried, stages + i * stride)
  }
  for (let e = 0; e < entries; e += 2) {
    let move = zero
    let error = zero
    let d0 = zero
    let d1 = zero
    let d2 = zero
    for (let j = 0, k = stages + e, row = table; j < count; j++, k += stride, row += width) {
      move = plus(move, splat(row + 2), k)
      error = plus(error, splat(row + 3), k)
      d0 = plus(d0, splat(row + 4), k)
      d1 = plus(d1, splat(row + 5), k)
      d2 = plus(d2, splat(row + 6), k)
    }
    put(end + e, f64x2.add(pair(blocks + e), move))
    put(blocks + 4 * stride + e, error)
    put(bends + 3 * e, v128.shuffle<f64>(d0, d1, 0, 2))
    put(bends + 3 * e + 2, v128.shuffle<f64>(d2, d0, 0, 3))
    put(bends + 3 * e + 4, v128.shuffle<f64>(d1, d2, 1, 3))
  }
  rate(operator, size, columns, end, end + stride)
}
