// Each function reduces its argument in interval arithmetic, and sums a series whose last coefficient holds the remainder.
import {
  abs,
  add,
  divide,
  hull,
  interval,
  isKnown,
  mayBeZero,
  meet,
  multiply,
  negate,
  one,
  point,
  polynomial,
  sqrt,
  square,
  subtract,
  unknown,
  wholePower,
  zero,
  type Interval,
} from './arithmetic'
import { encloseRatio, exactQuarterTurns, logOfTwo, pi, quarterTurn, timesPowerOfTwo, type Split } from './exact'
import { exponentOf } from './rounding'

type OfInterval = (a: Interval) => Interval

const factorial = (n: number): bigint => (n ? BigInt(n) * factorial(n - 1) : 1n)
const twice = (a: Interval): Interval => add(a, a)
const half = (a: Interval): Interval => multiply(a, point(0.5))
const unitRange = interval(-1, 1)

/** The terms from the last on add up to the last times a number in `tail`. */
function series(last: number, denominator: (k: number) => bigint, tail: Interval): Interval[] {
  return Array.from({ length: last + 1 }, (_, k) => multiply(encloseRatio([1n, denominator(k)]), k < last ? one : tail))
}

// Lagrange's remainder: e^ξ for |ξ| < 0.69; a sine or cosine; cosh ξ for |ξ| ≤ 1.
const expSeries = series(16, factorial, interval(0.5, 2))
const sineSeries = series(10, (k) => factorial(2 * k + 1), interval(-1, 2))
const cosineSeries = series(10, (k) => factorial(2 * k), unitRange)
// The tail of atanh is below a geometric series of ratio 1/2, and that of atan alternates.
const atanhSeries = series(12, (k) => BigInt(2 * k + 1), interval(1, 2))
const atanSeries = series(22, (k) => BigInt(2 * k + 1), interval(0, 1))

function rising(at: (x: number) => Interval): OfInterval {
  return (a) => (!isKnown(a) ? unknown : a.lo === a.hi ? at(a.lo) : interval(at(a.lo).lo, at(a.hi).hi))
}

function odd(at: (x: number) => Interval): OfInterval {
  return rising((x) => (x < 0 ? negate(at(-x)) : at(x)))
}

function lessMultiple(x: number, count: number, { head, tail }: Split): Interval {
  return subtract(subtract(point(x), multiply(point(count), point(head))), multiply(point(count), tail))
}

export const exp = rising((x) => {
  if (x > 710) return interval(Number.MAX_VALUE, Infinity)
  if (x < -746) return interval(0, Number.MIN_VALUE)
  const doublings = Math.round(x * Math.LOG2E)
  return timesPowerOfTwo(polynomial(expSeries, lessMultiple(x, doublings, logOfTwo)), doublings)
})

function logNear(x: Interval, doublings: number): Interval {
  const scaled = timesPowerOfTwo(x, -doublings)
  if (scaled.hi > 1.42) return logNear(x, doublings + 1)
  if (scaled.lo < 0.7) return logNear(x, doublings + Math.min(exponentOf(scaled.lo), -1))
  const s = divide(subtract(scaled, one), add(scaled, one))
  return subtract(multiply(twice(s), polynomial(atanhSeries, square(s))), lessMultiple(0, doublings, logOfTwo))
}

const logFromZero = rising((x) =>
  x === 0 ? interval(-Infinity, -745) : x === Infinity ? interval(709, x) : logNear(point(x), exponentOf(x)),
)

export const log: OfInterval = (a) => (a.lo > 0 ? logFromZero(a) : unknown)

const logOfTen = log(point(10))
export const log10: OfInterval = (a) => divide(log(a), logOfTen)

/** A negative base needs an exponent that is exactly whole. */
export function power(base: Interval, exponent: Interval): Interval {
  if (exponent.lo === exponent.hi && Number.isSafeInteger(exponent.lo)) return wholePower(base, exponent.lo)
  if (!(base.lo > 0 || (base.lo === 0 && exponent.lo > 0))) return unknown
  return base.hi === 0 ? zero : exp(multiply(exponent, logFromZero(base)))
}

interface Angle {
  /** Quarter turns, modulo 8. */
  turns: number
  /** Within π/4, and a little more. */
  rest: Interval
}

function angleOf(x: number): Angle {
  if (Math.abs(x) > 1000) return exactQuarterTurns(x)
  const turns = Math.round(x / (Math.PI / 2))
  const rest = lessMultiple(x, turns, quarterTurn)
  return turns && Math.abs(rest.lo) < 1e-5 ? exactQuarterTurns(x) : { turns: turns & 7, rest }
}

function sineOf({ turns, rest }: Angle, lead: number): Interval {
  const x = negate(square(rest))
  const value = (turns + lead) & 1 ? polynomial(cosineSeries, x) : multiply(rest, polynomial(sineSeries, x))
  return (turns + lead) & 2 ? negate(value) : value
}

/** The ends of an interval under 7 wide, and the multiples of π/2 that it may hold. */
function arcOf(a: Interval): { ends: Angle[]; passed: number[] } {
  const ends = a.lo === a.hi ? [angleOf(a.lo)] : [angleOf(a.lo), angleOf(a.hi)]
  const [from, to = from] = ends
  const last = from.turns + ((to.turns - from.turns) & 7) - (to.rest.hi < 0 ? 1 : 0)
  const passed: number[] = []
  for (let turns = from.turns + (from.rest.lo > 0 ? 1 : 0); turns <= last; turns++) passed.push(turns)
  return { ends, passed }
}

/** The sine, this many quarter turns ahead. */
function wave(lead: number): OfInterval {
  return (a) => {
    if (!(a.hi - a.lo < 7)) return isKnown(a) ? unitRange : unknown
    const { ends, passed } = arcOf(a)
    const crests = passed.filter((turns) => (turns + lead) & 1).map((turns) => point((turns + lead) & 2 ? -1 : 1))
    return meet([...ends.map((end) => sineOf(end, lead)), ...crests].reduce(hull), unitRange)
  }
}

export const sin = wave(0)
export const cos = wave(1)

export function tan(a: Interval): Interval {
  if (!(a.hi - a.lo < 7)) return unknown
  const { ends, passed } = arcOf(a)
  if (passed.some((turns) => turns & 1)) return unknown
  return ends.map((end) => divide(sineOf(end, 0), sineOf(end, 1))).reduce(hull)
}

const smallAtan: OfInterval = (a) => multiply(a, polynomial(atanSeries, negate(square(a))))

export const atan = odd((x) => {
  if (x < 0.415) return smallAtan(point(x))
  if (x > 2.41) return subtract(quarterTurn.whole, smallAtan(divide(one, interval(Math.min(x, Number.MAX_VALUE), x))))
  return add(half(quarterTurn.whole), smallAtan(divide(subtract(point(x), one), add(point(x), one))))
})

/** Whether a box of points (x, y) may lie on both sides of the negative x axis, or hold the origin. */
export const crossesCut = (y: Interval, x: Interval): boolean => mayBeZero(y) && !(x.lo > 0)

export function atan2(y: Interval, x: Interval): Interval {
  if (!isKnown(x) || !isKnown(y)) return unknown
  if (crossesCut(y, x)) return hull(negate(pi), pi)
  if (x.lo > 0) return atan(divide(y, x))
  return subtract(y.lo > 0 ? quarterTurn.whole : negate(quarterTurn.whole), atan(divide(x, y)))
}

const risingAsin = odd((x) => {
  const cosine = sqrt(multiply(subtract(one, point(x)), add(one, point(x))))
  return twice(atan(divide(point(x), add(one, cosine))))
})

const acosOfNegated = rising((x) =>
  x === 1 ? pi : twice(atan(sqrt(divide(add(one, point(x)), subtract(one, point(x)))))),
)

export const asin: OfInterval = (a) => (a.lo >= -1 && a.hi <= 1 ? risingAsin(a) : unknown)
export const acos: OfInterval = (a) => (a.lo >= -1 && a.hi <= 1 ? acosOfNegated(negate(a)) : unknown)

const growthAt = (x: number): Interval => exp(interval(Math.min(x, Number.MAX_VALUE), x))

function sinhAt(x: number): Interval {
  if (x <= 1) return multiply(point(x), polynomial(sineSeries, square(point(x))))
  const growth = growthAt(x)
  return half(subtract(growth, divide(one, growth)))
}

function coshAt(x: number): Interval {
  const growth = growthAt(x)
  return meet(half(add(growth, divide(one, growth))), interval(1, Infinity))
}

export const sinh = odd(sinhAt)
export const cosh: OfInterval = (a) => rising(coshAt)(abs(a))
export const tanh = odd((x) =>
  x > 20 ? interval(1 - Number.EPSILON / 2, 1) : meet(divide(sinhAt(x), coshAt(x)), unitRange),
)
