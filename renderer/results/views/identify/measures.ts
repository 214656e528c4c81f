import { formatNumber } from '../../../../core/expr/display'
import type { UnitSystem } from '../../../../core/expr/kinds'
import { parseUnit } from '../../../../core/expr/units'
import type { Channel, Estimate, IdentifyDetails, Interval } from '../../../../core/inverse/details'
import { Measure } from '../../measure'

export const intervalName = '95 % interval'

/** A channel is shown in its column's unit. Natural frequencies come in Hz already. */
export function channelMeasure(
  { unit, columnUnit }: Pick<Channel, 'unit' | 'columnUnit'>,
  system: UnitSystem,
): Measure {
  return columnUnit && parseUnit(columnUnit) && unit !== 'Hz'
    ? Measure.ofParameter({ unit: columnUnit })
    : Measure.ofResult(unit, system)
}

/** For differences, to which the offset of °C does not apply. */
export function spread(measure: Measure, value: number): number {
  const zero = measure.of(0)
  return zero ? value * (measure.of(1) - zero) : measure.of(value)
}

export function flagsOf({ identifiable, atBound, dropped }: Estimate): string[] {
  if (dropped) return ['dropped']
  return [
    !identifiable && 'not identifiable',
    atBound && `at its ${atBound === 'low' ? 'lower' : 'upper'} bound`,
  ].filter((flag) => typeof flag === 'string')
}

export function isDoubtful(estimate: Estimate): boolean {
  return !estimate.dropped && flagsOf(estimate).length > 0
}

/** With the digits that its error leaves meaningful. */
export function rounded(value: number, error: number): string {
  if (!Number.isFinite(value)) return value < 0 ? '−∞' : value > 0 ? '∞' : '—'
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2
  return formatNumber(value, Number.isFinite(digits) ? Math.min(Math.max(digits, 2), 9) : error === Infinity ? 3 : 6)
}

export interface EstimateText {
  value: string
  stderr: string
  interval: string
}

export function estimateText({
  unit,
  value,
  stderr,
  interval,
}: {
  unit: string
  value: number
  stderr: number
  interval: Interval
}): EstimateText {
  const measure = Measure.ofParameter({ unit })
  const error = spread(measure, stderr)
  const isKnown = Number.isFinite(error)
  return {
    value: rounded(measure.of(value), error),
    stderr: isKnown ? formatNumber(error, 2) : '—',
    interval: isKnown ? interval.map((end) => rounded(measure.of(end), error)).join(' to ') : 'unbounded',
  }
}

/** The indices of the estimates that are parameters or phases. A spline's coefficients are seen as its curve. */
export function scalarsOf({ estimates }: IdentifyDetails): number[] {
  return [...estimates.keys()].filter((j) => estimates[j].coefficient === undefined)
}
