import { decodeText } from '../common/encoding'
import { InputError, refuse } from '../common/problems'
import { suggest } from '../common/suggest'
import { parseUnit } from '../expr/units'
import { guessSeparator, linesOf, textGrid } from './delimited'
import { widthOf } from './grid'
import { tidyUnit } from './headings'
import { readGrid } from './layout'
import { MAX_MEGABYTES } from './limits'
import { isLvm, readLvm } from './lvm'
import type { ReadingOptions } from './options'
import type { Table } from './table'
import { isUff, readUff } from './uff'
import { isZip, sheetsOf } from './workbook'

/** Reads text, a workbook, a LabVIEW or a universal file, known by its content. What could be read in two ways is refused. */
export function readTable(bytes: Uint8Array, name: string, options: ReadingOptions = {}): Table {
  checkFile(bytes, name)
  const table = isZip(bytes)
    ? readWorkbook(bytes, name, options)
    : isUff(bytes)
      ? readUff(bytes, name, options)
      : readText(bytes, name, options)
  numberNamesakes(table)
  applyUnits(table, options.units ?? {})
  return table
}

function checkFile(bytes: Uint8Array, name: string): void {
  if (bytes.length > MAX_MEGABYTES * 2 ** 20)
    refuse([], `${name} is larger than ${MAX_MEGABYTES} MB, the limit for a table.`)
  if ([0xd0, 0xcf, 0x11, 0xe0].every((byte, i) => bytes[i] === byte))
    refuse([], `${name} is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV.`)
}

function readText(bytes: Uint8Array, name: string, options: ReadingOptions): Table {
  const lines = linesOf(decodeText(bytes, name), name)
  if (isLvm(lines)) return readLvm(lines, options)
  const separator = options.separator ?? guessSeparator(lines)
  // Semicolons go with decimal commas, and all other separators with points.
  const table = readGrid(
    textGrid(lines, separator),
    { format: 'text', separator },
    options,
    separator === ';' ? ',' : '.',
  )
  const { decimal, headerRow } = table.reading
  if (separator === 'none' && decimal === ',' && !headerRow && !options.separator && !options.decimal)
    refuse(
      [],
      `${name} has no header, and its commas may part two columns or mark decimals. Set "separator" or "decimal" to ",".`,
    )
  return table
}

function readWorkbook(bytes: Uint8Array, name: string, options: ReadingOptions): Table {
  const all = sheetsOf(bytes, name)
  const sheets = all.map((sheet) => sheet.name)
  const candidates = all
    .filter((sheet) => (options.sheet === undefined ? !sheet.hidden : sheet.name === options.sheet))
    .sort((a, b) => b.size - a.size)
  for (const sheet of candidates) {
    const grid = sheet.grid()
    try {
      const table = readGrid(grid, { format: 'xlsx', sheet: sheet.name, sheets }, options, '.')
      if (candidates.length > 1)
        table.notes.unshift(
          `Of ${candidates.length} sheets, "${sheet.name}" was read as the largest. "sheet" chooses another.`,
        )
      return table
    } catch (error) {
      const holdsNothing = error instanceof InputError && /is empty|no rows|has no numbers/.test(error.message)
      if (!holdsNothing || sheet === candidates.at(-1)) throw error
    }
  }
  return refuse([], `${name} has no sheet "${options.sheet ?? ''}". Its sheets are "${sheets.join('", "')}".`)
}

/** Columns of one name become "name 1", "name 2", so that the bare name picks neither. */
function numberNamesakes({ columns }: Table): void {
  const counts = new Map<string, number>()
  for (const { name } of columns) counts.set(name, (counts.get(name) ?? 0) + 1)
  const last = new Map<string, number>()
  for (const column of columns) {
    if (counts.get(column.name) === 1) continue
    let number = (last.get(column.name) ?? 0) + 1
    while (counts.has(`${column.name} ${number}`)) number++
    last.set(column.name, number)
    column.name += ` ${number}`
  }
}

function applyUnits(table: Table, units: Record<string, string>): void {
  const names = table.columns.map(({ name }) => name)
  for (const [name, written] of Object.entries(units)) {
    const column =
      table.columns[names.indexOf(name)] ??
      refuse([], `"units" names the column "${name}", which ${table.name} does not have.${suggest(name, names)}`)
    column.unit = tidyUnit(written)
    if (!parseUnit(column.unit)) refuse([], `"${written}", given for the column "${name}", is no known unit.`)
  }
}

/** The first rows as they stand in the file, to show beside what was read. A universal file has no rows. */
export function firstRows(
  bytes: Uint8Array,
  name: string,
  options: ReadingOptions,
  count: number,
): [number: number, cells: string[]][] {
  checkFile(bytes, name)
  if (isUff(bytes)) return []
  if (!isZip(bytes)) {
    const lines = linesOf(decodeText(bytes, name), name)
    return Array.from({ length: Math.min(count, lines.length) }, (_, row) => [row + 1, [lines.at(row).slice(0, 400)]])
  }
  const sheets = sheetsOf(bytes, name).sort((a, b) => b.size - a.size)
  const grid = (sheets.find((sheet) => sheet.name === options.sheet) ?? sheets.at(0))?.grid()
  if (!grid) return []
  return Array.from({ length: Math.min(count, grid.length) }, (_, row) => {
    const cells = grid.cells(row)
    return [grid.numberOf(row), cells.slice(0, Math.min(40, widthOf(cells)))]
  })
}
