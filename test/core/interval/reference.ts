// Fixed-point arithmetic of 2400 bits, by other formulas than those under test.
import type { Interval } from '../../../core/interval/arithmetic'

const places = 2400n
export const unit = 1n << places

export function fixed(x: number): bigint {
  const view = new DataView(new ArrayBuffer(8))
  view.setFloat64(0, Math.abs(x))
  const bits = view.getBigUint64(0)
  const [exponent, fraction] = [bits >> 52n, bits & ((1n << 52n) - 1n)]
  const size = exponent ? (fraction + (1n << 52n)) << (exponent + places - 1075n) : fraction << (places - 1074n)
  return x < 0 ? -size : size
}

export function decimal(text: string): bigint {
  const [, digits, fraction = '', exponent = '0'] = /^(-?\d*)\.?(\d+)?(?:e([-+]?\d+))?$/.exec(text)!
  const decade = BigInt(Number(exponent) - fraction.length)
  const whole = BigInt(digits + fraction) * unit
  return decade < 0n ? whole / 10n ** -decade : whole * 10n ** decade
}

export const times = (a: bigint, b: bigint) => (a * b) / unit
export const over = (a: bigint, b: bigint) => (a * unit) / b
const size = (a: bigint) => (a < 0n ? -a : a)
const length = (a: bigint) => BigInt(4 * size(a).toString(16).length)

export function sqrt(a: bigint) {
  if (!a) return a
  let guess = 1n << ((length(a) + places) / 2n + 1n)
  for (let next; (next = (guess + over(a, guess)) >> 1n) < guess;) guess = next
  return guess
}

/** It stops 200 bits below the first term, but takes at least three. */
function sum(first: bigint, next: (term: bigint, k: bigint) => bigint, floor = size(first) >> 200n) {
  let total = 0n
  for (let term = first, k = 1n; k < 4n || size(term) > floor; term = next(term, k++)) total += term
  return total
}

const eulerAtan = (x: bigint, floor?: bigint) => {
  const ratio = over(times(x, x), unit + times(x, x))
  return sum(x - times(x, ratio), (term, k) => (times(term, ratio) * 2n * k) / (2n * k + 1n), floor)
}

export const pi = 4n * (eulerAtan(unit / 2n, 0n) + eulerAtan(unit / 3n, 0n))
const logNearOne = (x: bigint) => sum(x - unit, (term, k) => (times(term, unit - x) * k) / (k + 1n))
const logTwo = -logNearOne(unit / 2n)

export function exp(x: bigint): bigint {
  const doublings = x / logTwo
  const rest = x - doublings * logTwo
  return sum(unit, (term, k) => times(term, rest) / k) << doublings
}

export function log(x: bigint) {
  let doublings = length(x) - places
  while (x >> doublings < (unit * 7n) / 10n) doublings--
  return logNearOne(x >> doublings) + doublings * logTwo
}

function wave(x: bigint, odd: bigint) {
  const rest = x % (2n * pi)
  const squared = times(rest, rest)
  return sum(odd ? rest : unit, (term, k) => -times(term, squared) / ((2n * k + odd) * (2n * k + odd - 1n)))
}

export const sin = (x: bigint) => wave(x, 1n)
export const cos = (x: bigint) => wave(x, 0n)
export const atan = (x: bigint): bigint =>
  x < 0n ? -atan(-x) : x > unit ? pi / 2n - eulerAtan(over(unit, x)) : eulerAtan(x)

export function atan2(y: bigint, x: bigint) {
  if (!x) return y < 0n ? -pi / 2n : pi / 2n
  return atan(over(y, x)) + (x > 0n ? 0n : y < 0n ? -pi : pi)
}

/** With `blur`, the value may be off by 2⁻¹⁵⁰ of itself. */
export function holds({ lo, hi }: Interval, value: bigint, blur = false) {
  const margin = blur ? size(value) >> 150n : 0n
  if (!(lo <= hi) || lo === Infinity || hi === -Infinity) return false
  return (lo === -Infinity || fixed(lo) <= value + margin) && (hi === Infinity || fixed(hi) >= value - margin)
}
