import type { PlaneMesh } from '../../../core/common/mesh'
import type { Obstacle } from '../../../core/models/solid/contact/details'
import { blankSurface, boundsOf, inPlace, longestSide } from '../figure'
import type { Box, Figure, Placement, Surface, Vector } from '../figure'
import { obstacleMesh } from './obstacles'
import { tessellationOf, toVertices, type Tessellation } from './tessellation'
import { Wall } from './wall'

export interface Solidity {
  /** The share of a full turn that is revolved. For a plane body, any share extrudes it. 0 leaves the section flat. */
  share: number
  /** Whether it is painted by element. */
  perElement: boolean
  obstacles?: readonly Obstacle[]
}

const mostWallVertices = 200_000

/** The placements through which the section is swept. The first is the face towards the viewer. */
function sweepOf(mesh: PlaneMesh, share: number, flat: Box, ringSize: number): { rings: Placement[]; notes: string[] } {
  if (share === 0) return { rings: [inPlace], notes: [] }
  if (mesh.plane === 'axisymmetric') {
    const steps = Math.ceil(share * Math.min(Math.max(mostWallVertices / ringSize, 16), 72))
    const rings = Array.from({ length: steps + 1 }, (_, i) => ({ turn: (2 * Math.PI * share * i) / steps, shift: 0 }))
    return { rings, notes: [] }
  }
  const size = longestSide(flat)
  const nominal = mesh.plane === 'strain' || mesh.thickness[0] > size
  const depth = nominal ? size / 8 : mesh.thickness[0]
  const rings = [0, -depth].map((shift) => ({ turn: 0, shift }))
  return { rings, notes: nominal ? ['The body is drawn as a slice of nominal depth.'] : [] }
}

function sectionOf(mesh: PlaneMesh, tessellation: Tessellation): Surface {
  const { triangles, draft, meshLines, boundary, owners } = tessellation
  const edges = boundary.flatMap(({ vertices }) => vertices.slice(1).flatMap((vertex, i) => [vertices[i], vertex]))
  const section = blankSurface(owners.length, {
    triangles,
    draft,
    meshLines,
    edges: new Uint32Array(edges),
    placements: [],
  })
  toVertices(tessellation, mesh.coordinates, section.rest, [2, 3])
  section.positions.set(section.rest)
  for (let i = 2; i < section.normals.length; i += 3) section.normals[i] = 1
  return section
}

/** The middle of the vertices that an element owns. */
function centreOf(element: number, { owners }: Tessellation, { positions }: Surface): Vector {
  const [first, end] = [owners.indexOf(element), owners.lastIndexOf(element) + 1]
  const { low, high } = boundsOf(positions.subarray(3 * first, 3 * end))
  return [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, 0]
}

/** The wall that a section sweeps, and its two ends unless they meet. */
function swept(tessellation: Tessellation, section: Surface, rings: Placement[]): { wall?: Wall; surfaces: Surface[] } {
  if (rings.length < 2) return { surfaces: [{ ...section, placements: rings }] }
  const wall = new Wall(tessellation, section, rings)
  const placements = [
    { ...rings[0], facing: 1 },
    { ...rings[rings.length - 1], facing: -1 },
  ]
  const isClosed = placements[1].turn > 2 * Math.PI - 1e-9
  return { wall, surfaces: [...(isClosed ? [] : [{ ...section, placements }]), wall.surface] }
}

function displace(rest: Float64Array, displacement: Float64Array, scale: number, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = rest[i] + scale * displacement[i]
}

/** A plane body, extruded or revolved. Its front face lies in z = 0, in the model's own x and y. */
export function planeFigure(mesh: PlaneMesh, { share, perElement, obstacles = [] }: Solidity): Figure {
  const tessellation = tessellationOf(mesh, perElement)
  const section = sectionOf(mesh, tessellation)
  const flat = boundsOf(section.rest)
  const { rings, notes } = sweepOf(mesh, share, flat, section.edges.length)
  const { wall, surfaces } = swept(tessellation, section, rings)
  const fixtures = obstacles.flatMap((obstacle) => {
    const rigid = obstacleMesh(obstacle, mesh, flat)
    const parts = tessellationOf(rigid, false)
    return swept(parts, sectionOf(rigid, parts), rings).surfaces
  })
  const revolved = mesh.plane === 'axisymmetric'
  const moved = mesh.coordinates.slice()
  const boxes = [wall?.surface ?? section, ...fixtures].map(({ rest }) => boundsOf(rest))
  return {
    surfaces,
    fixtures,
    bounds: boundsOf(Float32Array.from(boxes.flatMap(({ low, high }) => [...low, ...high]))),
    notes,
    deform(displacement, scale) {
      displace(mesh.coordinates, displacement, scale, moved)
      toVertices(tessellation, moved, section.positions, [2, 3])
      wall?.follow()
    },
    paint(values) {
      const { owners } = tessellation
      if (perElement) for (let i = 0; i < owners.length; i++) section.values[i] = values[owners[i]]
      else toVertices(tessellation, values, section.values)
      wall?.paint()
    },
    positionOf: (entry) =>
      perElement ? centreOf(entry, tessellation, section) : [moved[2 * entry], moved[2 * entry + 1], 0],
    coordinatesOf: ([x, y, z]) => [revolved ? Math.hypot(x, z) : x, y],
  }
}
