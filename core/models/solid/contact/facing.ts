import { closestOn, curveLength, pointOn, tangentOn, type Point, type Segment } from '../../../geometry'
import { distance, dot, leftOf, minus, unit } from '../../../geometry/segment'

/** What lies across from a point, at rest. */
export interface Facing {
  /** Out of the counterface. */
  normal: Point
  /** Negative in an overlap. */
  gap: number
  /** On an edge: which of its curves, and where along it. */
  on?: { curve: number; t: number }
}

/** What an edge presses on. */
export interface Counterface {
  /** `outward` is the edge's own normal at the point. Nothing, if the point lies beyond it or looks away. */
  facing(point: Point, outward: Point): Facing | undefined
}

/** Surfaces face each other where the cosine between their normals is below this. */
const facingCosine = -0.1

/** The body lies on the left of its curves. */
export function outwardOn(curve: Segment, t: number): Point {
  const [x, y] = tangentOn(curve, t)
  return [y, -x]
}

export function rigidLine(from: Point, to: Point): Counterface {
  const normal = leftOf(unit(minus(to, from)))
  return { facing: (point) => ({ normal, gap: dot(minus(point, from), normal) }) }
}

/** A circle is a bore where the whole `boundary` of the body lies inside it, give or take a fit; else a pin. */
export function isBore(centre: Point, radius: number, boundary: readonly Segment[]): boolean {
  const isInside = (curve: Segment): boolean =>
    [0, 0.5].every((t) => distance(pointOn(curve, t), centre) < 1.02 * radius)
  const isHollow = boundary.some((curve) => {
    const middle = pointOn(curve, 0.5)
    return dot(outwardOn(curve, 0.5), unit(minus(middle, centre))) < -0.9 && distance(middle, centre) > 0.995 * radius
  })
  return boundary.every(isInside) && !isHollow
}

export function rigidCircle(centre: Point, radius: number, boundary: readonly Segment[]): Counterface {
  const sign = isBore(centre, radius, boundary) ? -1 : 1
  return {
    facing(point) {
      const [x, y] = unit(minus(point, centre))
      return { normal: [sign * x, sign * y], gap: sign * (distance(point, centre) - radius) }
    },
  }
}

/** An edge of a body. A point faces the nearest place on it. */
export class EdgeFace implements Counterface {
  readonly curves: readonly Segment[]
  private readonly middles: Point[]
  private readonly lengths: number[]

  constructor(curves: readonly Segment[]) {
    this.curves = curves
    this.middles = curves.map((curve) => pointOn(curve, 0.5))
    this.lengths = curves.map(curveLength)
  }

  /** The curves that may be nearest to some place within `reach` of the point. */
  near(point: Point, reach = 0): number[] {
    const { middles, lengths } = this
    let least = Infinity
    for (const middle of middles) least = Math.min(least, distance(middle, point))
    const found: number[] = []
    for (let k = 0; k < middles.length; k++)
      if (distance(middles[k], point) - 0.51 * lengths[k] <= least + 2 * reach) found.push(k)
    return found
  }

  facing(point: Point, outward: Point, among = this.near(point)): Facing | undefined {
    let best: Facing | undefined
    let least = Infinity
    for (const curve of among) {
      const foot = closestOn(this.curves[curve], point)
      const normal = outwardOn(this.curves[curve], foot.t)
      const [offset, slack] = [minus(point, foot.point), 1e-6 * this.lengths[curve]]
      const gap = dot(offset, normal)
      const isAcross = Math.abs(dot(offset, leftOf(normal))) <= slack + 0.02 * Math.abs(gap)
      const faces = isAcross && dot(normal, outward) < facingCosine
      // At a corner, the side that faces the point wins the tie.
      const score = faces ? foot.distance : 1.5 * foot.distance + 2 * slack
      if (score >= least) continue
      least = score
      best = faces ? { normal, gap, on: { curve, t: foot.t } } : undefined
    }
    return best
  }
}

/** Some `count` points spread along an edge, each with what it faces. It needs no mesh, and leaves out interference. */
export function facingsAlong(edge: readonly Segment[], other: Counterface, count = 24): (Facing & { at: Point })[] {
  const total = edge.reduce((sum, curve) => sum + curveLength(curve), 0)
  return edge.flatMap((curve) => {
    const parts = 2 * Math.max(1, Math.round((count * curveLength(curve)) / total / 2))
    return Array.from({ length: parts + 1 }, (_, k) => k / parts).flatMap((t) => {
      const at = pointOn(curve, t)
      const facing = other.facing(at, outwardOn(curve, t))
      return facing ? [{ ...facing, at }] : []
    })
  })
}
