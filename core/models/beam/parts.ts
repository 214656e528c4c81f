import { formatCount } from '../../common/numbers'
import { refuse, type Path } from '../../common/problems'
import { isFormula, type Formula } from '../../expr/formula'
import { cornersOf } from '../../expr/inputs'
import { binary, constant } from '../../expr/tree'
import { integralsOf } from '../../solvers/time/signals'
import {
  directionNames,
  functionOf,
  type Direction,
  type Disc,
  type Drive,
  type LineLoad,
  type Link,
  type Segment,
  type Support,
  type Unbalance,
} from './beam'
import { samePlace } from './mesh'
import type { CompiledBeam, Reader } from './reader'
import { linkVariables, maxBeamElements } from './schema'
import { foundationVariables } from './schema-segments'
import { diametersOf, evaluateSection } from './section'
import { withLinearTerm } from './sites'

type Entries = { [Key in keyof CompiledBeam]-?: NonNullable<CompiledBeam[Key]> extends (infer Entry)[] ? Entry : never }

const linkTime = Object.keys(linkVariables).indexOf('t')

export function readSegments(read: Reader): Segment[] {
  const timoshenko = read.description.theory === 'timoshenko'
  const segments = read.each('segments', read.description.segments, ({ foundation, ...segment }, path): Segment => {
    const layers = [segment, ...(segment.layers ?? [])]
    for (const formula of layers.flatMap(({ section, material = {} }) => Object.values({ ...section, ...material })))
      if (isFormula(formula)) read.constant(formula)
    const [start, length] = [read.length, read.value(segment.length)]
    read.length += length
    return {
      start,
      length,
      elements: read.value(segment.elements),
      sections: layers.map((layer, i) =>
        evaluateSection(layer, i ? [...path, 'layers', i - 1] : path, timoshenko, read.parameters),
      ),
      foundation: foundation && {
        stiffness: read.value(foundation.stiffness),
        forces: read.forces(foundation.force, Object.keys(foundationVariables).indexOf('t')),
      },
    }
  })
  read.problems.throwIfErrors()
  if (!segments.length) refuse(['model', 'segments'], 'The beam has no segments. Draw one, or add one to the table.')
  const elements = segments.reduce((sum, segment) => sum + segment.elements, 0)
  if (elements > maxBeamElements)
    refuse(
      ['model', 'segments'],
      `A beam may have ${formatCount(maxBeamElements)} elements, and these have ${formatCount(elements)}. Use fewer.`,
    )
  const sliver = segments.findIndex(({ length }) => length <= samePlace * read.length)
  if (sliver >= 0)
    refuse(
      ['model', 'segments', sliver, 'length'],
      'This segment is under a billionth of the beam’s length. Remove it.',
    )
  return segments
}

export function readSupport(
  read: Reader,
  { at, type, motion, acceleration }: Entries['supports'],
  path: Path,
): Support {
  const motions = [motion, acceleration].flatMap((pair, i) =>
    read.drives(pair).map((drive) => ({ ...drive, isAcceleration: i === 1 })),
  )
  const twice = motions.find(({ direction }, i) => motions.findIndex((other) => other.direction === direction) < i)
  if (twice) refuse(twice.path, 'The support has a motion in this direction too. Give one of the two.')
  return read.fitting(at, path, { clamped: type === 'clamped', motions })
}

function entriesOf(given: Entries['links']['stiffness'] = {}): (Formula | undefined)[][] {
  return isFormula(given)
    ? [
        [given, undefined],
        [undefined, given],
      ]
    : [
        [given.uu, given.uv],
        [given.vu, given.vv],
      ]
}

export function readLink(read: Reader, link: Entries['links'], path: Path): Link {
  let forces = read.forces(link.force, linkTime)
  /** At t = 0. What a coefficient changes by after that joins the link's force. */
  const coefficients = (given: Entries['links']['stiffness'], prefix: string): number[][] =>
    entriesOf(given).map((entries, along) =>
      entries.map((entry, from) => {
        if (!entry) return 0
        const formula = read.inTime(entry, linkTime)
        const start = formula.value(read.parameters)
        if (formula !== entry && (read.description.rotor || along + from === 0))
          forces = withLinearTerm(
            forces,
            along as Direction,
            binary('-', formula.tree, constant(start)),
            prefix + directionNames[from],
            entry.path,
          )
        return start
      }),
    )
  const [stiffness, damping] = [coefficients(link.stiffness, ''), coefficients(link.damping, 'd')]
  const { pedestal } = link
  return read.fitting(link.at, path, {
    stiffness,
    damping,
    forces,
    isSeal: link.seal,
    mass: read.value(link.mass),
    addedMass: entriesOf(link.addedMass).map((entries) => entries.map((entry) => read.value(entry))),
    rotationalStiffness: read.value(link.rotationalStiffness),
    pedestal: pedestal && {
      mass: read.value(pedestal.mass),
      stiffness: read.value(pedestal.stiffness),
      damping: read.value(pedestal.damping),
    },
  })
}

export function readDisc(read: Reader, disc: Entries['discs'], path: Path): Disc {
  if ('mass' in disc)
    return read.fitting(disc.at, path, {
      mass: read.value(disc.mass),
      diametral: read.value(disc.Id),
      polar: read.value(disc.Ip),
      sizes: [0, 0, 0],
    })
  Object.values(disc).forEach((formula) => read.constant(formula))
  const [width, [outer, inner]] = [read.value(disc.width), diametersOf(disc, read.parameters)]
  const mass = (read.value(disc.density) * Math.PI * width * (outer ** 2 - inner ** 2)) / 4
  const polar = (mass * (outer ** 2 + inner ** 2)) / 8
  return read.fitting(disc.at, path, {
    mass,
    polar,
    diametral: polar / 2 + (mass * width ** 2) / 12,
    sizes: [width, outer, inner],
  })
}

/** The shaft's angle, speed and angular acceleration in time. */
export interface Turning {
  speed: number
  varies: boolean
  at(time: number): [angle: number, speed: number, acceleration: number]
}

export function readTurning(read: Reader): Turning {
  const { parameters, course, description } = read
  const formula = description.rotor && read.inTime(description.rotor.speed)
  const speed = formula?.value(parameters) ?? 0
  if (!formula || !course || formula === description.rotor?.speed)
    return { speed, varies: false, at: (time) => [speed * time, speed, 0] }
  const [speedAt, accelerationAt] = [formula, formula.derivative('t')].map((one) => functionOf(one, parameters))
  let angleAt: ((time: number) => number) | undefined
  return {
    speed,
    varies: true,
    at: (time) => [
      (angleAt ??= integralsOf(speedAt, course.until, cornersOf(formula.tree, parameters))[0])(time),
      speedAt(time),
      accelerationAt(time),
    ],
  }
}

export function readUnbalance(read: Reader, unbalance: Entries['unbalances'], path: Path, turning: Turning): Unbalance {
  const mass = 'mass' in unbalance ? read.value(unbalance.mass) : 0
  const [amount, phase] = [
    'mass' in unbalance ? mass * read.value(unbalance.radius) : read.value(unbalance.amount),
    read.value(unbalance.phase),
  ]
  const force = (direction: Direction): Drive => ({
    path,
    direction,
    signal(time) {
      const [angle, speed, acceleration] = turning.at(time)
      const [cos, sin] = [Math.cos(angle + phase), Math.sin(angle + phase)]
      return amount * (direction ? speed ** 2 * sin - acceleration * cos : speed ** 2 * cos + acceleration * sin)
    },
  })
  return read.fitting(unbalance.at, path, {
    mass,
    forces: amount && (turning.speed || turning.varies) ? [force(0), force(1)] : [],
  })
}

export function readLineLoad(read: Reader, load: Extract<Entries['loads'], { from: unknown }>, path: Path): LineLoad {
  const ends = [load.from, load.to].map((end) => read.fitting(end, path, {}))
  if (ends[1].at - ends[0].at <= samePlace * read.length)
    refuse(load.to.path, 'The load must end to the right of where it starts.')
  const given = load.shape && functionOf(read.constant(load.shape), read.parameters)
  const shape = (position: number): number => {
    const factor = given?.(position) ?? 1
    return Number.isFinite(factor) ? factor : refuse([...path, 'shape'], `It has no finite value at x = ${position}.`)
  }
  return { path, ends, shape, forces: read.drives(load) }
}
