import type { UnitSystem } from '../expr/kinds'
import { resultUnit } from '../expr/units'
import { divide, interval, magnitude, multiply, type Interval } from './arithmetic'
import { ratioOf } from './exact'
import { encloseLiteral } from './literals'
import { above, below } from './rounding'

/** A decimal of about this many significant digits that is no more, or no less, than x. */
export function formatBound(x: number, side: 'down' | 'up', digits = 6): string {
  if (!Number.isFinite(x)) return (Number.isNaN(x) ? side === 'up' : x > 0) ? '∞' : '-∞'
  if (x === 0) return '0'
  if (x < 0) return `-${formatBound(-x, side === 'up' ? 'down' : 'up', digits)}`
  const last = Number(x.toExponential().split('e')[1]) - digits + 1
  const [numerator, denominator] = ratioOf(x)
  const scale = 10n ** BigInt(Math.abs(last))
  const [top, bottom] = last < 0 ? [numerator * scale, denominator] : [numerator, denominator * scale]
  const whole = String(top / bottom + (side === 'up' && top % bottom ? 1n : 0n))
  const [figures, decade] = [whole.replace(/0+$/, ''), last + whole.length - 1]
  const pointed = (text: string, at: number): string =>
    text.length > at ? `${text.slice(0, at)}.${text.slice(at)}` : text.padEnd(at, '0')
  if (decade < -3 || decade > 5) return `${pointed(figures, 1)}e${decade}`
  return decade < 0 ? `0.${'0'.repeat(-decade - 1)}${figures}` : pointed(figures, decade + 1)
}

/** Both ends, rounded outward, with enough digits to show the width to two. */
export function formatEnds(a: Interval): [low: string, high: string] {
  const shared = Math.ceil(Math.log10(magnitude(a) / (a.hi - a.lo))) || 0
  const digits = Math.min(Math.max(shared + 2, 6), 17)
  return [formatBound(a.lo, 'down', digits), formatBound(a.hi, 'up', digits)]
}

export const formatInterval = (a: Interval): string => `[${formatEnds(a).join(', ')}]`

/** Ends that still enclose when they are written as their shortest decimals, as in JSON and CSV. */
export function printable({ lo, hi }: Interval): Interval {
  if (!(lo <= hi)) return interval(-Infinity, Infinity)
  return interval(Number.isSafeInteger(lo) ? lo : below(lo), Number.isSafeInteger(hi) ? hi : above(hi))
}

/** How a unit system shows bounds that come in this SI unit. */
export function boundsUnit(si: string, system?: UnitSystem): { unit: string; convert(a: Interval): Interval } {
  const { unit } = resultUnit(si, system)
  if (unit === si) return { unit, convert: (a) => a }
  const factor = divide(encloseLiteral(`1 ${si}`), encloseLiteral(`1 ${unit}`))
  return { unit, convert: (a) => printable(multiply(a, factor)) }
}
