// Where doubles meet whole numbers of any size: decimals, fractions, π and log 2.
import { interval, isBounded, multiply, negate, point, zero, type Interval } from './arithmetic'
import { exponentOf, powerOfTwo } from './rounding'

/** A numerator, and a positive denominator. */
export type Ratio = readonly [bigint, bigint]

const bitLength = (n: bigint): number => n.toString(2).length

/** Exact, unless the result leaves the normal range. Then it is rounded outward. */
export function timesPowerOfTwo(a: Interval, exponent: number): Interval {
  if (Math.abs(exponent) < 1023) {
    const scaled = interval(a.lo * powerOfTwo(exponent), a.hi * powerOfTwo(exponent))
    if (isBounded(scaled) && Math.min(Math.abs(scaled.lo), Math.abs(scaled.hi)) > 1e-307) return scaled
  }
  const held = Math.min(Math.max(exponent, -2044), 2046)
  const first = Math.trunc(held / 2)
  const scaled = multiply(multiply(a, point(powerOfTwo(first))), point(powerOfTwo(held - first)))
  return held === exponent ? scaled : timesPowerOfTwo(scaled, exponent - held)
}

export function ratioOf(x: number): Ratio {
  const exponent = Math.max(exponentOf(x), -1022) - 52
  const first = Math.trunc(exponent / 2)
  const whole = BigInt(x * powerOfTwo(-first) * powerOfTwo(first - exponent))
  return exponent >= 0 ? [whole << BigInt(exponent), 1n] : [whole, 1n << BigInt(-exponent)]
}

/** The doubles on either side of a fraction, or the one that equals it. */
export function encloseRatio([numerator, denominator]: Ratio): Interval {
  if (numerator === 0n) return zero
  if (numerator < 0n) return negate(encloseRatio([-numerator, denominator]))
  for (let shift = 53 - bitLength(numerator) + bitLength(denominator); ; shift--) {
    const top = shift > 0 ? numerator << BigInt(shift) : numerator
    const bottom = shift > 0 ? denominator : denominator << BigInt(-shift)
    const digits = top / bottom
    if (digits >> 53n) continue
    return timesPowerOfTwo(interval(Number(digits), Number(top % bottom ? digits + 1n : digits)), -shift)
  }
}

/** Of such as `-1.5e-3`. */
export function encloseDecimal(text: string): Interval {
  const [mantissa, exponent = '0'] = text.split(/e/i)
  const [whole, fraction = ''] = mantissa.split('.')
  const digits = BigInt(whole + fraction)
  // Far beyond the doubles' range, all numbers of a sign have the same enclosure.
  const reach = 400 + mantissa.length
  const decade = Math.min(Math.max(Number(exponent) - fraction.length, -reach), reach)
  const scale = 10n ** BigInt(Math.abs(decade))
  return encloseRatio(decade < 0 ? [digits, scale] : [digits * scale, 1n])
}

/** Enough to take whole turns out of the largest double, and to leave every digit of the rest. */
const places = 1280n
const unit = 1n << places
/** The constants below are right to within this many units of their last place: under 3 for each term summed. */
const slack = 1n << 16n

/** atan(1/n) with the sign −1, and atanh(1/n) with +1. */
function inverseSeries(n: bigint, sign: bigint): bigint {
  let sum = 0n
  for (let k = 1n, power = unit / n; power; k += 2n, power = (sign * power) / (n * n)) sum += power / k
  return sum
}

function encloseFixed(value: bigint, error: bigint): Interval {
  return interval(encloseRatio([value - error, unit]).lo, encloseRatio([value + error, unit]).hi)
}

/** A constant as 30 leading bits, whose small multiples are exact, and the rest. */
export interface Split {
  whole: Interval
  head: number
  tail: Interval
}

function split(value: bigint): Split {
  const head = (value >> (places - 29n)) << (places - 29n)
  return { whole: encloseFixed(value, slack), head: encloseFixed(head, 0n).lo, tail: encloseFixed(value - head, slack) }
}

/** By Machin's formula. */
const fixedQuarterTurn = 8n * inverseSeries(5n, -1n) - 2n * inverseSeries(239n, -1n)

export const quarterTurn = split(fixedQuarterTurn)
export const logOfTwo = split(2n * inverseSeries(3n, 1n))
export const pi = timesPowerOfTwo(quarterTurn.whole, 1)

/** x = turns·π/2 + rest, with the turns modulo 8, for |x| ≥ 1. */
export function exactQuarterTurns(x: number): { turns: number; rest: Interval } {
  const [numerator, denominator] = ratioOf(Math.abs(x))
  const fixed = (numerator << places) / denominator
  const turns = (fixed + fixedQuarterTurn / 2n) / fixedQuarterTurn
  const rest = encloseFixed(fixed - turns * fixedQuarterTurn, turns * slack)
  return x < 0 ? { turns: Number(-turns & 7n), rest: negate(rest) } : { turns: Number(turns & 7n), rest }
}
