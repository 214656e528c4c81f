import { leastJacobian } from '../element'
import { append } from '../lists'
import type { Curve } from '../outline'
import { pointOn } from '../segment'
import type { BodyMesh, MeshEdge } from '../types'
import type { Domain, Stretch } from './domain'
import type { Frame } from './frame'
import { next, NONE, triangleOf } from './triangulation'

interface BoundarySide extends Stretch {
  edge: number
}

/** Turns a triangulation into elements, with the boundary's nodes on the true `curves`. */
export function assemble({ mesh, stretches, pinned }: Domain, curves: Curve[], frame: Frame, order: 1 | 2): BodyMesh {
  const width = 3 * order
  const cornerSlot = (edge: number): number => width * triangleOf(edge) + (edge % 3)
  const nodes = new Int32Array(width * mesh.triangles)
  const middles = order === 2 ? (3 * mesh.triangles + stretches.size) / 2 : 0
  const coordinates = new Float64Array(2 * (mesh.vertices + middles))
  for (let v = 0; v < mesh.vertices; v++)
    [coordinates[2 * v], coordinates[2 * v + 1]] = frame.restore(mesh.x[v], mesh.y[v])
  for (const [v, { curve, t0 }] of stretches) coordinates.set(pointOn(curves[curve], t0), 2 * v)
  for (const [v, point] of pinned) coordinates.set(point, 2 * v)

  const sides: BoundarySide[] = []
  for (let edge = 0, node = mesh.vertices; edge < 3 * mesh.triangles; edge++) {
    const twin = mesh.twin[edge]
    const stretch = twin === NONE ? stretches.get(mesh.start[edge]) : undefined
    nodes[cornerSlot(edge)] = mesh.start[edge]
    if (stretch) sides.push({ ...stretch, edge })
    if (order === 1 || twin > edge) continue
    nodes[cornerSlot(edge) + 3] = node
    if (twin !== NONE) nodes[cornerSlot(twin) + 3] = node
    moveToChord(coordinates, mesh.start[edge], mesh.end(edge), node++, 1)
  }
  sides.sort((a, b) => a.curve - b.curve || a.t0 - b.t0)

  if (order === 2) {
    const curved = sides.filter(({ curve }) => curves[curve].arc)
    for (const { curve, t0, t1, edge } of curved) {
      coordinates.set(pointOn(curves[curve], (t0 + t1) / 2), 2 * nodes[cornerSlot(edge) + 3])
    }
    for (const { edge } of curved) untangle(coordinates, nodes, 6 * triangleOf(edge))
  }

  const sideNodes = ({ edge }: BoundarySide): number[] => {
    const ends = [nodes[cornerSlot(edge)], nodes[cornerSlot(next(edge))]]
    return order === 2 ? [...ends, nodes[cornerSlot(edge) + 3]] : ends
  }
  const named = new Map<string, BoundarySide[]>()
  for (const side of sides) for (const name of curves[side.curve].names) append(named, name, side)
  const edges = new Map<string, MeshEdge>()
  for (const [name, members] of named) {
    const elements = Int32Array.from(members, ({ edge }) => triangleOf(edge))
    edges.set(name, { nodesPerSide: order === 2 ? 3 : 2, nodes: Int32Array.from(members.flatMap(sideNodes)), elements })
  }
  const blocks: BodyMesh['blocks'] = [{ type: order === 2 ? 'tri6' : 'tri3', nodes }]
  return { coordinates, blocks, edges, nodeSets: new Map(), groups: new Map() }
}

function moveToChord(coordinates: Float64Array, a: number, b: number, middle: number, share: number): void {
  for (let axis = 0; axis < 2; axis++) {
    const onChord = (coordinates[2 * a + axis] + coordinates[2 * b + axis]) / 2
    coordinates[2 * middle + axis] = share * onChord + (1 - share) * coordinates[2 * middle + axis]
  }
}

/** At the tip of a cusp the true curves meet at no angle, so that element alone is eased towards its chords. */
function untangle(coordinates: Float64Array, nodes: Int32Array, first: number): void {
  for (let share = 1 / 16; share <= 1 && leastJacobian('tri6', coordinates, nodes, first) < 0.02; share *= 2) {
    for (let k = 0; k < 3; k++) {
      moveToChord(coordinates, nodes[first + k], nodes[first + ((k + 1) % 3)], nodes[first + 3 + k], share)
    }
  }
}
