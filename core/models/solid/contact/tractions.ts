import { pointOn, type Point } from '../../../geometry'
import type { Loading, Traction } from '../equations/loads'
import type { Solid } from '../material'
import type { Side } from '../mesh/boundary'
import { EdgeFace, outwardOn } from './facing'
import { curvePlaces, shapeOn } from './mortar'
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

function nearestPlace({ mesh: { coordinates } }: Solid, { nodes }: Side, at: Point): number {
  let place = 0
  for (let a = 0, least = Infinity; a < nodes.length; a++) {
    const square = (coordinates[2 * nodes[a]] - at[0]) ** 2 + (coordinates[2 * nodes[a] + 1] - at[1]) ** 2
    if (square >= least) continue
    least = square
    place = a
  }
  return place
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
      const tractionOf = (source: Source): Point => {
        const sum: [number, number] = [0, 0]
        for (const [index, weight] of source) {
          const { normal } = nodes[index]
          const pressure = weight * history.pressure[step * nodes.length + index]
          const shear = weight * history.shear[step * nodes.length + index]
          sum[0] += pressure * normal[0] + shear * normal[1]
          sum[1] += pressure * normal[1] - shear * normal[0]
        }
        return sum
      }
      for (const [side, byPlace] of sources[k]) {
        const traction: Traction = (at) => tractionOf(byPlace[nearestPlace(solid, side, at)])
        tractions.set(side, [...(tractions.get(side) ?? []), traction])
      }
    }
    return { ...loading, tractions }
  }
}
