import { nameFault, type CaseDocument } from '../../../core/case'
import { ProblemList } from '../../../core/common/problems'
import { withUnit } from '../../../core/expr/display'
import type { QuantityKind } from '../../../core/expr/kinds'
import type { Quantity } from '../../../core/expr/schema'
import { displayUnit } from '../../../core/expr/units'
import { namesOf } from '../../document/formulas'
import { freeSymbol, rangeAround } from '../../document/parameters'
import type { Sheet } from './sheet'

/** A value that the sketch asks for. */
export interface Question {
  name: string
  /** What stands in the field at first. */
  quantity: Quantity
  kind?: QuantityKind
  positive?: boolean
}

export interface Answer {
  quantity: Quantity
  /** The parameter that `name = value` defines or changes. */
  defines?: { name: string; value: Quantity }
}

function faultOfName(name: string, value: Quantity, { document }: Sheet): string | undefined {
  if (namesOf(value).includes(name)) return `${name} cannot be a formula of itself.`
  if (Object.hasOwn(document.parameters ?? {}, name)) return undefined
  const taken = freeSymbol(document, name) !== name
  return nameFault('parameters', name) ?? (taken ? `The name ${name} is taken. Choose another.` : undefined)
}

/** Reads a number, a formula, or `name = value`. A string says what is wrong with it. */
export function readAnswer(text: string, { kind = 'length', positive }: Question, sheet: Sheet): Answer | string {
  const [, name, formula] = /^\s*(?:([^=]*?)\s*=)?(.*)$/s.exec(text) ?? []
  const value = withUnit(formula, displayUnit(kind, sheet.document.units))
  const problems = new ProblemList()
  problems.attempt(() => sheet.scope.evaluate(value, { quantity: kind, sign: positive ? 'positive' : undefined }))
  const fault = problems.errors[0]?.message ?? (name ? faultOfName(name, value, sheet) : undefined)
  return fault ?? (name ? { quantity: name, defines: { name, value } } : { quantity: value })
}

export function defineParameters(draft: CaseDocument, answers: readonly Answer[]): void {
  for (const { name, value } of answers.flatMap(({ defines }) => defines ?? [])) {
    const range = rangeAround(value, [0.8, 1.2])
    draft.parameters ??= {}
    if (Object.hasOwn(draft.parameters, name)) draft.parameters[name].value = value
    else draft.parameters[name] = range ? { value, range } : { value }
  }
}
