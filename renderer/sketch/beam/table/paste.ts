import { produce } from 'immer'
import { refuse } from '../../../../core/common/problems'
import { quote } from '../../../../core/expr/display'
import { displayUnit } from '../../../../core/expr/units'
import { splitRows, type Row } from '../../../../core/tables/rows'
import { writeAt } from '../../../document/paths'
import type { Sheet } from '../../edit/sheet'
import { beamOf, type Segment } from '../layout'
import { defaultElements, stockLike } from '../segments'
import { checkMarks, readCell, refuseCell, splitCell, type Cell } from './cells'
import { cellOf, columns, columnsFor } from './columns'
import { countsRows, isHeaderRow, isUnitRow, readHeadings, type Heading } from './headers'

const maxRows = 2000
const maxCharacters = 1e6

export interface Pasted {
  segments: Segment[]
  /** How the text was understood, and what was left out. */
  report: string
}

/** The cell of the table that has the focus. */
export interface Corner {
  row: number
  column: number
}

interface Grid {
  header?: Row
  headings: (Heading | undefined)[]
  body: Row[]
  leftOut: string[]
}

const filled = ({ cells }: Row): number => cells.filter(Boolean).length

function gridWithHeader(rows: Row[], at: number): Grid {
  const header = rows[at]
  const units = rows[at + 1] && isUnitRow(rows[at + 1]) ? rows[at + 1] : undefined
  const all = rows.slice(at + (units ? 2 : 1))
  const totals = all.filter(({ cells }) => cells.some((cell) => /^(totals?|sum|summe):?$/i.test(cell)))
  const body = all.filter((row) => !totals.includes(row))
  const headings = readHeadings(header, units, body)
  const unknown = header.cells.flatMap((name, i) =>
    headings[i] || !body.some(({ cells }) => cells[i]) ? [] : [`the column ${name ? quote(name) : i + 1}`],
  )
  const known = headings.flatMap((heading) => heading?.column ?? [])
  if (unknown.length && !(known.includes(columns[0]) && known.some(({ shape, optional }) => shape && !optional)))
    refuse([], `Nothing is known of ${unknown[0]}. The headers are ${columns.map(({ title }) => title).join(', ')}.`)
  const skipped = [...rows.slice(0, at), ...totals].map(({ number }) => `row ${number}`)
  return { header, headings, body, leftOut: [...unknown, ...skipped] }
}

function bareGrid(body: Row[], delimiter: string, existing: Segment[], corner?: Corner): Grid {
  const cure = 'Add a row of headers, such as "Length [mm]" and "Diameter [mm]".'
  if (body.length > 2 && countsRows(body, 0) && filled(body[0]) > 1)
    refuse([], `The first column counts 1, 2, 3: these may be row numbers or sizes. ${cure}`)
  if (delimiter === ',' && body.every(({ cells }) => cells.length === 2 && cells.every((cell) => /^\d+$/.test(cell))))
    refuse([], `${quote(body[0].cells.join(','))} may be one number or two. ${cure}`)
  const headings = columnsFor(existing).map((column) => ({ column }))
  const width = Math.max(...body.map(({ cells }) => cells.findLastIndex(Boolean) + 1))
  return { body, headings: headings.slice(corner?.column ?? 0).slice(0, width), leftOut: [] }
}

function cellsOf({ number, cells }: Row, { headings }: Grid): Cell[] {
  if (cells.slice(headings.length).some(Boolean))
    refuse(
      [],
      `Row ${number} has more cells than there are columns for. With decimal commas, part the columns by tabs or semicolons.`,
    )
  return headings.flatMap((heading, i) => (heading ? [{ ...heading, row: number, text: cells[i] ?? '' }] : []))
}

/** `base` gives whatever the row does not. */
function readSegment(cells: Cell[], base: Segment, sheet: Sheet): Segment {
  const given = cells.filter(({ text }) => text)
  const shaped = given.filter(({ column }) => column.shape)
  const shape = shaped.at(0)?.column.shape
  const clash = shaped.find(({ column }) => column.shape !== shape)
  if (clash) refuseCell(clash, `belongs to another kind of section than ${shaped[0].column.title}. Give one of them.`)
  const needed = ({ column }: Cell): boolean =>
    !column.optional &&
    (column.shape ? (shape ?? column.shape) === column.shape : column.path[0] !== 'material' || shape !== 'EI')
  const blank = cells.find((cell) => !cell.text && needed(cell))
  if (blank) refuseCell(blank, 'is empty. Fill it in, or remove the row.')

  const segment = produce(base, (draft) => {
    if (shape && !(shape in base.section)) writeAt(draft, ['section'], {})
    if (!('EI' in draft.section) && shape !== 'EI') draft.material ??= stockLike(undefined, sheet).material
    for (const cell of cells) {
      if (cell.text) writeAt(draft, cell.column.path, readCell(cell, sheet))
      else if (cell.column.shape) writeAt(draft, cell.column.path, undefined)
    }
    const has = (key: string): boolean => given.some(({ column }) => column.path[1] === key)
    if (has('G') !== has('nu')) writeAt(draft, ['material', has('G') ? 'nu' : 'G'], undefined)
  })
  const lacking = columns.find(
    (column) =>
      !column.optional &&
      (column.shape ? column.shape === shape : column.path[0] !== 'material' || segment.material) &&
      cellOf(segment, column) === undefined,
  )
  if (lacking) refuse([], `Row ${cells[0].row} also needs ${lacking.title}. Add that column.`)
  const bore = given.find(({ column }) => column.title === 'Bore')
  if (
    bore &&
    'diameter' in segment.section &&
    sheet.value(segment.section.innerDiameter) >= sheet.value(segment.section.diameter)
  )
    refuseCell(bore, 'is not less than the diameter. Check the order of the columns, or add headers.')
  return segment
}

function reportOn({ headings, body, leftOut }: Grid, cells: Cell[], sheet: Sheet): string {
  const read = headings.flatMap((heading) => {
    if (!heading) return []
    const bare = cells.some((cell) => cell.column === heading.column && splitCell(cell)?.unit === '')
    const unit = bare && (heading.unit ?? displayUnit(heading.column.quantity, sheet.document.units))
    return heading.column.title + (unit ? ` in ${unit}` : '')
  })
  const count = `${body.length} ${body.length === 1 ? 'row' : 'rows'}`
  const needsMaterial = read.some((name) => /^(Diameter|Height)/.test(name)) && !read.some((name) => /^E\b/.test(name))
  const material = needsMaterial ? ' No material is given: check E and the density.' : ''
  return `Read ${count} as ${read.join(', ')}.${material}${leftOut.length ? ` Left out: ${leftOut.join(', ')}.` : ''}`
}

/**
 * Cells from a spreadsheet. Without headers they fill the table from `corner`; with headers, or without a
 * corner, they replace it. It throws `InputError` for whatever could be read in two ways.
 */
export function pasteSegments(text: string, sheet: Sheet, corner?: Corner): Pasted {
  if (text.length > maxCharacters) refuse([], `A paste may have ${maxCharacters / 1e6} million characters.`)
  const broken = /^#(N\/A|[A-Z/0]+[!?]|#+)/m.exec(text)
  if (broken) refuse([], `A cell holds ${quote(broken[0])}. Mend it in the spreadsheet.`)
  const { rows, delimiter } = splitRows(text.replace(/^\uFEFF/, ''), 'The paste')
  if (rows.length > maxRows) refuse([], `A paste may have ${maxRows} rows.`)
  const existing = beamOf(sheet.document).segments
  const isFormulas = ({ cells }: Row): boolean => cells.every((cell) => !cell || !Number.isNaN(sheet.value(cell)))
  const firstNumbers = rows.findIndex(({ cells }) => cells.some((cell) => /^[-+.]?\d/.test(cell)))
  const above = firstNumbers < 0 ? rows : rows.slice(0, firstNumbers)
  const at = above.findIndex(
    (row, i) => isHeaderRow(row) && !isFormulas(row) && filled(row) >= Math.min(filled(rows[i + 1] ?? row), 2),
  )
  const grid = at < 0 ? bareGrid(rows, delimiter, existing, corner) : gridWithHeader(rows, at)
  if (!grid.body.length) refuse([], 'The paste has no rows of numbers.')
  const cells = grid.body.map((row) => cellsOf(row, grid))
  checkMarks(cells.flat(), delimiter)

  const hasLengths = grid.headings.some((heading) => heading?.column === columns[0])
  const replaces = hasLengths && (grid.header || !corner)
  const first = grid.header ? 0 : (corner?.row ?? 0)
  const segments = replaces ? [] : [...existing]
  const lengthOnly = grid.headings.length === 1
  cells.forEach((row, i) => {
    const index = first + i
    const kept =
      !replaces || (existing.length === cells.length && (lengthOnly || grid.header)) ? existing.at(index) : undefined
    const fresh = (): Segment => {
      const stock = stockLike(segments[index - 1] ?? existing.at(0), sheet)
      const section = replaces && 'diameter' in stock.section ? { diameter: stock.section.diameter } : stock.section
      return { elements: defaultElements, ...stock, section } as Segment
    }
    segments[index] = readSegment(row, kept ?? fresh(), sheet)
  })
  return { segments, report: reportOn(grid, cells.flat(), sheet) }
}
