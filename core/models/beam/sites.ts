import type { Path } from '../../common/problems'
import { createFormula } from '../../expr/compile'
import type { Formula } from '../../expr/formula'
import { binary, constant, type Expr } from '../../expr/tree'
import type { Site, Sites } from '../../solvers/modal/sites'
import { directionNames, typicalBending, type Beam, type Direction, type Link, type NonlinearForce } from './beam'
import { gauss } from './element'
import { heldUnknowns, rigidMotions } from './plane'
import { linkVariables } from './schema'
import { foundationVariables } from './schema-segments'
import { Bindings, SiteForce, type Source } from './site-force'
import { deflectionAt, stretchOf, tapOn, type Tap } from './taps'

/** A place with nonlinear forces: a link, or one of the points that stand for a foundation. */
interface Spot {
  link?: Link
  position: number
  /** The length of foundation that it stands for; 1 for a link. */
  weight: number
  variables: string[]
  forces: NonlinearForce[]
  tap: Tap
}

/** A motion that a nonlinear force acts along, or depends on. */
export interface Port {
  spot: Spot
  direction: Direction
  isSlope: boolean
  tap: Tap
}

export interface BeamSites extends Sites {
  /** The sites' motions. */
  ports: Port[]
  /** For each site, the stiffness of the spring that holds the beam until its force does. */
  props: Float64Array
}

const linkNames = Object.keys(linkVariables)
/** Panels of four Gauss points over the whole length: enough for the lowest forty modes. */
const mostPanels = 40

/** The forces with −coefficient·variable added along one direction. */
export function withLinearTerm(
  forces: NonlinearForce[],
  direction: Direction,
  coefficient: Expr,
  name: string,
  path: Path,
): NonlinearForce[] {
  const old = forces.find((force) => force.direction === direction)
  const term = binary('*', coefficient, { type: 'variable', name, index: linkNames.indexOf(name) })
  const formula = createFormula(
    binary('-', old?.formula.tree ?? constant(0), term),
    '',
    { quantity: 'any' },
    old?.formula.path ?? path,
  )
  return [...forces.filter((force) => force !== old), { direction, formula }]
}

function spotsOf(beam: Beam, crossed: boolean): Spot[] {
  const onLinks = beam.links.map((link): Spot => {
    let { forces } = link
    for (const direction of crossed && beam.rotor ? beam.directions : []) {
      const across = link.stiffness[direction][1 - direction]
      if (across) forces = withLinearTerm(forces, direction, constant(across), directionNames[1 - direction], link.path)
    }
    return { link, position: link.at, weight: 1, variables: linkNames, forces, tap: stretchOf(beam, link) }
  })
  const onFoundations = beam.segments.flatMap(({ start, length, elements, foundation }) => {
    if (!foundation?.forces.length) return []
    const panels = Math.min(elements, Math.max(4, Math.ceil((mostPanels * length) / beam.length)))
    const points = Array.from({ length: panels }, (_, i) =>
      gauss.map(({ s, weight }) => [start + ((i + s) * length) / panels, (weight * length) / panels]),
    )
    const variables = Object.keys(foundationVariables)
    return points.flat().map(([position, weight]): Spot => ({
      position,
      weight,
      variables,
      forces: foundation.forces,
      tap: deflectionAt(beam, position),
    }))
  })
  return [...onLinks.filter(({ forces }) => forces.length), ...onFoundations]
}

const [deflectionNames, slopeNames] = [
  [
    ['u', 'du'],
    ['v', 'dv'],
  ],
  [['su'], ['sv']],
]
const namesOf = ({ direction, isSlope }: Port): string[] => (isSlope ? slopeNames : deflectionNames)[direction]
const formulaOf = ({ spot, direction, isSlope }: Port): Formula | undefined =>
  isSlope ? undefined : spot.forces.find((force) => force.direction === direction)?.formula

/** The nodes' unknowns along which a nonlinear force can hold the beam in place. */
export function unknownsHeldByForces({ links }: Beam, direction: Direction): number[] {
  const holds = ({ forces }: Link): boolean =>
    forces.some((force) => force.direction === direction && force.formula.dependsOn(directionNames[direction]))
  return links.filter(holds).map(({ node }) => 2 * node)
}

function propOf(beam: Beam, { spot: { link }, direction }: Port): number {
  const isFree = !!link && rigidMotions(beam.nodes.x, 0, heldUnknowns(beam, direction)).length > 0
  return isFree && unknownsHeldByForces(beam, direction).includes(2 * link.node)
    ? typicalBending(beam) / beam.length ** 3
    : 0
}

function siteOf(spot: Spot, formula: Formula, ports: Port[], beam: Beam, bindings: Bindings): Site {
  const sources: Source[] = []
  ports.forEach((port, motion) => {
    if (port.spot !== spot) return
    const factor = port.isSlope ? 1 / beam.length : 1
    namesOf(port).forEach((name, i) => {
      if (formula.dependsOn(name))
        sources.push({ motion, isRate: i === 1, name, variable: spot.variables.indexOf(name), factor })
    })
  })
  const variables = new Float64Array(spot.variables.map((name) => (name === 'x' ? spot.position : 0)))
  return new SiteForce(formula, sources, spot.weight, variables, spot.variables.indexOf('t'), bindings)
}

/** With `crossed`, the links' cross-coupled stiffness joins their forces, for a solver that keeps the planes apart. */
export function sitesOf(beam: Beam, crossed = false): BeamSites {
  const all = spotsOf(beam, crossed).flatMap((spot) =>
    beam.directions.flatMap((direction): Port[] => [
      { spot, direction, isSlope: false, tap: spot.tap },
      // Times the length, so that all motions are of one size.
      ...(spot.link ? [{ spot, direction, isSlope: true, tap: tapOn(2 * spot.link.node + 1, beam.length) }] : []),
    ]),
  )
  const isFelt = (port: Port): boolean =>
    port.spot.forces.some(({ formula }) => namesOf(port).some((name) => formula.dependsOn(name)))
  const acting = all.flatMap((port) => formulaOf(port) ?? [])
  const ports = [...all.filter(formulaOf), ...all.filter((port) => !formulaOf(port) && isFelt(port))]

  const bindings = new Bindings(beam.parameters)
  const list = acting.map((formula, j) => siteOf(ports[j].spot, formula, ports, beam, bindings))
  const degrees = [...new Set(acting)].map((formula) =>
    formula.dependsOn('t') ? Infinity : formula.degreeIn(linkNames),
  )
  return {
    list,
    ports,
    motions: ports.length,
    degree: Math.max(1, ...degrees),
    props: new Float64Array(acting.map((_, j) => propOf(beam, ports[j]))),
  }
}
