import { restateLengths } from '../../core/expr/display'
import type { UnitSystem } from '../../core/expr/kinds'
import { Measure } from './measure'

const kelvins = String.raw`(\d+(?:\.\d+)?) K\b(?![/*^])`
const quotedOrSpan = new RegExp(`"[^"]*"|from ${kelvins} to ${kelvins}`, 'g')

/** A solver's message in the units that the charts have. A lone value in K may be a difference, and so stays. */
export function restated(message: string, system: UnitSystem): string {
  const measure = Measure.ofTemperature(system)
  return restateLengths(message, system).replace(quotedOrSpan, (whole, low?: string, high?: string) =>
    low ? `from ${measure.text(Number(low))} to ${measure.text(Number(high))}` : whole,
  )
}
