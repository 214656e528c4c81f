import { pointOn, type BodyMesh, type Curve, type MeshEdge, type Point } from '../../../geometry'
import { along, minus, sweepOf } from '../../../geometry/segment'

const largestSweep = Math.PI / 16

/**
 * Six-node triangles from one point to each stretch of the boundary. They overlap, but their signed areas add up to
 * the region, so supports and the resultants of loads can be checked on them without meshing. Each of `points`
 * gets a node of its own.
 */
export function fanOver(loops: readonly Curve[][], points: readonly Point[]): BodyMesh {
  const outer = loops[0].flatMap((curve) => [curve.from, pointOn(curve, 0.5)])
  const apex = outer.reduce<Point>((sum, point) => along(sum, point, 1 / outer.length), [0, 0])
  const coordinates = [...apex]
  const nodes: number[] = []
  const named = new Map<string, number[]>()
  for (const loop of loops) {
    const first = coordinates.length / 2
    const stretches = loop.flatMap((curve) => {
      const count = Math.max(2, Math.ceil(Math.abs(sweepOf(curve)) / largestSweep))
      return Array.from({ length: count }, (_, k) => ({ curve, from: k / count, middle: (k + 0.5) / count }))
    })
    stretches.forEach(({ curve, from, middle }, k) => {
      const start = pointOn(curve, from)
      coordinates.push(...start, ...pointOn(curve, middle), ...along(apex, minus(start, apex), 0.5))
      const [own, next] = [first + 3 * k, first + 3 * ((k + 1) % stretches.length)]
      for (const name of curve.names) {
        const members = named.get(name) ?? []
        named.set(name, members)
        members.push(nodes.length / 6)
      }
      nodes.push(own, next, 0, own + 1, next + 2, own + 2)
    })
  }
  const edgeOf = (elements: number[]): MeshEdge => ({
    nodesPerSide: 3,
    nodes: Int32Array.from(elements.flatMap((element) => [0, 1, 3].map((a) => nodes[6 * element + a]))),
    elements: Int32Array.from(elements),
  })
  return {
    coordinates: Float64Array.from(coordinates.concat(points.flat())),
    blocks: [{ type: 'tri6', nodes: Int32Array.from(nodes) }],
    edges: new Map([...named].map(([name, elements]) => [name, edgeOf(elements)])),
    nodeSets: new Map(),
    groups: new Map(),
  }
}
