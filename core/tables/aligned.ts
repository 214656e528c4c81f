import type { Lines } from './delimited'
import { COMMENT_MARK, type Grid, kindOf } from './grid'
import { checkWidth, MAX_COLUMNS } from './limits'

interface Word {
  text: string
  from: number
  to: number
}

const SAMPLE_ROWS = 200
/** A quoted cell; a date with its clock time; a number that Fortran has run into the next; any other word. */
const WORD =
  /"([^"]*)"|(?:\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4} )?\d\d?:\d\d\S*(?: [AP]M\b)?|[-+]?\d?\.\d+[ED][-+]\d+(?=-\d?\.)|\S+/gi

export function wordsOf(line: string): Word[] {
  const words: Word[] = []
  WORD.lastIndex = 0
  for (let match = WORD.exec(line); match && words.length <= MAX_COLUMNS; match = WORD.exec(line))
    words.push({ text: match[1]?.trim() ?? match[0], from: match.index, to: WORD.lastIndex })
  return words
}

/** Text whose columns are parted by runs of spaces. */
export function alignedGrid(lines: Lines): Grid {
  const grid: Grid = {
    name: lines.name,
    length: lines.length,
    numberOf: (row) => row + 1,
    cells(row) {
      const line = lines.at(row)
      if (/^\s*(?:#|\/\/|[%!] )/.test(line)) return [line.trim().replace(COMMENT_MARK, '# ')]
      const words = wordsOf(line)
      checkWidth(lines.name, row + 1, words.length)
      return words.map(({ text }) => text)
    },
    alignedTo(rows) {
      const step = Math.ceil(rows.length / SAMPLE_ROWS)
      const sample = Array.from({ length: Math.ceil(rows.length / step) }, (_, i) => wordsOf(lines.at(rows[i * step])))
      const spans = spansOf(sample)
      const fit = (row: number): string[] | undefined => underColumns(lines.at(row), spans)
      return {
        ...grid,
        cells: (row) => fit(row) ?? grid.cells(row),
        faultOf: (row) =>
          fit(row)
            ? undefined
            : `its cells do not stand under the ${spans.length} columns of the other rows. Write NaN for a missing reading.`,
      }
    },
  }
  return grid
}

/** Where the columns stand: between the gutters that all rows leave, or else as in the fullest rows. */
function spansOf(sample: Word[][]): Omit<Word, 'text'>[] {
  const values = (words: Word[]): number => words.filter(({ text }) => kindOf(text) === 'value').length
  const most = Math.max(...sample.map(values))
  const fullest = sample.filter((words) => values(words) === most)
  const width = Math.min(...fullest.map((words) => words.length))
  const full = fullest.filter((words) => words.length === width)
  return full[0].map((_, j) => ({
    from: Math.min(...full.map((words) => words[j].from)),
    to: Math.max(...full.map((words) => words[j].to)),
  }))
}

function underColumns(line: string, spans: Omit<Word, 'text'>[]): string[] | undefined {
  let words = wordsOf(line)
  const texts = (list: Word[]): string[] => list.map(({ text }) => text)
  const values = words.filter(({ text }) => kindOf(text) === 'value').length
  if (values === spans.length && words.length === values) return texts(words)
  // A header may follow a comment's mark or a label such as "Data:", and units go with the names before them.
  if (/^(?:#+|\/\/|[%!])$/.test(words[0]?.text) || (words.length > spans.length && words[0].text.endsWith(':')))
    words = words.slice(1)
  const united = unite(words, (word, before) => /^[[(]/.test(word.text) && !/^[[(]/.test(before.text))
  const phrases = unite(words, (word, before) => word.from - before.to < 2 && line[before.to] !== '\t')
  const whole = [united, words, phrases].find((list) => list.length === spans.length && (list !== phrases || !values))
  if (whole) return texts(whole)
  // Only columns that line up, with room between them, can show which cell is empty.
  const isSpaced = /\S\s\s+\S|^\s\s/.test(line) || words.length < 2
  if (!isSpaced || spans.some((span, j) => j > 0 && span.from <= spans[j - 1].to)) return undefined
  const cells = spans.map(() => '')
  for (const { text, from, to } of unite(
    words,
    (word, before) => word.from - before.to < 2 && kindOf(before.text) === 'text',
  )) {
    const overlaps = spans.map((span) => Math.min(to, span.to) - Math.max(from, span.from))
    const column = overlaps.indexOf(Math.max(...overlaps))
    if (cells[column] || (overlaps[column] <= 0 && kindOf(text) === 'value')) return undefined
    cells[column] = text
  }
  return cells
}

function unite(words: Word[], joins: (word: Word, before: Word) => boolean): Word[] {
  const united: Word[] = []
  for (const word of words) {
    const before = united.at(-1)
    if (before && joins(word, before)) Object.assign(before, { text: `${before.text} ${word.text}`, to: word.to })
    else united.push({ ...word })
  }
  return united
}
