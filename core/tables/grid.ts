import { isNoReading, isNumber, undress } from './numbers'
import { isMoment } from './times'

/** Rows of trimmed cells, made on demand so that a long file is never held as cells. */
export interface Grid {
  name: string
  length: number
  cells(row: number): string[]
  /** As an editor or a spreadsheet counts it, from 1. */
  numberOf(row: number): number
  /** Why the row could not be split. */
  faultOf?(row: number): string | undefined
  /** For aligned text: the same grid, with its cells put under the columns of these rows. */
  alignedTo?(rows: ArrayLike<number>): Grid
}

export type CellKind = 'gap' | 'value' | 'text'

export function kindOf(cell = ''): CellKind {
  if (isNumber(cell)) return 'value'
  if (isNoReading(cell)) return 'gap'
  return isMoment(cell) || undress(cell) ? 'value' : 'text'
}

/** Not a spreadsheet's `#N/A`, a row labelled `#1`, or the header `#` of a column of row numbers. */
export function isComment(cells: string[]): boolean {
  const [first = ''] = cells
  if (/^[-=_+:*]{3}/.test(first || (cells[1] ?? ''))) return cells.every((cell) => /^(?:[-=_+:* ]{3,})?$/.test(cell))
  if (/^(?:\/\/|[%!] )/.test(first)) return true
  if (!first.startsWith('#')) return false
  if (/^#\s/.test(first)) return true
  if (first === '#') return cells.filter(Boolean).length === 1
  return !/^#(N\/A|NV|[\p{Lu}/\d]+[!?])$/u.test(first) && !cells.some(isNumber)
}

export const COMMENT_MARK = /^(?:#+|\/\/|[%!](?= ))\s*/

/** The first row whose number is at least this. */
export function rowNumbered(grid: Grid, number: number): number {
  let [low, high] = [0, grid.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (grid.numberOf(middle) < number) low = middle + 1
    else high = middle
  }
  return low
}

/** The count of cells up to the last that holds something. */
export function widthOf(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1
}
