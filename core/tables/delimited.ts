import { type Grid, isComment, kindOf } from './grid'
import { alignedGrid, wordsOf } from './aligned'
import { checkSize, checkWidth, MAX_CELLS, MAX_COLUMNS } from './limits'
import { isNumber } from './numbers'

/** The lines of a text, without a copy of each. */
export interface Lines {
  name: string
  length: number
  at(line: number): string
}

const SAMPLE_LINES = 300
const MAX_LINES_IN_A_CELL = 30
const NAMED: Record<string, string | undefined> = { tab: '\t', none: '\n' }

export function linesOf(source: string, name: string): Lines {
  // DOS ends a file with Ctrl-Z.
  const text = (source.endsWith('\x1a') ? source.slice(0, -1) : source).replace(/\r(?!\r?\n)/g, '\n')
  const starts = [0]
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1))
    checkSize(name, starts.push(at + 1) - 2, 0)
  if (starts.at(-1) !== text.length) starts.push(text.length + 1)
  const bounds = Int32Array.from(starts)
  return { name, length: bounds.length - 1, at: (line) => text.slice(bounds[line], bounds[line + 1] - 1) }
}

/** Nothing where a quotation mark is not closed, or text follows it. */
function splitLine(line: string, separator: string): string[] | undefined {
  if (!line.includes('"')) return splitPlainly(line, separator)
  const cells: string[] = []
  for (let at = 0; at <= line.length && cells.length <= MAX_COLUMNS;) {
    while (line[at] === ' ') at++
    const quoted = line[at] === '"'
    let close = quoted ? line.indexOf('"', at + 1) : at
    while (quoted && close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2)
    if (close < 0) return undefined
    const next = line.indexOf(separator, close)
    const end = next < 0 ? line.length : next
    if (quoted && line.slice(close + 1, end).trim()) return undefined
    cells.push((quoted ? line.slice(at + 1, close).replaceAll('""', '"') : line.slice(at, end)).trim())
    at = end + 1
  }
  return cells
}

function splitPlainly(line: string, separator: string): string[] {
  const cells: string[] = []
  let at = 0
  for (let end = line.indexOf(separator); end >= 0 && cells.length <= MAX_COLUMNS; end = line.indexOf(separator, at)) {
    cells.push(line.slice(at, end).trim())
    at = end + 1
  }
  cells.push(line.slice(at).trim())
  return cells
}

const hasOddQuotes = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0

/** `separator` is a character, or `tab`, `space` or `none`. */
export function textGrid(lines: Lines, separator: string): Grid {
  if (separator === 'space' || separator === ' ') return alignedGrid(lines)
  const character = NAMED[separator] ?? separator
  const { name } = lines
  /** Rows whose quoted cells hold line breaks. The lines that they take up count as blank. */
  const joined = new Map<number, string>()
  let count = 0
  for (let row = 0; row < lines.length; row++) {
    let line = lines.at(row)
    for (let at = line.indexOf(character); at >= 0 && count <= MAX_CELLS; at = line.indexOf(character, at + 1)) count++
    checkSize(name, 0, count)
    if (!hasOddQuotes(line) || splitLine(line, character) || line.startsWith('#')) continue
    for (let last = row + 1; last < Math.min(lines.length, row + MAX_LINES_IN_A_CELL); last++) {
      line += ` ${lines.at(last)}`
      if (!hasOddQuotes(lines.at(last))) continue
      if (splitLine(line, character)) {
        joined.set(row, line.replaceAll('\r', ''))
        while (row < last) joined.set(++row, '')
      }
      break
    }
  }
  const lineOf = joined.size ? (row: number): string => joined.get(row) ?? lines.at(row) : lines.at
  return {
    name,
    length: lines.length,
    numberOf: (row) => row + 1,
    cells(row) {
      const line = lineOf(row)
      const cells = splitLine(line, character) ?? splitPlainly(line, character)
      checkWidth(name, row + 1, cells.length)
      return cells
    },
    faultOf: (row) =>
      lineOf(row).includes('"') && !splitLine(lineOf(row), character)
        ? 'a quotation mark is not closed, or text follows it.'
        : undefined,
  }
}

const isValue = (cell: string): boolean => kindOf(cell) === 'value'

/** The first, in order of precedence, that finds numbers in about as many lines as any other does. */
export function guessSeparator(lines: Lines): string {
  const declared = lines.length ? /^"?sep=(.)"?\s*$/i.exec(lines.at(0))?.[1] : undefined
  if (declared) return declared === '\t' ? 'tab' : declared
  const count = Math.min(SAMPLE_LINES, lines.length)
  const take = (line: (i: number) => number): string[] =>
    Array.from({ length: count }, (_, i) => lines.at(line(i)).slice(0, 5000)).filter(
      (text) => !isComment([text.trim()]),
    )
  const sample = take((i) => Math.floor((i * lines.length) / count))
  const splits = (separator: string) => (line: string) => {
    const cells = splitLine(line, separator) ?? splitPlainly(line, separator)
    return cells.length > 1 && cells.some(isValue)
  }
  const words = (line: string): string[] => wordsOf(line).map(({ text }) => text)
  const isAlone = (line: string): boolean => isValue(line.trim().replace(/^"(.*)"$/, '$1'))
  const namesCommas = take((i) => i).some(
    (line) => !isAlone(line) && (splitLine(line, ',') ?? []).filter(Boolean).length > 1,
  )
  const tests: [string, (line: string) => boolean][] = [
    ['tab', splits('\t')],
    [';', splits(';')],
    ['|', splits('|')],
    // A comma beside any of those, or within numbers that spaces part, is a decimal mark.
    ['space', (line) => words(line).length > 1 && words(line).every((word) => isValue(word) && !/^,|,$/.test(word))],
    ['none', (line) => isAlone(line) && !(namesCommas && splits(',')(line))],
    [',', splits(',')],
    ['space', (line) => words(line).length > 1 && words(line).some(isNumber) && !/[,;|]\s/.test(line)],
    ...[...':~^!&\x01\x1f'].map((other): (typeof tests)[0] => [other, splits(other)]),
  ]
  const counts = tests.map(([, test]) => sample.filter(test).length)
  const most = Math.max(...counts)
  return most ? tests[counts.findIndex((found) => found > 0.6 * most)][0] : ','
}
