const NUMBER = /^[-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eEdD][-+−]?\d+)?$/

const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`))
const [PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = [...'+,-.0e'].map((character) => character.charCodeAt(0))

/**
 * A usual number, without the cost of a pattern or of a copy; NaN for any other cell. Up to 15 digits and a power of ten
 * up to 22 are both exact, so their product or quotient is rounded just once.
 */
function shortNumber(cell: string): number {
  const isNegative = cell.charCodeAt(0) === MINUS
  let at = Number(isNegative)
  let whole = 0
  let digits = 0
  let mark = -1
  for (; at < cell.length; at++) {
    const code = cell.charCodeAt(at)
    if (code >= ZERO && code <= ZERO + 9) {
      whole = 10 * whole + (code - ZERO)
      digits++
    } else if (mark < 0 && (code === POINT || code === COMMA)) mark = digits
    else break
  }
  let exponent = 0
  if (at < cell.length) {
    if ((cell.charCodeAt(at++) | 0x20) !== LETTER_E) return NaN
    const sign = cell.charCodeAt(at)
    if (sign === MINUS || sign === PLUS) at++
    do {
      const digit = cell.charCodeAt(at) - ZERO
      if (!(digit >= 0 && digit <= 9)) return NaN
      exponent = 10 * exponent + (sign === MINUS ? -digit : digit)
    } while (++at < cell.length)
  }
  if (mark >= 0) exponent -= digits - mark
  if (!digits || whole >= 1e15 || Math.abs(exponent) >= POWERS.length) return NaN
  const size = exponent < 0 ? whole / POWERS[-exponent] : whole * POWERS[exponent]
  return isNegative ? -size : size
}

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
