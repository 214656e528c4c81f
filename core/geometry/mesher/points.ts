import type { Curve } from '../outline'
import { loopsContain } from '../region'
import { closestOn, distance, part } from '../segment'
import type { Point } from '../types'
import type { Frame } from './frame'

/** A point this near the boundary, as a share of the body, lies on it: its coordinates were merely rounded. */
const ON_BOUNDARY = 1e-4

/** Also a source of size, which keeps the elements around it within the room that it has. */
export interface InnerPoint {
  at: Point
  exact: Point
  radius: 0
  size: number
}

/** Divides the curves at the points that lie on them, and lists the points that lie inside. */
export function placePoints(
  drawn: Curve[][],
  points: readonly Point[],
  frame: Frame,
): { loops: Curve[][]; inner: InnerPoint[] } {
  const loops = drawn.map((loop) => [...loop])
  const inner: InnerPoint[] = []
  const isNear = (a: Point, b: Point): boolean => frame.length(distance(a, b)) <= ON_BOUNDARY
  for (const point of points) {
    const { loop, i, foot } = loops
      .flatMap((loop) => loop.map((curve, i) => ({ loop, i, foot: closestOn(curve, point) })))
      .reduce((best, other) => (other.foot.distance < best.foot.distance ? other : best))
    if (isNear(foot.point, point)) {
      const { from, to, names, path } = loop[i]
      if (isNear(foot.point, from) || isNear(foot.point, to)) continue
      loop.splice(i, 1, { ...part(loop[i], 0, foot.t), names, path }, { ...part(loop[i], foot.t, 1), names, path })
    } else if (loopsContain(loops, point) && !inner.some(({ exact }) => isNear(exact, point))) {
      const room = inner.reduce((least, { exact }) => Math.min(least, distance(exact, point)), foot.distance)
      inner.push({ at: frame.point(point), exact: point, radius: 0, size: frame.length(room) })
    }
  }
  return { loops, inner }
}
