import { fittingsOf, typicalBending, type Beam, type Direction } from './beam'
import { elementOf, elementMatrices, type Element } from './element'
import { pedestalUnknown } from './taps'

/** A symmetric matrix over a plane's unknowns, with three diagonals above the main one. */
export class Banded {
  /** Entry (i, i + d) is at 4i + d. */
  readonly band: Float64Array

  constructor(size: number) {
    this.band = new Float64Array(4 * size)
  }

  addElement(element: number, entries: Float64Array): void {
    for (let i = 0; i < 4; i++)
      for (let j = i; j < 4; j++) this.band[4 * (2 * element + i) + j - i] += entries[4 * i + j]
  }

  addPoint(unknown: number, value: number): void {
    this.band[4 * unknown] += value
  }

  times(x: Float64Array, into: Float64Array = new Float64Array(x.length)): Float64Array {
    const { band } = this
    const size = x.length
    // The next three entries of x, and what the rows above add to this row and the next two.
    // prettier-ignore
    let x0 = x[0], x1 = x[1], x2 = x[2], owed0 = 0, owed1 = 0, owed2 = 0
    for (let i = 0; i < size; i++) {
      const x3 = i + 3 < size ? x[i + 3] : 0
      // prettier-ignore
      const b1 = band[4 * i + 1], b2 = band[4 * i + 2], b3 = band[4 * i + 3]
      into[i] = owed0 + band[4 * i] * x0 + (b1 * x1 + b2 * x2 + b3 * x3)
      owed0 = owed1 + b1 * x0
      owed1 = owed2 + b2 * x0
      owed2 = b3 * x0
      x0 = x1
      x1 = x2
      x2 = x3
    }
    return into
  }
}

/** A spring from a node's unknown to the ground, or to a pedestal. */
export interface Spring {
  unknown: number
  stiffness: number
  pedestal?: { unknown: number; stiffness: number }
}

/** One plane of bending at rest: symmetric, undamped and linear. */
export interface Plane {
  size: number
  x: Float64Array
  /** Of the beam as a whole, to scale by. */
  bending: number
  /** Each element's `sway`, `bend` and `centre`. */
  elements: Float64Array
  springs: Spring[]
  /** The unknowns that supports prescribe. */
  fixed: number[]
  mass: Banded
  polar: Banded
  /** The stiffness of the foundations. */
  bedding: Banded
}

function springsOf(beam: Beam, direction: Direction): Spring[] {
  return beam.links.flatMap((link): Spring[] => [
    {
      unknown: 2 * link.node,
      stiffness: link.stiffness[direction][direction],
      pedestal: link.pedestal && { unknown: pedestalUnknown(beam, link), stiffness: link.pedestal.stiffness },
    },
    { unknown: 2 * link.node + 1, stiffness: link.rotationalStiffness },
  ])
}

const fixedUnknowns = ({ supports }: Beam): number[] => [
  ...new Set(supports.flatMap(({ node, clamped }) => (clamped ? [2 * node, 2 * node + 1] : [2 * node]))),
]

/** The deflections at the ends of each segment that lies on an elastic foundation. */
export function beddedUnknowns({ segments, nodes: { segmentOf } }: Beam): number[] {
  return segments.flatMap(({ foundation }, i) =>
    foundation?.stiffness ? [2 * segmentOf.indexOf(i), 2 * segmentOf.lastIndexOf(i) + 2] : [],
  )
}

/** The unknowns that a support, a spring or a foundation holds. */
export function heldUnknowns(beam: Beam, direction: Direction): number[] {
  return [
    ...fixedUnknowns(beam),
    ...beddedUnknowns(beam),
    ...springsOf(beam, direction).flatMap(({ unknown, stiffness }) => (stiffness ? [unknown] : [])),
  ]
}

/** Equal for equal planes, and far cheaper to make. */
export function planeSignature(beam: Beam, direction: Direction): string {
  const masses = [...beam.links, ...beam.unbalances].map(({ node, mass }) => [node, mass])
  return JSON.stringify([
    beam.segments.map(({ length, elements, sections, foundation }) => [
      length,
      elements,
      foundation?.stiffness,
      sections.map((s) => [s.bending, s.shear, s.massPerLength, s.rotaryInertia, s.along?.(1).sizes, s.sizes]),
    ]),
    fittingsOf(beam).map((fittings) => fittings.map(({ at }) => at)),
    [springsOf(beam, direction), fixedUnknowns(beam), masses],
    [
      beam.discs.map(({ mass, diametral, polar }) => [mass, diametral, polar]),
      beam.links.map(({ pedestal }) => pedestal?.mass),
    ],
  ])
}

export function assemblePlane(beam: Beam, direction: Direction): Plane {
  const { x, segmentOf } = beam.nodes
  const size = 2 * x.length + beam.links.filter(({ pedestal }) => pedestal).length
  const [mass, polar, bedding] = [0, 1, 2].map(() => new Banded(size))
  const elements = new Float64Array(3 * segmentOf.length)
  let last: (Element & ReturnType<typeof elementMatrices>) | undefined
  for (let e = 0; e < segmentOf.length; e++) {
    const h = x[e + 1] - x[e]
    if (last?.segment !== beam.segments[segmentOf[e]] || last.tapers || Math.abs(h - last.h) > 1e-11 * h) {
      const element = elementOf(beam, e)
      last = { ...element, ...elementMatrices(element) }
    }
    elements[3 * e] = last.sway
    elements[3 * e + 1] = last.bend
    elements[3 * e + 2] = last.centre
    mass.addElement(e, last.mass)
    polar.addElement(e, last.polar)
    bedding.addElement(e, last.bedding)
  }
  for (const part of [...beam.links, ...beam.discs, ...beam.unbalances]) mass.addPoint(2 * part.node, part.mass)
  for (const link of beam.links) if (link.pedestal) mass.addPoint(pedestalUnknown(beam, link), link.pedestal.mass)
  for (const disc of beam.discs) {
    mass.addPoint(2 * disc.node + 1, disc.diametral)
    polar.addPoint(2 * disc.node + 1, disc.polar)
  }
  return {
    size,
    x,
    bending: typicalBending(beam),
    elements,
    springs: springsOf(beam, direction),
    fixed: fixedUnknowns(beam),
    mass,
    polar,
    bedding,
  }
}

/** The rigid motions that are left when these unknowns are held: none, a shift, a turn, or both. */
export function rigidMotions(x: Float64Array, size: number, held: number[]): Float64Array[] {
  const pivots = [...new Set(held.filter((unknown) => unknown % 2 === 0))]
  const motion = (shift: number, slope: number): Float64Array => {
    const shape = new Float64Array(size)
    for (let node = 0; size && node < x.length; node++) {
      shape[2 * node] = shift + slope * x[node]
      shape[2 * node + 1] = slope
    }
    return shape
  }
  const turns = pivots.length < 2 && held.every((unknown) => unknown % 2 === 0)
  return [...(pivots.length ? [] : [motion(1, 0)]), ...(turns ? [motion(-x[(pivots[0] ?? 0) / 2], 1)] : [])]
}
