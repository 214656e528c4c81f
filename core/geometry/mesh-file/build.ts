import type { ElementType } from '../../common/mesh'
import { refuse } from '../../common/problems'
import { isQuadratic, NODE_COUNT } from '../element'
import { append } from '../lists'
import { formatLength } from '../notes'
import type { BodyMesh, MeshEdge } from '../types'
import type { RawMesh, RawSide } from './raw'
import { Topology } from './topology'

/** How far z may vary, as a share of the mesh's size. */
const FLATNESS = 1e-6

/** Checks a file's mesh, and numbers what is used of it. */
export function buildMesh(raw: RawMesh): BodyMesh & { clockwise: number; notes: string[] } {
  const { elements, omissions } = raw
  checkElements(raw)
  const plane = new Float64Array((2 * raw.positions.length) / 3).map((_, i) => raw.positions[3 * (i >> 1) + (i & 1)])
  // Only where z varies at all does it matter which nodes are used.
  if (!hasOneZ(raw.positions)) checkFlat(raw, numberNodes(raw).used)
  const topology = new Topology(elements, plane)
  const { used, nodeNumber } = numberNodes(raw)

  const byType = new Map<ElementType, number[]>()
  elements.forEach(({ type }, e) => topology.original[e] === e && append(byType, type, e))
  const distinct = ([] as number[]).concat(...byType.values())
  const elementNumber = new Int32Array(elements.length)
  distinct.forEach((e, number) => (elementNumber[e] = number))
  const renumbered = (nodes: number[]): Int32Array => new Int32Array(nodes).map((node) => nodeNumber[node])
  const blockNodes = (type: ElementType, list: number[]): Int32Array => {
    const count = NODE_COUNT[type]
    return new Int32Array(count * list.length).map(
      (_, i) => nodeNumber[elements[list[(i / count) | 0]].nodes[i % count]],
    )
  }
  const edgeOf = (sides: number[]): MeshEdge => ({
    nodesPerSide: isQuadratic(elements[0].type) ? 3 : 2,
    nodes: renumbered(sides.flatMap((side) => topology.nodesOf(side))),
    elements: Int32Array.from(sides, (side) => elementNumber[side >> 2]),
  })

  const mesh: BodyMesh = {
    coordinates: new Float64Array(2 * used.length).map((_, i) => plane[2 * used[i >> 1] + (i & 1)]),
    blocks: Array.from(byType, ([type, list]) => ({ type, nodes: blockNodes(type, list) })),
    edges: new Map(Array.from(namedSides(raw, topology), ([name, sides]) => [name, edgeOf(sides)])),
    nodeSets: new Map(),
    groups: new Map(),
  }
  for (const [name, nodes] of raw.nodeSets) {
    const kept = renumbered(nodes).filter((node) => node >= 0)
    if (kept.length) mesh.nodeSets.set(name, kept)
    else omissions.add('Left out, having no node of any element', name)
  }
  for (const [name, members] of raw.groups) {
    mesh.groups.set(name, Int32Array.from(new Set(members.map((e) => elementNumber[topology.original[e]]))))
  }
  const unused = nodeNumber.length - used.length
  if (unused) omissions.add('Left out, being in no element', 'nodes', unused)
  if (distinct.length < elements.length)
    omissions.add('Read once, though repeated', 'elements', elements.length - distinct.length)
  if (topology.clockwise) omissions.add('Turned round, being numbered clockwise', 'elements', topology.clockwise)
  const pieces = topology.countPieces(distinct)
  const apart =
    pieces > 1 ? [`The mesh is in ${pieces} pieces that share no side. If they are one body, merge their nodes.`] : []
  return { ...mesh, clockwise: topology.clockwise, notes: [...omissions.notes(), ...apart] }
}

function checkElements({ elements, positions }: RawMesh): void {
  if (!elements.length) {
    const cure = positions.length
      ? 'Mesh its surfaces; in Gmsh, also put them in a physical group.'
      : 'It has no nodes either.'
    refuse([], `The file has no triangles or quadrilaterals. ${cure}`)
  }
  const other = elements.find(({ type }) => isQuadratic(type) !== isQuadratic(elements[0].type))
  if (other) {
    refuse(
      [],
      `Elements ${elements[0].label} and ${other.label} differ in order, so they would not join. Mesh with one order.`,
    )
  }
}

/** The nodes that elements use, and each node's place among them, or −1. */
function numberNodes({ elements, positions }: RawMesh): { used: number[]; nodeNumber: Int32Array } {
  const nodeNumber = new Int32Array(positions.length / 3).fill(-1)
  for (const { nodes } of elements) for (const node of nodes) nodeNumber[node] = 0
  const used: number[] = []
  for (let node = 0; node < nodeNumber.length; node++) if (!nodeNumber[node]) nodeNumber[node] = used.push(node) - 1
  return { used, nodeNumber }
}

function hasOneZ(positions: number[]): boolean {
  for (let at = 5; at < positions.length; at += 3) if (positions[at] !== positions[2]) return false
  return true
}

function checkFlat({ positions }: RawMesh, used: number[]): void {
  const [width, height, depth] = [0, 1, 2].map((axis) => {
    const extreme = (pick: typeof Math.min): number =>
      used.reduce((best, node) => pick(best, positions[3 * node + axis]), positions[3 * used[0] + axis])
    return extreme(Math.max) - extreme(Math.min)
  })
  if (depth > FLATNESS * Math.hypot(width, height)) {
    refuse(
      [],
      `The mesh does not lie in the xy plane: its z varies by ${formatLength(depth)}. Turn it into that plane.`,
    )
  }
}

/** The file's edges, and each node set that is nothing but a run of free sides. */
function namedSides(raw: RawMesh, topology: Topology): Map<string, number[]> {
  const named = new Map<string, number[]>()
  const match = ({ from, to, element }: RawSide): number | undefined =>
    [topology.sideFrom(from, to), topology.sideFrom(to, from)].find(
      (side) => side !== undefined && (element === undefined || side >> 2 === topology.original[element]),
    )
  for (const [name, listed] of raw.edges) {
    const sides = new Set<number>()
    for (const item of listed) {
      const side = match(item)
      if (side === undefined) raw.omissions.add('Left out, being lines that are no side of an element', name)
      else if (!item.ifFree || topology.isFree(side)) sides.add(side)
    }
    if (sides.size) named.set(name, [...sides])
  }
  const leaving = new Map<number, number[]>()
  const free = raw.nodeSets.size ? topology.freeSides() : []
  for (const side of free) append(leaving, topology.nodesOf(side)[0], side)
  for (const [name, nodes] of raw.nodeSets) {
    // Spares the work for sets that fill a surface.
    if (named.has(name) || nodes.length > 3 * free.length) continue
    const set = new Set(nodes)
    const starting = [...set].flatMap((node) => leaving.get(node) ?? [])
    const sides = starting.filter((side) => topology.nodesOf(side).every((node) => set.has(node)))
    const covered = new Set(sides.flatMap((side) => topology.nodesOf(side)))
    if (sides.length && covered.size === set.size) named.set(name, sides)
  }
  return named
}
