import { formatCount } from '../common/numbers'
import { refuse, type Path, type ProblemList } from '../common/problems'
import { differentiate, differentiateAlong } from './derivative'
import { formatNumber, quote } from './display'
import { bind, evaluate } from './evaluate'
import type { Formula } from './formula'
import { clash, describe } from './measure'
import { parseFormula } from './parse'
import { Resolver, type Resolved, type Symbols } from './resolve'
import type { Quantity, QuantityRule } from './schema'
import { FormulaFault } from './tokens'
import { degreeIn, namesIn, type Expr } from './tree'
import { dimensionOf, displayUnit } from './units'

export type Rule = Omit<QuantityRule, 'title'>

export interface ResolvedQuantity extends Resolved {
  /** The unit as written, where the quantity is one number with a unit. */
  unit?: string
}

/** Parses a quantity and checks its names and dimensions. Errors are refused, and warnings go to `problems`. */
export function resolveQuantity(
  source: Quantity,
  rule: Rule,
  path: Path,
  symbols: Symbols,
  problems?: ProblemList,
): ResolvedQuantity {
  if (typeof source === 'number')
    return { tree: { type: 'constant', value: source, written: String(source) }, measure: undefined }
  try {
    const syntax = parseFormula(source)
    const resolver = new Resolver(source, symbols, rule.variables ?? {})
    const resolved = resolver.resolve(syntax)
    const dimension = dimensionOf(rule.quantity)
    const wanted = dimension && { dimension, written: false }
    if (clash(resolved.measure, wanted)) {
      const unit = displayUnit(rule.quantity, 'mm-N-MPa')
      const cure = unit ? `Use a unit such as ${unit}.` : 'Leave out the unit.'
      throw new FormulaFault(
        `It must be ${describe(wanted)}, but ${quote(source)} is ${describe(resolved.measure)}. ${cure}`,
        syntax.span,
      )
    }
    for (const { message, span } of resolver.warnings) problems?.warn(path, message, { span })
    return { ...resolved, unit: syntax.type === 'number' ? syntax.unitText : undefined }
  } catch (error) {
    if (error instanceof FormulaFault) refuse(path, error.message, { span: error.span })
    throw error
  }
}

function breach(value: number, { sign, whole, atMost = Infinity }: Rule): string | undefined {
  if (sign === 'positive' && value <= 0) return 'greater than 0'
  if (sign === 'nonNegative' && value < 0) return '0 or more'
  if (value > atMost) return `at most ${formatCount(atMost)}`
  if (whole && Math.abs(value - Math.round(value)) > 1e-9 * Math.abs(value)) return 'a whole number'
  return undefined
}

export function createFormula(tree: Expr, source: Quantity, rule: Rule, path: Path): Formula {
  let names: Set<string> | undefined
  // Each solve asks for the same ones.
  let derivatives: Map<string, Formula> | undefined
  const derivative = (name: string): Formula => {
    const known = (derivatives ??= new Map()).get(name)
    const found = known ?? createFormula(differentiate(tree, name), source, { quantity: 'any' }, path)
    derivatives.set(name, found)
    return found
  }
  return {
    path,
    source,
    tree,
    value(parameters) {
      const value = evaluate(tree, parameters)
      if (!Number.isFinite(value))
        refuse(
          path,
          `${quote(source)} has no finite value. Look for a division by 0, or the root of a negative number.`,
        )
      const wanted = breach(value, rule)
      if (!wanted) return rule.whole ? Math.round(value) : value
      const shown = tree.type === 'constant' ? `not ${source}` : `but ${quote(source)} is ${formatNumber(value)}`
      return refuse(path, `It must be ${wanted}, ${shown}.`)
    },
    bind: (parameters, fixed) => bind(tree, parameters, fixed),
    derivative,
    along: ({ rates }) =>
      rates.length === 1 && rates[0][1] === 1
        ? derivative(rates[0][0])
        : createFormula(differentiateAlong(tree, rates), source, { quantity: 'any' }, path),
    dependsOn: (name) => (names ??= namesIn(tree)).has(name),
    degreeIn: (variables) => degreeIn(tree, variables),
  }
}

export function compileFormula(
  source: Quantity,
  rule: Rule,
  path: Path,
  symbols: Symbols,
  problems?: ProblemList,
): Formula {
  const { tree, measure } = resolveQuantity(source, rule, path, symbols, problems)
  return { ...createFormula(tree, source, rule, path), measure }
}
