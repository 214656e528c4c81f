import Papa from 'papaparse'
import { refuse } from '../common/problems'
import { isNumber } from './numbers'

export interface Row {
  /** As a spreadsheet counts it, from 1. */
  number: number
  cells: string[]
}

/** In order of precedence: a comma beside either of the others is a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ',']
const SAMPLE_ROWS = 50
const MAX_ROWS = 2_000_000
const MAX_CELLS = 20_000_000

/** The rows that hold something, without comments. */
export function splitRows(source: string, name: string): { rows: Row[]; delimiter: string } {
  const declared = /^"?sep=(.)"?\s*$/im.exec(source.slice(0, 10))
  const text = source.replace(/\r\n?/g, '\n').replace(/^"?sep=.*/i, '')
  const delimiter = declared?.[1] ?? guessDelimiter(text)
  if (occursOver(text, '\n', MAX_ROWS + 1) || occursOver(text, delimiter, MAX_CELLS))
    refuse(
      [],
      `${name} passes the limit of ${MAX_ROWS / 1e6} million rows or ${MAX_CELLS / 1e6} million cells. Thin it out.`,
    )
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' })
  if (errors.length)
    refuse([], `${name}, row ${(errors[0].row ?? 0) + 1}: a quotation mark is not closed, or text follows it.`)
  return { rows: tidy(data), delimiter }
}

function occursOver(text: string, character: string, limit: number): boolean {
  let count = 0
  for (let at = text.indexOf(character); at >= 0 && count <= limit; at = text.indexOf(character, at + 1)) count++
  return count > limit
}

function tidy(data: string[][]): Row[] {
  return data
    .map((cells, i) => ({ number: i + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean) && !isComment(cells))
}

/** Not a spreadsheet's `#N/A`, a row labelled `#1`, or the header `#` of a column of row numbers. */
function isComment(cells: string[]): boolean {
  const [first] = cells
  if (!first.startsWith('#')) return false
  if (/^#\s/.test(first)) return true
  if (first === '#') return cells.filter(Boolean).length === 1
  return !/^#(N\/A|[\p{Lu}/\d]+[!?])$/u.test(first) && !cells.some(isNumber)
}

function guessDelimiter(text: string): string {
  const splitsMostRows = (delimiter: string): boolean => {
    const rows = tidy(Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: SAMPLE_ROWS }).data)
    const split = rows.filter(({ cells }) => cells.filter(Boolean).length > 1)
    const hasHeader = split.some(({ cells }) => cells.some((cell) => /^[^-+.\d]/.test(cell)))
    return 2 * split.length >= rows.length && (hasHeader || split.length === rows.length)
  }
  // A single column has no delimiter, and its commas are decimal marks.
  return DELIMITERS.find(splitsMostRows) ?? '\t'
}
