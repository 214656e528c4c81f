import { along, distance, leftOf, rotated, segmentOf, TURN, type Segment } from '../segment'
import type { Point } from '../types'
import type { SmoothCurve } from './biarcs'
import { controlledSpline, fittedSpline } from './spline'
import type { Entity } from './tags'

/** What an entity draws, in its own coordinates: sides that join end to end. */
export type Figure = (Segment[] | SmoothCurve)[]

/** The side from which an entity is seen: 1 from above, −1 from below, and 0 if its plane is tilted. */
export function facing(entity: Entity): number {
  const z = entity.number(230, 1)
  return Math.hypot(...entity.point(210, 0)) > 1e-6 * Math.abs(z) ? 0 : Math.sign(z) || 1
}

/** Whether an entity's coordinates follow its extrusion direction. Those of the others are the world's. */
export const hasOwnAxes = (entity: Entity): boolean =>
  ['ARC', 'CIRCLE', 'LWPOLYLINE', 'INSERT'].includes(entity.type) || (entity.type === 'POLYLINE' && !entity.hasFlag(8))

/** Nothing for an entity that draws no outline. */
export function figureOf(entity: Entity): Figure | undefined {
  switch (entity.type) {
    case 'LINE':
      return [[{ from: entity.point(10), to: entity.point(11) }]]
    case 'CIRCLE':
      return [arcOf(entity, 0, TURN)]
    case 'ARC':
      return [arcOf(entity, ...angleRange((entity.number(50) * TURN) / 360, (entity.number(51) * TURN) / 360))]
    case 'ELLIPSE':
      return [ellipseOf(entity)]
    case 'SPLINE':
      return [entity.codes.includes(10) ? controlledSpline(entity) : fittedSpline(entity)]
    case 'LWPOLYLINE':
      return polylineOf(entity, entity.points(10), lightBulges(entity))
    case 'POLYLINE': {
      if (entity.hasFlag(16 | 64)) return undefined
      // Those flagged 16 steer a smoothed polyline, and do not lie on it.
      const vertices = entity.children.filter((vertex) => !vertex.hasFlag(16))
      return polylineOf(
        entity,
        vertices.map((vertex) => vertex.point(10)),
        vertices.map((vertex) => vertex.number(42, 0)),
      )
    }
  }
  return undefined
}

/** The start and the anticlockwise sweep. Angles a whole turn apart, to within rounding, mean a full turn. */
function angleRange(start: number, end: number): [number, number] {
  const turns = (end - start) / TURN
  const isFull = Math.round(turns) !== 0 && Math.abs(turns - Math.round(turns)) < 1e-6
  return [start, isFull ? TURN : (turns - Math.floor(turns)) * TURN]
}

function arcOf(entity: Entity, start: number, sweep: number): Segment[] {
  const [centre, radius] = [entity.point(10), entity.number(40)]
  if (radius < 0) entity.fail('the radius is negative.')
  const count = Math.ceil(sweep / (TURN / 4) - 0.5) || 1
  const point = (k: number): Point => along(centre, rotated([1, 0], start + (sweep * k) / count), radius)
  return Array.from({ length: count }, (_, k) => segmentOf(point(k), point(k + 1), sweep / count))
}

function ellipseOf(entity: Entity): SmoothCurve {
  const [centre, major] = [entity.point(10), entity.point(11)]
  const ratio = facing(entity) * entity.number(40)
  const [start, sweep] = angleRange(entity.number(41, 0), entity.number(42, TURN))
  const at = (t: number): Point => along(along(centre, major, Math.cos(t)), leftOf(major), ratio * Math.sin(t))
  return { at, breaks: [start, start + (sweep || TURN)], spans: 4 }
}

function lightBulges(entity: Entity): number[] {
  const bulges: number[] = []
  entity.codes.forEach((code, index) => {
    if (code === 10) bulges.push(0)
    if (code === 42 && bulges.length) bulges[bulges.length - 1] = entity.numberAt(index)
  })
  return bulges
}

/** A bulge is the tangent of a quarter of its side's sweep. */
function polylineOf(entity: Entity, points: Point[], bulges: number[]): Figure {
  return points.slice(0, entity.hasFlag(1) ? undefined : -1).flatMap((from, k) => {
    const to = points[(k + 1) % points.length]
    return distance(from, to) ? [[segmentOf(from, to, 4 * Math.atan(bulges[k]))]] : []
  })
}
