import { pointOn, type Point } from '../../../geometry'
import { along, distance } from '../../../geometry/segment'
import { pointOf } from '../elements'
import type { Loading } from '../equations/loads'
import type { Solid } from '../material'
import type { Side } from '../mesh/boundary'
import { EdgeFace, outwardOn } from './facing'
import { tangentOf } from './interface'
import { curvePlaces, leastAt, shapeOn } from './mortar'
import type { PairRecord } from './record'

/** The traction at a node, as weights on those of a pair's nodes, by their index. */
type Source = [index: number, weight: number][]

/** For each side in touch, the sources of its nodes. The other body's take what lies across from them, reversed. */
function sourcesOf({ pair, nodes }: PairRecord): [Side, Source[]][] {
  const indices = new Map(nodes.map(({ node }, index) => [node, index]))
  const sourceOf = (node: number, weight: number): Source => {
    const index = indices.get(node)
    return index === undefined ? [] : [[index, weight]]
  }
  const face = new EdgeFace(pair.sides.map(({ curve }) => curve))
  const across = ({ curve }: Side, t: number): Source => {
    const { on } = face.facing(pointOn(curve, t), outwardOn(curve, t)) ?? {}
    const side = on && pair.sides[on.curve]
    return side ? shapeOn(side, on.t).flatMap((value, a) => sourceOf(side.nodes[a], -value)) : []
  }
  return [
    ...pair.sides.map((side): [Side, Source[]] => [side, side.nodes.map((node) => sourceOf(node, 1))]),
    ...(pair.other?.sides ?? []).map((side): [Side, Source[]] => [
      side,
      side.nodes.map((_, a) => across(side, curvePlaces[a])),
    ]),
  ]
}

/** Adds a step's contact tractions to its loading, since the recovery of stresses matches them at the nodes. */
export function contactLoading(
  solid: Solid,
  records: readonly PairRecord[],
): (loading: Loading, step: number) => Loading {
  let sources: [Side, Source[]][][] | undefined
  return (loading, step) => {
    const tractions = new Map(loading.tractions)
    sources ??= records.map(sourcesOf)
    for (const [k, { nodes, history }] of records.entries()) {
      const add = (sum: Point, [index, weight]: Source[number]): Point => {
        const [{ normal }, at] = [nodes[index], step * nodes.length + index]
        return along(along(sum, normal, weight * history.pressure[at]), tangentOf(normal), weight * history.shear[at])
      }
      for (const [side, byPlace] of sources[k]) {
        const placeOf = (at: Point): number =>
          leastAt(side.nodes.map((node) => distance(pointOf(solid.mesh.coordinates, node), at)))
        tractions.set(side, [...(tractions.get(side) ?? []), (at) => byPlace[placeOf(at)].reduce(add, [0, 0])])
      }
    }
    return { ...loading, tractions }
  }
}
