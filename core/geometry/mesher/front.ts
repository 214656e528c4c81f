import type { Domain } from './domain'
import { circumcentreHeight, isLarger, pointAbove, squaredLength } from './shape'
import { NONE, triangleOf } from './triangulation'

/** A triangle is finished once its circumradius is below this multiple of the size. */
const FINISHED = 0.73

/** Sizes within this ratio advance together. */
const BAND = Math.log(1.2)

/** Edges that wait their turn, by their ends, which outlast the edges' own numbers. */
class Front {
  private readonly bands = new Map<number, number[]>()

  add(from: number, to: number, size: number): void {
    const band = Math.floor(Math.log(size) / BAND)
    if (!this.bands.get(band)?.push(from, to)) this.bands.set(band, [from, to])
  }

  /** Growing from fine to coarse gives the smoothest grading. */
  takeFinest(): number[] | undefined {
    const band = Math.min(...this.bands.keys())
    const layer = this.bands.get(band)
    this.bands.delete(band)
    return layer
  }
}

/**
 * Fills the body layer by layer from its boundary (Rebay's frontal Delaunay method). Each new point makes a nearly
 * equilateral triangle on an edge between finished and unfinished triangles.
 */
export function advanceFront(domain: Domain): void {
  const { mesh } = domain
  const finished: boolean[] = []
  const front = new Front()
  const isFinished = (edge: number): boolean => edge === NONE || finished[triangleOf(edge)]
  const enlist = (t: number): void => {
    for (let edge = 3 * t; edge < 3 * t + 3; edge++) {
      if (finished[t] === isFinished(mesh.twin[edge])) continue
      const from = finished[t] ? mesh.end(edge) : mesh.start[edge]
      const to = finished[t] ? mesh.start[edge] : mesh.end(edge)
      front.add(from, to, (mesh.size[from] + mesh.size[to]) / 2)
    }
  }

  for (let t = 0; t < mesh.triangles; t++) finished[t] = mesh.frozen[t] === 1 || !isLarger(mesh, t, FINISHED)
  for (let t = 0; t < mesh.triangles; t++) enlist(t)
  for (let layer = front.takeFinest(); layer; layer = front.takeFinest()) {
    for (let k = 0; k < layer.length; k += 2) {
      const edge = mesh.findEdge(layer[k], layer[k + 1])
      if (isFinished(edge) || !isFinished(mesh.twin[edge])) continue
      if (buildOn(domain, edge)) {
        for (const t of mesh.cavity) finished[t] = !isLarger(mesh, t, FINISHED)
        for (const t of mesh.cavity) enlist(t)
      } else {
        finished[triangleOf(edge)] = true
        enlist(triangleOf(edge))
      }
    }
  }
}

function buildOn(domain: Domain, edge: number): boolean {
  const { mesh } = domain
  const a = mesh.start[edge]
  const b = mesh.end(edge)
  const wanted = (mesh.size[a] + mesh.size[b]) / (2 * Math.sqrt(squaredLength(mesh, a, b)))
  const ideal = (Math.sqrt(3) / 2) * Math.min(1.5, Math.max(0.7, wanted))
  // Up to the circumcentre, no other vertex is nearer than the edge's ends.
  const height = Math.min(ideal, circumcentreHeight(mesh, edge))
  if (!(height > 0.3)) return false
  const [x, y] = pointAbove(mesh, edge, height)
  return domain.insert(triangleOf(edge), x, y) === NONE
}
