// The passes of an implicit time step over modal coordinates. Every length is even.
import { bytes } from './words'

/** into = start + a·p + b·q + c·r + d·s */
// prettier-ignore
export function mixVectors(
  into: i32, length: i32, start: i32, a: f64, p: i32, b: f64, q: i32, c: f64, r: i32, d: f64, s: i32,
): void {
  const first = f64x2.splat(a), second = f64x2.splat(b), third = f64x2.splat(c), fourth = f64x2.splat(d)
  const to = bytes(into), from = bytes(start), end = bytes(length)
  const atP = bytes(p), atQ = bytes(q), atR = bytes(r), atS = bytes(s)
  if (c === 0 && d === 0)
    for (let i: usize = 0; i < end; i += 16) {
      const early = f64x2.add(f64x2.mul(first, v128.load(atP + i)), f64x2.mul(second, v128.load(atQ + i)))
      v128.store(to + i, f64x2.add(v128.load(from + i), early))
    }
  else
    for (let i: usize = 0; i < end; i += 16) {
      const early = f64x2.add(f64x2.mul(first, v128.load(atP + i)), f64x2.mul(second, v128.load(atQ + i)))
      const late = f64x2.add(f64x2.mul(third, v128.load(atR + i)), f64x2.mul(fourth, v128.load(atS + i)))
      v128.store(to + i, f64x2.add(v128.load(from + i), f64x2.add(early, late)))
    }
}

/** into = inertia·v − stiffness·q, entry by entry, where v follows q. */
export function unbalancedForces(into: i32, length: i32, inertia: i32, stiffness: i32, q: i32): void {
  for (let i = 0; i < length; i += 2) {
    const momentum = f64x2.mul(pair(inertia + i), pair(q + length + i))
    v128.store(bytes(into + i), f64x2.sub(momentum, f64x2.mul(pair(stiffness + i), pair(q + i))))
  }
}

/** into = x·y, entry by entry. */
export function multiplyEntries(into: i32, length: i32, x: i32, y: i32): void {
  for (let i = 0; i < length; i += 2) v128.store(bytes(into + i), f64x2.mul(pair(x + i), pair(y + i)))
}

/** Σ weights·|x| */
export function weighedSize(weights: i32, x: i32, length: i32): f64 {
  let sum = f64x2.splat(0)
  for (let i = 0; i < length; i += 2) sum = f64x2.add(sum, f64x2.mul(pair(weights + i), f64x2.abs(pair(x + i))))
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)
}

function pair(at: i32): v128 {
  return v128.load(bytes(at))
}
