import { blankSurface, inPlace, joinRows, placed, type Placement, type Surface, type Vector } from '../figure'
import type { Tessellation } from './tessellation'

/** The cosine of the turn past which the boundary has a corner. */
const sharp = Math.cos(Math.PI / 7)

/** The surface that a section's boundary sweeps through these placements. */
export class Wall {
  readonly surface: Surface
  /** The section's vertex that each vertex of a ring copies. */
  private readonly sources: Uint32Array

  constructor(
    { boundary }: Tessellation,
    private readonly section: Surface,
    private readonly rings: readonly Placement[],
  ) {
    this.sources = Uint32Array.from(boundary.flatMap(({ vertices }) => vertices))
    const normals = boundary.map(({ vertices }) => vertices.map((_, i) => normalAt(section.rest, vertices, i)))
    const arriving = new Map(boundary.map(({ to }, side) => [to, normals[side][normals[side].length - 1]]))
    const [triangles, edges]: number[][] = [[], []]
    const ringSize = this.sources.length
    let first = 0
    boundary.forEach(({ vertices, from }, side) => {
      const [before, after] = [arriving.get(from) ?? [0, 0], normals[side][0]]
      const corner = before[0] * after[0] + before[1] * after[1] < sharp
      for (let at = first; at + ringSize < rings.length * ringSize; at += ringSize) {
        joinRows(triangles, at, at + ringSize, vertices.length)
        if (corner) edges.push(at, at + ringSize)
      }
      first += vertices.length
    })
    this.surface = blankSurface(rings.length * ringSize, {
      triangles: new Uint32Array(triangles),
      edges: new Uint32Array(edges),
      meshLines: new Uint32Array(0),
      placements: [inPlace],
    })
    const ring = normals.flat()
    rings.forEach(({ turn }, r) =>
      ring.forEach((normal, i) => this.surface.normals.set(placed(normal, { turn, shift: 0 }), 3 * (r * ringSize + i))),
    )
    this.follow()
    this.surface.rest.set(this.surface.positions)
  }

  follow(): void {
    const [from, to] = [this.section.positions, this.surface.positions]
    let at = 0
    for (const { turn, shift } of this.rings) {
      const [cos, sin] = [Math.cos(turn), Math.sin(turn)]
      for (const source of this.sources) {
        to[at++] = cos * from[3 * source]
        to[at++] = from[3 * source + 1]
        to[at++] = shift - sin * from[3 * source]
      }
    }
  }

  paint(): void {
    const { sources, section, surface } = this
    for (let i = 0; i < sources.length; i++) surface.values[i] = section.values[sources[i]]
    for (let ring = 1; ring < this.rings.length; ring++)
      surface.values.copyWithin(ring * sources.length, 0, sources.length)
  }
}

function normalAt(positions: Float32Array, side: number[], i: number): Vector {
  const [a, b] = [3 * side[Math.max(i - 1, 0)], 3 * side[Math.min(i + 1, side.length - 1)]]
  const [dx, dy] = [positions[b] - positions[a], positions[b + 1] - positions[a + 1]]
  const length = Math.hypot(dx, dy) || 1
  return [dy / length, -dx / length, 0]
}
