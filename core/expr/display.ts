import type { QuantityKind, UnitSystem } from './kinds'
import type { Quantity } from './schema'
import { displayUnit, toUnit } from './units'

/** At most `digits` significant figures, with an exponent for the very large and small. It parses back. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return '—'
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  return size === 0 || (size >= 1e-3 && size < 1e6) ? String(rounded) : rounded.toExponential().replace('e+', 'e')
}

/** An SI value in this unit: `250 mm`. */
export function formatInUnit(value: number, unit: string, digits = 6): string {
  return `${formatNumber(toUnit(value, unit), digits)} ${unit}`.trimEnd()
}

export function formatQuantity(value: number, kind: QuantityKind, system?: UnitSystem, digits = 6): string {
  return formatInUnit(value, displayUnit(kind, system), digits)
}

const written = String.raw`-?\d+(?:\.\d+)?(?:e-?\d+)?`
const quotedOrLength = new RegExp(
  String.raw`"[^"]*"|(?<![\w.+-])(${written}|\(${written}, ${written}\)) m(?![\p{L}\d/*^·²³])`,
  'gu',
)

/**
 * Restates a message's lengths and points, `0.02 m` and `(0.1, 0) m`, in this system. Solvers write metres, so that a
 * stored result outlives a change of units. Quoted text is the user's, and stays.
 */
export function restateLengths(message: string, system?: UnitSystem): string {
  const unit = displayUnit('length', system)
  if (unit === 'm') return message
  const convert = (metres: string): string => formatNumber(toUnit(Number(metres), unit), unit === 'mm' ? 6 : 4)
  return message.replace(quotedOrLength, (whole, lengths?: string) =>
    lengths ? `${lengths.replace(new RegExp(written, 'g'), convert)} ${unit}` : whole,
  )
}

/** What a field stores for typed text: a bare number gains the field's unit, and a formula stays as it is. */
export function withUnit(typed: string, unit: string): Quantity {
  const text = typed.trim()
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) || !Number.isFinite(Number(text))) return text
  return unit ? `${text} ${unit}` : Number(text)
}

/** Users' text inside a message, kept short. */
export function quote(text: string | number): string {
  const whole = String(text)
  return `"${whole.length > 60 ? `${whole.slice(0, 57)}…` : whole}"`
}
