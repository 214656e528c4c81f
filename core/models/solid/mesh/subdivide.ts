import { pointOn, segmentOf, type BodyMesh, type MeshEdge, type Point } from '../../../geometry'
import { sweepOf } from '../../../geometry/segment'
import { listAt, pointOf, referenceOf } from '../elements'
import { referenceElements, type ReferenceElement } from '../reference'
import type { Side } from './boundary'
import { joinBodies } from './join'

// The corners of the four children, as places in `positions` of the quadratic element.
// prettier-ignore
const childCorners = { 3: [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]], 4: [[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]] }

/** The places in the parent of the nodes of its four children, child after child. */
function childPositions({ corners, positions }: ReferenceElement): Point[] {
  const linear = referenceElements[corners === 3 ? 'tri3' : 'quad4']
  const parent = referenceElements[corners === 3 ? 'tri6' : 'quad9'].positions
  const weights = new Float64Array(corners)
  return childCorners[corners].flatMap((child) =>
    positions.map(([xi, eta]): Point => {
      linear.shape(xi, eta, weights)
      const [x, y] = [0, 1].map((axis) => child.reduce((sum, place, a) => sum + weights[a] * parent[place][axis], 0))
      return [x, y]
    }),
  )
}

/** A distinct node of the children: one of the parent's, or a new one, which may lie a share `t` along a side. */
interface Place {
  weights: Float64Array
  node: number
  side: number
  t: number
}

function patternOf(reference: ReferenceElement): { places: Place[]; children: number[] } {
  const { corners, positions } = reference
  const all = childPositions(reference)
  const same = (a: Point) => (b: Point) => a[0] === b[0] && a[1] === b[1]
  const distinct = all.filter((point, k) => all.findIndex(same(point)) === k)
  const places = distinct.map(([xi, eta]): Place => {
    const weights = new Float64Array(reference.size)
    reference.shape(xi, eta, weights)
    const node = positions.findIndex(same([xi, eta]))
    for (let side = 0; side < corners; side++) {
      const [from, to] = [positions[side], positions[(side + 1) % corners]]
      const at = (t: number): Point => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]
      const t = [0.25, 0.5, 0.75].find((share) => same([xi, eta])(at(share)))
      if (t) return { weights, node, side, t }
    }
    return { weights, node, side: -1, t: 0 }
  })
  return { places, children: all.map((point) => distinct.findIndex(same(point))) }
}

function onArc({ curve, nodes }: Side, t: number, coordinates: Float64Array): Point {
  if (nodes.length === 2) return pointOn(curve, t)
  const middle = pointOf(coordinates, nodes[2])
  const [from, to] = t < 0.5 ? [curve.from, middle] : [middle, curve.to]
  return pointOn(segmentOf(from, to, sweepOf(curve) / 2), 0.5)
}

/** Cuts each element into four. New nodes on a curved boundary go onto the curve, so that no corners arise. */
export function subdivide(source: BodyMesh): BodyMesh {
  const mesh = joinBodies([{ name: '', path: [], mesh: source, drawn: false }])
  const { nodeCount } = mesh
  const coordinates = Array.from(mesh.coordinates)
  const keyOf = (a: number, b: number, t: number): number =>
    a < b ? 4 * (a * nodeCount + b + t) : 4 * (b * nodeCount + a + 1 - t)
  const onSides = new Map<number, number>()
  const arcs = new Map<number, Side>()
  for (const side of mesh.bodies[0].boundary)
    if (side.curve.arc) arcs.set(side.nodes[0] * nodeCount + side.nodes[1], side)

  const nodeAt = ({ weights, node, side, t }: Place, parent: Int32Array, corners: number): number => {
    if (node >= 0) return parent[node]
    const [a, b] = side < 0 ? [0, 0] : [parent[side], parent[(side + 1) % corners]]
    if (side >= 0 && a === b) return a
    const known = side < 0 ? undefined : onSides.get(keyOf(a, b, t))
    if (known !== undefined) return known
    if (side >= 0) onSides.set(keyOf(a, b, t), coordinates.length / 2)
    const arc = arcs.get(a * nodeCount + b)
    const mapped = (axis: number): number =>
      weights.reduce((sum, w, k) => sum + w * coordinates[2 * parent[k] + axis], 0)
    coordinates.push(...(arc ? onArc(arc, t, mesh.coordinates) : [mapped(0), mapped(1)]))
    return coordinates.length / 2 - 1
  }

  let element = 0
  const blocks = source.blocks.map(({ type, nodes }) => {
    const reference = referenceElements[type]
    const { places, children } = patternOf(reference)
    const fine = new Int32Array(4 * nodes.length)
    for (let at = 0; at < fine.length; at += children.length, element++) {
      const numbers = places.map((place) => nodeAt(place, listAt(mesh, element), reference.corners))
      children.forEach((place, k) => (fine[at + k] = numbers[place]))
    }
    return { type, nodes: fine }
  })

  const halved = ({ nodesPerSide, nodes, elements }: MeshEdge): MeshEdge => {
    const [halves, owners]: number[][] = [[], []]
    elements.forEach((owner, k) => {
      const [a, b, middle] = nodes.subarray(k * nodesPerSide, (k + 1) * nodesPerSide)
      const at = (t: number): number => onSides.get(keyOf(a, b, t)) ?? a
      halves.push(...(nodesPerSide === 2 ? [a, at(0.5), at(0.5), b] : [a, middle, at(0.25), middle, b, at(0.75)]))
      const side = listAt(mesh, owner).indexOf(a)
      owners.push(4 * owner + side, 4 * owner + ((side + 1) % referenceOf(mesh, owner).corners))
    })
    return { nodesPerSide, nodes: Int32Array.from(halves), elements: Int32Array.from(owners) }
  }
  const quartered = (members: Int32Array): Int32Array =>
    new Int32Array(4 * members.length).map((_, k) => 4 * members[k >> 2] + (k & 3))
  return {
    coordinates: Float64Array.from(coordinates),
    blocks,
    edges: new Map([...source.edges].map(([name, edge]) => [name, halved(edge)])),
    nodeSets: source.nodeSets,
    groups: new Map([...source.groups].map(([name, members]) => [name, quartered(members)])),
  }
}
