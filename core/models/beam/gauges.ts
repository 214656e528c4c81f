import type { BeamMesh } from '../../common/mesh'
import { refuse } from '../../common/problems'
import { sectionsAt, type Beam, type Direction, type Link, type Probe } from './beam'
import { elementOf, total, type Element } from './element'
import type { Forcing } from './loads'
import { intervalAt, samePlace } from './mesh'
import { deflectionAt, onElement, stretchOf, type Tap } from './taps'

/** A reading that is linear in the motion, the loads and the links' nonlinear forces. */
export interface Gauge {
  /** `order` counts derivatives in time. */
  terms: { direction: Direction; tap: Tap; order: number }[]
  /** What a spread load adds between the nodes: `factor` times its intensity at `position`. */
  bow?: { direction: Direction; position: number; factor: number }
  /** The nonlinear forces of these links add to it. */
  pulls?: { direction: Direction; links: Link[] }
}

export interface Reading {
  name: string
  unit: string
  gauges: Gauge[]
  /** It is the length of the vector of its gauges, not the first alone. */
  isMagnitude: boolean
}

const scaled = ({ unknowns, weights }: Tap, factor: number): Tap => ({
  unknowns,
  weights: weights.map((weight) => factor * weight),
})

/** What a forcing of size 1 adds to a gauge directly. */
export const bowOf = ({ bow }: Gauge, { direction, intensity }: Forcing): number =>
  bow?.direction === direction && intensity ? bow.factor * intensity(bow.position) : 0

function motionGauge(beam: Beam, direction: Direction, position: number, order: number): Gauge {
  const terms = [{ direction, tap: deflectionAt(beam, position), order }]
  if (order || !(beam.lineLoads.length || beam.gravity.length)) return { terms }
  const { segment, start, h } = elementOf(beam, intervalAt(beam.nodes.x, position))
  const [sections, arch] = [sectionsAt(segment, position), (position - start) * (start + h - position)]
  const factor = arch ** 2 / (24 * total(sections, 'bending')) + arch / (2 * total(sections, 'shear'))
  return { terms, bow: { direction, position: start + h / 2, factor } }
}

/** The deflections at an outline's points, by point and then direction. */
export const outlineGauges = (beam: Beam, { x }: BeamMesh): Gauge[] =>
  [...x].flatMap((position) => beam.directions.map((direction) => motionGauge(beam, direction, position, 0)))

/** The elements on each side of a position, or the one around it. Slivers are passed over: their curvature is rounding. */
function elementsAt(beam: Beam, position: number): number[] {
  const { x } = beam.nodes
  return [1, -1].flatMap((side) => {
    let e = intervalAt(x, position + 2 * side * samePlace * beam.length)
    while (x[e + 1] - x[e] < 5e-6 * beam.length) e += side
    return e >= 0 && e < x.length - 1 ? [e] : []
  })
}

/** `factor` times EI·w″. */
function momentGauge(beam: Beam, direction: Direction, index: number, position: number, factor: number): Gauge {
  const { start, h, sway, bend, centre }: Element = elementOf(beam, index)
  const s = (position - start) / h
  const lever = sway * h * (centre - s)
  const weights = [-lever, -bend - lever * h * centre, lever, bend - lever * h * (1 - centre)]
  const bow = { direction, position: start + h / 2, factor: factor * h * h * (1 / 12 - (s * (1 - s)) / 2) }
  return { terms: [{ direction, tap: scaled(onElement(index, weights), factor), order: 0 }], bow }
}

/** At a step, on its weaker side. */
function stressGauges(beam: Beam, { at, path }: Probe): Gauge[] {
  const sides = elementsAt(beam, at).map((index) => {
    const sections = sectionsAt(elementOf(beam, index).segment, at)
    return { index, perMoment: Math.max(...sections.map(({ fibre }) => fibre)) / total(sections, 'bending') }
  })
  if (sides.some(({ perMoment }) => Number.isNaN(perMoment)))
    refuse(
      [...path, 'field'],
      'A section that is given by its stiffness has no stress. Give its sizes, or read the moment.',
    )
  const { index, perMoment } = sides.reduce((a, b) => (b.perMoment > a.perMoment ? b : a))
  return beam.directions.map((direction) => momentGauge(beam, direction, index, at, perMoment))
}

/** The force on the beam of all the links at the probe. */
function linkGauge(beam: Beam, direction: Direction, { at, path }: Probe): Gauge {
  const links = beam.links.filter((link) => Math.abs(link.at - at) <= 1e-6 * beam.length)
  if (!links.length)
    refuse([...path, 'at'], 'No link stands here. Move the probe onto the link whose force it is to read.', {
      at: [at, 0],
    })
  const terms = links.flatMap((link) =>
    [link.stiffness, link.damping, link.addedMass].flatMap((coefficients, order) =>
      beam.directions.map((from) => ({
        direction: from,
        tap: scaled(stretchOf(beam, link), -coefficients[direction][from]),
        order,
      })),
    ),
  )
  return { terms, pulls: { direction, links } }
}

export function readingOf(beam: Beam, probe: Probe): Reading {
  const { name, field, at } = probe
  const size = (unit: string, gauges: Gauge[]): Reading => ({ name, unit, gauges, isMagnitude: true })
  if (field === 'radius')
    return size(
      'm',
      beam.directions.map((direction) => motionGauge(beam, direction, at, 0)),
    )
  if (field === 'force')
    return size(
      'N',
      beam.directions.map((direction) => linkGauge(beam, direction, probe)),
    )
  if (field === 'stress') return size('Pa', stressGauges(beam, probe))
  const direction = field.endsWith('v') ? 1 : 0
  const one = (unit: string, gauge: Gauge): Reading => ({ name, unit, gauges: [gauge], isMagnitude: false })
  if (field.startsWith('f')) return one('N', linkGauge(beam, direction, probe))
  if (field.startsWith('m')) return one('N*m', momentGauge(beam, direction, elementsAt(beam, at)[0], at, 1))
  return one(['m', 'm/s', 'm/s^2'][field.length - 1], motionGauge(beam, direction, at, field.length - 1))
}

export const readingsOf = (beam: Beam): Reading[] => beam.probes.map((probe) => readingOf(beam, probe))

export const valueOf = ({ isMagnitude }: Reading, components: number[]): number =>
  isMagnitude ? Math.hypot(...components) : components[0]
