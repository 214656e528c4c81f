import { current, isDraft, type Draft } from 'immer'
import type { CaseDocument } from '../../../core/case/document'
import type { Path } from '../../../core/common/problems'
import { formatInUnit, withUnit } from '../../../core/expr/display'
import type { Quantity } from '../../../core/expr/schema'
import { namesOf, plainLiteral } from '../../document/formulas'
import { readAt, writeAt } from '../../document/paths'
import { sheetOf, type Sheet } from './sheet'
import { digitsKept, fixed, plus, toSum, writeSum } from './sums'

export function snapshot<Value>(value: Value): Value {
  return isDraft(value) ? current(value as Draft<Value>) : value
}

/** The parameters with plain values on which these quantities depend, also through other parameters. */
export function driversOf({ parameters = {} }: CaseDocument, quantities: readonly Quantity[]): string[] {
  const reached = new Set(quantities.flatMap((quantity) => namesOf(quantity)))
  const known = (name: string): boolean => Object.hasOwn(parameters, name)
  for (const name of reached) if (known(name)) for (const inner of namesOf(parameters[name].value)) reached.add(inner)
  return [...reached].filter((name) => known(name) && plainLiteral(parameters[name].value))
}

/** The parameter's value, in the unit that it was written in, at which the quantity meets the target. */
function solveFor(name: string, quantity: Quantity, target: number, sheet: Sheet): Quantity | undefined {
  const { parameters = {} } = sheet.document
  const unit = plainLiteral(parameters[name].value)?.unitText ?? ''
  const miss = (value: number): number => {
    const trial = { ...sheet.document, parameters: { ...parameters, [name]: { value } } }
    return sheetOf(trial, sheet.files).value(quantity) - target
  }
  let a = toSum(parameters[name].value).constant
  let b = a * 1.01 || 1e-3
  let [missA, missB] = [miss(a), miss(b)]
  const tolerance = 1e-13 * (Math.abs(target) + Math.abs(missA))
  for (let step = 0; step < 20 && Number.isFinite(missB) && missA !== missB; step++) {
    ;[a, b, missA] = [b, b - (missB * (b - a)) / (missB - missA), missB]
    missB = miss(b)
    if (Math.abs(missB) <= tolerance) return withUnit(formatInUnit(b, unit, digitsKept - 1), '')
  }
  return undefined
}

/**
 * What a dragged length becomes. A plain one is rewritten. A formula stays, and the one parameter that drives it
 * changes in the draft; if it has several, or only those to be `kept`, it gains an offset instead.
 */
export function drive(
  draft: CaseDocument,
  quantity: Quantity,
  target: number,
  sheet: Sheet,
  kept: readonly string[] = [],
): Quantity {
  const sum = toSum(quantity)
  const now = sum.terms.size ? sheetOf(snapshot(draft), sheet.files) : sheet
  const value = now.value(quantity)
  if (!Number.isFinite(value) || Math.abs(value - target) <= 1e-11 * Math.abs(target) + 1e-15) return quantity
  if (!sum.terms.size) return sheet.write(Math.abs(target) < 1e-11 * Math.abs(value) ? 0 : target)
  const [name, ...others] = driversOf(now.document, [quantity]).filter((driver) => !kept.includes(driver))
  const solved = name && !others.length ? solveFor(name, quantity, target, now) : undefined
  if (solved === undefined || !draft.parameters) return writeSum(plus(sum, fixed(target - value)), sheet.unit)
  draft.parameters[name].value = solved
  return quantity
}

/** Sets the length at `path` as a drag does. */
export function resize(draft: CaseDocument, path: Path, size: number, sheet: Sheet): void {
  const quantity = readAt(draft, path)
  if (typeof quantity === 'string' || typeof quantity === 'number')
    writeAt(draft, path, drive(draft, quantity, size, sheet))
}
