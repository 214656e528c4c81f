import type { Case, CaseDocument, Scope } from '../../../core/case'
import { ProblemList } from '../../../core/common/problems'
import { formatInUnit, formatQuantity } from '../../../core/expr/display'
import type { QuantityKind } from '../../../core/expr/kinds'
import type { Quantity } from '../../../core/expr/schema'
import { displayUnit } from '../../../core/expr/units'
import type { Files } from '../../../core/models/model'
import { plainLiteral } from '../../document/formulas'
import { scopeOf } from '../../document/quantities'
import { digitsKept, toSum } from './sums'

export type Change = (draft: CaseDocument) => unknown

/** One state of a case, with the values of its quantities. */
export interface Sheet extends Case {
  scope: Scope
  /** The project's unit of length. */
  unit: string
  /** In SI units; NaN where the quantity is absent or has a fault. */
  value(quantity: Quantity | undefined): number
  /** A length in metres, in the project's unit. */
  write(length: number): string
  /** For a label: `250 mm`, or `L = 250 mm` for a formula. */
  show(quantity: Quantity, kind?: QuantityKind): string
}

function remembered<Key, Value>(
  known: { get(key: Key): Value | undefined; has(key: Key): boolean; set(key: Key, value: Value): unknown },
  work: (key: Key) => Value,
): (key: Key) => Value {
  return (key) => {
    if (!known.has(key)) known.set(key, work(key))
    return known.get(key) as Value
  }
}

export function oncePerSheet<Value>(work: (sheet: Sheet) => Value): (sheet: Sheet) => Value {
  return remembered(new WeakMap<Sheet, Value>(), work)
}

const noFiles: Files = {}

export function sheetOf(document: CaseDocument, files: Files = noFiles): Sheet {
  const scope = scopeOf({ document, files })
  const evaluate = remembered(new Map<string, number>(), (text: string) =>
    plainLiteral(text) ? toSum(text).constant : (new ProblemList().attempt(() => scope.evaluate(text)) ?? NaN),
  )
  const value = (quantity?: Quantity): number => (typeof quantity === 'string' ? evaluate(quantity) : (quantity ?? NaN))

  function show(quantity: Quantity, kind: QuantityKind = 'length'): string {
    if (Number.isNaN(value(quantity))) return String(quantity)
    const own = kind !== 'length' && plainLiteral(quantity)?.unitText
    const text = formatInUnit(value(quantity), own || displayUnit(kind, document.units), 5)
    return plainLiteral(quantity) || String(quantity).length > 18 ? text : `${quantity} = ${text}`
  }

  const write = (length: number): string => formatQuantity(length, 'length', document.units, digitsKept)
  return { document, files, scope, unit: displayUnit('length', document.units), value, write, show }
}
