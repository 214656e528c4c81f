import { type Path, refuse } from '../common/problems'
import type { ReadingOptions } from './options'

export interface Column {
  /** The header without its unit. No two are the same. */
  name: string
  /** As formulas spell it, where it is known; or nothing. The values are not converted. */
  unit: string
  /** The header and the unit, as the file spells them. */
  written: { header: string; unit: string }
  /** NaN where a row has no reading. */
  values: Float64Array
  /** For dates and clock times: the first of them. The values are the seconds since. */
  start?: string
  /** It is not stored, but follows from a start and a step. */
  implied?: boolean
}

/** How the file was read: the options that would give the same table, and what else could be chosen. */
export interface Reading extends Omit<ReadingOptions, 'missing' | 'units'> {
  format: 'text' | 'xlsx' | 'lvm' | 'uff'
  sheets?: string[]
  /** A few words on each table of the file. */
  tables?: string[]
}

export interface Table {
  /** The file's name, for messages. */
  name: string
  rows: number
  /** The file's row for each of the table's, as an editor or a spreadsheet counts them. */
  lines: Int32Array
  columns: Column[]
  /** The columns that hold no numbers, such as labels. */
  textColumns: string[]
  /** Those among them that look like dates, with the reason why they cannot be read. */
  doubts: [column: string, reason: string][]
  reading: Reading
  /** What was left out or assumed. */
  notes: string[]
}

/** A column of measurements, with NaN where a row has none. Refuses at `path` where the table has no such column. */
export function readingsNamed(table: Table, name: string, path: Path = []): Column {
  const column =
    table.columns.find((candidate) => candidate.name === name) ??
    onlyOne(table.columns.filter(({ written }) => written.header === name))
  if (column) return column
  const doubt = table.doubts.find(([other]) => other === name)
  if (doubt) refuse(path, doubt[1])
  if (table.textColumns.includes(name)) refuse(path, `The column "${name}" of ${table.name} does not hold numbers.`)
  const names = table.columns.slice(0, 40).map((other) => `"${other.name}"`)
  const unitHint = table.columns.some((other) => other.name.replace(/\s*[(/].*/, '') === name)
    ? ` A unit goes in square brackets: "${name} [mm]".`
    : ''
  return refuse(path, `${table.name} has no column "${name}". Its columns are ${names.join(', ')}.${unitHint}`)
}

const onlyOne = <T>(list: T[]): T | undefined => (list.length === 1 ? list[0] : undefined)

/** A column with a number in every row. */
export function columnNamed(table: Table, name: string, path: Path = []): Column {
  const column = readingsNamed(table, name, path)
  const gap = column.values.findIndex(Number.isNaN)
  if (gap >= 0)
    refuse(
      path,
      `${table.name}, row ${table.lines[gap]}, column "${name}": the cell has no number. Fill it in, or remove the row.`,
    )
  // Stored cases name "x (mm)" in full, and apply the unit themselves.
  const unitIsInName =
    name !== column.name && !name.endsWith(']') && column.written.unit && name.includes(column.written.unit)
  return unitIsInName ? { ...column, name, unit: '' } : column
}
