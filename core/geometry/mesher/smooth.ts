import type { Domain } from './domain'
import { quality, qualityAt, squaredLength } from './shape'
import { next, previous, triangleOf, type Triangulation } from './triangulation'

/** Around a vertex this good, nothing is tried. */
const SETTLED = qualityAt(54)

/** Around a vertex this bad, a better place is searched for. */
const WANTING = qualityAt(40)

const COMPASS = Array.from({ length: 6 }, (_, k) => [Math.cos((k * Math.PI) / 3), Math.sin((k * Math.PI) / 3)])

/** Moves inner vertices to even out sizes and raise small angles, and keeps the mesh Delaunay. */
export function smooth({ mesh, stretches, pinned }: Domain, sweeps: number): void {
  const fixed = new Uint8Array(mesh.vertices)
  for (const vertex of [...stretches.keys(), ...pinned.keys()]) fixed[vertex] = 1
  const spokes: number[] = []
  const disturbed: number[] = []
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (let vertex = 0; vertex < mesh.vertices; vertex++) {
      if (fixed[vertex]) continue
      spokes.length = 0
      let edge = mesh.leaving[vertex]
      do {
        spokes.push(edge)
        edge = mesh.twin[previous(edge)]
      } while (edge !== spokes[0])
      if (!improve(mesh, vertex, spokes)) continue
      for (const spoke of spokes) disturbed.push(spoke, next(spoke))
      mesh.legalise(disturbed)
    }
  }
}

function worstAround(mesh: Triangulation, spokes: number[]): number {
  let worst = 1
  for (const spoke of spokes) worst = Math.min(worst, quality(mesh, triangleOf(spoke)))
  return worst
}

function improve(mesh: Triangulation, vertex: number, spokes: number[]): boolean {
  const before = worstAround(mesh, spokes)
  if (before > SETTLED) return false
  let x = 0
  let y = 0
  for (const spoke of spokes) {
    x += mesh.x[mesh.end(spoke)]
    y += mesh.y[mesh.end(spoke)]
  }
  // The centre evens out the sizes, which is worth a few degrees among good elements.
  const enough = Math.min(before, WANTING)
  const centred = tryMove(mesh, vertex, spokes, x / spokes.length, y / spokes.length, enough)
  let best = centred > enough ? centred : before
  const side = Math.sqrt(squaredLength(mesh, vertex, mesh.end(spokes[0])))
  for (let step = side / 10; best < WANTING && step > side / 50; step /= 2) {
    for (const [dx, dy] of COMPASS) {
      best = tryMove(mesh, vertex, spokes, mesh.x[vertex] + step * dx, mesh.y[vertex] + step * dy, best)
    }
  }
  return best !== before
}

/** Moves the vertex if that beats `best`, and returns the quality where it stays. */
function tryMove(mesh: Triangulation, vertex: number, spokes: number[], x: number, y: number, best: number): number {
  const oldX = mesh.x[vertex]
  const oldY = mesh.y[vertex]
  mesh.x[vertex] = x
  mesh.y[vertex] = y
  const worst = worstAround(mesh, spokes)
  if (worst > best) return worst
  mesh.x[vertex] = oldX
  mesh.y[vertex] = oldY
  return best
}
