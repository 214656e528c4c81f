import { ProblemList, refuse } from '../../../../core/common/problems'
import { quote, withUnit } from '../../../../core/expr/display'
import type { Quantity } from '../../../../core/expr/schema'
import { displayUnit } from '../../../../core/expr/units'
import { isNumber, mayGroupThousands, toNumber } from '../../../../core/tables/numbers'
import { namesOf } from '../../../document/formulas'
import type { Sheet } from '../../edit/sheet'
import { tidyUnit, type Heading } from './headers'

export interface Cell extends Heading {
  row: number
  text: string
}

export function refuseCell({ row, column, text }: Cell, fault: string): never {
  return refuse([], `Row ${row}, ${column.title}: ${text ? quote(text) : 'the cell'} ${fault}`)
}

/** The number and any unit of a cell that holds no more than those. */
export function splitCell({ text }: Cell): { number: string; unit: string } | undefined {
  const [, number = '', unit = ''] = /^([-+−]?[\d.,]+(?:e[-+]?\d+)?)\s*(\p{L}\S*)?$/iu.exec(text) ?? []
  return isNumber(number) ? { number, unit: tidyUnit(unit) } : undefined
}

/** Refuses marks that could be decimal marks or thousands separators, unless another cell settles it. */
export function checkMarks(cells: readonly Cell[], delimiter: string): void {
  const numberOf = (cell: Cell): string => splitCell(cell)?.number ?? ''
  const [commas, points] = [',', '.'].map((mark) => cells.filter((cell) => numberOf(cell).includes(mark)))
  if (commas.length && points.length)
    refuseCell(
      commas[0],
      `has a comma, but row ${points[0].row} has a point. Use one decimal mark, and no thousands separators.`,
    )
  const marked = [...commas, ...points]
  if (!marked.every((cell) => mayGroupThousands(numberOf(cell)))) return
  const amongLarge = ({ column }: Cell): boolean =>
    cells.some((other) => other.column === column && /^\d{2,}$/.test(numberOf(other)) && Number(numberOf(other)) >= 50)
  const doubtful = commas.length || delimiter === ';' ? marked.at(0) : marked.find(amongLarge)
  if (doubtful)
    refuseCell(
      doubtful,
      'may hold a decimal mark or a thousands separator. Remove the separator, or give it a fourth decimal.',
    )
}

export function readCell(cell: Cell, sheet: Sheet): Quantity {
  const { column } = cell
  const parts = splitCell(cell)
  const formula = cell.text.replace(/^'/, '')
  // "1/2" would otherwise be half a metre.
  if (!parts && !namesOf(formula).length) refuseCell(cell, 'is not a plain number. Write it as in 12.5 or 12.5 mm.')
  const stated = parts?.unit || cell.unit
  const unit = stated ?? displayUnit(column.quantity, sheet.document.units)
  const quantity = parts ? withUnit(String(toNumber(parts.number)), unit) : formula
  const problems = new ProblemList()
  const value = problems.attempt(() => sheet.scope.evaluate(quantity, column))
  if (value === undefined) refuseCell(cell, `cannot be used. ${problems.errors[0].message}`)
  const [low, high] = column.plausible ?? [-Infinity, Infinity]
  if (parts && !stated && value && (value < low || value > high))
    refuseCell(
      cell,
      `is unlikely in ${unit}. Give its unit in the cell, or in a header such as "${column.title} [${unit}]".`,
    )
  return quantity
}
