import type { Point } from '../types'
import { previous, type Triangulation } from './triangulation'

export function squaredLength(mesh: Triangulation, a: number, b: number): number {
  const dx = mesh.x[b] - mesh.x[a]
  const dy = mesh.y[b] - mesh.y[a]
  return dx * dx + dy * dy
}

function doubleArea({ x, y }: Triangulation, a: number, b: number, c: number): number {
  return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])
}

/** The `quality` of a triangle whose smallest angle is so many degrees. */
export const qualityAt = (degrees: number): number => Math.sin((degrees * Math.PI) / 180) ** 2

/** The squared sine of a triangle's smallest angle; negative when it is inverted. */
export function quality(mesh: Triangulation, t: number): number {
  const a = mesh.start[3 * t]
  const b = mesh.start[3 * t + 1]
  const c = mesh.start[3 * t + 2]
  const ab = squaredLength(mesh, a, b)
  const bc = squaredLength(mesh, b, c)
  const ca = squaredLength(mesh, c, a)
  const area = doubleArea(mesh, a, b, c)
  return (area * Math.abs(area) * Math.min(ab, bc, ca)) / (ab * bc * ca)
}

/** Whether a triangle's circumradius passes this multiple of the size wanted. An equilateral one has 0.58. */
export function isLarger(mesh: Triangulation, t: number, multiple: number): boolean {
  const a = mesh.start[3 * t]
  const b = mesh.start[3 * t + 1]
  const c = mesh.start[3 * t + 2]
  const radius = (multiple * (mesh.size[a] + mesh.size[b] + mesh.size[c])) / 3
  const sides = squaredLength(mesh, a, b) * squaredLength(mesh, b, c) * squaredLength(mesh, c, a)
  return sides > (2 * doubleArea(mesh, a, b, c) * radius) ** 2
}

/** The cotangent of the angle under which a point on its left sees an edge. */
export function cotangentAt(mesh: Triangulation, edge: number, x: number, y: number): number {
  const ax = mesh.x[mesh.start[edge]] - x
  const ay = mesh.y[mesh.start[edge]] - y
  const bx = mesh.x[mesh.end(edge)] - x
  const by = mesh.y[mesh.end(edge)] - y
  return (ax * bx + ay * by) / (ax * by - ay * bx)
}

/** How far the circumcentre of an edge's triangle lies from that edge, in lengths of the edge. */
export function circumcentreHeight(mesh: Triangulation, edge: number): number {
  const apex = mesh.start[previous(edge)]
  return cotangentAt(mesh, edge, mesh.x[apex], mesh.y[apex]) / 2
}

/** The point on an edge's bisector, at a height in lengths of the edge. */
export function pointAbove(mesh: Triangulation, edge: number, height: number): Point {
  const { x, y } = mesh
  const a = mesh.start[edge]
  const b = mesh.end(edge)
  return [(x[a] + x[b]) / 2 - height * (y[b] - y[a]), (y[a] + y[b]) / 2 + height * (x[b] - x[a])]
}
