import { formatNumber } from '../../../../core/expr/display'
import { displayUnit, toUnit } from '../../../../core/expr/units'
import { namesOf } from '../../../document/formulas'
import type { Sheet } from '../../edit/sheet'
import { digitsKept } from '../../edit/sums'
import { beamOf, type Segment } from '../layout'
import { cellOf, columnsFor, type Column } from './columns'

/** Text with tabs, which a spreadsheet takes and `pasteSegments` reads back. */
export function copySegments(sheet: Sheet): string {
  const { segments } = beamOf(sheet.document)
  const columns = columnsFor(segments)
  const unitOf = ({ quantity }: Column): string => displayUnit(quantity, sheet.document.units)

  function text(segment: Segment, column: Column): string {
    const quantity = cellOf(segment, column)
    const value = sheet.value(quantity)
    if (!namesOf(quantity).length && !Number.isNaN(value))
      return formatNumber(toUnit(value, unitOf(column)), digitsKept)
    // A spreadsheet would run text that starts like a formula of its own.
    return String(quantity ?? '')
      .replace(/\s+/g, ' ')
      .trim()
      .replace(/^(?=[-+=@"])/, "'")
  }

  const header = columns.map((column) => column.title + (unitOf(column) && ` [${unitOf(column)}]`))
  const rows = segments.map((segment) => columns.map((column) => text(segment, column)))
  return [header, ...rows].map((cells) => `${cells.join('\t')}\n`).join('')
}
