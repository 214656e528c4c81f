import { TOO_CLOSE, type Chord } from './boundary'
import type { Budget } from './budget'
import type { SizeField } from './size-field'
import { next, NONE, previous, triangleOf, Triangulation } from './triangulation'

/** The constrained Delaunay triangulation of the inside of the chords. */
export function triangulateChords(chords: Chord[], holes: number, field: SizeField, budget: Budget): Triangulation {
  const mesh = new Triangulation()
  const fail = (vertex: number): never => budget.fail(TOO_CLOSE, ...chords[vertex].from)
  for (const { from } of chords) mesh.addVertex(...from, field.at(...from))
  insertAll(mesh, fail)
  chords.forEach((chord, vertex) => recoverEdge(mesh, vertex, chord.next) || fail(vertex))
  keepInside(mesh, chords)
  if (mesh.triangles !== chords.length + 2 * holes - 2) fail(0)
  mesh.legalise(Array.from({ length: 3 * mesh.triangles }, (_, edge) => edge))
  return mesh
}

/** Inserts every vertex into one far triangle: coarse strides first, so that each cavity stays small. */
function insertAll(mesh: Triangulation, fail: (vertex: number) => never): void {
  const count = mesh.vertices
  const far = [mesh.addVertex(-50, -30, 0), mesh.addVertex(50, -30, 0), mesh.addVertex(0, 60, 0)] as const
  mesh.setTriangle(mesh.addTriangle(), ...far)
  mesh.twin.fill(NONE, 0, 3)
  const insert = (vertex: number, near: number): void => {
    const [x, y] = [mesh.x[vertex], mesh.y[vertex]]
    if (mesh.dig(locate(mesh, near, x, y), x, y) !== NONE) fail(vertex)
    mesh.fill(vertex)
  }
  insert(0, far[0])
  for (let stride = 2 ** Math.floor(Math.log2(count)); stride >= 1; stride /= 2) {
    for (let vertex = stride; vertex < count; vertex += 2 * stride) insert(vertex, vertex - stride)
  }
}

/** Walks towards a point, which always ends in a Delaunay triangulation. */
function locate(mesh: Triangulation, near: number, x: number, y: number): number {
  let edge = mesh.leaving[near]
  for (let passed = 0; passed < 3;) {
    const isBeyond = mesh.leftness(mesh.start[edge], mesh.end(edge), x, y) < 0
    edge = next(isBeyond ? mesh.twin[edge] : edge)
    passed = isBeyond ? 1 : passed + 1
  }
  return triangleOf(edge)
}

/** Flips away the edges that cross the line from a to b (Sloan). Fails where a vertex lies on it. */
function recoverEdge(mesh: Triangulation, a: number, b: number): boolean {
  if (mesh.findEdge(a, b) !== NONE) return true
  const side = (from: number, to: number, v: number): number => Math.sign(mesh.leftness(from, to, mesh.x[v], mesh.y[v]))
  let edge = mesh.leaving[a]
  while (side(a, b, mesh.end(edge)) >= 0 || side(a, b, mesh.start[previous(edge)]) <= 0) {
    edge = mesh.twin[previous(edge)]
    if (edge === mesh.leaving[a]) return false
  }
  const crossing: [number, number][] = []
  for (edge = next(edge); ;) {
    crossing.push([mesh.start[edge], mesh.end(edge)])
    const entered = mesh.twin[edge]
    const apex = mesh.start[previous(entered)]
    if (apex === b) break
    if (side(a, b, apex) === 0) return false
    edge = side(a, b, apex) > 0 ? next(entered) : previous(entered)
  }
  for (const [from, to] of crossing) {
    const found = mesh.findEdge(from, to)
    const [p, q] = [mesh.start[previous(found)], mesh.start[previous(mesh.twin[found])]]
    const isConvex = side(p, q, from) * side(p, q, to) < 0
    if (isConvex) mesh.flip(found)
    if (!isConvex) crossing.push([from, to])
    else if (side(a, b, p) * side(a, b, q) < 0) crossing.push([p, q])
  }
  return true
}

/** Drops the triangles outside the chords, and the far vertices. */
function keepInside(mesh: Triangulation, chords: Chord[]): void {
  const walls = chords.map((chord, vertex) => mesh.findEdge(vertex, chord.next))
  for (const wall of walls) mesh.twin[wall] = NONE
  const renumbered = new Int32Array(mesh.triangles).fill(NONE)
  const kept: number[] = []
  const keep = (edge: number): void => {
    if (edge !== NONE && renumbered[triangleOf(edge)] === NONE)
      renumbered[triangleOf(edge)] = kept.push(triangleOf(edge)) - 1
  }
  keep(walls[0])
  for (const t of kept) for (let k = 0; k < 3; k++) keep(mesh.twin[3 * t + k])

  const [start, twin] = [mesh.start.slice(), mesh.twin.slice()]
  for (let edge = 0; edge < 3 * kept.length; edge++) {
    const old = 3 * kept[triangleOf(edge)] + (edge % 3)
    mesh.start[edge] = start[old]
    mesh.leaving[start[old]] = edge
    mesh.twin[edge] = twin[old] === NONE ? NONE : 3 * renumbered[triangleOf(twin[old])] + (twin[old] % 3)
  }
  mesh.triangles = kept.length
  mesh.vertices = chords.length
}
