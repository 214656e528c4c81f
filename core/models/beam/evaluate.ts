import { ProblemList, refuse, type Path } from '../../common/problems'
import { formatNumber, quote } from '../../expr/display'
import { isFormula, type Compiled, type Formula } from '../../expr/formula'
import type { Beam, Direction, Disc, Drive, Fitting, Item, Link, Segment, Unbalance } from './beam'
import { beamNodes, samePlace } from './mesh'
import { maxBeamElements, type BeamDescription, type BeamProbe } from './schema'
import { diametersOf, evaluateSection } from './section'

export type CompiledBeam = Compiled<BeamDescription>
export type CompiledProbes = Record<string, Compiled<BeamProbe>>
type Entry<Key extends 'links' | 'discs' | 'unbalances'> = Required<CompiledBeam>[Key][number]

export const maxBeamItems = 1000
const onlyRotors = 'Only a rotor moves along v. Make the beam a rotor, with a speed of 0 if need be, or use u.'

/** Turns the parts of a description into numbers, and gathers their faults. */
class Evaluation {
  readonly problems = new ProblemList()
  readonly fittings: Fitting[] = []
  length = 0

  constructor(
    private readonly description: CompiledBeam,
    private readonly parameters: Float64Array,
  ) {}

  value(formula: Formula | undefined): number {
    return formula?.value(this.parameters) ?? 0
  }

  each<Part, Value>(key: string, parts: Part[] | undefined, read: (part: Part, path: Path) => Value): Value[] {
    if (parts && parts.length > maxBeamItems && key !== 'segments')
      refuse(['model', key], `A beam may have ${maxBeamItems} ${key}.`)
    return (parts ?? []).flatMap((part, i) => this.problems.attempt(() => read(part, ['model', key, i])) ?? [])
  }

  segments(): Segment[] {
    const timoshenko = this.description.theory === 'timoshenko'
    const segments = this.each('segments', this.description.segments, (segment, path) => ({
      length: this.value(segment.length),
      elements: this.value(segment.elements),
      sections: [segment, ...(segment.layers ?? [])].map((layer, i) =>
        evaluateSection(layer, i ? [...path, 'layers', i - 1] : path, timoshenko, this.parameters),
      ),
    }))
    this.problems.throwIfErrors()
    if (!segments.length) refuse(['model', 'segments'], 'The beam has no segments. Draw one, or add one to the table.')
    const elements = segments.reduce((sum, segment) => sum + segment.elements, 0)
    if (elements > maxBeamElements)
      refuse(
        ['model', 'segments'],
        `A beam may have ${maxBeamElements.toLocaleString('en')} elements, and these have ${elements.toLocaleString('en')}. Use fewer.`,
      )
    this.length = segments.reduce((sum, segment) => sum + segment.length, 0)
    const sliver = segments.findIndex(({ length }) => length <= samePlace * this.length)
    if (sliver >= 0)
      refuse(
        ['model', 'segments', sliver, 'length'],
        'This segment is under a billionth of the beam’s length. Remove it.',
      )
    return segments
  }

  item(position: Formula, path: Path): Item {
    const at = this.value(position)
    if (at < -samePlace * this.length || at > (1 + samePlace) * this.length) {
      const written = [position, ...this.description.segments.map(({ length }) => length)]
      const unit = written.some(({ source }) => /\d\s+\p{L}/u.test(String(source))) ? ' m' : ''
      const message = `${quote(position.source)} is off the beam, which runs from 0 to ${formatNumber(this.length, 9)}${unit}. Move it onto the beam.`
      refuse(position.path, message, { at: [at, 0] })
    }
    return { path, at: Math.min(Math.max(at, 0), this.length) }
  }

  /** Its node is filled in once all positions are known. */
  fitting<More extends object>(position: Formula, path: Path, more: More): Fitting & More {
    const fitting = { ...this.item(position, path), node: -1, ...more }
    this.fittings.push(fitting)
    return fitting
  }

  direction(name: 'u' | 'v', path: Path): Direction {
    if (name === 'v' && !this.description.rotor) refuse(path, onlyRotors)
    return name === 'u' ? 0 : 1
  }

  along(pair: { u?: Formula; v?: Formula } = {}): Link['forces'] {
    return (['u', 'v'] as const).flatMap((name) => {
      const formula = pair[name]
      return formula && formula.source !== 0 ? [{ direction: this.direction(name, formula.path), formula }] : []
    })
  }

  drives(pair?: { u?: Formula; v?: Formula }): Drive[] {
    return this.along(pair).map(({ direction, formula }) => {
      const [bound, time] = [formula.bind(this.parameters), new Float64Array(1)]
      return { path: formula.path, direction, signal: (t) => bound(time.fill(t)) }
    })
  }

  coefficients(given: Entry<'links'>['stiffness'] = {}): number[][] {
    const rows = isFormula(given)
      ? [
          [given, undefined],
          [undefined, given],
        ]
      : [
          [given.uu, given.uv],
          [given.vu, given.vv],
        ]
    return rows.map((entries) => entries.map((entry) => this.value(entry)))
  }

  link({ at, mass, stiffness, damping, rotationalStiffness, force, pedestal }: Entry<'links'>, path: Path): Link {
    return this.fitting(at, path, {
      mass: this.value(mass),
      stiffness: this.coefficients(stiffness),
      damping: this.coefficients(damping),
      rotationalStiffness: this.value(rotationalStiffness),
      forces: this.along(force),
      pedestal: pedestal && {
        mass: this.value(pedestal.mass),
        stiffness: this.value(pedestal.stiffness),
        damping: this.value(pedestal.damping),
      },
    })
  }

  disc(disc: Entry<'discs'>, path: Path): Disc {
    if ('mass' in disc)
      return this.fitting(disc.at, path, {
        mass: this.value(disc.mass),
        diametral: this.value(disc.Id),
        polar: this.value(disc.Ip),
        sizes: [0, 0, 0],
      })
    const [width, [outer, inner]] = [this.value(disc.width), diametersOf(disc, this.parameters)]
    const mass = (this.value(disc.density) * Math.PI * width * (outer ** 2 - inner ** 2)) / 4
    const polar = (mass * (outer ** 2 + inner ** 2)) / 8
    return this.fitting(disc.at, path, {
      mass,
      polar,
      diametral: polar / 2 + (mass * width ** 2) / 12,
      sizes: [width, outer, inner],
    })
  }

  unbalance(unbalance: Entry<'unbalances'>, path: Path, speed: number): Unbalance {
    const [mass, radius, phase] = [unbalance.mass, unbalance.radius, unbalance.phase].map((formula) =>
      this.value(formula),
    )
    const force = mass * radius * speed ** 2
    const forces = [Math.cos, Math.sin].map((wave, i): Drive => ({
      path,
      direction: i as Direction,
      signal: (t) => force * wave(speed * t + phase),
    }))
    return this.fitting(unbalance.at, path, { mass, forces: force ? forces : [] })
  }
}

/** It throws `InputError`, with every fault that these parameters cause. */
export function evaluateBeam(description: CompiledBeam, probes: CompiledProbes, parameters: Float64Array): Beam {
  const read = new Evaluation(description, parameters)
  const { rotor, damping } = description
  const segments = read.segments()
  const speed = read.value(rotor?.speed)
  const loads = read.each('loads', description.loads, (load, path) =>
    'at' in load
      ? read.fitting(load.at, path, { forces: read.drives(load) })
      : { path, mode: read.value(load.mode), forces: read.drives(load) },
  )
  const parts = {
    supports: read.each('supports', description.supports, ({ at, type, motion }, path) =>
      read.fitting(at, path, { clamped: type === 'clamped', motions: read.drives(motion) }),
    ),
    links: read.each('links', description.links, (link, path) => read.link(link, path)),
    discs: read.each('discs', description.discs, (disc, path) => read.disc(disc, path)),
    unbalances: read.each('unbalances', description.unbalances, (unbalance, path) =>
      read.unbalance(unbalance, path, speed),
    ),
    pointLoads: loads.filter((load) => 'node' in load),
    modeLoads: loads.filter((load) => 'mode' in load),
    probes: Object.entries(probes).flatMap(([name, { field, at }]) => {
      const path = ['probes', name]
      return (
        read.problems.attempt(() => ({
          ...read.item(at, path),
          name,
          direction: read.direction(field, [...path, 'field']),
        })) ?? []
      )
    }),
  }
  read.problems.throwIfErrors()
  const nodes = beamNodes(
    segments,
    read.fittings.map(({ at }) => at),
  )
  read.fittings.forEach((fitting, i) => (fitting.node = nodes.nodeOf[i]))
  for (const support of parts.supports) {
    const twin = parts.supports.find((other) => other !== support && other.node === support.node)
    if (twin && support.motions.length)
      refuse([...support.path, 'at'], 'A support that moves cannot share its place with another. Remove one.')
  }
  return {
    ...parts,
    parameters,
    length: read.length,
    segments,
    nodes,
    directions: rotor ? [0, 1] : [0],
    rotor: rotor && { speed, gyroscopic: rotor.gyroscopic ?? true, spinSoftening: rotor.spinSoftening ?? false },
    damping: {
      modal: damping && 'modal' in damping ? read.value(damping.modal) : 0,
      firstMode: damping && 'firstMode' in damping ? read.value(damping.firstMode) : 0,
    },
  }
}
