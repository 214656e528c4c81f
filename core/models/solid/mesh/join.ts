import type { ElementBlock, PlaneMesh } from '../../../common/mesh'
import type { Path } from '../../../common/problems'
import type { BodyMesh, MeshEdge } from '../../../geometry'
import { Partition } from '../../../geometry/lists'
import { areaOf, flatten, invert, type Elements, type Lists } from '../elements'
import { Locator } from '../locate'
import { chain, eachSide, sideBetween, sideOf, type Side } from './boundary'

export interface BodySource {
  name: string
  path: Path
  mesh: BodyMesh
  /** Whether it comes from a drawing, not from a file. */
  drawn: boolean
  /** Whether it is only a fan of triangles that spans its outline. */
  fan?: boolean
  /** The nodes' numbers in a file. Bodies from one file are joined where they share nodes. */
  origin?: { file: string; nodes: Int32Array }
}

export interface Body extends BodySource {
  index: number
  firstNode: number
  endNode: number
  firstElement: number
  endElement: number
  blocks: ElementBlock[]
  boundary: Side[]
  edges: Map<string, Side[]>
  /** The root of its area: the scale of its tolerances. */
  size: number
  locator(): Locator
}

/** All bodies, with nodes and elements numbered on through them. No two bodies share a node. */
export interface SolidMesh extends Elements {
  nodeCount: number
  elementsAt: Lists
  bodies: Body[]
  /** For each node, the node whose displacement it takes: itself, unless it is joined to an earlier body. */
  carrier: Int32Array
  /** The piece that each element belongs to. A piece hangs together by its sides, and so moves as one. */
  pieceOf: Int32Array
  pieceCount: number
}

export function joinBodies(sources: readonly BodySource[]): SolidMesh {
  const coordinates = new Float64Array(sources.reduce((sum, { mesh }) => sum + mesh.coordinates.length, 0))
  const nodeCount = coordinates.length / 2
  let next = 0
  const numbered = sources.map(({ mesh }) => {
    const firstNode = next
    coordinates.set(mesh.coordinates, 2 * firstNode)
    next += mesh.coordinates.length / 2
    const blocks = mesh.blocks.map(({ type, nodes }) => ({ type, nodes: nodes.map((node) => node + firstNode) }))
    return { firstNode, endNode: next, blocks }
  })
  const elements = flatten(
    coordinates,
    numbered.flatMap(({ blocks }) => blocks),
  )
  const elementsAt = invert(elements, nodeCount)
  const pieces = new Partition(elements.count)
  const outerSides: Side[] = []
  eachSide(elements, elementsAt, (element, side, across) => {
    if (across < 0) outerSides.push(sideOf(elements, element, side))
    else if (across < element) pieces.join(element, across)
  })

  let endElement = 0
  const bodies = sources.map((source, index): Body => {
    const firstElement = endElement
    while (endElement < elements.count && elements.items[elements.starts[endElement]] < numbered[index].endNode) {
      if (source.fan) pieces.join(firstElement, endElement)
      endElement++
    }
    return describeBody({ ...source, ...numbered[index], index, firstElement, endElement }, elements, outerSides)
  })
  const { count: pieceCount, groupOf: pieceOf } = pieces.groups()
  return { ...elements, nodeCount, elementsAt, bodies, carrier: bond(bodies, nodeCount), pieceOf, pieceCount }
}

type NumberedBody = Omit<Body, 'boundary' | 'edges' | 'size' | 'locator'>

function describeBody(body: NumberedBody, elements: Elements, outerSides: Side[]): Body {
  const { firstNode, endNode, firstElement, endElement } = body
  const boundary = outerSides.filter(({ element }) => element >= firstElement && element < endElement)
  chain(boundary, body.drawn && boundary[0].nodes.length === 3)
  const byEnds = new Map(boundary.map((side) => [side.nodes[0] * endNode + side.nodes[1], side]))
  const sidesOf = ({ nodes, nodesPerSide, elements: owners }: MeshEdge): Side[] =>
    Array.from(owners, (owner, k) => {
      const own = Array.from(nodes.subarray(k * nodesPerSide, (k + 1) * nodesPerSide), (node) => node + firstNode)
      return byEnds.get(own[0] * endNode + own[1]) ?? sideBetween(elements.coordinates, owner + firstElement, own)
    })
  let area = 0
  for (let element = firstElement; element < endElement; element++) area += areaOf(elements, element)
  let locator: Locator | undefined
  return {
    ...body,
    boundary,
    edges: new Map([...body.mesh.edges].map(([name, edge]) => [name, sidesOf(edge)])),
    size: Math.sqrt(Math.abs(area)),
    locator: () => (locator ??= new Locator(elements, firstElement, endElement)),
  }
}

function bond(bodies: readonly Body[], nodeCount: number): Int32Array {
  const carrier = new Int32Array(nodeCount).map((_, node) => node)
  const firstAt = new Map<string, number>()
  for (const { origin, boundary, firstNode } of bodies) {
    if (!origin) continue
    for (const node of boundary.flatMap(({ nodes }) => nodes)) {
      const key = `${origin.nodes[node - firstNode]} ${origin.file}`
      carrier[node] = firstAt.get(key) ?? node
      firstAt.set(key, carrier[node])
    }
  }
  const sides = bodies.flatMap(({ origin, boundary }) => (origin ? boundary : []))
  const ends = new Set(sides.map(({ nodes }) => carrier[nodes[0]] * nodeCount + carrier[nodes[1]]))
  for (const side of sides) side.bonded = ends.has(carrier[side.nodes[1]] * nodeCount + carrier[side.nodes[0]])
  return carrier
}

export function bodyOfNode({ bodies }: SolidMesh, node: number): Body {
  return bodies.find(({ endNode }) => node < endNode) ?? bodies[0]
}

/** The mesh as a result holds it. */
export function toPlaneMesh(mesh: SolidMesh, plane: PlaneMesh['plane'], thickness: number): PlaneMesh {
  const edges = mesh.bodies.flatMap((body) =>
    [...body.edges].map(([name, sides]) => ({
      body: body.name,
      name,
      sides: Int32Array.from(sides.flatMap(({ nodes: [start, end, middle = -1] }) => [start, end, middle])),
    })),
  )
  const bodies = mesh.bodies.map(({ name, blocks }) => ({ name, blocks }))
  return { kind: 'plane', plane, thickness: Float64Array.of(thickness), coordinates: mesh.coordinates, bodies, edges }
}
