// J and ∂f/∂p of a wall's heat balance, as `stepChain` takes them, at an even number of instants and two at a time.
// A sample holds a value by point and then instant. Points in perfect contact share a node.
import { bytes, read } from './words'

/** What is kept of each point, and summed for each node: pairs, at these bytes. */
const DRIVE = 0
const INFLOW = 16
const STORAGE = 32
const SWELLING = 48
const LOWER = 64
const MAIN = 80
const UPPER = 96
const RECORD: usize = 112

function add(at: usize, value: v128): void {
  v128.store(at, f64x2.add(v128.load(at), value))
}

/** To two instants that lie `apart`. */
function scatter(at: usize, apart: usize, value: v128): void {
  v128.store64_lane(at, value, 0)
  v128.store64_lane(at + apart, value, 1)
}

function addApart(at: usize, apart: usize, value: v128): void {
  scatter(at, apart, f64x2.add(value, v128.load64_lane(at + apart, v128.load64_zero(at), 1)))
}

/** A law such as |T − T₀|^0.25 has no slope at the one point where a run often starts. */
function slope(at: usize): v128 {
  const value = v128.load(at)
  return v128.and(value, f64x2.eq(f64x2.sub(value, value), f64x2.splat(0)))
}

function nodeOf(shape: usize): usize {
  return load<f64>(shape) as i32 as usize
}

/** Sums the heat balance and its slopes by node. */
function balance(points: i32, shape: usize, at: usize, down: usize, work: usize): void {
  const span = down * points
  for (let left = points - 1, own = work; left >= 0; left--, at += down, shape += 32, own += RECORD) {
    const node = work + nodeOf(shape) * RECORD
    const volume = v128.load64_splat(shape, 8)
    const half = v128.load64_splat(shape, 16)
    const next = left > 0 ? at + down : at
    const rise = f64x2.sub(v128.load(next), v128.load(at))
    const drive = f64x2.mul(half, rise)
    const sum = f64x2.add(v128.load(at + 3 * span), v128.load(next + 3 * span))
    const conductance = f64x2.add(f64x2.mul(half, sum), v128.load64_splat(shape, 24))
    const forward = f64x2.add(conductance, f64x2.mul(drive, slope(next + 4 * span)))
    const backward = f64x2.sub(conductance, f64x2.mul(drive, slope(at + 4 * span)))
    const flow = f64x2.mul(conductance, rise)
    v128.store(own + DRIVE, drive)
    add(node + STORAGE, f64x2.mul(volume, v128.load(at + 5 * span)))
    add(node + SWELLING, f64x2.mul(volume, slope(at + 6 * span)))
    add(node + INFLOW, f64x2.add(v128.load(at + span), flow))
    add(node + MAIN, f64x2.sub(v128.load(at + 2 * span), backward))
    add(node + UPPER, forward)
    add(node + RECORD + INFLOW, f64x2.neg(flow))
    add(node + RECORD + MAIN, f64x2.neg(forward))
    add(node + RECORD + LOWER, backward)
  }
}

/**
 * Writes J, and leaves each node's rate and inverse storage in the place of its inflow and storage. The nodes from
 * `first` up to `end` are free. A held node has −1 on the diagonal, and nothing else.
 */
function divide(size: i32, first: i32, end: i32, work: usize, into: usize, apart: usize): void {
  const zero = f64x2.splat(0)
  for (let node = 0; node < size; node++, work += RECORD, into += 8) {
    const isFree = node >= first && node < end
    const perHeat = isFree ? f64x2.div(f64x2.splat(1), v128.load(work + STORAGE)) : zero
    const rate = f64x2.mul(v128.load(work + INFLOW), perHeat)
    const main = f64x2.sub(v128.load(work + MAIN), f64x2.mul(rate, v128.load(work + SWELLING)))
    v128.store(work + STORAGE, perHeat)
    v128.store(work + INFLOW, rate)
    scatter(into, apart, node > first ? f64x2.mul(v128.load(work + LOWER), perHeat) : zero)
    scatter(into + bytes(size), apart, isFree ? f64x2.mul(main, perHeat) : f64x2.splat(-1))
    scatter(into + bytes(2 * size), apart, node + 1 < end ? f64x2.mul(v128.load(work + UPPER), perHeat) : zero)
  }
}

/** Adds to F what each change brings, point by point. Those of the conductivity come first. */
function force(
  points: i32,
  columns: i32,
  shape: usize,
  changes: usize,
  conducting: i32,
  count: i32,
  at: usize,
  down: usize,
  work: usize,
  into: usize,
  apart: usize,
): void {
  const span = down * points
  const middle = changes + bytes(conducting)
  const end = changes + bytes(count)
  let before = f64x2.splat(0)
  for (let point = 0, own = work; point < points; point++, at += down, shape += 32, own += RECORD) {
    const node = work + nodeOf(shape) * RECORD
    const row = into + nodeOf(shape) * bytes(columns)
    const perHeat = v128.load(node + STORAGE)
    const warming = f64x2.neg(f64x2.mul(f64x2.mul(v128.load(node + INFLOW), perHeat), v128.load64_splat(shape, 8)))
    const after = f64x2.mul(perHeat, v128.load(own + DRIVE))
    before = point > 0 ? f64x2.mul(perHeat, v128.load(own - RECORD + DRIVE)) : before
    const back = point > 0 ? down : 0
    const ahead = point + 1 < points ? down : 0
    let change = changes
    let sample = at
    for (; change < middle; change += 8, sample += span) {
      const value = v128.load(sample)
      const gained = f64x2.mul(after, f64x2.add(value, v128.load(sample + ahead)))
      const lost = f64x2.mul(before, f64x2.add(value, v128.load(sample - back)))
      addApart(row + bytes(load<i32>(change)), apart, f64x2.sub(gained, lost))
    }
    for (; change < end; change += 8, sample += span)
      addApart(row + bytes(load<i32>(change)), apart, f64x2.mul(warming, v128.load(sample)))
  }
}

/**
 * `shape` has four words for each point: its node, its volume, and of the link to the next point half its conductance
 * for a unit conductivity, and its fixed conductance.
 * `samples` are those of T; of the heat gained, the conductivity and the capacity, each followed by its slope by T;
 * and of the `count` changes, of which the first `conducting` are the conductivity's and the rest the capacity's.
 * `changes` holds their columns. It adds to the F of the `operators`. `work` takes 14·(points + 1) words.
 */
export function lineariseWall(
  points: i32,
  instants: i32,
  columns: i32,
  isLeftHeld: bool,
  isRightHeld: bool,
  shape: i32,
  samples: i32,
  changes: i32,
  conducting: i32,
  count: i32,
  operators: i32,
  work: i32,
): void {
  const size = (read(shape + 4 * (points - 1)) as i32) + 1
  const apart = bytes((3 + columns) * size)
  const down = bytes(instants)
  for (let k = changes; k < changes + count; k++) store<i32>(bytes(k), read(k) as i32)
  for (let instant = 0, into = bytes(operators); instant < instants; instant += 2, into += 2 * apart) {
    const at = bytes(samples + instant)
    memory.fill(bytes(work), 0, RECORD * (points + 1))
    balance(points, bytes(shape), at, down, bytes(work))
    divide(size, isLeftHeld ? 1 : 0, isRightHeld ? size - 1 : size, bytes(work), into, apart)
    force(
      points,
      columns,
      bytes(shape),
      bytes(changes),
      conducting,
      count,
      at + 7 * down * points,
      down,
      bytes(work),
      into + bytes(3 * size),
      apart,
    )
  }
}
