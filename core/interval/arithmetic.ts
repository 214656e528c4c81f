import { above, addDown, addUp, below, divideDown, divideUp, multiplyDown, multiplyUp, root } from './rounding'

/**
 * The real numbers from `lo` to `hi`. An operation that is undefined anywhere on its operands gives `unknown`, which
 * spreads through all later ones and passes no test. So a bounded result also proves that the formula is defined.
 */
export interface Interval {
  readonly lo: number
  readonly hi: number
}

export const interval = (lo: number, hi: number): Interval => ({ lo, hi })
export const point = (x: number): Interval => interval(x, x)

export const unknown = point(NaN)
export const entire = interval(-Infinity, Infinity)
export const zero = point(0)
export const one = point(1)

export const isKnown = (a: Interval): boolean => a.lo <= a.hi
export const isBounded = (a: Interval): boolean => a.lo > -Infinity && a.hi < Infinity
export const isZero = (a: Interval): boolean => a.lo === 0 && a.hi === 0
export const mayBeZero = (a: Interval): boolean => !(a.lo > 0 || a.hi < 0)
export const isWithin = (a: Interval, b: Interval): boolean => a.lo >= b.lo && a.hi <= b.hi
export const isInterior = (a: Interval, b: Interval): boolean => a.lo > b.lo && a.hi < b.hi
export const areApart = (a: Interval, b: Interval): boolean => a.hi < b.lo || b.hi < a.lo

export const width = (a: Interval): number => addUp(a.hi, -a.lo)
export const magnitude = (a: Interval): number => Math.max(-a.lo, a.hi)
/** A double of a bounded interval, near its middle. */
export const middle = (a: Interval): number => Math.min(Math.max(a.lo / 2 + a.hi / 2, a.lo), a.hi)
export const centre = (a: Interval): Interval => point(middle(a))

export const hull = (a: Interval, b: Interval): Interval => interval(Math.min(a.lo, b.lo), Math.max(a.hi, b.hi))

/** What two enclosures of one number share. An unknown one says nothing; those that are apart give `unknown`. */
export function meet(a: Interval, b: Interval): Interval {
  if (!isKnown(a)) return b
  if (!isKnown(b)) return a
  return areApart(a, b) ? unknown : interval(Math.max(a.lo, b.lo), Math.min(a.hi, b.hi))
}

/** Wider on each side by this share of its width, and by a few roundings. */
export function inflate(a: Interval, share: number): Interval {
  const margin = share * (a.hi - a.lo) + 1e-15 * magnitude(a) + 1e-290
  return interval(a.lo - margin, a.hi + margin)
}

export const negate = (a: Interval): Interval => interval(0 - a.hi, 0 - a.lo)
export const add = (a: Interval, b: Interval): Interval => interval(addDown(a.lo, b.lo), addUp(a.hi, b.hi))
export const subtract = (a: Interval, b: Interval): Interval => interval(addDown(a.lo, -b.hi), addUp(a.hi, -b.lo))

export function multiply(a: Interval, b: Interval): Interval {
  if (!isKnown(a) || !isKnown(b)) return unknown
  if (a.lo >= 0) return interval(multiplyDown(b.lo >= 0 ? a.lo : a.hi, b.lo), multiplyUp(b.hi >= 0 ? a.hi : a.lo, b.hi))
  if (a.hi <= 0) return interval(multiplyDown(b.hi >= 0 ? a.lo : a.hi, b.hi), multiplyUp(b.lo >= 0 ? a.hi : a.lo, b.lo))
  return interval(
    Math.min(multiplyDown(a.lo, b.hi), multiplyDown(a.hi, b.lo)),
    Math.max(multiplyUp(a.lo, b.lo), multiplyUp(a.hi, b.hi)),
  )
}

export function divide(a: Interval, b: Interval): Interval {
  if (!isKnown(a) || mayBeZero(b)) return unknown
  if (b.hi < 0) return divide(negate(a), negate(b))
  return interval(divideDown(a.lo, a.lo >= 0 ? b.hi : b.lo), divideUp(a.hi, a.hi >= 0 ? b.lo : b.hi))
}

export const abs = (a: Interval): Interval => interval(Math.max(a.lo, -a.hi, 0), magnitude(a))
export const min = (a: Interval, b: Interval): Interval => interval(Math.min(a.lo, b.lo), Math.min(a.hi, b.hi))
export const max = (a: Interval, b: Interval): Interval => interval(Math.max(a.lo, b.lo), Math.max(a.hi, b.hi))
export const square = (a: Interval): Interval => multiply(abs(a), abs(a))
export const sqrt = (a: Interval): Interval => (a.lo >= 0 ? interval(root(a.lo, 'down'), root(a.hi, 'up')) : unknown)

export function wholePower(a: Interval, exponent: number): Interval {
  if (!isKnown(a)) return unknown
  if (exponent < 0) return wholePower(divide(one, a), -exponent)
  if (exponent < 2) return exponent ? a : one
  if (exponent % 2 === 0) return square(wholePower(a, exponent / 2))
  if (a.lo < 0 && a.hi > 0)
    return hull(wholePower(interval(a.lo, 0), exponent), wholePower(interval(0, a.hi), exponent))
  return multiply(a, wholePower(a, exponent - 1))
}

/**
 * Σ a[j]·b[k − j] for j from `first` to `last`; with `weighted`, each term times j. It rounds to nearest, and then adds
 * the classic bound on the error of a sum of products, with room to spare.
 */
export function convolve(
  a: readonly Interval[],
  b: readonly Interval[],
  k: number,
  first: number,
  last: number,
  weighted = false,
): Interval {
  let lo = 0
  let hi = 0
  let size = 0
  let terms = 0
  for (let j = first; j <= last; j++) {
    const x = a[j]
    const y = b[k - j]
    if (!isBounded(x) || !isBounded(y)) return unknown
    if (isZero(x) || isZero(y)) continue
    const weight = weighted ? j : 1
    const p = x.lo * y.lo
    const q = x.lo * y.hi
    const r = x.hi * y.lo
    const s = x.hi * y.hi
    const least = weight * Math.min(p, q, r, s)
    const most = weight * Math.max(p, q, r, s)
    lo += least
    hi += most
    size += Math.max(-least, most)
    terms++
  }
  if (!terms) return zero
  const error = (terms + 3) * 1.12e-16 * size + 1e-307
  return size < Infinity ? interval(below(lo - error), above(hi + error)) : entire
}

/** Σ coefficients[k]·xᵏ over the first `count`. */
export function polynomial(coefficients: readonly Interval[], x: Interval, count = coefficients.length): Interval {
  let sum = coefficients[count - 1]
  for (let k = count - 2; k >= 0; k--) sum = add(coefficients[k], multiply(x, sum))
  return sum
}
