import type { CaseDocument } from '../../core/case'
import type { Quantity } from '../../core/expr/schema'
import { plainLiteral } from './formulas'

export type FunctionEntry = NonNullable<CaseDocument['functions']>[string]

/** Its numbers along each axis. */
export function columnsOf(entry: FunctionEntry): [Quantity[], Quantity[]] {
  if ('spline' in entry) return [entry.spline.span, entry.spline.coefficients]
  return 'points' in entry ? [entry.points.map(([x]) => x), entry.points.map(([, y]) => y)] : [[], []]
}

export function unitOfColumn(column: Quantity[]): string {
  return plainLiteral(column.find((quantity) => plainLiteral(quantity)?.unit))?.unitText ?? ''
}
