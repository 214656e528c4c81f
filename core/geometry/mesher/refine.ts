import type { Domain } from './domain'
import { circumcentreHeight, isLarger, pointAbove, quality, qualityAt, squaredLength } from './shape'
import { FINEST } from './size-field'
import { NONE, type Triangulation } from './triangulation'

const POOR = qualityAt(28.5)

const TOO_LARGE = 0.9

/** The height at which a point sees an edge under 38°: nearer than a skinny triangle's circumcentre (Üngör). */
const OFF_CENTRE = 0.5 / Math.tan((19 * Math.PI) / 180)

/** Delaunay refinement (Ruppert, Chew): mends each poor or large triangle, or halves the boundary that hinders it. */
export function refine(domain: Domain): void {
  const { mesh } = domain
  const isBad = (t: number): boolean => !mesh.frozen[t] && (quality(mesh, t) < POOR || isLarger(mesh, t, TOO_LARGE))
  const pending: number[] = []
  for (let t = 0; t < mesh.triangles; t++) if (isBad(t)) pending.push(t)
  for (const t of pending) {
    if (!isBad(t)) continue
    const edge = shortestEdge(mesh, t)
    if (squaredLength(mesh, mesh.start[edge], mesh.end(edge)) < (FINEST / 8) ** 2) continue
    const [x, y] = pointAbove(mesh, edge, Math.min(OFF_CENTRE, circumcentreHeight(mesh, edge)))
    const obstacle = domain.insert(t, x, y)
    if (obstacle !== NONE && !domain.divide(obstacle)) continue
    for (const fresh of mesh.cavity) if (isBad(fresh)) pending.push(fresh)
    if (!mesh.cavity.includes(t)) pending.push(t)
  }
}

function shortestEdge(mesh: Triangulation, t: number): number {
  const length = (edge: number): number => squaredLength(mesh, mesh.start[edge], mesh.end(edge))
  return [3 * t, 3 * t + 1, 3 * t + 2].reduce((best, edge) => (length(edge) < length(best) ? edge : best))
}
