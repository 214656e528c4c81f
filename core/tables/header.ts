import { refuse } from '../common/problems'
import { BLANK, type Block, COMMENT, WORDS } from './blocks'
import { COMMENT_MARK, type Grid, kindOf, rowNumbered, widthOf } from './grid'
import { areUnits } from './headings'
import type { ReadingOptions } from './options'

/** The rows that name a block's columns and give their units, where there are such. */
export interface Header {
  row?: number
  unitRow?: number
  names: string[]
  units: string[]
}

const MAX_ROWS_ABOVE = 6
const MAX_SETTINGS = 1000

function uncommented(cells: string[]): string[] {
  return cells.map((cell, j) => (j || cell === '#' ? cell : cell.replace(COMMENT_MARK, '')))
}

export function findHeader(grid: Grid, shapes: Int32Array, block: Block, options: ReadingOptions): Header {
  const given = (key: 'headerRow' | 'unitRow', found?: number): number | undefined => {
    const number = options[key]
    if (!number) return number === 0 ? undefined : found
    const row = rowNumbered(grid, number)
    if (row === grid.length || grid.numberOf(row) !== number || shapes[row] === BLANK)
      refuse([], `${grid.name}, row ${number}: "${key}" names a row that is empty.`)
    return row
  }
  const cellsOf = (row?: number): string[] =>
    row === undefined ? [] : shapes[row] === COMMENT ? uncommented(grid.cells(row)) : grid.cells(row)
  const inValued = (row: number): string[] => {
    const cells = cellsOf(row)
    return block.valued.map((j) => cells[j] ?? '')
  }
  const above: number[] = []
  for (let row = block.first - 1; row >= block.ceiling && above.length < MAX_ROWS_ABOVE; row--)
    if (shapes[row] !== BLANK && cellsOf(row).some((cell) => /[^-=_+:* ]|^-$/.test(cell))) above.push(row)
  const named = (row: number): number => inValued(row).filter(Boolean).length
  const names = (row: number): boolean =>
    !grid.faultOf?.(row) &&
    (shapes[row] === COMMENT
      ? named(row) === block.valued.length && widthOf(cellsOf(row)) === widthOf(grid.cells(block.first))
      : 2 * named(row) >= block.valued.length && (block.valued.length === 1 || widthOf(cellsOf(row)) > 1))

  // A comment is the header only where no other row is.
  const plain = above.filter((row) => shapes[row] !== COMMENT)
  const isWhole = plain.length && names(plain[0]) && (above[0] === plain[0] || shapes[plain[0]] === WORDS)
  const candidates = isWhole ? plain : above
  const listed = isWhole ? undefined : listedNames(grid, block)
  const nearest = listed
    ? -1
    : candidates.slice(0, 2).findIndex((row, i) => names(row) && (!i || shapes[row] === WORDS))
  let [row, unitRow]: (number | undefined)[] = [candidates[nearest], undefined]
  for (let i = 0; i < 3 && i + 1 < candidates.length && !listed; i++) {
    const [lower, upper] = candidates.slice(i, i + 2)
    if (i && shapes[candidates[i - 1]] > 0) break
    const isClose = lower - upper <= Math.max(1, block.first - candidates[0])
    if (!isClose || !areUnits(inValued(lower)) || !names(upper) || named(upper) < named(lower)) continue
    ;[row, unitRow] = [upper, lower]
    break
  }
  if (options.headerRow !== undefined) {
    row = given('headerRow')
    unitRow = row === undefined ? undefined : above.findLast((other) => other > (row ?? 0) && areUnits(inValued(other)))
  } else if (options.unitRow !== undefined) {
    const ceiling = given('unitRow') ?? Infinity
    row = candidates.find((other) => other < ceiling && names(other))
  }
  unitRow = given('unitRow', unitRow)
  const fallback = options.headerRow === undefined ? (listed ?? []) : []
  return { row, unitRow, names: row === undefined ? fallback : cellsOf(row), units: cellsOf(unitRow) }
}

/** Names that stand one to a line above the table, under numbered keys: `Sig1`, `Sig2`, … */
function listedNames(grid: Grid, block: Block): string[] | undefined {
  const lists = new Map<string, string[]>()
  for (let row = Math.max(block.ceiling, block.first - MAX_SETTINGS); row < block.first; row++) {
    const line = uncommented(grid.cells(row)).join('\t').trim().slice(0, 200)
    const [, key, index, name] = /^(\p{L}+) ?(\d+)\s*[\t:=]\s*([^\t]+)$/u.exec(line) ?? []
    const list = lists.get(key) ?? []
    if (key && Number(index) === list.length + 1 && kindOf(name) === 'text') lists.set(key, [...list, name])
  }
  const width = widthOf(grid.cells(block.first))
  return width > 1 ? [...lists.values()].find((list) => list.length === width) : undefined
}

/** An oscilloscope names its one trace, and the units of both axes, in settings above or beside the readings. */
export function headerFromSettings(grid: Grid, { ceiling, first, last, valued }: Block): Header {
  const header: Header = { names: [], units: [] }
  if (valued.length !== 2) return header
  const [x, y] = valued
  for (let row = Math.max(ceiling, first - MAX_SETTINGS); row <= Math.min(last, first + 50); row++) {
    const [key = '', value = ''] = grid.cells(row)
    if (/^(?:horizontal|x)[ _]?units?:?$/i.test(key)) header.units[x] = value
    if (/^(?:vertical|y)[ _]?units?:?$/i.test(key)) header.units[y] = value
    if (/^source:?$/i.test(key)) header.names[y] = value
  }
  return header
}
