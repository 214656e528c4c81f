import { shortNumber } from '../common/numbers'

const NUMBER = /^[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][-+−]?\d+)?$/

export function isNumber(cell: string): boolean {
  return !Number.isNaN(shortNumber(cell)) || NUMBER.test(cell)
}

/** Takes either decimal mark, the typographic minus and Fortran's `1D3`. */
export function toNumber(cell: string): number {
  const short = shortNumber(cell)
  const plain = Number.isNaN(short) ? Number(cell) : short
  return Number.isNaN(plain) ? Number(cell.replace(',', '.').replaceAll('−', '-').replace(/d/i, 'e')) : plain
}

/** `1,234` and `1.234` may each be a thousand and more, or one and a bit. */
export function mayGroupThousands(cell: string): boolean {
  return /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)
}

export type DecimalMark = '.' | ','

/** Fortran drops the letter from an exponent of three digits. */
const BARE_EXPONENT = /^([-+]?\d?\.\d+)([-+]\d{3})$/
const GROUPED = /^[-+−]?[1-9]\d{0,2}([\s.,'’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/
const WITH_UNIT = /^([-+−]?[\d.,]+(?:[eE][-+]?\d+)?)(?:\s([\p{L}°%]\S*)|(%|°[CF]?))$/u

/** A number that is written with more than digits, a decimal mark and an exponent. */
export interface Dressed {
  /** What `toNumber` takes. */
  plain: string
  /** The decimal mark that its groups of thousands imply. */
  mark?: DecimalMark
  unit?: string
}

export function undress(cell: string): Dressed | undefined {
  if (cell.length > 60) return undefined
  const bare = BARE_EXPONENT.exec(cell)
  if (bare) return { plain: `${bare[1]}e${bare[2]}` }
  const grouped = GROUPED.exec(cell)
  if (grouped) {
    const mark = grouped[1] === '.' ? ',' : grouped[1] === ',' ? '.' : (grouped[2] as DecimalMark | undefined)
    return { plain: cell.replaceAll(grouped[1], ''), mark }
  }
  const [, number = '', spaced, joined] = WITH_UNIT.exec(cell) ?? []
  const inner = isNumber(number) ? { plain: number } : number ? undress(number) : undefined
  return inner && { ...inner, unit: spaced ?? joined }
}

const NO_READING = /^(?:[-+]?nan|n\/?a|#n\/a|#nv|null|none|-{1,3}|[–—])$/i

export function isNoReading(cell: string): boolean {
  return !cell || NO_READING.test(cell)
}
