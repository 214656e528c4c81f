import { BoxTree } from './box-tree'
import {
  along,
  boxOf,
  closestOn,
  cross,
  curveLength,
  distance,
  dot,
  grown,
  leftOf,
  loopContains,
  minus,
  pointOn,
  unit,
} from './segment'
import type { Segment } from './segment'
import type { Point } from './types'

/** The whole line or circle that a segment lies on. A line's direction has unit length. */
export type Carrier = { through: Point; direction: Point } | { centre: Point; radius: number }

export const carrierOf = ({ from, to, arc }: Segment): Carrier =>
  arc ?? { through: from, direction: unit(minus(to, from)) }

/** Where two carriers cross; where they miss each other, a point at which they come closest. */
export function carrierCrossings(a: Carrier, b: Carrier): Point[] {
  if ('through' in a && 'through' in b) {
    const sine = cross(a.direction, b.direction)
    return sine ? [along(a.through, a.direction, cross(minus(b.through, a.through), b.direction) / sine)] : []
  }
  if ('through' in b) return carrierCrossings(b, a)
  if ('through' in a) {
    const foot = along(a.through, a.direction, dot(minus(b.centre, a.through), a.direction))
    return eitherSide(foot, a.direction, b.radius, distance(foot, b.centre))
  }
  if (a.radius > b.radius) return carrierCrossings(b, a)
  const apart = distance(a.centre, b.centre)
  if (!apart) return []
  const axis = unit(minus(b.centre, a.centre))
  const reach = ((apart - b.radius) * (apart + b.radius) + a.radius ** 2) / (2 * apart)
  const clamped = Math.max(-a.radius, Math.min(a.radius, reach))
  return eitherSide(along(a.centre, axis, clamped), leftOf(axis), a.radius, clamped)
}

function eitherSide(foot: Point, direction: Point, radius: number, offset: number): Point[] {
  const squared = (radius - offset) * (radius + offset)
  return squared > 0 ? [-1, 1].map((side) => along(foot, direction, side * Math.sqrt(squared))) : [foot]
}

/** Where two segments cross or touch, to within `tolerance`. Of an overlap, its ends and a point between. */
export function intersections(
  a: Segment,
  b: Segment,
  tolerance = 1e-9 * Math.max(curveLength(a), curveLength(b)),
): Point[] {
  if (keepsClearOf(a, b, tolerance) || keepsClearOf(b, a, tolerance)) return []
  const crossings = carrierCrossings(carrierOf(a), carrierOf(b))
  return onBoth(a, b, [a.from, a.to, b.from, b.to, ...crossings, pointOn(a, 0.5)], tolerance, [])
}

/** A quick test that settles most pairs: a line to one side of another, or a circle within another. */
function keepsClearOf(a: Segment, b: Segment, tolerance: number): boolean {
  if (a.arc && b.arc) return distance(a.arc.centre, b.arc.centre) + a.arc.radius < b.arc.radius - tolerance
  if (a.arc || b.arc) return false
  const chord = minus(b.to, b.from)
  const first = cross(chord, minus(a.from, b.from))
  const second = cross(chord, minus(a.to, b.from))
  const margin = tolerance * distance(b.from, b.to)
  return Math.min(first, second) > margin || Math.max(first, second) < -margin
}

function onBoth(a: Segment, b: Segment, candidates: Point[], tolerance: number, known: Point[]): Point[] {
  const found = [...known]
  for (const point of candidates) {
    if (found.some((other) => distance(other, point) <= 2 * tolerance)) continue
    if (closestOn(a, point).distance <= tolerance && closestOn(b, point).distance <= tolerance) found.push(point)
  }
  return found.slice(known.length)
}

/**
 * Where neighbours meet, other than at their joints. The second crossing is the mirror image of a joint, which
 * stays accurate where the two are tangent.
 */
function furtherIntersections(a: Segment, b: Segment, joints: Point[], tolerance: number): Point[] {
  const candidates = [a.from, a.to, b.from, b.to, pointOn(a, 0.5)]
  const [round, other] = a.arc ? [a.arc, b] : [b.arc, a]
  if (round) {
    const across = unit(other.arc ? leftOf(minus(other.arc.centre, round.centre)) : minus(other.to, other.from))
    candidates.push(along(joints[0], across, 2 * dot(minus(round.centre, joints[0]), across)))
  }
  return onBoth(a, b, candidates, tolerance, joints)
}

export interface Crossing {
  at: Point
  /** The loop and the segment within it; `first` comes before `second`. */
  first: readonly [loop: number, segment: number]
  second: readonly [loop: number, segment: number]
}

/** Where closed loops cross or touch themselves or each other; at most `most` places. */
export function findCrossings(loops: readonly (readonly Segment[])[], tolerance: number, most: number): Crossing[] {
  const segments = loops.flat()
  const places = loops.flatMap((loop, l) => loop.map((_, i) => [l, i] as const))
  const boxes = segments.map((segment) => grown(boxOf([segment]), tolerance))
  const tree = new BoxTree(boxes)
  const crossings: Crossing[] = []
  for (let i = 0; i < segments.length && crossings.length < most; i++) {
    const later: number[] = []
    tree.search(boxes[i], (j) => j > i && later.push(j))
    for (const j of later.sort((p, q) => p - q)) {
      if (crossings.length >= most) break
      const [a, b, first, second] = [segments[i], segments[j], places[i], places[j]]
      const joints: Point[] = []
      if (first[0] === second[0] && j === i + 1) joints.push(a.to)
      if (first[0] === second[0] && j - i === loops[first[0]].length - 1) joints.push(a.from)
      const [at] = joints.length ? furtherIntersections(a, b, joints, tolerance) : intersections(a, b, tolerance)
      if (at && !crossings.some((known) => distance(known.at, at) <= 2 * tolerance)) {
        crossings.push({ at, first, second })
      }
    }
  }
  return crossings
}

/** For each loop, the loops around it. The loops must not cross. */
export function enclosingLoops(loops: readonly (readonly Segment[])[]): number[][] {
  const tree = new BoxTree(loops.map(boxOf))
  return loops.map((loop, i) => {
    const point = pointOn(loop[0], 0.5)
    const around: number[] = []
    tree.search([...point, ...point], (j) => {
      if (j !== i && loopContains(loops[j], point)) around.push(j)
    })
    return around
  })
}
