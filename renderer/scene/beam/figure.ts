import type { BeamMesh } from '../../../core/common/mesh'
import { bracket } from '../../results/bracket'
import { blankSurface, boundsOf, inPlace, joinRows, type Figure, type Surface } from '../figure'
import { Centreline } from './centreline'
import { nominalParts, outlineAt, tubesOf, type ProfilePoint, type Tube } from './tubes'

/** A ring of vertices that moves as one with the beam's section. */
interface Row {
  first: number
  at: number
  offset: number
  profile: ProfilePoint[]
  /** It lies on an end face, so its normal is the tangent. */
  onEnd: boolean
}

class Rows {
  readonly list: Row[] = []
  readonly triangles: number[] = []
  readonly edges: number[] = []
  vertices = 0

  addTube(tube: Tube): void {
    const { outer, hollow, angular, rings } = tube
    const sides = ['outer', 'inner'] as const
    for (const side of sides.slice(0, hollow ? 2 : 1)) {
      const wall = rings.map((ring) => this.add({ ...ring, profile: outlineAt(tube, side, ring.at), onEnd: false }))
      for (let i = 1; i < wall.length; i++) {
        joinRows(this.triangles, wall[i - 1], wall[i], outer.length)
        if (angular) for (let k = 0; k < outer.length; k += 2) this.edges.push(wall[i - 1] + k, wall[i] + k)
      }
      for (const first of [wall[0], wall[wall.length - 1]])
        for (let k = 1; k < outer.length; k++) this.edges.push(first + k - 1, first + k)
    }
    for (const ring of [rings[0], rings[rings.length - 1]]) {
      const [rim, bore] = sides.map((side) =>
        this.add({ ...ring, profile: outlineAt(tube, side, ring.at), onEnd: true }),
      )
      joinRows(this.triangles, rim, bore, outer.length)
    }
  }

  private add(row: Omit<Row, 'first'>): number {
    const first = this.vertices
    this.list.push({ ...row, first })
    this.vertices += row.profile.length
    return first
  }
}

function placeRows(rows: readonly Row[], centreline: Centreline, { positions, normals }: Surface): void {
  for (const { first, at, offset, profile, onEnd } of rows) {
    const { centre, axes } = centreline.frameAt(at)
    const [tangent, alongY, alongZ] = axes
    for (let i = 0; i < profile.length; i++) {
      const { y, z, ny, nz } = profile[i]
      for (let k = 0; k < 3; k++) {
        positions[3 * (first + i) + k] = centre[k] + offset * tangent[k] + y * alongY[k] + z * alongZ[k]
        normals[3 * (first + i) + k] = onEnd ? tangent[k] : ny * alongY[k] + nz * alongZ[k]
      }
    }
  }
}

/** The beam's true sections, sleeves and discs as solids. */
export function beamFigure(mesh: BeamMesh): Figure {
  const rows = new Rows()
  for (const tube of tubesOf(mesh)) rows.addTube(tube)
  const surface = blankSurface(rows.vertices, {
    triangles: Uint32Array.from(rows.triangles),
    edges: Uint32Array.from(rows.edges),
    meshLines: new Uint32Array(0),
    placements: [inPlace],
  })
  let centreline = new Centreline(mesh.x)
  placeRows(rows.list, centreline, surface)
  surface.rest.set(surface.positions)
  return {
    surfaces: [surface],
    bounds: boundsOf(surface.rest),
    notes: nominalParts(mesh),
    deform(displacement, scale) {
      centreline = new Centreline(mesh.x, displacement, scale)
      placeRows(rows.list, centreline, surface)
    },
    paint(values) {
      for (const { first, at, profile } of rows.list) {
        const [i, share] = bracket(mesh.x, at)
        surface.values.fill((1 - share) * values[i] + share * values[i + 1], first, first + profile.length)
      }
    },
    positionOf: (point) => centreline.centreAt(mesh.x[point]),
    coordinatesOf: ([x]) => [x],
  }
}
