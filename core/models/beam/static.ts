import type { Monitor } from '../../common/monitor'
import { refuse, SolveError, type ProblemList } from '../../common/problems'
import { scalar, type Result } from '../../common/result'
import { axpy, matrix, maxAbs, row } from '../../linalg'
import { percent, solveBalance } from '../../solvers/harmonic'
import type { PeriodicProblem, PeriodicSolution } from '../../solvers/harmonic/problem'
import { directLaw } from '../../solvers/modal/sites'
import type { SolveOptions } from '../model'
import { softening, type Beam, type Drive } from './beam'
import { checkHeld, checkMass } from './checks'
import { sitesPulling } from './dynamics'
import { Flexibility } from './flexibility'
import { bowOf, outlineGauges, readingsOf, valueOf, type Gauge } from './gauges'
import { drivesOf, forcingsOf } from './loads'
import { displacementField, outlineOf } from './outline'
import { setUpPeriodic } from './periodic-setup'
import { sitesOf, type BeamSites } from './sites'
import { asLoad, pedestalUnknown, read } from './taps'
import { largeDeflectionWarnings } from './validity'
import type { Vibration } from './vibration'

interface Equilibrium {
  /** Each plane's unknowns. */
  shapes: Float64Array[]
  solution: PeriodicSolution
}

/** A foundation's nonlinear force is balanced in so many modes. */
const beddedModes = 40
const isBedded = ({ segments }: Beam): boolean => segments.some(({ foundation }) => foundation?.forces.length)

function atStart({ signal, path }: Drive): number {
  const value = signal(0)
  return Number.isFinite(value)
    ? value
    : refuse(path, 'It has no finite value at t = 0, where a static study takes it.')
}

/** Without what has no meaning at rest: unbalance forces and support accelerations. */
export function atRest(beam: Beam): Beam {
  return {
    ...beam,
    unbalances: beam.unbalances.map((unbalance) => ({ ...unbalance, forces: [] })),
    supports: beam.supports.map((support) => ({
      ...support,
      motions: support.motions.filter(({ isAcceleration }) => !isAcceleration),
    })),
  }
}

export function checkStatic(beam: Beam, problems: ProblemList): void {
  checkHeld(beam, problems)
  if (beam.modeLoads.length || beam.gravity.length || softening(beam) || isBedded(beam)) checkMass(beam, problems)
  for (const drive of drivesOf(atRest(beam))) problems.attempt(() => atStart(drive))
  for (const { path, forces } of beam.unbalances)
    if (forces.length) problems.warn(path, 'A static study leaves out the turning force of an unbalance.')
  for (const { path, isAcceleration } of beam.supports.flatMap(({ motions }) => motions))
    if (isAcceleration)
      problems.warn(path, 'A static study leaves out a support’s acceleration. A gravity load gives its steady effect.')
}

function balanced(problem: PeriodicProblem, monitor?: Monitor): PeriodicSolution {
  const solution = solveBalance(problem, 'auto', monitor)
  if (solution.failure) throw new SolveError(solution.failure)
  return solution
}

function flexibilityOf(beam: Beam, vibration: Vibration, direction: number, { ports, props }: BeamSites): Flexibility {
  if (!vibration.rigid.length && !softening(beam)) return vibration.flexibility
  const springs = vibration.plane.springs.map((spring) => ({ ...spring }))
  props.forEach((stiffness, j) => {
    const { link } = ports[j].spot
    if (!link || ports[j].direction !== direction) return
    const pedestal = link.pedestal && pedestalUnknown(beam, link)
    const spring = springs.find((other) => other.unknown === 2 * link.node && other.pedestal?.unknown === pedestal)
    if (spring) spring.stiffness += stiffness
  })
  return new Flexibility({ ...vibration.plane, springs }, -softening(beam))
}

/** On the elements themselves, condensed to the links with nonlinear or cross-coupled forces. */
function directEquilibrium(beam: Beam, vibrations: Vibration[], monitor?: Monitor): Equilibrium {
  const sites = sitesOf(beam, true)
  const { ports, props } = sites
  const { size } = vibrations[0].plane
  const planes = vibrations.map((vibration, direction) => flexibilityOf(beam, vibration, direction, sites))
  const loads = vibrations.map(() => new Float64Array(size))
  for (const forcing of forcingsOf(beam, vibrations))
    axpy(atStart(forcing), asLoad(forcing.pattern, size), loads[forcing.direction])
  const shapes = planes.map((plane, direction) => plane.solve(loads[direction]))
  for (const { node, motions } of beam.supports)
    for (const motion of motions)
      axpy(
        atStart(motion),
        planes[motion.direction].solve(new Float64Array(size), undefined, 2 * node),
        shapes[motion.direction],
      )

  const law = directLaw(sites)
  const influences = ports.slice(0, law.forces).map(({ direction, tap }) => planes[direction].solve(asLoad(tap, size)))
  const entries = ports.flatMap(({ direction, tap }) =>
    influences.map((x, j) => (ports[j].direction === direction ? read(tap, x) : 0)),
  )
  const receptance = [
    { real: matrix(law.motions, law.forces, Float64Array.from(entries)), imaginary: matrix(law.motions, law.forces) },
  ]
  const linear = Float64Array.from(ports, ({ direction, tap }) => read(tap, shapes[direction]))
  const solution = balanced({ frequency: 0, harmonics: 0, law, props, receptance, linear }, monitor)
  influences.forEach((x, j) => axpy(solution.forces[j], x, shapes[ports[j].direction]))
  return { shapes, solution }
}

function modalEquilibrium(beam: Beam, vibrations: Vibration[], monitor?: Monitor): Equilibrium {
  const { structure } = setUpPeriodic(beam, vibrations, { frequency: 0, harmonics: 0 }, monitor, beddedModes)
  const { reduced, actions } = structure.dynamics
  const solution = balanced(structure.problem(), monitor)
  const state = row(structure.stateUnder(structure.lawLoad(solution.forces)), 0)
  const shapes = reduced.expand(state)
  actions.baseMotions.forEach(({ direction, follower }, i) =>
    axpy(state[reduced.size + i], follower, shapes[direction]),
  )
  return { shapes, solution }
}

/** Under the loads and support motions at t = 0, with the nonlinear forces. */
export function equilibriumOf(beam: Beam, vibrations: Vibration[], monitor?: Monitor): Equilibrium {
  return (isBedded(beam) ? modalEquilibrium : directEquilibrium)(atRest(beam), vibrations, monitor)
}

export function solveStatic(beam: Beam, vibrations: Vibration[], { fields, monitor }: SolveOptions): Result {
  const { shapes, solution } = equilibriumOf(beam, vibrations, monitor)
  const [forcings, sites] = [forcingsOf(atRest(beam), vibrations), sitesOf(beam)]
  const siteForce = (j: number): number => {
    const { sources, evaluate } = sites.list[j]
    return evaluate(
      0,
      Float64Array.from(sources, ({ motion, isRate }) =>
        isRate ? 0 : read(sites.ports[motion].tap, shapes[sites.ports[motion].direction]),
      ),
    )
  }
  const measure = (gauge: Gauge): number =>
    [
      ...gauge.terms.map(({ direction, tap, order }) => (order ? 0 : read(tap, shapes[direction]))),
      ...forcings.map((forcing) => bowOf(gauge, forcing) * atStart(forcing)),
      ...sitesPulling(sites, gauge).map(siteForce),
    ].reduce((sum, part) => sum + part, 0)
  const shape = (): Result['fields'] => {
    const mesh = outlineOf(beam)
    return displacementField(beam, mesh, [Float64Array.from(outlineGauges(beam, mesh), measure)], {
      axis: 'none',
      at: new Float64Array(1),
      unit: 'm',
    })
  }
  return {
    converged: true,
    values: Object.fromEntries(
      readingsOf(beam).map((reading) => [
        reading.name,
        scalar(valueOf(reading, reading.gauges.map(measure)), reading.unit),
      ]),
    ),
    fields: fields ? shape() : {},
    warnings: [
      ...largeDeflectionWarnings(
        beam,
        Math.max(...shapes.map((shape) => maxAbs(beam.nodes.x.map((_, node) => shape[2 * node])))),
      ),
      ...(solution.jumpAt === undefined
        ? []
        : [`The beam snaps through at ${percent(solution.jumpAt)} of the load. This is the equilibrium beyond it.`]),
      ...(solution.diverges ? ['This equilibrium is unstable: the least disturbance leaves it.'] : []),
    ],
  }
}
