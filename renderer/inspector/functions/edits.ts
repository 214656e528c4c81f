import { formatNumber, withUnit } from '../../../core/expr/display'
import type { Quantity } from '../../../core/expr/schema'
import { plainLiteral } from '../../document/formulas'
import { inUnit } from '../../widgets/quantity-text'
import type { FunctionEntry } from '../../document/functions'
import type { Drawing, Point } from './curve'

const fewestCoefficients = 4

export const written = (value: number, unit: string, digits = 10): Quantity =>
  withUnit(formatNumber(value, digits), unit)

/** A formula is not overwritten by a drag. */
const dragged = (old: Quantity, value: number, unit: string): Quantity =>
  plainLiteral(old) ? written(value, unit) : old

/** A point stays between its neighbours, and a spline's coefficient moves up and down only. */
export function movePoint(entry: FunctionEntry, { handles, units }: Drawing, i: number, [x, y]: Point): void {
  if ('spline' in entry) entry.spline.coefficients[i] = dragged(entry.spline.coefficients[i], y, units[1])
  if (!('points' in entry)) return
  const between = Math.min(Math.max(x, handles[i - 1]?.[0] ?? x), handles[i + 1]?.[0] ?? Infinity)
  const point = entry.points[i]
  if (Number.isFinite(between)) point[0] = dragged(point[0], between, units[0])
  point[1] = dragged(point[1], y, units[1])
}

export function addPoint(entry: FunctionEntry, { handles, units }: Drawing, [x, y]: Point): void {
  const place = handles.filter((handle) => handle[0] <= x).length
  if ('spline' in entry) entry.spline.coefficients.splice(place, 0, written(y, units[1]))
  if ('points' in entry) entry.points.splice(place, 0, [written(x, units[0]), written(y, units[1])])
}

export function removePoint(entry: FunctionEntry, i: number): void {
  if ('spline' in entry && entry.spline.coefficients.length > fewestCoefficients) entry.spline.coefficients.splice(i, 1)
  if ('points' in entry && entry.points.length > 1) entry.points.splice(i, 1)
}

export function changeUnit(entry: FunctionEntry, { units }: Drawing, axis: number, unit: string): void {
  const changed = (quantity: Quantity): Quantity => inUnit(quantity, units[axis], unit)
  if ('points' in entry) for (const point of entry.points) point[axis] = changed(point[axis])
  if (!('spline' in entry)) return
  const list = axis ? entry.spline.coefficients : entry.spline.span
  list.forEach((quantity, i) => (list[i] = changed(quantity)))
}
