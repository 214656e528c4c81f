import { nearestWord } from '../common/suggest'
import { quote } from './display'
import { namedUnits, type Unit } from './unit-table'
import { parseUnit } from './units'

export type Span = readonly [start: number, end: number]

export type Token =
  | { type: 'number'; text: string; span: Span; unit?: Unit; unitText?: string }
  | { type: 'name' | 'symbol' | 'end'; text: string; span: Span }

/** A fault in a formula's text. Whoever knows the formula's place in the case turns it into a problem. */
export class FormulaFault extends Error {
  readonly span: Span

  constructor(message: string, span: Span) {
    super(message)
    this.span = span
  }
}

export const namePattern = /^[\p{L}_][\p{L}\d_]*$/u
export const maxFormulaLength = 4000

const tokenPattern =
  /\s*(?:(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?<name>[\p{L}_][\p{L}\d_]*)|(?<symbol>\*\*|\S))/uy
const unitStart = /\s*(?=[\p{L}°%]|1\/[\p{L}(])/uy

const symbolCures: Record<string, string> = {
  '**': 'Write powers with ^.',
  '−': 'Write the minus as a plain -.',
  '×': 'Write products with *.',
  '·': 'Write products with *.',
  '=': 'Write the right-hand side alone.',
  '[': 'Use round brackets.',
}

/** A unit ends at a space, a comma, a sum's sign, or a bracket that it did not open. */
function unitEnd(source: string, start: number): number {
  let depth = 0
  for (let end = start; end < source.length; end++) {
    const character = source[end]
    depth += character === '(' ? 1 : character === ')' ? -1 : 0
    const isExponentSign = character === '-' && /\^\(?$/.test(source.slice(start, end))
    if (depth < 0 || (/[\s,+-]/.test(character) && !isExponentSign)) return end
  }
  return source.length
}

function whyNoUnit(number: string, text: string): string {
  const spelt = text.replace(/^(k?N|lbf)(mm|m|s|in)/, '$1*$2').replace(/(?<=\p{L})([234])/gu, '^$1')
  if (parseUnit(spelt)) return `${quote(text)} is no unit. Write ${spelt}.`
  const cuts = [...text.matchAll(/[*/^]/g)].map(({ index }) => index).reverse()
  const cut = cuts.find((index) => index > 0 && parseUnit(text.slice(0, index)))
  if (cut !== undefined) {
    const grouped = `(${number} ${text.slice(0, cut)})${text.slice(cut)}`
    return `${quote(text)} is no unit. If the unit is ${text.slice(0, cut)} alone, write ${grouped}.`
  }
  if (/^t\b/.test(text)) return `"t" is no unit. Write tonne for the mass, or ${number}*t for a multiple of the time.`
  if (text === 'C' || text === 'F') return `"${text}" is no unit. Write deg${text} for a temperature.`
  const nearest = nearestWord(text, namedUnits.keys())
  return `${quote(text)} is no unit.${nearest ? ` Did you mean ${nearest}?` : ''} To multiply, write ${number}*${text}.`
}

function numberToken(source: string, text: string, end: number): Token {
  const start = end - text.length
  unitStart.lastIndex = end
  const gap = unitStart.exec(source)?.[0]
  if (gap === undefined) return { type: 'number', text, span: [start, end] }
  const span: Span = [end + gap.length, unitEnd(source, end + gap.length)]
  const unitText = source.slice(...span)
  const unit = parseUnit(unitText)
  if (!unit) throw new FormulaFault(whyNoUnit(text, unitText), span)
  if (!gap && /^\p{L}/u.test(unitText))
    throw new FormulaFault(`Put a space between a number and its unit: ${text} ${unitText}.`, [start, span[1]])
  return { type: 'number', text, span: [start, span[1]], unit, unitText }
}

export function tokenise(source: string): Token[] {
  if (source.length > maxFormulaLength)
    throw new FormulaFault(`A formula may have ${maxFormulaLength} characters. Move parts into parameters.`, [0, 0])
  const tokens: Token[] = []
  for (let position = 0; ; position = tokens[tokens.length - 1].span[1]) {
    tokenPattern.lastIndex = position
    const groups = tokenPattern.exec(source)?.groups
    if (!groups) return [...tokens, { type: 'end', text: '', span: [source.length, source.length] }]
    const end = tokenPattern.lastIndex
    const text = groups.number ?? groups.name ?? groups.symbol
    const span: Span = [end - text.length, end]
    if (groups.symbol && !/^[-+*/^(),]$/.test(text))
      throw new FormulaFault(`${quote(text)} has no meaning in a formula. ${symbolCures[text] ?? 'Remove it.'}`, span)
    tokens.push(groups.number ? numberToken(source, text, end) : { type: groups.name ? 'name' : 'symbol', text, span })
  }
}
