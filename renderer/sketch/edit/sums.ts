import { formatInUnit, formatNumber } from '../../../core/expr/display'
import type { Syntax } from '../../../core/expr/parse'
import type { Quantity } from '../../../core/expr/schema'
import { namePattern } from '../../../core/expr/tokens'
import { decimalInSI } from '../../../core/expr/units'
import { syntaxOf } from '../../document/formulas'

/** A length as a constant plus multiples of formulas, so that positions add up without losing their parameters. */
export interface Sum {
  /** In metres. */
  constant: number
  terms: ReadonlyMap<string, number>
}

/** Enough for a drawn arc's two radii to agree, and few enough to hide binary rounding. */
export const digitsKept = 12
const negligible = 10 ** -digitsKept

export const fixed = (constant: number): Sum => ({ constant, terms: new Map() })

function added(a: number, b: number): number {
  return Math.abs(a + b) <= 10 * negligible * Math.abs(a) ? 0 : a + b
}

/** `a + factor·b` */
export function plus(a: Sum, b: Sum, factor = 1): Sum {
  const terms = new Map(a.terms)
  for (const [text, multiple] of b.terms) {
    const total = added(terms.get(text) ?? 0, factor * multiple)
    if (total) terms.set(text, total)
    else terms.delete(text)
  }
  return { constant: added(a.constant, factor * b.constant), terms }
}

export const minus = (a: Sum, b: Sum): Sum => plus(a, b, -1)
export const times = (a: Sum, factor: number): Sum => plus(fixed(0), a, factor)
export const isZero = ({ constant, terms }: Sum): boolean => constant === 0 && !terms.size
export const sameTerms = (a: Sum, b: Sum): boolean => !minus(a, b).terms.size

function gather(syntax: Syntax, source: string): Sum {
  const part = (operand: Syntax): Sum => gather(operand, source)
  const plain = (operand: Syntax): number => (operand.type === 'number' && !operand.unit ? Number(operand.text) : 0)
  if (syntax.type === 'number') return fixed(syntax.unit ? decimalInSI(syntax.text, syntax.unit) : Number(syntax.text))
  if (syntax.type === 'negate') return times(part(syntax.operand), -1)
  if (syntax.type === 'binary') {
    const { operator, left, right } = syntax
    if (operator === '+' || operator === '-') return plus(part(left), part(right), operator === '+' ? 1 : -1)
    if (operator === '*' && plain(left)) return times(part(right), plain(left))
    if (operator === '*' && plain(right)) return times(part(left), plain(right))
    if (operator === '/' && plain(right)) return times(part(left), 1 / plain(right))
  }
  return { constant: 0, terms: new Map([[syntax.type === 'name' ? syntax.name : source.slice(...syntax.span), 1]]) }
}

/** Text that is no formula gives a constant of NaN. */
export function toSum(quantity: Quantity): Sum {
  if (typeof quantity === 'number') return fixed(quantity)
  const syntax = syntaxOf(quantity)
  return syntax ? gather(syntax, quantity) : fixed(NaN)
}

function termText(text: string, multiple: number): string {
  const [factor, divisor] = [multiple, 1 / multiple].map((value) => formatNumber(value, digitsKept))
  if (factor === '1') return text
  return /^\d$/.test(divisor) && namePattern.test(text) ? `${text}/${divisor}` : `${factor}*${text}`
}

export function writeSum({ constant, terms }: Sum, unit: string): string {
  const parts = [...terms].map(([text, multiple]) => ({ sign: multiple, text: termText(text, Math.abs(multiple)) }))
  if (constant || !parts.length)
    parts.push({ sign: constant, text: formatInUnit(Math.abs(constant), unit, digitsKept) })
  return parts
    .map(({ sign, text }, i) => (i ? ` ${sign < 0 ? '-' : '+'} ${text}` : `${sign < 0 ? '-' : ''}${text}`))
    .join('')
}
