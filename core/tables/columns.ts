import { refuse } from '../common/problems'
import type { Grid } from './grid'
import { type Heading, tidyUnit } from './headings'
import { checkSize } from './limits'
import { type DecimalMark, isNoReading, isNumber, mayGroupThousands, toNumber, undress } from './numbers'
import type { ReadingOptions } from './options'
import type { Column, Table } from './table'
import { isMoment, readTimes, type Times } from './times'

/** The rows of a grid that hold a table's readings, and what its columns are called. */
export interface Body {
  grid: Grid
  rows: Int32Array
  headings: Heading[]
  /** The mark that `1.234` or `1,234` is taken to hold, where no other number tells. */
  usualMark: DecimalMark
}

interface Cell {
  entry: number
  column: number
}

/** One column's cells, sorted by what they hold. */
interface Tally {
  values: Float64Array
  numbers: number
  moments: number
  words: number
  /** The cells that are no numbers, kept only where some are dates or clock times. */
  texts?: string[]
  firstWord?: number
  tooLarge?: number
  /** The units that cells carry, each with its first entry. */
  units: Map<string, number>
  /** For each mark, the first entry that surely has it as its decimal mark, and all that may group thousands by it. */
  sure: Partial<Record<DecimalMark, number>>
  unsure: Record<DecimalMark, number[]>
  grouped?: DecimalMark
}

const MARKS = ['.', ','] as const
const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.')

export type Columns = Pick<Table, 'columns' | 'textColumns' | 'doubts' | 'notes'> & { decimal: DecimalMark }

export function readColumns(body: Body, options: ReadingOptions): Columns {
  const tallies = tally(body, options)
  const { headings, rows } = body
  // Settings may stand beside the readings, in columns without a name.
  const isAside = ({ numbers, moments, words }: Tally, j: number): boolean =>
    !headings[j].header && 2 * (numbers + moments + words) < rows.length && (words > 0 || !numbers)
  // A column with some numbers is meant to be numeric, unless it is mostly words.
  const numeric = [...tallies.keys()].filter((j) => {
    const { numbers, moments, words } = tallies[j]
    return numbers > 0 && numbers >= words + moments && !isAside(tallies[j], j)
  })
  for (const column of numeric) checkCells(body, tallies[column], column)
  const found: Columns = {
    columns: [],
    textColumns: [],
    doubts: [],
    notes: [],
    decimal: settleMark(body, tallies, numeric, options.decimal),
  }
  let dates: string[] | undefined
  tallies.forEach((each, j) => {
    const { header, name } = headings[j]
    const unit = headings[j].unit || ([...each.units.keys()][0] ?? '')
    const column = {
      name: name || `column ${j + 1}`,
      unit: tidyUnit(unit),
      written: { header, unit },
      values: each.values,
    }
    const before = dates
    dates = undefined
    if (numeric.includes(j)) return void found.columns.push(column)
    if (isAside(each, j)) return
    const times = each.moments > each.words + each.numbers ? timesOf(body, each, j, before, options) : undefined
    if (typeof times === 'object') {
      found.columns.push({ ...column, unit: 's', values: times.values, start: times.start })
      if (times.note) found.notes.push(`The column "${column.name}" ${times.note}.`)
    } else if (name || times) found.textColumns.push(column.name)
    if (typeof times === 'string') found.doubts.push([column.name, times])
    if (times && !each.texts?.some((text) => text.includes(':'))) dates = each.texts
  })
  return found
}

function tally({ grid, rows, headings }: Body, { missing = [] }: ReadingOptions): Tally[] {
  checkSize(grid.name, rows.length, rows.length * headings.length)
  const tallies = headings.map((): Tally => ({
    values: new Float64Array(rows.length).fill(NaN),
    ...{ numbers: 0, moments: 0, words: 0 },
    ...{ units: new Map(), sure: {}, unsure: { '.': [], ',': [] } },
  }))
  const blanked = new Set(missing.filter(isNumber).map(toNumber))
  for (let entry = 0; entry < rows.length; entry++) {
    const fault = grid.faultOf?.(rows[entry])
    if (fault) refuse([], `${grid.name}, row ${grid.numberOf(rows[entry])}: ${fault}`)
    const cells = grid.cells(rows[entry])
    for (let j = 0; j < cells.length; j++) {
      if (!cells[j]) continue
      if (j >= tallies.length)
        refuse(
          [],
          `${grid.name}, row ${grid.numberOf(rows[entry])}: ${cells.length} cells stand under ${tallies.length} headers. ` +
            'With decimal commas, separate the columns by semicolons. Otherwise name every column, or set "headerRow" to 0.',
        )
      take(tallies[j], cells[j], entry)
      if (blanked.size && blanked.has(tallies[j].values[entry])) tallies[j].values[entry] = NaN
    }
  }
  return tallies
}

function take(into: Tally, written: string, entry: number): void {
  let cell = written
  if (!isNumber(cell)) {
    if (isNoReading(cell)) return
    const moment = isMoment(cell)
    const dressed = moment ? undefined : undress(cell)
    if (!dressed) {
      into[moment ? 'moments' : 'words']++
      into.firstWord ??= entry
      if (moment) into.texts ??= new Array<string>(into.values.length).fill('')
      if (into.texts) into.texts[entry] = cell
      return
    }
    if (dressed.unit && !into.units.has(dressed.unit) && into.units.size < 2) into.units.set(dressed.unit, entry)
    if (dressed.mark) into.sure[(into.grouped = dressed.mark)] ??= entry
    cell = dressed.plain
  }
  into.numbers++
  const value = (into.values[entry] = toNumber(cell))
  if (!Number.isFinite(value)) into.tooLarge ??= entry
  const mark = cell.includes('.') ? '.' : cell.includes(',') ? ',' : undefined
  if (!mark) return
  if (cell[cell.length - 4] === mark && mayGroupThousands(cell)) into.unsure[mark].push(entry)
  else into.sure[mark] ??= entry
}

function checkCells(body: Body, { firstWord, tooLarge, units }: Tally, column: number): void {
  if (firstWord !== undefined)
    refuseCell(
      body,
      { entry: firstWord, column },
      'is not a number. Mend it, list it under "missing", or leave the row out with "firstRow" or "lastRow".',
    )
  if (tooLarge !== undefined) refuseCell(body, { entry: tooLarge, column }, 'is too large a number.')
  const first = body.headings[column].unit || [...units.keys()][0]
  for (const [unit, entry] of units)
    if (tidyUnit(unit) !== tidyUnit(first))
      refuseCell(body, { entry, column }, `is not in ${first}, as its column is. Use one unit in a column.`)
}

/** Finds the table's one decimal mark, and mends the numbers in which the other mark groups thousands. */
function settleMark(body: Body, tallies: Tally[], numeric: number[], given?: DecimalMark): DecimalMark {
  const find = (entryOf: (each: Tally) => number | undefined): Cell | undefined => {
    const column = numeric.find((j) => entryOf(tallies[j]) !== undefined)
    return column === undefined ? undefined : { column, entry: entryOf(tallies[column]) ?? 0 }
  }
  const sure = (mark: DecimalMark): Cell | undefined => find((each) => each.sure[mark])
  const unsure = (mark: DecimalMark): Cell | undefined => find((each) => each.unsure[mark][0])
  const mark = given ?? MARKS.find(sure) ?? body.usualMark
  const other = otherMark(mark)
  const [word, otherWord] = [mark, other].map((each) => (each === '.' ? 'point' : 'comma'))
  const witness = sure(mark) ?? unsure(mark)
  const isGrouped = given || numeric.some((j) => tallies[j].grouped === mark)
  const stray = sure(other) ?? (isGrouped ? undefined : unsure(other))
  if (stray && given) refuseCell(body, stray, `has a decimal ${otherWord}, but "decimal" is set to a ${word}.`)
  if (stray && witness)
    refuseCell(
      body,
      stray,
      `has a ${otherWord}, but row ${body.grid.numberOf(body.rows[witness.entry])} has a ${word}. Use one decimal mark, or set "decimal" if the other groups thousands.`,
    )
  if (stray) refuseCell(body, stray, 'may hold a decimal mark or a thousands separator. Set "decimal" to "." or ",".')
  for (const j of numeric) {
    const { values, unsure } = tallies[j]
    for (const entry of unsure[other]) values[entry] = Math.round(1000 * values[entry])
  }
  return mark
}

/** Clock times take their dates from the column before them, where that holds dates alone. */
function timesOf(
  body: Body,
  each: Tally,
  column: number,
  dates: string[] | undefined,
  options: ReadingOptions,
): Times | string {
  const texts = each.texts ?? []
  const stray = texts.findIndex(
    (text, entry) => !text && (entry === each.firstWord || !Number.isNaN(each.values[entry])),
  )
  const isClock = /^\d+:/.test(texts.find(Boolean) ?? '')
  const cells = dates && isClock ? texts.map((text, i) => text && `${dates[i]} ${text}`.trim()) : texts
  const times = stray < 0 ? readTimes(cells, options.dates) : { at: stray, fault: 'is no date or clock time.' }
  return 'fault' in times ? describeCell(body, { entry: times.at, column }, times.fault) : times
}

function describeCell({ grid, rows, headings }: Body, { entry, column }: Cell, fault: string): string {
  const label = headings[column].header ? `"${headings[column].header.slice(0, 40)}"` : column + 1
  const cell = grid.cells(rows[entry])[column].slice(0, 40)
  return `${grid.name}, row ${grid.numberOf(rows[entry])}, column ${label}: "${cell}" ${fault}`
}

function refuseCell(body: Body, cell: Cell, fault: string): never {
  return refuse([], describeCell(body, cell, fault))
}

export function impliedColumn(name: string, unit: string, values: Float64Array): Column {
  return { name, unit: tidyUnit(unit), written: { header: '', unit }, values, implied: true }
}
