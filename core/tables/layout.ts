import { refuse } from '../common/problems'
import { BLANK, type Block, COMMENT, findBlocks, isRemark, shapesOf, WORDS } from './blocks'
import { impliedColumn, readColumns } from './columns'
import { type Grid, kindOf, rowNumbered, widthOf } from './grid'
import { findHeader, type Header, headerFromSettings } from './header'
import { splitHeaders, withoutBrackets } from './headings'
import { type DecimalMark, isNumber, toNumber } from './numbers'
import type { ReadingOptions } from './options'
import type { Column, Reading, Table } from './table'

/** One table: blocks that repeat the same header go together. */
interface Found {
  grid: Grid
  header: Header
  blocks: Block[]
  weight: number
}

/** Finds the tables among the titles, settings and notes of a grid, and reads the one asked for or the largest. */
export function readGrid(source: Grid, reading: Reading, options: ReadingOptions, usualMark: DecimalMark): Table {
  const grid = withoutMarkers(source, options.missing)
  const shapes = shapesOf(grid)
  const tables = findTables(grid, shapes, options)
  if (!tables.length) refuseEmpty(grid, shapes)
  const index = chooseTable(
    grid.name,
    tables.map(({ weight }) => weight),
    options.table,
  )
  const found = tables[index]
  const { header, blocks } = found
  const { rows, remarks } = rowsOf(found, shapes)
  const numberOf = (row?: number): number => (row === undefined ? 0 : grid.numberOf(row))

  const isNamed = header.names.length > 0
  const { names, units } = isNamed || header.units.length ? header : headerFromSettings(grid, blocks[0])
  let width = header.names.length
  if (!isNamed || reading.format === 'xlsx')
    for (const row of rows) width = Math.max(width, found.grid.cells(row).length)
  const headings = splitHeaders(Array.from({ length: width }, (_, j) => names[j] ?? '')).map((heading, j) =>
    units[j] && !heading.unit ? { ...heading, unit: withoutBrackets(units[j]) } : heading,
  )
  const { decimal, ...read } = readColumns({ grid: found.grid, rows, headings, usualMark }, options)
  if (!read.columns.length) refuse([], read.doubts[0]?.[1] ?? `${grid.name} has no column of numbers.`)
  const clock = steppedTime(header, read.columns[0])
  if (clock) {
    read.columns.unshift(clock)
    read.textColumns = read.textColumns.filter((name) => !isNumber(header.units[header.names.indexOf(name)] ?? ''))
  }

  const last = rows[rows.length - 1]
  const next = tables[index + 1]
  const below = shapes
    .subarray(0, next ? last + 1 : options.lastRow ? last + 1 : undefined)
    .findIndex((shape, row) => row > last && shape !== BLANK && shape !== COMMENT)
  const labels = tables.map(({ header: { names }, blocks }) => {
    const span = `Rows ${numberOf(blocks[0].first)} to ${numberOf(blocks[blocks.length - 1].last)}`
    return names.length ? `${span}: ${names.filter(Boolean).join(', ').slice(0, 60)}` : span
  })
  const notes = [
    tables.length > 1 &&
      !options.table &&
      `The file has ${tables.length} tables, and the largest was read. "table" chooses another.`,
    blocks.length > 1 && `The header is repeated, and its ${blocks.length} parts were joined.`,
    !isNamed && options.headerRow !== 0 && 'No row names the columns.',
    remarks.length > 0 &&
      `Text among the readings was left out: row ${remarks.slice(0, 5).map(numberOf).join(', ')}${remarks.length > 5 ? ', …' : '.'}`,
    below >= 0 && `What follows the readings was left out, from row ${numberOf(below)}.`,
  ].filter((note) => typeof note === 'string')
  return {
    ...read,
    name: grid.name,
    rows: rows.length,
    lines: rows.map((row) => grid.numberOf(row)),
    notes: [...notes, ...read.notes],
    reading: {
      ...reading,
      decimal,
      headerRow: numberOf(header.row),
      unitRow: numberOf(header.unitRow),
      firstRow: numberOf(rows[0]),
      lastRow: numberOf(last),
      ...(tables.length > 1 && { table: index + 1, tables: labels }),
    },
  }
}

/** The index of the table asked for, or of the largest. */
export function chooseTable(name: string, sizes: number[], asked?: number): number {
  if (asked && asked > sizes.length) refuse([], `${name} has no table ${asked}: it holds ${sizes.length}.`)
  return asked ? asked - 1 : sizes.indexOf(Math.max(...sizes))
}

function withoutMarkers(grid: Grid, missing: string[] = []): Grid {
  const words = new Set(missing.filter((marker) => !isNumber(marker)))
  if (!words.size) return grid
  const { alignedTo } = grid
  return {
    ...grid,
    cells: (row) => grid.cells(row).map((cell) => (words.has(cell) ? 'NaN' : cell)),
    alignedTo: alignedTo && ((rows) => withoutMarkers(alignedTo(rows), missing)),
  }
}

function findTables(grid: Grid, shapes: Int32Array, options: ReadingOptions): Found[] {
  const { headerRow = 0, unitRow = 0, firstRow, lastRow } = options
  const from = rowNumbered(grid, firstRow ?? Math.max(headerRow, unitRow) + 1)
  const to = lastRow ? rowNumbered(grid, lastRow + 1) : grid.length
  let blocks = findBlocks(grid, shapes, from, to)
  if (blocks.length && (firstRow || lastRow || headerRow)) {
    // Rows that the analyst names are kept, whatever they hold.
    const block = headerRow || firstRow ? blocks[0] : blocks[blocks.length - 1]
    blocks = [{ ...block, first: firstRow ? from : block.first, last: lastRow ? to - 1 : block.last }]
  }
  const tables: Found[] = []
  let ceiling = 0
  for (const block of blocks) {
    const found = withHeader(grid, shapes, { ...block, ceiling }, options)
    const before = tables.at(-1)
    const textOf = ({ header }: Found): string => String([header.names, header.units])
    if (before && found.header.names.length && textOf(before) === textOf(found)) {
      before.blocks.push(...found.blocks)
      before.weight += found.weight
    } else tables.push(found)
    // A list of settings may hold the next table's names.
    if (kindOf(grid.cells(block.last)[0]) !== 'text') ceiling = block.last + 1
  }
  const most = Math.max(...tables.map(({ weight }) => weight))
  return tables.filter(
    ({ weight, blocks: [{ first, last }] }) =>
      weight === most || (last > first && kindOf(grid.cells(last)[0]) !== 'text') || weight > 0.2 * most,
  )
}

function withHeader(plain: Grid, shapes: Int32Array, block: Block, options: ReadingOptions): Found {
  const grid = plain.alignedTo?.(rangeOf(block).filter((row) => shapes[row] > 0)) ?? plain
  let header = findHeader(grid, shapes, block, options)
  const isLabelled = (row: number): boolean => grid.cells(row).some((cell) => kindOf(cell) === 'text')
  const isFree = options.headerRow === undefined && !options.firstRow && block.last > block.first
  // Above rows with labels, a header may have numbers for all its other names.
  if (!header.names.length && isFree && isLabelled(block.first) && isLabelled(block.last)) {
    header = { row: block.first, names: grid.cells(block.first), units: [] }
    block.first++
  }
  return { grid, header, blocks: [block], weight: block.weight }
}

const rangeOf = ({ first, last }: Block): Int32Array => new Int32Array(last - first + 1).map((_, i) => first + i)

function rowsOf({ grid, header, blocks }: Found, shapes: Int32Array): { rows: Int32Array; remarks: number[] } {
  const rows: number[] = []
  const remarks: number[] = []
  const repeats = [header.names, header.units].map(String)
  for (const block of blocks)
    for (let row = block.first; row <= block.last; row++) {
      if (shapes[row] === BLANK || shapes[row] === COMMENT) continue
      const cells = shapes[row] === WORDS && grid.cells(row)
      ;(cells && (isRemark(cells, block) || repeats.includes(String(cells))) ? remarks : rows).push(row)
    }
  return { rows: Int32Array.from(rows), remarks }
}

/** An oscilloscope counts its samples, and gives their start and step under two more headers. */
function steppedTime({ names, units }: Header, counter: Column): Column | undefined {
  const [start, step] = [/^(?:start|t0)$/i, /^(?:increment|tinc|dt)$/i].map(
    (key) => units[names.findIndex((name) => key.test(name))] ?? '',
  )
  if (!isNumber(start) || !isNumber(step) || !counter.values.every(Number.isInteger)) return undefined
  const [origin, interval] = [start, step].map(toNumber)
  return impliedColumn(
    'time',
    's',
    counter.values.map((count) => origin + count * interval),
  )
}

function refuseEmpty(grid: Grid, shapes: Int32Array): never {
  const first = shapes.findIndex((shape) => shape === WORDS || shape > 0)
  const last = shapes.findLastIndex((shape) => shape === WORDS || shape > 0)
  if (first < 0) refuse([], `${grid.name} is empty.`)
  if (first === last && shapes[first] === WORDS) refuse([], `${grid.name} has a header but no rows.`)
  if (shapes.some((shape) => shape > 0)) refuse([], `${grid.name} has no numbers in the rows that were asked for.`)
  const cells = grid.cells(last)
  const fault =
    grid.faultOf?.(last) ??
    `"${cells[widthOf(cells) - 1].slice(0, 40)}" is not a number. If it holds several, set "separator".`
  return refuse([], `${grid.name} has no numbers. Row ${grid.numberOf(last)}: ${fault}`)
}
