import { combine, dimensionless, sameDimension, type Dimension } from './dimension'
import { kindOf, siUnit } from './units'

/**
 * What is known of a value's dimension; nothing for a bare number, which has any. `written` says that a unit
 * was written somewhere in it. Variables alone never clash, so `cos(t)` is sound in a case without units.
 */
export type Measure = { dimension: Dimension; written: boolean } | undefined

export const pureNumber: Measure = { dimension: dimensionless, written: false }

export function clash(a: Measure, b: Measure): boolean {
  return !!a && !!b && (a.written || b.written) && !sameDimension(a.dimension, b.dimension)
}

/** Of a sum whose terms do not clash. */
export function common(a: Measure, b: Measure): Measure {
  if (!a || !b) return a ?? b
  return sameDimension(a.dimension, b.dimension) ? (a.written ? a : b) : undefined
}

/** Of a·bᵖ. */
export function product(a: Measure, b: Measure, power: number): Measure {
  return a && b && { dimension: combine(a.dimension, b.dimension, power), written: a.written || b.written }
}

/** Such as "a mass (kg)". */
export function describe(measure: Measure): string {
  const kind = measure && kindOf(measure.dimension)
  if (!measure || kind === 'number') return 'a plain number'
  const unit = siUnit(measure.dimension)
  if (!kind) return `in ${unit}`
  const words = kind.replace(/Difference$/, '').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  return `${/^[aeiou]/.test(words) ? 'an' : 'a'} ${words} (${unit})`
}
