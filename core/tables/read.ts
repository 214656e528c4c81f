import { refuse } from '../common/problems'
import { decodeText } from '../common/encoding'
import { isMeantAsNumber, isNumber, mayGroupThousands, toNumber } from './numbers'
import { type Row, splitRows } from './rows'
import type { Column, Table } from './table'

const MAX_TABLE_MEGABYTES = 100
const NUMBER_CURE = ' Use no thousands separators, and put units in the one row of headers, as in "x [mm]".'

/** The cells under a header. */
interface Grid {
  name: string
  header: Row
  body: Row[]
}

/** Reads delimited text with one row of headers. Whatever could be read in two ways is refused. */
export function readTable(bytes: Uint8Array, name: string): Table {
  if (bytes.length > MAX_TABLE_MEGABYTES * 2 ** 20)
    refuse([], `${name} is larger than ${MAX_TABLE_MEGABYTES} MB, the limit for a table.`)
  const { rows, delimiter } = splitRows(decodeText(bytes, name), name)
  const grid = findGrid(rows, name)
  const all = grid.header.cells.map((_, column) => column)
  const numeric = all.filter((column) => holdsNumbers(grid, column))
  if (!numeric.length)
    refuseCell(grid, grid.body[0], 0, 'is not a number. Columns are separated by commas, semicolons or tabs.')
  const columns = numeric.map((column) => readColumn(grid, column))
  checkDecimalMarks(grid, numeric, delimiter)
  checkNames(grid, columns)
  const textColumns = all.filter((i) => !numeric.includes(i)).map((i) => splitHeader(grid.header.cells[i]).name)
  return { name, rows: grid.body.length, columns, textColumns: textColumns.filter(Boolean) }
}

function findGrid(rows: Row[], name: string): Grid {
  if (!rows.length) refuse([], `${name} is empty.`)
  // Lines of a single cell above the header are a title.
  const wide = rows.findIndex(({ cells }) => cells.filter(Boolean).length > 1)
  const [header, ...body] = rows.slice(
    rows.slice(0, wide).some(({ cells }) => isNumber(cells[0])) ? 0 : Math.max(wide, 0),
  )
  if (header.cells.filter(Boolean).every(isNumber))
    refuse([], `${name}, row ${header.number}: the table has no header. Name the columns first, as in "t [s],x [mm]".`)
  if (!body.length) refuse([], `${name} has a header but no rows.`)
  const width = header.cells.length
  const long = body.find(({ cells }) => cells.length > width && cells.slice(width).some(Boolean))
  if (long)
    refuse(
      [],
      `${name}, row ${long.number}: ${long.cells.length} cells stand under the ${width} headers of row ${header.number}. ` +
        'With decimal commas, separate the columns by semicolons. Start any notes above the header with #.',
    )
  return { name, header, body }
}

/** A column with some numbers is meant to be numeric, unless it is mostly words. */
function holdsNumbers({ body }: Grid, column: number): boolean {
  let balance = 0
  let numbers = 0
  for (const { cells } of body) {
    if (!cells[column]) continue
    const numeric = isMeantAsNumber(cells[column])
    numbers += Number(numeric)
    balance += numeric ? 1 : -1
  }
  return numbers > 0 && balance >= 0
}

function readColumn(grid: Grid, column: number): Column {
  const values = Float64Array.from(grid.body, (row) => {
    const cell = row.cells[column]
    if (!cell) refuseCell(grid, row, column, 'is empty. Fill it in, or remove the row.')
    if (!isNumber(cell)) {
      const cure = row === grid.body[0] || isMeantAsNumber(cell) ? NUMBER_CURE : ''
      refuseCell(grid, row, column, `is not a plain number.${cure}`)
    }
    const value = toNumber(cell)
    if (!Number.isFinite(value)) refuseCell(grid, row, column, 'is too large a number.')
    return value
  })
  return { ...splitHeader(grid.header.cells[column]), values }
}

function splitHeader(header: string): { name: string; unit: string } {
  const open = header.endsWith(']') ? header.lastIndexOf('[') : -1
  if (open < 1) return { name: header, unit: '' }
  const unit = header.slice(open + 1, -1).trim()
  return { name: header.slice(0, open).trim(), unit: unit === '-' ? '' : unit }
}

function checkDecimalMarks(grid: Grid, columns: number[], delimiter: string): void {
  const find = (test: (cell: string) => boolean): [Row, number] | undefined => {
    for (const row of grid.body) for (const column of columns) if (test(row.cells[column])) return [row, column]
    return undefined
  }
  const comma = find((cell) => cell.includes(','))
  const point = find((cell) => cell.includes('.'))
  if (comma && point)
    refuseCell(
      grid,
      ...comma,
      `has a comma, but row ${point[0].number} has a point. Use one decimal mark, and no thousands separators.`,
    )
  // Semicolons go with decimal commas, and all other delimiters with points.
  const unusual = delimiter === ';' ? point : comma
  if (unusual && !find((cell) => /[.,]/.test(cell) && !mayGroupThousands(cell)))
    refuseCell(
      grid,
      ...unusual,
      'may hold a decimal mark or a thousands separator. Save it with commas between columns, decimal points and no thousands separators.',
    )
}

function checkNames({ name, header }: Grid, columns: Column[]): void {
  const seen = new Set<string>()
  for (const column of columns) {
    if (column.name && seen.has(column.name))
      refuse([], `${name}, row ${header.number}: two columns are named "${column.name}". Rename one.`)
    seen.add(column.name)
  }
}

function refuseCell({ name, header }: Grid, row: Row, column: number, fault: string): never {
  const label = header.cells[column] ? `"${header.cells[column].slice(0, 40)}"` : column + 1
  const cell = row.cells[column] ? `"${row.cells[column].slice(0, 40)}"` : 'the cell'
  return refuse([], `${name}, row ${row.number}, column ${label}: ${cell} ${fault}`)
}
