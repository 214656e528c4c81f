import type { Formula } from '../../expr/formula'
import type { ForceLaw } from '../../solvers/harmonic/problem'
import { directionNames, typicalBending, type Beam, type Direction, type Link } from './beam'
import { heldUnknowns, rigidMotions } from './plane'
import { linkVariables } from './schema'
import { stretchOf, tapOn, type Tap } from './taps'

/** A motion that a nonlinear force acts along, or depends on. */
export interface Port {
  link: Link
  direction: Direction
  isSlope: boolean
  tap: Tap
}

/** The links' nonlinear forces, as a law of the few motions that they involve. */
export interface Ports {
  /** Those with a force come first. */
  list: Port[]
  law: ForceLaw
  /** For each force, the stiffness of the spring that holds the beam until the force does. */
  props: Float64Array
}

const variableNames = Object.keys(linkVariables)
const time = variableNames.indexOf('t')

/** Where one of a formula's variables comes from. */
interface Source {
  variable: number
  /** Into the motions, followed by their rates. */
  index: number
  factor: number
  slope: (variables: Float64Array) => number
}

const namesOf = ({ direction, isSlope }: Pick<Port, 'direction' | 'isSlope'>): string[] =>
  (isSlope ? ['s'] : ['', 'd']).map((prefix) => prefix + directionNames[direction])

function sourcesOf(formula: Formula, link: Link, list: Port[], beam: Beam): Source[] {
  return list.flatMap((port, i) =>
    (port.link === link ? namesOf(port) : []).flatMap((name, isRate) => {
      if (!formula.dependsOn(name)) return []
      const slope = formula.derivative(name).bind(beam.parameters)
      return [
        {
          variable: variableNames.indexOf(name),
          index: i + isRate * list.length,
          factor: port.isSlope ? 1 / beam.length : 1,
          slope,
        },
      ]
    }),
  )
}

/** The nodes' unknowns along which a nonlinear force can hold the beam in place. */
export function unknownsHeldByForces({ links }: Beam, direction: Direction): number[] {
  const holds = ({ forces }: Link): boolean =>
    forces.some((force) => force.direction === direction && force.formula.dependsOn(directionNames[direction]))
  return links.filter(holds).map(({ node }) => 2 * node)
}

function propOf(beam: Beam, { link, direction }: Port): number {
  const isFree = rigidMotions(beam.nodes.x, 0, heldUnknowns(beam, direction)).length > 0
  return isFree && unknownsHeldByForces(beam, direction).includes(2 * link.node)
    ? typicalBending(beam) / beam.length ** 3
    : 0
}

/** With `crossed`, the links' cross-coupled stiffness is part of the law, for a solver that knows the planes apart. */
export function portsOf(beam: Beam, crossed = false): Ports {
  const crossing = ({ stiffness }: Link, direction: Direction): number =>
    crossed && beam.rotor ? stiffness[direction][1 - direction] : 0
  const formulaOf = ({ link, direction }: Port): Formula | undefined =>
    link.forces.find((force) => force.direction === direction)?.formula
  const all = beam.links.flatMap((link) =>
    beam.directions.flatMap((direction): Port[] => [
      { link, direction, isSlope: false, tap: stretchOf(beam, link) },
      // Times the length, so that all motions are of one size.
      { link, direction, isSlope: true, tap: tapOn(2 * link.node + 1, beam.length) },
    ]),
  )
  const pushes = (port: Port): boolean =>
    !port.isSlope && !!(formulaOf(port) || crossing(port.link, 0) || crossing(port.link, 1))
  const isFelt = (port: Port): boolean =>
    port.link.forces.some(({ formula }) => namesOf(port).some((name) => formula.dependsOn(name)))
  const pushed = all.filter(pushes)
  const list = [...pushed, ...all.filter((port) => !pushes(port) && isFelt(port))]

  const terms = pushed.map((port) => {
    const formula = formulaOf(port)
    return {
      value: formula?.bind(beam.parameters),
      sources: formula ? sourcesOf(formula, port.link, list, beam) : [],
      across: list.findIndex(
        ({ link, direction, isSlope }) => link === port.link && direction !== port.direction && !isSlope,
      ),
      crossStiffness: crossing(port.link, port.direction),
      degree: formula?.dependsOn('t') ? Infinity : (formula?.degreeIn(variableNames) ?? 1),
    }
  })
  const variables = new Float64Array(variableNames.length)
  const count = list.length
  const law: ForceLaw = {
    forces: pushed.length,
    motions: count,
    degree: Math.max(1, ...terms.map(({ degree }) => degree)),
    evaluate(t, motion, rate, force, slopes) {
      for (let j = 0; j < terms.length; j++) {
        const { value, sources, across, crossStiffness } = terms[j]
        variables.fill(0)[time] = t
        for (const { variable, index, factor } of sources)
          variables[variable] = factor * (index < count ? motion[index] : rate[index - count])
        force[j] = value ? value(variables) : 0
        if (value && Number.isNaN(force[j])) {
          // A radial law such as u/sqrt(u^2 + v^2) has a limit at the centre, but no value.
          for (const { variable } of sources) variables[variable] ||= 1e-100
          force[j] = value(variables)
        }
        if (crossStiffness) force[j] -= crossStiffness * motion[across]
        if (!slopes) continue
        for (const { index, factor, slope } of sources) {
          const rise = factor * slope(variables)
          slopes[2 * count * j + index] = Number.isFinite(rise) ? rise : 0
        }
        if (crossStiffness) slopes[2 * count * j + across] -= crossStiffness
      }
    },
  }
  return { list, law, props: Float64Array.from(pushed, (port) => propOf(beam, port)) }
}
