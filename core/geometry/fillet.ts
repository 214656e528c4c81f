import { carrierCrossings, carrierOf, type Carrier } from './intersect'
import { along, angleBetween, curveLength, distance, leftOf, parameterOf, pointOn, segmentOf, sweepOf } from './segment'
import { tangentOn, TURN, type Segment } from './segment'

export interface Fillet {
  segment: Segment
  /** Where it leaves the segment before the corner, and joins the one after. */
  leaves: number
  joins: number
}

export const turnBetween = (before: Segment, after: Segment): number =>
  angleBetween(tangentOn(before, 1), tangentOn(after, 0))

/** The tangent arc that rounds the corner between two segments, if it fits on both. */
export function filletBetween(before: Segment, after: Segment, radius: number, tolerance: number): Fillet | undefined {
  const turn = turnBetween(before, after)
  const isCusp = Math.PI - Math.abs(turn) < 1e-6
  const fits: Fillet[] = []
  for (const side of isCusp ? [1, -1] : [Math.sign(turn)]) {
    const [a, b] = [offset(before, side * radius), offset(after, side * radius)]
    for (const centre of a && b ? carrierCrossings(a, b) : []) {
      const [leaves, joins] = [parameterOf(before, centre), parameterOf(after, centre)]
      const [from, to] = [pointOn(before, leaves), pointOn(after, joins)]
      const touches = [from, to].every((foot) => Math.abs(distance(foot, centre) - radius) <= tolerance)
      if (!touches || !liesOn(before, leaves, tolerance) || !liesOn(after, joins, tolerance)) continue
      const sweep = (side * angleBetween(tangentOn(before, leaves), tangentOn(after, joins)) + TURN) % TURN
      fits.push({ segment: segmentOf(from, to, side * sweep), leaves, joins })
    }
  }
  return fits.sort((p, q) => p.joins - q.joins)[0]
}

const liesOn = (segment: Segment, t: number, tolerance: number): boolean =>
  (Math.abs(t - 0.5) - 0.5) * curveLength(segment) <= tolerance

/** The carrier moved to its left; nothing where a circle would shrink away. */
function offset(segment: Segment, by: number): Carrier | undefined {
  const carrier = carrierOf(segment)
  if ('through' in carrier) return { ...carrier, through: along(carrier.through, leftOf(carrier.direction), by) }
  const radius = carrier.radius - Math.sign(sweepOf(segment)) * by
  return radius > 0 ? { centre: carrier.centre, radius } : undefined
}
