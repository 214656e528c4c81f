import { shortNumber } from '../../common/numbers'
import { refuse } from '../../common/problems'
import { excerpt, parseDecimal } from '../notes'

export interface Row {
  line: number
  text: string
}

/** A keyword's line and the data below it. The keyword and the options' names are in capitals. */
export interface Card {
  line: number
  keyword: string
  options: Map<string, string>
  rows: Row[]
}

export function failAt({ line }: Row | Card, message: string): never {
  refuse([], `Line ${line}: ${message}`)
}

/** Splits at commas outside quotes, and drops the quotes and any empty fields at the end. */
export function fieldsOf(text: string): string[] {
  const hidden = text.includes('"')
    ? text.replace(/"([^"]*)"/g, (_, name: string) => name.replaceAll(',', '\0'))
    : undefined
  const fields =
    hidden?.split(',').map((field) => field.trim().replaceAll('\0', ',')) ??
    text.split(',').map((field) => field.trim())
  while (fields.at(-1) === '') fields.pop()
  return fields
}

export function realAt(row: Row, field = ''): number {
  const value = field ? parseDecimal(field) : 0
  return Number.isNaN(value) ? failAt(row, `"${excerpt(field)}" is not a number.`) : value
}

export function labelAt(row: Row, field = ''): number {
  return /^\+?\d{1,15}$/.test(field) ? Number(field) : failAt(row, `"${excerpt(field)}" is not a whole number.`)
}

const [SPACE, COMMA, ZERO] = [32, 44, 48]

const PLAIN_LABELS = /^\d{1,15}(?: *, *\d{1,15})*$/

/** The numbers of a row that holds nothing but whole numbers, as nearly all elements' rows do. */
export function plainLabels(text: string): number[] | undefined {
  if (text.length > 1000 || !PLAIN_LABELS.test(text)) return undefined
  const labels: number[] = []
  let label = 0
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code >= ZERO) label = 10 * label + code - ZERO
    else if (code === COMMA) {
      labels.push(label)
      label = 0
    }
  }
  labels.push(label)
  return labels
}

/** Reads a row of nothing but usual numbers, as nearly all nodes' rows are, and counts them. Any other row gives 0. */
export function plainReals(text: string, into: Float64Array): number {
  for (let count = 0, start = 0; count < into.length;) {
    while (text.charCodeAt(start) === SPACE) start++
    const comma = text.indexOf(',', start)
    if (Number.isNaN((into[count++] = shortNumber(text, start, comma < 0 ? text.length : comma)))) return 0
    if (comma < 0) return count
    start = comma + 1
  }
  return 0
}

export function readCards(text: string): Card[] {
  const cards: Card[] = []
  text.split(text.includes('\r') ? /\r\n?|\n/ : '\n').forEach((untrimmed, index) => {
    const row = { line: index + 1, text: untrimmed.trim() }
    const card = cards[cards.length - 1] as Card | undefined
    if (!row.text || row.text.startsWith('**')) return
    if (row.text.startsWith('*')) {
      const [keyword = '', ...options] = fieldsOf(row.text.slice(1))
      const name = keyword.toUpperCase().replace(/\s+/g, ' ')
      cards.push({ line: row.line, keyword: name, options: new Map(options.map(optionOf)), rows: [] })
    } else if (card && !card.rows.length && /^([a-z][a-z ]*=|(generate|internal|unsorted)\s*(,|$))/i.test(row.text)) {
      // The keyword's line carries on.
      for (const field of fieldsOf(row.text)) card.options.set(...optionOf(field))
    } else card?.rows.push(row)
  })
  return cards
}

function optionOf(field: string): [string, string] {
  const [name, ...value] = field.split('=')
  return [name.trim().toUpperCase(), value.join('=').trim()]
}

export function requiredOption(card: Card, name: string): string {
  return card.options.get(name) || failAt(card, `*${card.keyword} needs ${name}=.`)
}
