import type { BeamDisc, BeamMesh, BeamStretch } from '../../../core/common/mesh'

/** A point of a section's outline, with its outward normal. */
export interface ProfilePoint {
  y: number
  z: number
  ny: number
  nz: number
}

/** A section carried along the beam. */
export interface Tube {
  outer: ProfilePoint[]
  /** As many points as `outer`; all at the centre for a solid section. */
  inner: ProfilePoint[]
  hollow: boolean
  /** Whether the outline has corners. */
  angular: boolean
  /** Each ring follows the beam's section `at` a position, and stands `offset` along its tangent. */
  rings: { at: number; offset: number }[]
  /** The outlines at its right end, where it tapers. */
  end?: Pick<Tube, 'outer' | 'inner'>
}

const maxRings = 1000
const nominalDiameter = 1 / 45
const nominalDisc = { width: 1 / 80, diameter: 1 / 8 }

function circle(diameter: number, sides: number): ProfilePoint[] {
  return Array.from({ length: sides + 1 }, (_, i) => {
    const [ny, nz] = [Math.cos((2 * Math.PI * i) / sides), Math.sin((2 * Math.PI * i) / sides)]
    return { y: (ny * diameter) / 2, z: (nz * diameter) / 2, ny, nz }
  })
}

/** Each side has both of its ends, so that the corners stay sharp. */
function rectangle(height: number, width: number, y = 0, z = 0): ProfilePoint[] {
  const normals = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ]
  return normals.flatMap(([ny, nz]) =>
    [-1, 1].map((end) => ({ y: y + ((ny - end * nz) * height) / 2, z: z + ((nz + end * ny) * width) / 2, ny, nz })),
  )
}

function round(outer: number, inner: number, sides: number): Omit<Tube, 'rings'> {
  return { outer: circle(outer, sides), inner: circle(inner, sides), hollow: inner > 0, angular: false }
}

function plate(height: number, width: number, y = 0, z = 0): Omit<Tube, 'rings'> {
  return { outer: rectangle(height, width, y, z), inner: rectangle(0, 0, y, z), hollow: false, angular: true }
}

/** An open section is made of its plates. */
function sectionsOf(shape: BeamStretch['shape'], sizes: Float64Array, nominal: number): Omit<Tube, 'rings'>[] {
  if (shape === 'round') return [round(sizes[0], sizes[1], 32)]
  if (shape === 'unspecified') return [round(nominal, 0, 32)]
  const [height, width, flange = 0, web = 0] = sizes
  if (shape === 'rectangle') return [plate(height, width)]
  if (shape === 'box')
    return [{ ...plate(height, width), inner: rectangle(height - 2 * flange, width - 2 * web), hollow: true }]
  const flanges = [-1, 1].map((side) => plate(flange, width, (side * (height - flange)) / 2))
  return [...flanges, plate(height - 2 * flange, web, 0, shape === 'I' ? 0 : (web - width) / 2)]
}

/** One of a tube's outlines at a position. */
export function outlineAt({ rings, end, ...start }: Tube, side: 'outer' | 'inner', position: number): ProfilePoint[] {
  if (!end) return start[side]
  const share = (position - rings[0].at) / (rings[rings.length - 1].at - rings[0].at)
  return start[side].map(({ y, z, ...normal }, i) => ({
    ...normal,
    y: y + share * (end[side][i].y - y),
    z: z + share * (end[side][i].z - z),
  }))
}

function stretchTubes({ shape, sizes, endSizes, points, role }: BeamStretch, x: Float64Array, length: number): Tube[] {
  const [first, last] = points
  const steps = Math.min(last - first, Math.ceil((maxRings * (last - first)) / x.length))
  const rings = Array.from({ length: steps + 1 }, (_, i) => ({
    at: x[first + Math.round((i * (last - first)) / Math.max(steps, 1))],
    offset: 0,
  }))
  const nominal = (role === 'sleeve' ? 1.5 : 1) * nominalDiameter * length
  const ends = endSizes && sectionsOf(shape, endSizes, nominal)
  return sectionsOf(shape, sizes, nominal).map((section, i) => ({
    ...section,
    hollow: section.hollow || !!ends?.[i].hollow,
    rings,
    end: ends?.[i],
  }))
}

function discTube({ sizes }: BeamDisc, length: number, shaft: Tube[]): Tube {
  const [at, width, outer, inner] = sizes
  const rings = [-0.5, 0.5].map((side) => ({ at, offset: side * (width || nominalDisc.width * length) }))
  return { ...round(outer || Math.max(nominalDisc.diameter * length, 4 * reachAt(shaft, at)), inner, 64), rings }
}

/** How far the solid reaches from the axis at a position, along y or z. */
export function reachAt(tubes: readonly Tube[], position: number, along: 'y' | 'z' = 'y'): number {
  let reach = 0
  for (const tube of tubes) {
    const { rings } = tube
    const [first, last] = [rings[0], rings[rings.length - 1]]
    const slack = 1e-9 * last.at
    if (position < first.at + first.offset - slack || position > last.at + last.offset + slack) continue
    for (const point of outlineAt(tube, 'outer', position)) reach = Math.max(reach, point[along])
  }
  return reach
}

export function tubesOf({ x, parts }: BeamMesh): Tube[] {
  const length = x[x.length - 1] - x[0]
  const shaft = parts.flatMap((part) => ('shape' in part ? stretchTubes(part, x, length) : []))
  return [...shaft, ...parts.flatMap((part) => (part.role === 'disc' ? [discTube(part, length, shaft)] : []))]
}

export function nominalParts({ parts }: BeamMesh): string[] {
  const bar = parts.some((part) => 'shape' in part && part.shape === 'unspecified')
  const disc = parts.some((part) => part.role === 'disc' && part.sizes[2] === 0)
  return [
    ...(bar ? ['A section given by its stiffness is drawn as a nominal bar.'] : []),
    ...(disc ? ['A disc given by its inertia is drawn at a nominal size.'] : []),
  ]
}
