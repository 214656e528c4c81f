import type { CaseDocument } from '../../../core/case'
import type { Quantity } from '../../../core/expr/schema'
import { distance, minus as between, unit } from '../../../core/geometry/segment'
import { samePath, writeAt } from '../../document/paths'
import { snapshot } from '../edit/drive'
import { sheetOf, type Sheet } from '../edit/sheet'
import { isZero, minus, plus, times, toSum, writeSum, type Sum } from '../edit/sums'
import { layoutOf, type Loop, type Side, type Vertex } from './layout'
import { arcCentre, axes, pointOf, towards, type Axis, type Spot } from './spots'

export function setCoordinate(draft: CaseDocument, vertex: Vertex, axis: Axis, sum: Sum, sheet: Sheet): void {
  if (!isZero(minus(sum, vertex.spot[axis]))) writeAt(draft, vertex.slots[axis], writeSum(sum, sheet.unit))
}

export function setVertex(draft: CaseDocument, vertex: Vertex, spot: Spot, sheet: Sheet): void {
  for (const axis of axes) setCoordinate(draft, vertex, axis, spot[axis], sheet)
}

/** Whether an arc's ends are equally far from its centre, also at other values of the parameters. */
function isRound({ from, to, centre }: Side, sheet: Sheet): boolean {
  const terms: string[] = []
  const varied = (term: string): number =>
    sheet.value(term) * (1.1 + 0.07 * (terms.includes(term) ? terms.indexOf(term) : terms.push(term) - 1))
  return [sheet.value, varied].every((value) => {
    const [a, b, middle] = [from, to, centre ?? from].map(({ spot }) => pointOf(spot, { value }))
    return Math.abs(distance(a, middle) - distance(b, middle)) <= 1e-8 * distance(a, b)
  })
}

/** After corners of `loop` moved in the draft, gives each arc that they bent its old angle back. */
export function mendArcs(draft: CaseDocument, loop: Loop, { files }: Sheet): void {
  if (!loop.sides.some(({ centre }) => centre)) return
  const sheet = sheetOf(snapshot(draft), files)
  const edited = layoutOf(sheet).loops.find(({ path }) => samePath(path, loop.path))
  edited?.sides.forEach((side, i) => {
    const { sweep, from, to } = loop.sides[i]
    const stayed = distance(from.at, side.from.at) + distance(to.at, side.to.at) === 0 && !isRound(loop.sides[i], sheet)
    if (!side.centre || !sweep || stayed || isRound(side, sheet)) return
    setVertex(draft, side.centre, arcCentre(side.from.spot, side.to.spot, sweep), sheet)
  })
}

/** The distance along an axis between two corners of a loop. */
export interface Span {
  loop: Loop
  axis: Axis
  near: Vertex
  far: Vertex
}

/** The corners in line with `end`, and the arcs at them, unless those reach over to the `other` end. */
function carriedWith({ loop, axis }: Span, end: Vertex, other: Vertex, tolerance: number): Set<Vertex> {
  const inLine = (a: Vertex, b: Vertex): boolean => Math.abs(a.at[axis] - b.at[axis]) <= tolerance
  const isNearer = ({ at }: Vertex): boolean =>
    Math.abs(at[axis] - end.at[axis]) < Math.abs(at[axis] - other.at[axis]) - tolerance
  const carried = new Set(loop.sides.map(({ from }) => from).filter((corner) => inLine(corner, end)))
  for (const corner of carried)
    for (const { from, to, centre } of loop.sides)
      if (centre && [from, to].includes(corner) && [from, to].every(isNearer)) carried.add(from).add(to).add(centre)
  return carried
}

/**
 * Moves the far end, with all that is in line with it. A span that is centred on the origin stays so, and a
 * round hole in the middle of a body's span stays there.
 */
export function setSpan(draft: CaseDocument, span: Span, quantity: Quantity, sheet: Sheet): void {
  const { loop, axis, near, far } = span
  const { tolerance, bodies } = layoutOf(sheet)
  const size = toSum(quantity)
  const middle = (near.at[axis] + far.at[axis]) / 2
  const start = Math.abs(middle) <= tolerance ? times(size, -0.5) : near.spot[axis]
  for (const [end, other, target] of [
    [near, far, start],
    [far, near, plus(start, size)],
  ] as const) {
    const shift = minus(target, end.spot[axis])
    for (const vertex of isZero(shift) ? [] : carriedWith(span, end, other, tolerance)) {
      const isInLine = Math.abs(vertex.at[axis] - end.at[axis]) <= tolerance
      setCoordinate(draft, vertex, axis, isInLine ? target : plus(vertex.spot[axis], shift), sheet)
    }
  }
  const oldMiddle = times(plus(near.spot[axis], far.spot[axis]), 0.5)
  for (const { circle } of loop.isHole ? [] : bodies[loop.body].loops) {
    const own = circle?.centre.spot[axis]
    if (!circle || !own || Math.abs(circle.centre.at[axis] - middle) > tolerance) continue
    if (!own.terms.size || isZero(minus(own, oldMiddle)))
      setCoordinate(draft, circle.centre, axis, plus(start, size, 0.5), sheet)
  }
  mendArcs(draft, loop, sheet)
}

/** Keeps the centre. Level and upright lines at the arc's ends stay so. */
export function setRadius(
  draft: CaseDocument,
  loop: Loop,
  { centre, from }: Side,
  radius: Quantity,
  sheet: Sheet,
): void {
  if (!centre) return
  const { tolerance } = layoutOf(sheet)
  const isAlike = (side: Side): boolean =>
    side.centre !== undefined &&
    distance(side.centre.at, centre.at) <= tolerance &&
    Math.abs(distance(side.from.at, centre.at) - distance(from.at, centre.at)) <= 1e3 * tolerance
  const ends = new Set(loop.sides.filter(isAlike).flatMap((side) => [side.from, side.to]))
  for (const end of ends) {
    const spot = towards(centre.spot, toSum(radius), unit(between(end.at, centre.at)))
    setVertex(draft, end, spot, sheet)
    for (const side of loop.sides) {
      const other = side.from === end ? side.to : side.to === end ? side.from : undefined
      if (!other || side.centre || ends.has(other)) continue
      for (const axis of axes)
        if (Math.abs(other.at[axis] - end.at[axis]) <= tolerance) setCoordinate(draft, other, axis, spot[axis], sheet)
    }
  }
  mendArcs(draft, loop, sheet)
}
