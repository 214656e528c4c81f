import type { Scope } from '../../core/case'
import { ProblemList } from '../../core/common/problems'
import { sameDimension } from '../../core/expr/dimension'
import { formatInUnit, formatNumber, withUnit } from '../../core/expr/display'
import type { Quantity, QuantityRule } from '../../core/expr/schema'
import { fromUnit, parseUnit, toUnit } from '../../core/expr/units'
import { namesOf, plainLiteral } from '../document/formulas'

/** What a field shows of a quantity. The field's own unit stands beside the text, so it is left out. */
export function textOf(quantity: Quantity | undefined, unit: string): string {
  if (quantity === undefined) return ''
  const literal = plainLiteral(quantity)
  // A stored number without a unit is in SI units.
  if (literal && !literal.unit && Number.isFinite(Number(quantity)))
    return unit ? formatNumber(toUnit(Number(quantity), unit), 12) : String(quantity)
  const text = String(quantity).trim()
  return literal?.unitText === unit && text.endsWith(unit) ? text.slice(0, -unit.length).trim() : text
}

interface Reading {
  /** What stands to the right of the text: the unit of a bare number, or the value of a formula. */
  suffix: string
  fault?: string
}

export function readingOf(text: string, unit: string, rule: QuantityRule, scope: Scope): Reading {
  const typed = text.trim()
  if (!typed) return { suffix: unit }
  const quantity = withUnit(typed, unit)
  const problems = new ProblemList()
  const varies = namesOf(quantity).some((name) => Object.hasOwn(rule.variables ?? {}, name))
  const value = problems.attempt(() => {
    const formula = scope.compile(quantity, rule)
    return varies ? undefined : formula.value(scope.nominal)
  })
  const fault = problems.errors.at(0)?.message
  if (quantity !== typed) return { suffix: unit, fault }
  // Where any dimension will do, a number that brings its own unit need not be of the field's.
  const isSettled = value === undefined || (rule.quantity === 'any' && plainLiteral(quantity))
  const shown = isSettled ? typed : formatInUnit(value, unit, 5)
  return { suffix: shown === typed ? '' : `= ${shown}`, fault }
}

/** A number that was shown in one unit, in another: converted where they measure the same, else as it was shown. */
export function inUnit(quantity: Quantity, from: string, to: string): Quantity {
  const literal = plainLiteral(quantity)
  const [old, wanted] = [literal?.unitText ?? from, to].map((unit) => (unit ? parseUnit(unit) : undefined))
  if (!literal) return quantity
  if (!old || !wanted || !sameDimension(old.dimension, wanted.dimension))
    return withUnit(literal.unit ? literal.text : textOf(literal.text, from), to)
  return formatInUnit(fromUnit(Number(literal.text), literal.unitText ?? ''), to, 12)
}
