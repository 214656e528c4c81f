import type { Box, Point } from './types'

export interface Arc {
  centre: Point
  radius: number
  /** The direction of `from`, seen from the centre. */
  start: number
  /** Positive anticlockwise; less than a full turn. */
  sweep: number
}

/** A straight line or a circular arc. Its parameter runs from 0 to 1, in proportion to length. */
export interface Segment {
  from: Point
  to: Point
  arc?: Arc
}

export const TURN = 2 * Math.PI

export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]]
export const along = (p: Point, direction: Point, t: number): Point => [
  p[0] + t * direction[0],
  p[1] + t * direction[1],
]
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1]
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0]
export const leftOf = ([x, y]: Point): Point => [-y, x]
export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)
export const angleBetween = (a: Point, b: Point): number => Math.atan2(cross(a, b), dot(a, b))

export function unit([x, y]: Point): Point {
  const length = Math.hypot(x, y) || 1
  return [x / length, y / length]
}

export function rotated([x, y]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [cos * x - sin * y, sin * x + cos * y]
}

/** Below this sweep an arc's centre is too far away to compute with, and the arc is as good as straight. */
const FLAT = 1e-7

/** The segment that turns through `sweep` on its way. */
export function segmentOf(from: Point, to: Point, sweep = 0): Segment {
  if (Math.abs(sweep) < FLAT) return { from, to }
  const chord = minus(to, from)
  const centre = along(along(from, chord, 0.5), leftOf(chord), 0.5 / Math.tan(sweep / 2))
  const radius = distance(from, to) / (2 * Math.abs(Math.sin(sweep / 2)))
  return { from, to, arc: { centre, radius, start: Math.atan2(from[1] - centre[1], from[0] - centre[0]), sweep } }
}

export const sweepOf = (segment: Segment): number => segment.arc?.sweep ?? 0

export const reversed = (segment: Segment): Segment => segmentOf(segment.to, segment.from, -sweepOf(segment))

export const part = (segment: Segment, t0: number, t1: number): Segment =>
  segmentOf(pointOn(segment, t0), pointOn(segment, t1), (t1 - t0) * sweepOf(segment))

/** Four quarters, anticlockwise from `direction`. */
export function circleSegments(centre: Point, radius: number, direction: Point = [1, 0]): Segment[] {
  const axes = [direction, leftOf(direction)]
  const points = [radius, -radius].flatMap((reach) => axes.map((axis) => along(centre, axis, reach)))
  return points.map((from, i) => segmentOf(from, points[(i + 1) % 4], TURN / 4))
}

export function curveLength({ from, to, arc }: Segment): number {
  return arc ? arc.radius * Math.abs(arc.sweep) : distance(from, to)
}

export function pointOn({ from, to, arc }: Segment, t: number): Point {
  if (t === 0) return from
  if (t === 1) return to
  const chord = minus(to, from)
  if (!arc) return along(from, chord, t)
  // Measured from the chord, since a flat arc's centre is far away.
  const half = arc.sweep / 2
  return along(from, rotated(chord, (t - 1) * half), Math.sin(t * half) / Math.sin(half))
}

export function tangentOn(segment: Segment, t: number): Point {
  return rotated(unit(minus(segment.to, segment.from)), (t - 0.5) * sweepOf(segment))
}

/** The parameter of the nearest point on the whole line or circle: outside 0 to 1 beyond the ends. */
export function parameterOf({ from, to, arc }: Segment, point: Point): number {
  if (!arc) {
    const chord = minus(to, from)
    return dot(minus(point, from), chord) / (dot(chord, chord) || 1)
  }
  const fromMiddle = angleBetween(minus(from, arc.centre), minus(point, arc.centre)) - arc.sweep / 2
  return 0.5 + (fromMiddle - TURN * Math.round(fromMiddle / TURN)) / arc.sweep
}

export function closestOn(segment: Segment, to: Point): { t: number; point: Point; distance: number } {
  const t = Math.min(1, Math.max(0, parameterOf(segment, to)))
  const point = pointOn(segment, t)
  return { t, point, distance: distance(point, to) }
}

export function boxOfPoints(points: Iterable<Point>): Box {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const [x, y] of points) {
    x0 = Math.min(x0, x)
    y0 = Math.min(y0, y)
    x1 = Math.max(x1, x)
    y1 = Math.max(y1, y)
  }
  return [x0, y0, x1, y1]
}

export const boxOf = (segments: readonly Segment[]): Box => boxOfPoints(segments.flatMap(extremes))

export const grown = ([x0, y0, x1, y1]: Box, by: number): Box => [x0 - by, y0 - by, x1 + by, y1 + by]

export const boxAround = ([x, y]: Point, reach: number): Box => [x - reach, y - reach, x + reach, y + reach]

export const diagonal = ([x0, y0, x1, y1]: Box): number => Math.hypot(x1 - x0, y1 - y0)

function extremes(segment: Segment): Point[] {
  const { from, to, arc } = segment
  if (!arc) return [from, to]
  const compass = circleSegments(arc.centre, arc.radius).map((quarter) => quarter.from)
  return [from, to, ...compass.filter((point) => Math.abs(parameterOf(segment, point) - 0.5) < 0.5)]
}

/** Positive for an anticlockwise loop. */
export function loopArea(loop: readonly Segment[]): number {
  let twice = 0
  for (const { from, to, arc } of loop) {
    twice += cross(minus(from, loop[0].from), minus(to, loop[0].from))
    if (!arc) continue
    const { radius, sweep } = arc
    twice += radius ** 2 * (Math.abs(sweep) < 1e-3 ? sweep ** 3 / 6 - sweep ** 5 / 120 : sweep - Math.sin(sweep))
  }
  return twice / 2
}

export function loopContains(loop: readonly Segment[], point: Point): boolean {
  let winding = 0
  for (const { from, to, arc } of loop) {
    const angle = angleBetween(minus(from, point), minus(to, point))
    // Seen from inside its circle, an arc always turns its own way.
    const wraps = arc && angle * arc.sweep < 0 && distance(point, arc.centre) < arc.radius
    winding += wraps ? angle + Math.sign(arc.sweep) * TURN : angle
  }
  return Math.abs(winding) > Math.PI
}
