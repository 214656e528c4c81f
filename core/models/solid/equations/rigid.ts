import { refuse } from '../../../common/problems'
import type { Point } from '../../../geometry'
import { Partition } from '../../../geometry/lists'
import { matrix, row, symmetricEigen } from '../../../linalg'
import { listAt, pointOf } from '../elements'
import type { Solid } from '../material'
import { bodyOfNode, type SolidMesh } from '../mesh/join'
import type { Restraints } from './restraints'

const maxPieces = 100

/** A motion that the restraints resist with less than this leverage is free. It allows for rounded coordinates. */
const leastLeverage = 1e-4

/** A piece's displacement at a node, along a direction. A condition says that its terms add up to zero. */
interface Term {
  piece: number
  node: number
  direction: Point
}

function pieceAt(mesh: SolidMesh, node: number): number {
  const { starts, items } = mesh.elementsAt
  return mesh.pieceOf[starts[node] < starts[node + 1] ? items[starts[node]] : bodyOfNode(mesh, node).firstElement]
}

function conditionsOf(mesh: SolidMesh, { list }: Restraints): Term[][] {
  const term = (node: number, direction: Point, piece = pieceAt(mesh, node)): Term => ({ piece, node, direction })
  const opposite = (of: Term): Term => ({ ...of, direction: [-of.direction[0], -of.direction[1]] })
  const leaders: Term[] = []
  const conditions = list.map(({ node, direction, tie }) => {
    const own = term(node, direction)
    return tie === undefined ? [own] : [own, opposite((leaders[tie] ??= own))]
  })
  const corners =
    mesh.pieceCount > 1 ? mesh.bodies.flatMap(({ boundary }) => boundary.map(({ nodes }) => nodes[0])) : []
  for (const node of corners) {
    const carrier = mesh.carrier[node]
    for (const piece of new Set(listAt(mesh.elementsAt, node).map((element) => mesh.pieceOf[element]))) {
      if (piece === pieceAt(mesh, carrier)) continue
      for (const x of [0, 1]) conditions.push([term(node, [x, 1 - x], piece), opposite(term(carrier, [x, 1 - x]))])
    }
  }
  return conditions
}

/** A piece's slides and its turn, which is measured at the held points: a short clamp on a long body counts in full. */
interface Frame {
  x: number
  y: number
  reach: number
}

function frameOf(mesh: SolidMesh, piece: number, terms: readonly Term[]): Frame {
  const first = mesh.items[mesh.starts[mesh.pieceOf.indexOf(piece)]]
  const nodes = terms.filter((term) => term.piece === piece).map(({ node }) => node)
  const points = (nodes.length ? nodes : [first]).map((node) => pointOf(mesh.coordinates, node))
  const mean = (of: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length
  const [x, y] = [mean((point) => point[0]), mean((point) => point[1])]
  const spread = Math.sqrt(mean((point) => (point[0] - x) ** 2 + (point[1] - y) ** 2))
  const { size } = bodyOfNode(mesh, first)
  return { x, y, reach: spread > 1e-9 * size ? spread : size }
}

/**
 * The motions without strain that the restraints allow, as nodal displacements: a basis for each group of pieces that
 * hang together.
 */
export function freeMotions(solid: Solid, restraints: Restraints): Float64Array[][] {
  const { mesh } = solid
  if (mesh.pieceCount > maxPieces) {
    const message = `The model falls into ${mesh.pieceCount} separate pieces, and the limit is ${maxPieces}.`
    refuse(['model', 'bodies'], `${message} If a mesh file should be one piece, merge its coincident nodes.`)
  }
  const conditions = conditionsOf(mesh, restraints)
  const linked = new Partition(mesh.pieceCount)
  for (const terms of conditions) linked.join(terms[0].piece, terms[terms.length - 1].piece)
  const { count, groupOf } = linked.groups()
  return Array.from({ length: count }, (_, group) =>
    motionsOfGroup(
      solid,
      [...groupOf.keys()].filter((piece) => groupOf[piece] === group),
      conditions.filter(([{ piece }]) => groupOf[piece] === group),
    ),
  ).filter((motions) => motions.length)
}

function motionsOfGroup({ mesh, plane }: Solid, pieces: number[], conditions: Term[][]): Float64Array[] {
  const terms = conditions.flat()
  const frames = pieces.map((piece) => frameOf(mesh, piece, terms))
  const gram = matrix(3 * pieces.length, 3 * pieces.length)
  const entriesOf = ({ piece, node, direction: [dx, dy] }: Term): [column: number, value: number][] => {
    const k = pieces.indexOf(piece)
    const [{ x, y, reach }, [px, py]] = [frames[k], pointOf(mesh.coordinates, node)]
    return [dx, dy, ((px - x) * dy - (py - y) * dx) / reach].map((value, m) => [3 * k + m, value])
  }
  for (const condition of conditions) {
    const entries = condition.flatMap(entriesOf)
    for (const [i, a] of entries) for (const [j, b] of entries) gram.data[i * gram.rows + j] += a * b
  }
  const weight = conditions.length + 1
  // A ring can only slide along its axis.
  if (plane === 'axisymmetric')
    for (let i = 0; i < gram.rows; i++) if (i % 3 !== 1) gram.data[i * (gram.rows + 1)] += weight
  const { values, vectors } = symmetricEigen(gram)
  const free = [...values.keys()].filter((k) => values[k] <= leastLeverage ** 2 * weight)
  return free.map((mode) => {
    const [amounts, motion] = [row(vectors, mode), new Float64Array(2 * mesh.nodeCount)]
    for (let node = 0; node < mesh.nodeCount; node++) {
      const k = pieces.indexOf(pieceAt(mesh, node))
      if (k < 0) continue
      const turn = amounts[3 * k + 2] / frames[k].reach
      motion[2 * node] = amounts[3 * k] - turn * (mesh.coordinates[2 * node + 1] - frames[k].y)
      motion[2 * node + 1] = amounts[3 * k + 1] + turn * (mesh.coordinates[2 * node] - frames[k].x)
    }
    return motion
  })
}
