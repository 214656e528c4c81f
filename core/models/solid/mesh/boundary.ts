import { segmentOf, tangentOn, type Point, type Segment } from '../../../geometry'
import { angleBetween, distance, minus, sweepOf, unit } from '../../../geometry/segment'
import { pointOf, referenceOf, type Elements, type Lists } from '../elements'

/** A side of an element, which lies on its left. */
export interface Side {
  element: number
  /** Start, end, then any mid-side node. */
  nodes: number[]
  /** The line or arc that it stands for. */
  curve: Segment
  /** Whether the boundary has a true corner at its start, not merely a facet of a curve. */
  corner: boolean
  before?: Side
  after?: Side
  /** Whether another body is joined to it. */
  bonded?: boolean
}

const degree = Math.PI / 180
const [smoothTurn, sharpTurn] = [0.5 * degree, 35 * degree]

export function sideBetween(coordinates: Float64Array, element: number, nodes: number[]): Side {
  const [from, to, middle] = nodes.map((node) => pointOf(coordinates, node))
  const sweep = nodes.length === 3 ? 2 * angleBetween(minus(middle, from), minus(to, middle)) : 0
  return { element, nodes, curve: segmentOf(from, to, sweep), corner: false }
}

/** Calls `visit` for each side of each element, with the element across it or −1. */
export function eachSide(
  elements: Elements,
  elementsAt: Lists,
  visit: (element: number, side: number, across: number) => void,
): void {
  const { starts, items } = elements
  const holders = (node: number): number => elementsAt.starts[node + 1] - elementsAt.starts[node]
  const across = (from: number, to: number): number => {
    const node = holders(from) < holders(to) ? from : to
    for (let k = elementsAt.starts[node]; k < elementsAt.starts[node + 1]; k++) {
      const other = elementsAt.items[k]
      const { corners } = referenceOf(elements, other)
      for (let a = 0; a < corners; a++) {
        if (items[starts[other] + a] === to && items[starts[other] + ((a + 1) % corners)] === from) return other
      }
    }
    return -1
  }
  for (let element = 0; element < elements.count; element++) {
    const { corners } = referenceOf(elements, element)
    for (let side = 0; side < corners; side++) {
      const from = items[starts[element] + side]
      const to = items[starts[element] + ((side + 1) % corners)]
      if (from !== to) visit(element, side, across(from, to))
    }
  }
}

export function sideOf(elements: Elements, element: number, side: number): Side {
  const { corners, order } = referenceOf(elements, element)
  const places = [side, (side + 1) % corners, corners + side].slice(0, order + 1)
  const nodes = places.map((a) => elements.items[elements.starts[element] + a])
  return sideBetween(elements.coordinates, element, nodes)
}

/**
 * Chains the sides of one body's boundary and finds its corners. Unless the sides follow the drawing `exactly`, a run
 * of small turns is taken for a curve.
 */
export function chain(sides: readonly Side[], exactly: boolean): void {
  const startingAt = new Map(sides.map((side) => [side.nodes[0], side]))
  for (const side of sides) {
    side.after = startingAt.get(side.nodes[1])
    if (side.after) side.after.before = side
  }
  const gentle = (side?: Side): number => (side && Math.abs(turnAt(side)) < sharpTurn ? Math.abs(turnAt(side)) : 0)
  for (const side of sides) {
    const usual = exactly ? 0 : Math.max(gentle(side.before), gentle(side.after))
    side.corner = !side.before || Math.abs(turnAt(side)) > Math.min(sharpTurn, Math.max(smoothTurn, 3 * usual))
  }
  if (exactly || sides.some(({ curve }) => Math.abs(sweepOf(curve)) > smoothTurn)) return
  const sweeps = sides.map(likelySweep)
  sides.forEach((side, k) => (side.curve = segmentOf(side.curve.from, side.curve.to, sweeps[k])))
}

/** How far the boundary turns to the left at a side's start. */
export function turnAt({ before, curve }: Side): number {
  return before ? angleBetween(tangentOn(before.curve, 1), tangentOn(curve, 0)) : 0
}

/** Of a facet: the lesser of the curvatures at its ends, so that a line stays straight where it meets an arc. */
function likelySweep(side: Side): number {
  const isStraight = (next?: Side): boolean => !!next && !next.corner && Math.abs(turnAt(next)) < 1e-6
  const curvatureAt = (next: Side | undefined, beyond: Side | undefined): number[] =>
    next?.before && !next.corner && !isStraight(beyond)
      ? [(2 * Math.sin(turnAt(next))) / distance(next.before.curve.from, next.curve.to)]
      : []
  const ends = [...curvatureAt(side, side.before), ...curvatureAt(side.after, side.after?.after)]
  if (!ends.length || ends[0] * ends[ends.length - 1] <= 0) return 0
  const sine = (Math.min(...ends.map(Math.abs)) * distance(side.curve.from, side.curve.to)) / 2
  return 2 * Math.sign(ends[0]) * Math.asin(Math.min(1, sine))
}

/** The outward normal at a side's start (0), end (1) or middle (2). */
export function normalAt({ curve }: Side, place: number): Point {
  const [x, y] = tangentOn(curve, place === 2 ? 0.5 : place)
  return [y, -x]
}

/** As `normalAt`, but shared with the next side where the boundary runs on smoothly and `counts` accepts that side. */
export function smoothNormalAt(side: Side, place: number, counts: (next: Side) => boolean = () => true): Point {
  const own = normalAt(side, place)
  const next = [side.before, side.after][place]
  if (!next || (place ? next : side).corner || !counts(next)) return own
  const other = normalAt(next, 1 - place)
  return unit([own[0] + other[0], own[1] + other[1]])
}
