import { type Path, refuse } from '../common/problems'

export interface Column {
  /** The header without its unit. */
  name: string
  /** What the header holds in square brackets, or nothing. The values are not converted. */
  unit: string
  values: Float64Array
}

export interface Table {
  /** The file's name, for messages. */
  name: string
  rows: number
  columns: Column[]
  /** The columns that hold no numbers, such as labels or dates. */
  textColumns: string[]
}

/** Refuses at `path` where the table has no such column of numbers. */
export function columnNamed(table: Table, name: string, path: Path = []): Column {
  const column = table.columns.find((candidate) => candidate.name === name)
  if (column) return column
  if (table.textColumns.includes(name)) refuse(path, `The column "${name}" of ${table.name} does not hold numbers.`)
  const names = table.columns.map((other) => `"${other.name}"`).join(', ')
  const unitHint = table.columns.some((other) => other.name.replace(/\s*[(/].*/, '') === name)
    ? ` A unit goes in square brackets: "${name} [mm]".`
    : ''
  return refuse(path, `${table.name} has no column "${name}". Its columns are ${names}.${unitHint}`)
}
