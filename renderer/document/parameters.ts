import { declarationsOf, type CaseDocument } from '../../core/case'
import type { Path } from '../../core/common/problems'
import { formatNumber, withUnit } from '../../core/expr/display'
import type { QuantityKind } from '../../core/expr/kinds'
import type { Quantity } from '../../core/expr/schema'
import { builtInNames } from '../../core/expr/tree'
import { kindOf } from '../../core/expr/units'
import { kindViewOf } from '../kinds'
import { plainLiteral, type Literal } from './formulas'
import { freshName } from './names'
import { writeAt } from './paths'

const variables = ['t', 'T', 'x', 'y', 'u', 'v', 'du', 'dv', 'su', 'sv']

const symbolOfKind: Partial<Record<QuantityKind, string>> = {
  length: 'a',
  force: 'F',
  stress: 'p',
  frequency: 'Omega',
  speed: 'Omega',
  stiffness: 'k',
  damping: 'c',
  mass: 'm',
  angle: 'phi',
  velocity: 'V',
}

/** The ends of a new range, as multiples of the value. */
const spreadOfKind: Partial<Record<QuantityKind, [number, number]>> = { length: [0.8, 1.2], density: [0.9, 1.1] }
const spreadOfKey: Record<string, [number, number]> = { at: [0.5, 1], E: [0.9, 1.1], G: [0.9, 1.1], nu: [0.9, 1.1] }

export function freeSymbol(document: CaseDocument, stem: string): string {
  const own = Object.keys({ ...document.parameters, ...document.functions })
  return freshName(stem, [...own, ...declarationsOf(document).map(({ name }) => name), ...variables, ...builtInNames])
}

/** For a state or the like, which may be called x or y. */
export function freeVariable(document: CaseDocument, stem: string): string {
  const own = Object.keys({ ...document.parameters, ...document.functions })
  return freshName(stem, [...own, ...declarationsOf(document).map(({ name }) => name)])
}

/** A range around a plain number, in its own unit. */
export function rangeAround(value: Quantity, spread = [0.5, 1.5]): [Quantity, Quantity] | undefined {
  const literal = plainLiteral(value)
  const size = Number(literal?.text)
  if (!size) return undefined
  const [low, high] = spread
    .map((factor) => factor * size)
    .sort((a, b) => a - b)
    .map((end) => withUnit(formatNumber(end, 12), literal?.unitText ?? ''))
  return [low, high]
}

interface Origin {
  kind: QuantityKind
  /** The key that held the value. */
  key?: string
  name?: string
  whole?: boolean
}

/** Adds a parameter with a name and a range that suit where its value came from, and gives the name. */
export function addParameter(draft: CaseDocument, value: Quantity, { kind, key = '', name, whole }: Origin): string {
  const ownKey = key.length > 1 || /[A-Z]/.test(key) ? key : undefined
  const stem = name ?? kindViewOf(draft).symbols[key] ?? (key.length > 3 ? symbolOfKind[kind] : ownKey)
  const chosen = freeSymbol(draft, stem ?? symbolOfKind[kind] ?? 'p')
  const range = whole ? undefined : rangeAround(value, spreadOfKey[key] ?? spreadOfKind[kind])
  writeAt(draft, ['parameters', chosen], range ? { value, range } : { value })
  return chosen
}

/** Moves one number of a formula into a parameter, and gives the new formula. */
export function extractCoefficient(draft: CaseDocument, formula: string, literal: Literal): string {
  const dimension = literal.unit?.dimension
  const kind = (dimension && kindOf(dimension)) ?? 'any'
  // A minus stays in the formula, unless it is part of a temperature.
  const isNegated = literal.text.startsWith('-') && !literal.unit?.offset
  const value = withUnit(literal.text.slice(Number(isNegated)), literal.unitText ?? '')
  const name = addParameter(draft, value, { kind, name: kind === 'any' && /\^3\b/.test(formula) ? 'k3' : undefined })
  const [before, after] = [formula.slice(0, literal.span[0]), formula.slice(literal.span[1])]
  return before + (!isNegated ? name : /^\s*\^/.test(after) ? `(-${name})` : `-${name}`) + after
}

export function keyOf(path: Path | undefined): string | undefined {
  return path?.findLast((key) => typeof key === 'string')
}
