import { closestOn, type Point } from '../../../core/geometry'
import { cross, distance, dot, minus as between } from '../../../core/geometry/segment'
import { samePath } from '../../document/paths'
import type { Sheet } from '../edit/sheet'
import { toSum } from '../edit/sums'
import { layoutOf, verticesOf, type Edge, type Loop } from './layout'
import { besideChord, towards, type Spot } from './spots'

/** A point's tie to a loop. It gives the point anew for that loop after an edit. */
export interface Anchor {
  loop: Loop
  spotOn(loop: Loop): Spot | undefined
}

function onEdge(loop: Loop, edge: Edge, point: Point, sheet: Sheet): Anchor['spotOn'] {
  const share = (origin: Point, size: number): Point => [(point[0] - origin[0]) / size, (point[1] - origin[1]) / size]
  if (loop.circle) {
    const direction = share(loop.circle.centre.at, loop.circle.size)
    return ({ circle }) => circle && towards(circle.centre.spot, circle.radius, direction)
  }
  const isFillet = edge.path.at(-1) === 'fillet'
  const index = loop.sides.findIndex(({ path }) => samePath(path, isFillet ? edge.path.slice(0, -1) : edge.path))
  const { from, to, fillet } = loop.sides[index]
  if (isFillet) {
    const direction = share(from.at, sheet.value(fillet))
    return ({ sides }) => towards(sides[index].from.spot, toSum(sides[index].fillet ?? 0), direction)
  }
  const [chord, offset] = [between(to.at, from.at), between(point, from.at)]
  const [along, left] = [dot(chord, offset), cross(chord, offset)].map(
    (part) => Math.round((1e9 * part) / dot(chord, chord)) / 1e9,
  )
  return ({ sides }) => besideChord(sides[index].from.spot, sides[index].to.spot, along, left)
}

/** Ties a point to the corner, centre or edge that it lies on, if any. */
export function anchorAt(point: Point, sheet: Sheet): Anchor | undefined {
  const { loops, tolerance } = layoutOf(sheet)
  for (const loop of loops) {
    const index = verticesOf(loop).findIndex(({ at }) => distance(at, point) <= tolerance)
    if (index >= 0) return { loop, spotOn: (edited) => verticesOf(edited).at(index)?.spot }
  }
  for (const loop of loops) {
    const edge = loop.edges.find(({ curves }) => curves.some((curve) => closestOn(curve, point).distance <= tolerance))
    if (edge) return { loop, spotOn: onEdge(loop, edge, point, sheet) }
  }
  return undefined
}
