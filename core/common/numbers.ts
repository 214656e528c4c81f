/** As in 200,000. `toLocaleString` would first load the locales, which takes longer than a small solve. */
export const formatCount = (count: number): string =>
  Math.abs(count) < 1e15 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(0)

const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`))
const [PLUS, COMMA, MINUS, POINT, ZERO, LETTER_E] = [...'+,-.0e'].map((character) => character.charCodeAt(0))

/**
 * A usual number, without the cost of a pattern or of a copy; NaN for any other text. Up to 15 digits and a power of ten
 * up to 22 are both exact, so their product or quotient is rounded just once.
 */
export function shortNumber(text: string, start = 0, end = text.length): number {
  const isNegative = text.charCodeAt(start) === MINUS
  let at = start + Number(isNegative)
  let whole = 0
  let digits = 0
  let mark = -1
  for (; at < end; at++) {
    const code = text.charCodeAt(at)
    if (code >= ZERO && code <= ZERO + 9) {
      whole = 10 * whole + (code - ZERO)
      digits++
    } else if (mark < 0 && (code === POINT || code === COMMA)) mark = digits
    else break
  }
  let exponent = 0
  if (at < end) {
    if ((text.charCodeAt(at++) | 0x20) !== LETTER_E) return NaN
    const sign = text.charCodeAt(at)
    if (sign === MINUS || sign === PLUS) at++
    do {
      const digit = text.charCodeAt(at) - ZERO
      if (!(at < end && digit >= 0 && digit <= 9)) return NaN
      exponent = 10 * exponent + (sign === MINUS ? -digit : digit)
    } while (++at < end)
  }
  if (mark >= 0) exponent -= digits - mark
  if (!digits || whole >= 1e15 || Math.abs(exponent) >= POWERS.length) return NaN
  const size = exponent < 0 ? whole / POWERS[-exponent] : whole * POWERS[exponent]
  return isNegative ? -size : size
}
