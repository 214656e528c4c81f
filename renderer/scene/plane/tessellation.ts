import type { PlaneMesh } from '../../../core/common/mesh'
import { referenceElements, type ReferenceElement } from '../../../core/models/solid/reference'

/** A mesh cut into flat triangles, finely enough to show curved sides and fields. It is topology alone. */
export interface Tessellation {
  /** Vertex i is the sum of `weights` times `nodes`, from `starts[i]` to before `starts[i + 1]`. */
  starts: Uint32Array
  nodes: Int32Array
  weights: Float64Array
  /** An element that each vertex lies in. */
  owners: Uint32Array
  triangles: Uint32Array
  /** Between the corners alone. Empty where that saves little. */
  draft: Uint32Array
  meshLines: Uint32Array
  /** The vertices along each side that only one element has, with that element on the left. */
  boundary: { vertices: number[]; from: number; to: number }[]
}

/** Up to this many elements, each is cut four ways along its sides; past it, at its nodes only. */
const fewElements = 6000
const fewTriangles = 30_000

interface Pattern {
  /** `node` is the element's own node there, or −1. */
  points: { node: number; weights: Float64Array }[]
  triangles: number[]
  sides: number[][]
}

function patternOf({ corners, size, positions, shape }: ReferenceElement, cuts: number): Pattern {
  const points: Pattern['points'] = []
  const grid = Array.from({ length: cuts + 1 }, (_, j) =>
    Array.from({ length: cuts + 1 - (corners === 3 ? j : 0) }, (_, i) => {
      const [xi, eta] = [i, j].map((k) => (corners === 3 ? k / cuts : (2 * k) / cuts - 1))
      const weights = new Float64Array(size)
      shape(xi, eta, weights)
      return points.push({ node: positions.findIndex(([p, q]) => p === xi && q === eta), weights }) - 1
    }),
  )
  const triangles = grid
    .slice(1)
    .flatMap((above, j) =>
      grid[j]
        .slice(1)
        .flatMap((right, i) => [
          ...[grid[j][i], right, above[i]],
          ...(i + 1 < above.length ? [right, above[i + 1], above[i]] : []),
        ]),
    )
  const top = corners === 4 ? [grid[cuts].toReversed()] : []
  const sides = [grid[0], grid.map((row) => row[row.length - 1]), ...top, grid.map((row) => row[0]).reverse()]
  return { points, triangles, sides }
}

function forEachElement(
  mesh: PlaneMesh,
  visit: (nodes: Int32Array, first: number, kind: ReferenceElement) => void,
): void {
  for (const { type, nodes } of mesh.bodies.flatMap(({ blocks }) => blocks)) {
    const kind = referenceElements[type]
    for (let first = 0; first < nodes.length; first += kind.size) visit(nodes, first, kind)
  }
}

/** Tells whether some element has the side from one node to another. */
function sideFinder(mesh: PlaneMesh): (from: number, to: number) => boolean {
  const latest = new Int32Array(mesh.coordinates.length / 2).fill(-1)
  const [ends, earlier]: number[][] = [[], []]
  forEachElement(mesh, (nodes, first, { corners }) => {
    for (let k = 0; k < corners; k++) {
      earlier.push(latest[nodes[first + k]])
      latest[nodes[first + k]] = ends.push(nodes[first + ((k + 1) % corners)]) - 1
    }
  })
  return (from, to) => {
    for (let side = latest[from]; side >= 0; side = earlier[side]) if (ends[side] === to) return true
    return false
  }
}

function tessellate(mesh: PlaneMesh, separate: boolean): Tessellation {
  let count = 0
  forEachElement(mesh, () => count++)
  const patterns = new Map<ReferenceElement, Pattern>()
  for (const kind of Object.values(referenceElements))
    patterns.set(kind, patternOf(kind, count <= fewElements && kind.type !== 'tri3' ? 4 : kind.order))

  const hasSide = sideFinder(mesh)
  const vertexAt = new Int32Array(mesh.coordinates.length / 2).fill(-1)
  const [starts, nodes, weights, owners, triangles, draft, meshLines]: number[][] = [[0], [], [], [], [], [], []]
  const boundary: Tessellation['boundary'] = []
  let element = 0

  function addVertex(own: Int32Array, first: number, point: Pattern['points'][number]): number {
    const node = point.node < 0 || separate ? -1 : own[first + point.node]
    if (node >= 0 && vertexAt[node] >= 0) return vertexAt[node]
    for (let a = 0; a < point.weights.length; a++) {
      if (point.weights[a] === 0) continue
      nodes.push(own[first + a])
      weights.push(point.weights[a])
    }
    starts.push(nodes.length)
    if (node >= 0) vertexAt[node] = owners.length
    return owners.push(element) - 1
  }

  forEachElement(mesh, (own, first, kind) => {
    const pattern = patterns.get(kind) as Pattern
    const vertices = pattern.points.map((point) => addVertex(own, first, point))
    for (const point of pattern.triangles) triangles.push(vertices[point])
    for (let k = 2; k < kind.corners; k++)
      draft.push(vertices[pattern.sides[0][0]], vertices[pattern.sides[k - 1][0]], vertices[pattern.sides[k][0]])
    pattern.sides.forEach((side, k) => {
      const [from, to] = [own[first + k], own[first + ((k + 1) % kind.corners)]]
      if (!hasSide(to, from)) boundary.push({ vertices: side.map((point) => vertices[point]), from, to })
      else if (from < to) for (let i = 1; i < side.length; i++) meshLines.push(vertices[side[i - 1]], vertices[side[i]])
    })
    element++
  })
  return {
    starts: new Uint32Array(starts),
    nodes: new Int32Array(nodes),
    weights: new Float64Array(weights),
    owners: new Uint32Array(owners),
    triangles: new Uint32Array(triangles),
    draft: new Uint32Array(triangles.length > 3 * fewTriangles && triangles.length > 2 * draft.length ? draft : []),
    meshLines: new Uint32Array(meshLines),
    boundary,
  }
}

const known = [new WeakMap<object, Tessellation>(), new WeakMap<object, Tessellation>()]

/** With `separate`, no two elements share a vertex, so each can take a colour of its own. */
export function tessellationOf(mesh: PlaneMesh, separate: boolean): Tessellation {
  const cache = known[Number(separate)]
  const tessellation = cache.get(mesh.bodies) ?? tessellate(mesh, separate)
  cache.set(mesh.bodies, tessellation)
  return tessellation
}

/** Takes a nodal array, of `from` components to a node, to the vertices, which have `to` each. */
export function toVertices(
  { starts, nodes, weights }: Tessellation,
  nodal: Float64Array,
  out: Float32Array,
  [from, to] = [1, 1],
): void {
  // A large mesh is cut at its nodes only, and then each vertex is one of them.
  if (nodes.length === starts.length - 1) {
    for (let component = 0; component < from; component++)
      for (let vertex = 0; vertex < nodes.length; vertex++)
        out[to * vertex + component] = nodal[from * nodes[vertex] + component]
    return
  }
  for (let vertex = 0; vertex + 1 < starts.length; vertex++) {
    for (let component = 0; component < from; component++) {
      let sum = 0
      for (let k = starts[vertex]; k < starts[vertex + 1]; k++) sum += weights[k] * nodal[from * nodes[k] + component]
      out[to * vertex + component] = sum
    }
  }
}
