import { nameFault, type CaseDocument } from '../../../core/case'
import { ProblemList } from '../../../core/common/problems'
import { withUnit } from '../../../core/expr/display'
import type { QuantityKind } from '../../../core/expr/kinds'
import type { Quantity } from '../../../core/expr/schema'
import { builtInNames } from '../../../core/expr/tree'
import { displayUnit } from '../../../core/expr/units'
import { namesOf, plainLiteral } from '../../document/formulas'
import { freshName } from '../../document/names'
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

/** Formulas of loads and links use these. */
const variables = ['t', 'x', 'y', 'u', 'v', 'du', 'dv', 'su', 'sv', 'T']

export function freeParameterName(stem: string, { scope }: Sheet): string {
  return freshName(stem, [...scope.names, ...builtInNames, ...variables])
}

/** A plain value in the project's unit is shown without it, ready to be typed over. */
export function textToEdit({ quantity, kind = 'length' }: Question, { document }: Sheet): string {
  const literal = plainLiteral(quantity)
  const unit = displayUnit(kind, document.units)
  if (literal && literal.unitText === unit) return literal.text
  return literal && !literal.unit && Number(literal.text) && kind === 'length' && unit !== 'm'
    ? `${literal.text} m`
    : String(quantity)
}

function faultOfName(name: string, value: Quantity, { document, scope }: Sheet): string | undefined {
  if (namesOf(value).includes(name)) return `${name} cannot be a formula of itself.`
  if (Object.hasOwn(document.parameters ?? {}, name)) return undefined
  const taken = [...scope.names, ...builtInNames, ...variables].includes(name)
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
    draft.parameters ??= {}
    if (Object.hasOwn(draft.parameters, name)) draft.parameters[name].value = value
    else draft.parameters[name] = { value }
  }
}
