import { formatNumber } from '../../../core/expr/display'
import type { CsvColumn } from '../../../core/tables'
import { typeset } from '../../document/formulas'
import { withUnitName } from '../../results/measure'
import type { Table } from '../../results/view'
import type { Fact, TableBlock } from '../blocks'

const mostRows = 2000
const digits = 5
/** The characters that fit across a page, and those that a column needs beside its text. */
const [lineLength, gutter] = [112, 3]

export const rowCount = ({ columns }: Table): number => Math.max(0, ...columns.map(({ values }) => values.length))

/** Beside the largest value in its unit, anything smaller than this is rounding noise. */
function noiseIn(unit: string | undefined, columns: CsvColumn[]): number {
  const alike = columns.filter((column) => unit && column.unit === unit && typeof column.values[0] === 'number')
  const sizes = alike.map(({ values }) => Array.from(values, Number).filter(Number.isFinite))
  return 1e-13 * sizes.flat().reduce((most, value) => Math.max(most, Math.abs(value)), 0)
}

function cellsOf({ name, values, unit }: CsvColumn, count: number, noise: number): string[] {
  const shown = Array.from({ length: count }, (_, row): number | string | undefined => values[row])
  return shown.map((value) => {
    if (typeof value !== 'number') return name === 'Unit' ? typeset(value ?? '') : (value ?? '')
    if (Math.abs(value) < noise) return '0'
    return !unit && Number.isInteger(value) && Math.abs(value) < 1e7 ? String(value) : formatNumber(value, digits)
  })
}

/** A table of the Table tab. */
export function resultTable(table: Table): TableBlock {
  const all = rowCount(table)
  const count = Math.min(all, mostRows)
  const columns = table.columns.filter(({ values }) => !count || Array.from(values).some((value) => value !== ''))
  const noises = new Map([...new Set(columns.map(({ unit }) => unit))].map((unit) => [unit, noiseIn(unit, columns)]))
  const cells = columns.map((column) => cellsOf(column, count, noises.get(column.unit) ?? 0))
  return {
    type: 'table',
    caption: table.title,
    note: all > count ? `The first ${count} of ${all} rows. Export the table for all of them.` : undefined,
    columns: columns.map(({ name, unit, values }) => ({
      title: withUnitName({ name, unit: unit || undefined }),
      numeric: typeof values[0] === 'number',
    })),
    rows: Array.from({ length: count }, (_, row) => ({
      cells: cells.map((column) => column[row]),
      suspect: table.suspect?.(row),
    })),
  }
}

/** A row for each list of facts, and a column for each label that any of them has. */
export function factTable(caption: string, rows: Fact[][]): TableBlock {
  const titles = [...new Set(rows.flatMap((facts) => facts.map(([label]) => label)))]
  const cellOf = (facts: Fact[], title: string): string =>
    facts.flatMap(([label, text]) => (label === title ? [text] : [])).join('\n') || '–'
  return {
    type: 'table',
    caption,
    columns: titles.map((title) => ({ title })),
    rows: rows.map((facts) => ({ cells: titles.map((title) => cellOf(facts, title)) })),
  }
}

/** A table too wide for the page, in parts that each repeat its first column. */
export function narrowed(table: TableBlock): TableBlock[] {
  const needs = table.columns.map(({ title }, j) => {
    const words = [title, ...table.rows.map(({ cells }) => cells[j])].flatMap((text) => text.split(/\s/))
    return (
      gutter +
      Math.min(
        words.reduce((longest, { length }) => Math.max(longest, length), 0),
        24,
      )
    )
  })
  const parts = [[0]]
  for (let j = 1; j < needs.length; j++) {
    const part = parts[parts.length - 1]
    if (part.reduce((sum, k) => sum + needs[k], needs[j]) > lineLength) parts.push([0, j])
    else part.push(j)
  }
  return parts.map((part, i) => ({
    ...table,
    caption: parts.length > 1 ? `${table.caption} (part ${i + 1} of ${parts.length})` : table.caption,
    columns: part.map((j) => table.columns[j]),
    rows: table.rows.map((row) => ({ ...row, cells: part.map((j) => row.cells[j]) })),
  }))
}
