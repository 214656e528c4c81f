import type { ProblemList } from '../../../common/problems'
import { quote } from '../../../expr/display'
import { boxOf, closestOn, intersections, loopContains, pointOn, type Point, type Segment } from '../../../geometry'
import { BoxTree } from '../../../geometry/box-tree'
import { along, boxAround, grown, parameterOf } from '../../../geometry/segment'
import type { Body, SolidMesh } from '../mesh/join'
import { formatPoint } from '../mesh/places'
import { outwardOn } from './facing'
import type { Pair } from './pairs'

/** An overlap thinner than this share of a body's size comes of rounded coordinates. */
const thinnest = 2e-4

const distanceTo = (curves: readonly Segment[], point: Point): number =>
  curves.reduce((least, curve) => Math.min(least, closestOn(curve, point).distance), Infinity)

/** Points of the boundary of `a`, with one just inside it, that lie inside `b`: one for each stretch between two crossings. */
function* intruders(a: Body, b: Body, margin: number): Generator<[on: Point, inside: Point]> {
  const curves = b.boundary.map(({ curve }) => curve)
  const [tree, whole] = [new BoxTree(curves.map((curve) => boxOf([curve]))), new BoxTree([boxOf(curves)])]
  for (const { curve, bonded } of a.boundary) {
    if (bonded) continue
    const cuts = [0, 1]
    tree.search(grown(boxOf([curve]), margin), (k) =>
      cuts.push(...intersections(curve, curves[k], 1e-3 * margin).map((point) => parameterOf(curve, point))),
    )
    cuts.sort((s, t) => s - t)
    for (let k = 1; k < cuts.length; k++) {
      const t = Math.min(1, Math.max(0, (cuts[k - 1] + cuts[k]) / 2))
      const point = along(pointOn(curve, t), outwardOn(curve, t), -2 * margin)
      let isNear = false
      whole.search(boxAround(point, 0), () => (isNear = true))
      if (isNear && loopContains(curves, point) && distanceTo(curves, point) > margin) yield [pointOn(curve, t), point]
    }
  }
}

/** Whether the point lies between the edges of a pair, as in a fit that is drawn with its interference. */
function isInFit({ sides, other }: Pair, point: Point, margin: number): boolean {
  const edges = [sides, other?.sides ?? []].map((edge) => edge.map(({ curve }) => curve))
  const [own, theirs] = edges.map((curves) => {
    const nearest = curves.map((curve) => ({ curve, ...closestOn(curve, point) }))
    return nearest.reduce((best, next) => (next.distance < best.distance ? next : best))
  })
  const gap = other?.face.facing(own.point, outwardOn(own.curve, own.t))?.gap ?? 0
  return Math.max(own.distance, theirs.distance) <= 1.5 * Math.max(0, -gap) + 3 * margin
}

/** Without any contact, bodies that overlap are only separate models in one drawing, and get a warning. */
export function checkOverlaps({ bodies }: SolidMesh, pairs: readonly Pair[], problems: ProblemList): void {
  for (const a of bodies) {
    for (const b of bodies.slice(a.index + 1)) {
      const margin = thinnest * Math.min(a.size, b.size)
      const fits = pairs.filter(({ body, other }) => [a, b].every((own) => own === body || own === other?.body))
      const firstIn = (points: Iterable<[Point, Point]>): Point | undefined => {
        for (const [on, point] of points) if (!fits.some((pair) => isInFit(pair, point, margin))) return on
        return undefined
      }
      const at = firstIn(intruders(a, b, margin)) ?? firstIn(intruders(b, a, margin))
      if (!at) continue
      const fault = `The bodies ${quote(a.name)} and ${quote(b.name)} overlap at ${formatPoint(at)}, outside any contact.`
      const message = `${fault} Move them apart, or pair the edges that meet there.`
      problems.add({ severity: pairs.length ? 'error' : 'warning', path: b.path, message, at })
    }
  }
}
