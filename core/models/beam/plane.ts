import { typicalBending, type Beam, type Direction } from './beam'
import { inertiaMatrices, naturalStiffness } from './element'
import { pedestalUnknown } from './taps'

/** A symmetric matrix over a plane's unknowns, with three diagonals above the main one. */
export class Inertia {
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
    into.fill(0)
    for (let i = 0; i < x.length; i++) {
      let sum = band[4 * i] * x[i]
      for (let d = Math.min(3, x.length - 1 - i); d > 0; d--) {
        sum += band[4 * i + d] * x[i + d]
        into[i + d] += band[4 * i + d] * x[i]
      }
      into[i] += sum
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
  /** Each element's two natural stiffnesses. */
  elements: Float64Array
  springs: Spring[]
  /** The unknowns that supports prescribe. */
  fixed: number[]
  mass: Inertia
  polar: Inertia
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

/** The unknowns that a support or a spring holds. */
export function heldUnknowns(beam: Beam, direction: Direction): number[] {
  return [
    ...fixedUnknowns(beam),
    ...springsOf(beam, direction).flatMap(({ unknown, stiffness }) => (stiffness ? [unknown] : [])),
  ]
}

/** Equal for equal planes, and far cheaper to make. */
export function planeSignature(beam: Beam, direction: Direction): string {
  const masses = [...beam.links, ...beam.unbalances].map(({ node, mass }) => [node, mass])
  return JSON.stringify([
    beam.segments.map(({ length, elements, sections }) => [
      length,
      elements,
      sections.map((s) => [s.bending, s.shear, s.massPerLength, s.rotaryInertia]),
    ]),
    [beam.supports, beam.links, beam.discs, beam.unbalances, beam.pointLoads].map((fittings) =>
      fittings.map(({ at }) => at),
    ),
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
  const [mass, polar] = [new Inertia(size), new Inertia(size)]
  const elements = new Float64Array(2 * segmentOf.length)
  let last = { segment: -1, h: 0, ...inertiaMatrices([], 0) }
  segmentOf.forEach((segment, element) => {
    const { sections } = beam.segments[segment]
    const h = x[element + 1] - x[element]
    if (segment !== last.segment || Math.abs(h - last.h) > 1e-11 * h)
      last = { segment, h, ...inertiaMatrices(sections, h) }
    elements.set(naturalStiffness(sections, h), 2 * element)
    mass.addElement(element, last.mass)
    polar.addElement(element, last.polar)
  })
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
  }
}

/** The rigid motions that are left when these unknowns are held: none, a shift, a turn, or both. */
export function rigidMotions(x: Float64Array, size: number, held: number[]): Float64Array[] {
  const pivots = [...new Set(held.filter((unknown) => unknown % 2 === 0))]
  const motion = (shift: number, slope: number): Float64Array =>
    Float64Array.from({ length: size }, (_, i) => (i >= 2 * x.length ? 0 : i % 2 ? slope : shift + slope * x[i / 2]))
  const turns = pivots.length < 2 && held.every((unknown) => unknown % 2 === 0)
  return [...(pivots.length ? [] : [motion(1, 0)]), ...(turns ? [motion(-x[(pivots[0] ?? 0) / 2], 1)] : [])]
}
