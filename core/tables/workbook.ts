import { SaxesParser } from 'saxes'
import { refuse } from '../common/problems'
import { extract, listZip, type ZipEntry } from '../common/zip'
import type { Grid } from './grid'
import { checkSize, checkWidth, MAX_CELLS } from './limits'
import { DAY } from './times'

const MAX_PART_MEGABYTES = 300
/** Sheets of real numbers pack about tenfold. */
const MAX_PACKING = 200
const MAX_DEPTH = 50
const CHUNK = 2 ** 20
const CELL_END = '\x1f'
/** The day on which a workbook's count of days reaches 1970, by its calendar. */
const EPOCHS = { 1900: 25569, 1904: 24107 }

type Attributes = Record<string, string | undefined>
type Style = 'date' | 'clock' | 'percent' | undefined

interface Visitor {
  open(tag: string, attributes: Attributes): void
  close?(tag: string, text: string): void
}

export interface Sheet {
  name: string
  hidden: boolean
  /** The size of its XML. */
  size: number
  grid(): Grid
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4
}

export function sheetsOf(bytes: Uint8Array, name: string): Sheet[] {
  const entries = listZip(bytes) ?? refuse([], `${name} is a damaged workbook, or only the start of one.`)
  const parts = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]))
  const part = (path: string): ZipEntry | undefined => parts.get(path.toLowerCase())
  if (!part('xl/workbook.xml')) refuse([], `${name} is a zip archive, but no .xlsx workbook. Save it as .xlsx or CSV.`)
  let unpacked = 0
  const visit = (entry: ZipEntry | undefined, visitor: Visitor): void => {
    if (!entry) return
    unpacked += entry.size
    if (unpacked > MAX_PART_MEGABYTES * 2 ** 20 || entry.size > 10 * CHUNK + MAX_PACKING * entry.packed.length)
      refuse(
        [],
        `${name} unpacks to over ${MAX_PART_MEGABYTES} MB or ${MAX_PACKING} times its size, the limit for a workbook. Save the sheet as CSV.`,
      )
    walk(extract(entry) ?? refuse([], `${name} is damaged: ${entry.name} cannot be unpacked.`), name, visitor)
  }

  const targets = new Map<string | undefined, string>()
  visit(part('xl/_rels/workbook.xml.rels'), {
    open: (_, { Id, Target = '' }) => void targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`),
  })
  const sheets: Sheet[] = []
  let epoch = EPOCHS[1900]
  let shared: { strings: string[]; styles: Style[] } | undefined
  visit(part('xl/workbook.xml'), {
    open(tag, attributes) {
      if (tag === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) epoch = EPOCHS[1904]
      if (tag !== 'sheet') return
      const entry = part(targets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]) ?? '')
      const grid = (): Grid => {
        shared ??= {
          strings: stringsOf((visitor) => visit(part('xl/sharedStrings.xml'), visitor)),
          styles: stylesOf((visitor) => visit(part('xl/styles.xml'), visitor)),
        }
        return gridOf((visitor) => visit(entry, visitor), name, { ...shared, epoch })
      }
      if (entry)
        sheets.push({
          name: attributes.name ?? '',
          hidden: /hidden/i.test(attributes.state ?? ''),
          size: entry.size,
          grid,
        })
    },
  })
  return sheets
}

/** No DTD is read, and no entity but XML's own is known. */
function walk(xml: Uint8Array, name: string, { open, close }: Visitor): void {
  const parser = new SaxesParser({ position: false, xmlns: false })
  const local = (tag: string): string => tag.slice(tag.indexOf(':') + 1)
  let text = ''
  let depth = 0
  parser.on('opentag', (tag) => {
    if (++depth > MAX_DEPTH) refuse([], `${name} is damaged: its XML nests over ${MAX_DEPTH} deep.`)
    text = ''
    open(local(tag.name), tag.attributes)
  })
  parser.on('text', (part) => (text += part))
  parser.on('cdata', (part) => (text += part))
  parser.on('closetag', (tag) => {
    depth--
    close?.(local(tag.name), text)
  })
  parser.on('error', ({ message }) => refuse([], `${name} is damaged: ${message}`))
  const decoder = new TextDecoder()
  for (let at = 0; at < xml.length; at += CHUNK)
    parser.write(decoder.decode(xml.subarray(at, at + CHUNK), { stream: true }))
  parser.close()
}

type Part = (visitor: Visitor) => void

const tidy = (text: string): string =>
  text
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replaceAll(CELL_END, ' ')
    .replace(/[\r\n]+/g, ' ')
    .trim()

function stringsOf(part: Part): string[] {
  const strings: string[] = []
  let [current, isPhonetic] = ['', false]
  part({
    open: (tag) => void (isPhonetic ||= tag === 'rPh'),
    close(tag, text) {
      if (tag === 't' && !isPhonetic) current += text
      if (tag !== 'si') return
      if (strings.length < MAX_CELLS) strings.push(tidy(current).slice(0, 200))
      ;[current, isPhonetic] = ['', false]
    },
  })
  return strings
}

function stylesOf(part: Part): Style[] {
  const codes = new Map<number, string>()
  const styles: Style[] = []
  let inCells = false
  part({
    open(tag, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId)
      if (tag === 'numFmt')
        codes.set(id, formatCode.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, ''))
      inCells ||= tag === 'cellXfs'
      if (tag !== 'xf' || !inCells) return
      const builtIn =
        id === 9 || id === 10
          ? '%'
          : (id >= 14 && id <= 17) || id === 22
            ? 'd'
            : (id >= 18 && id <= 21) || (id >= 45 && id <= 47)
              ? 'h'
              : ''
      const code = codes.get(id) ?? builtIn
      styles.push(
        /[dy]/i.test(code) ? 'date' : /[hs]/i.test(code) ? 'clock' : code.includes('%') ? 'percent' : undefined,
      )
    },
    close: (tag) => void (inCells &&= tag !== 'cellXfs'),
  })
  return styles
}

/** A stored number as text that reads in one way only. */
function numberText(stored: string, style: Style, epoch: number): string {
  const value = Number(stored)
  if (!stored || !Number.isFinite(value)) return stored
  if (style === 'percent') return `${numberText(String(Number((100 * value).toPrecision(15))), undefined, epoch)} %`
  if (!style || value < 0 || value > 2.9e6) return /\.\d{3}$/.test(stored) ? `${stored}0` : stored
  const milliseconds = Math.round(value * DAY * 1000)
  const [date, clock] = new Date(milliseconds - epoch * DAY * 1000).toISOString().slice(0, -1).split('T')
  if (style === 'clock' && value < 1000) return `${Math.floor(milliseconds / 3.6e6)}${clock.slice(2)}`
  return milliseconds % (DAY * 1000) ? `${date} ${clock}` : date
}

function gridOf(part: Part, name: string, book: { strings: string[]; styles: Style[]; epoch: number }): Grid {
  const rows: string[] = []
  const numbers: number[] = []
  let cells: string[] = []
  let cell: Attributes = {}
  let [content, hasFormula, number, column, count] = ['', false, 0, 0, 0]
  part({
    open(tag, attributes) {
      if (tag === 'row') [cells, number, column] = [[], Math.max(Number(attributes.r) || 0, number + 1), 0]
      if (tag === 'f') hasFormula = true
      if (tag !== 'c') return
      ;[cell, content, hasFormula] = [attributes, '', false]
      const letters = /^[A-Z]+/.exec(attributes.r ?? '')?.[0]
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) : column + 1
      checkWidth(name, number, column)
    },
    close(tag, text) {
      if (tag === 'v' || tag === 't') content += text
      else if (tag === 'c') {
        const { t: type = 'n', s: style } = cell
        if (hasFormula && !content && type === 'n')
          refuse(
            [],
            `${name}, row ${number}: a formula has no stored value. Open the workbook in a spreadsheet, and save it again.`,
          )
        if (!content) return
        cells[column - 1] =
          type === 'n'
            ? numberText(content.trim(), book.styles[Number(style)], book.epoch)
            : type === 's'
              ? book.strings[Number(content)]
              : type === 'b'
                ? String(content === '1')
                : tidy(content)
      } else if (tag === 'row' && cells.length) {
        // One blank row stands for any number of them.
        if (number > (numbers.at(-1) ?? 0) + 1) {
          rows.push('')
          numbers.push(number - 1)
        }
        rows.push(cells.join(CELL_END))
        numbers.push(number)
        checkSize(name, rows.length, (count += cells.length + rows[rows.length - 1].length / 50))
      }
    },
  })
  return { name, length: rows.length, cells: (row) => rows[row].split(CELL_END), numberOf: (row) => numbers[row] }
}
