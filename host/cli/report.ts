import type { StoredResult } from '../../core/case'
import type { Series } from '../../core/common/result'
import { formatNumber } from '../../core/expr/display'
import type { UnitSystem } from '../../core/expr/kinds'
import { resultUnit } from '../../core/expr/units'
import { isEnclosureResult } from '../../core/models/equations/enclosure/details'
import { enclosureReport } from './enclosure'
import { alignRows } from './terminal'
import { columnsOf, keyColumns, type ValueColumn } from './values'

/** An array with more entries than this in each row would not fit a terminal. */
export const WIDEST_ARRAY = 12

/** A study's result for people, in the case's own units. */
export function report(study: string, { seconds, result }: StoredResult, system?: UnitSystem): string {
  const outcome = result.converged ? `converged in ${formatNumber(seconds, 2)} s` : 'FAILED'
  // Their text goes to standard error, which a saved report lacks.
  const { length: warnings } = result.warnings
  const lines = [`${study}: ${outcome}${warnings ? `, with ${warnings} warning${warnings > 1 ? 's' : ''}` : ''}`]
  if (isEnclosureResult(result)) return [...lines, ...enclosureReport(result, system)].join('\n')
  const values = Object.entries(result.values)
  if (!result.converged && values.length) lines.push('  Not converged: do not rely on these values.')
  const scalars = values.filter(([, { axis }]) => axis === 'none')
  const tabled = values.filter(([, series]) => fitsTable(series))
  const long = values.filter(([, series]) => series.axis !== 'none' && !fitsTable(series))
  if (scalars.length)
    lines.push(
      alignRows(
        scalars.map(([name, series]) => scalarRow(name, series, system)),
        2,
      ),
    )
  if (tabled.length)
    lines.push(
      formatTable([...keyColumns(result), ...tabled.flatMap(([name, series]) => columnsOf(name, series))], system),
    )
  if (long.length) lines.push(longArraysNote(long.map(([name]) => name)))
  return lines.join('\n')
}

export function longArraysNote(names: string[]): string {
  return `  Too long to show, but given by --json: ${names.join(', ')}`
}

export function formatTable(columns: ValueColumn[], system?: UnitSystem): string {
  const length = Math.max(...columns.map(({ values }) => values.length))
  const cells = columns.map(({ name, unit: si, values }) => {
    const { unit, factor } = resultUnit(si, system)
    const body = Array.from({ length }, (_, i) => (i < values.length ? formatNumber(values[i] * factor) : ''))
    return [unit ? `${name} [${unit}]` : name, ...body]
  })
  return alignRows(cells[0].map((_, i) => cells.map((column) => column[i])))
}

function fitsTable({ axis, at, data }: Series): boolean {
  return (axis === 'index' || axis === 'run') && data.length <= WIDEST_ARRAY * at.length
}

function scalarRow(name: string, series: Series, system?: UnitSystem): string[] {
  const { unit, factor } = resultUnit(series.unit, system)
  return [name, `${formatNumber(series.data[0] * factor)} ${unit}`]
}
