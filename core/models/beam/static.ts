import { refuse, type ProblemList } from '../../common/problems'
import { failed, scalar, type Result } from '../../common/result'
import { axpy, matrix } from '../../linalg'
import { percent, solveBalance } from '../../solvers/harmonic'
import type { SolveOptions } from '../model'
import { softening, type Beam, type Drive } from './beam'
import { checkHeld, checkMass } from './checks'
import { Flexibility } from './flexibility'
import { drivesOf, forcingsOf } from './loads'
import { Sampler } from './outline'
import { pedestalUnknown, asLoad, deflectionAt, read } from './taps'
import { portsOf, type Ports } from './ports'
import type { Vibration } from './vibration'

function atStart({ signal, path }: Drive): number {
  const value = signal(0)
  return Number.isFinite(value)
    ? value
    : refuse(path, 'It has no finite value at t = 0, where a static study takes it.')
}

export function checkStatic(beam: Beam, problems: ProblemList): void {
  checkHeld(beam, problems)
  if (beam.modeLoads.length || softening(beam)) checkMass(beam, problems)
  for (const drive of drivesOf(beam)) problems.attempt(() => atStart(drive))
  for (const { path, forces } of beam.unbalances)
    if (forces.length) problems.warn(path, 'A static study leaves out the turning force of an unbalance.')
}

function flexibilityOf(beam: Beam, vibration: Vibration, direction: number, { list, props }: Ports): Flexibility {
  if (!vibration.rigid.length && !softening(beam)) return vibration.flexibility
  const springs = vibration.plane.springs.map((spring) => ({ ...spring }))
  props.forEach((stiffness, j) => {
    const { link } = list[j]
    const pedestal = link.pedestal && pedestalUnknown(beam, link)
    const spring = springs.find((other) => other.unknown === 2 * link.node && other.pedestal?.unknown === pedestal)
    if (spring && list[j].direction === direction) spring.stiffness += stiffness
  })
  return new Flexibility({ ...vibration.plane, springs }, -softening(beam))
}

/** Equilibrium under the loads and support motions at t = 0, with the links' nonlinear forces. */
export function solveStatic(beam: Beam, vibrations: Vibration[], { fields, monitor }: SolveOptions): Result {
  const ports = portsOf(beam, true)
  const { list, law, props } = ports
  const { size } = vibrations[0].plane
  const planes = vibrations.map((vibration, direction) => flexibilityOf(beam, vibration, direction, ports))
  const loads = vibrations.map(() => new Float64Array(size))
  for (const forcing of forcingsOf({ ...beam, unbalances: [] }, vibrations))
    axpy(atStart(forcing), asLoad(forcing.pattern, size), loads[forcing.direction])
  const shapes = planes.map((plane, direction) => plane.solve(loads[direction]))
  for (const { node, motions } of beam.supports)
    for (const motion of motions)
      axpy(
        atStart(motion),
        planes[motion.direction].solve(new Float64Array(size), undefined, 2 * node),
        shapes[motion.direction],
      )

  const influences = list.slice(0, law.forces).map(({ direction, tap }) => planes[direction].solve(asLoad(tap, size)))
  const receptance = list.flatMap(({ direction, tap }) =>
    influences.map((x, j) => (list[j].direction === direction ? read(tap, x) : 0)),
  )
  const { failure, forces, jumpAt, diverges } = solveBalance(
    {
      frequency: 0,
      harmonics: 0,
      law,
      props,
      receptance: [
        {
          real: matrix(law.motions, law.forces, Float64Array.from(receptance)),
          imaginary: matrix(law.motions, law.forces),
        },
      ],
      linear: Float64Array.from(list, ({ direction, tap }) => read(tap, shapes[direction])),
    },
    'auto',
    monitor,
  )
  if (failure) return failed(failure)
  influences.forEach((x, j) => axpy(forces[j], x, shapes[list[j].direction]))

  const values = beam.probes.map(({ name, at, direction }) => [
    name,
    scalar(read(deflectionAt(beam, at), shapes[direction]), 'm'),
  ])
  const warnings = [
    ...(jumpAt === undefined
      ? []
      : [`The beam snaps through at ${percent(jumpAt)} of the load. This is the equilibrium beyond it.`]),
    ...(diverges ? ['This equilibrium is unstable: the least disturbance leaves it.'] : []),
  ]
  const sampler = fields ? new Sampler(beam) : undefined
  const displacement = sampler?.field([sampler.frame(shapes)], { axis: 'none', at: new Float64Array(1), unit: 'm' })
  return { converged: true, values: Object.fromEntries(values), fields: displacement ? { displacement } : {}, warnings }
}
