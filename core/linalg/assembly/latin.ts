// The passes of LATIN over a history. It has a row for each step, with a normal and a tangential entry for each node.
import { bytes, read } from './words'

/**
 * Writes the step that takes x onto the laws of Signorini and Coulomb. `laws` holds each node's gap and friction
 * coefficient, which is infinite in a bond, and `before` is room for a number for each node.
 */
export function enforceContact(c: i32, x: i32, step: i32, steps: i32, nodes: i32, laws: i32, before: i32): void {
  memory.fill(bytes(before), 0, bytes(nodes))
  for (let k = 0, at: usize = 0; k < steps; k++)
    for (let node = 0; node < nodes; node++, at += 16) {
      const own = v128.load(bytes(x) + at)
      const trial = f64x2.sub(f64x2.add(own, own), v128.load(bytes(c) + at))
      const along = f64x2.extract_lane(trial, 1)
      const friction = read(laws + 2 * node + 1)
      let normal = f64x2.splat(f64x2.extract_lane(trial, 0) - read(laws + 2 * node))
      let shear = f64x2.splat(along + read(before + node))
      if (friction < Infinity) {
        normal = f64x2.pmax(normal, f64x2.splat(0))
        const limit = f64x2.mul(f64x2.splat(friction), normal)
        shear = f64x2.pmax(f64x2.pmin(shear, limit), f64x2.neg(limit))
      }
      store<f64>(bytes(before + node), f64x2.extract_lane(shear, 0) - along)
      v128.store(bytes(step) + at, f64x2.sub(f64x2.shuffle(normal, shear, 0, 2), own))
    }
}

/** For each direction, writes the largest squares of the step, and of (x, c − x) before it and after it. */
export function measureStages(c: i32, x: i32, step: i32, length: i32, into: i32): void {
  let apart = f64x2.splat(0)
  let before = apart
  let after = apart
  // The quick maximum passes over NaN, which a sum does not.
  let invalid = apart
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const force = v128.load(bytes(x) + at)
    const motion = f64x2.sub(v128.load(bytes(c) + at), force)
    const change = v128.load(bytes(step) + at)
    invalid = f64x2.add(invalid, f64x2.sub(change, change))
    apart = f64x2.pmax(apart, squares(change, change))
    before = f64x2.pmax(before, squares(force, motion))
    after = f64x2.pmax(after, squares(f64x2.add(force, change), f64x2.add(motion, change)))
  }
  v128.store(bytes(into), f64x2.add(apart, invalid))
  v128.store(bytes(into), before, 16)
  v128.store(bytes(into), after, 32)
}

function squares(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b))
}

/**
 * to += from·band, for `count` rows. For each node, `band` has a pair of weights for each node from `reach` before
 * it to `reach` after it. Two rows at a time share the weights, and an odd last row is taken twice.
 */
export function addBand(band: i32, reach: i32, from: i32, to: i32, count: i32, nodes: i32): void {
  for (let k = 0; k < count; k += 2) {
    const next = k + 1 < count ? bytes(2 * nodes) : 0
    for (let node = 0; node < nodes; node++) {
      const back = min(reach, node)
      const own = 2 * (k * nodes + node)
      let weights = bytes(band + 2 * (node * (2 * reach + 1) + reach - back))
      let upper = v128.load(bytes(to + own))
      let lower = v128.load(bytes(to + own) + next)
      const end = bytes(from + own + 2 * min(reach + 1, nodes - node))
      for (let at = bytes(from + own - 2 * back); at < end; at += 16, weights += 16) {
        const weight = v128.load(weights)
        upper = f64x2.add(upper, f64x2.mul(weight, v128.load(at)))
        lower = f64x2.add(lower, f64x2.mul(weight, v128.load(at + next)))
      }
      v128.store(bytes(to + own), upper)
      v128.store(bytes(to + own) + next, lower)
    }
  }
}
