import { cornersOf } from '../../expr/inputs'
import { axpy, dot, multiplyVector, row } from '../../linalg'
import type { Signal } from '../../solvers/harmonic/signal'
import { combined } from '../../solvers/modal/system'
import { integralsOf } from '../../solvers/time/signals'
import type { Structure } from '../../solvers/time/structure'
import type { Instant } from '../../solvers/time/vibrate'
import { functionOf, type Beam, type Drive } from './beam'
import type { Dynamics, Observer } from './dynamics'
import type { BaseMotion } from './loads'

export const cornersIn = ({ formula }: Pick<Drive, 'formula'>, { parameters }: Beam): number[] =>
  formula ? cornersOf(formula.tree, parameters) : []

/** A support's position, rate and acceleration. */
function kinematicsOf(motion: BaseMotion, beam: Beam, until: number): Signal[] {
  if (motion.isAcceleration)
    return [...integralsOf(motion.signal, until, cornersIn(motion, beam)).reverse(), motion.signal]
  const rate = motion.formula?.derivative('t')
  return [
    motion.signal,
    ...[rate, rate?.derivative('t')].map((formula): Signal =>
      formula ? functionOf(formula, beam.parameters) : () => 0,
    ),
  ]
}

/**
 * A beam in the time domain. Its coordinates are the modal shares of the absolute motion, so that a support's
 * acceleration is no load: a support may follow straight lines through a table, or start with a jerk.
 */
export class MovingBeam {
  readonly structure: Structure
  /** The state and its two derivatives, at the instant entered last. */
  private readonly state: Float64Array[]
  private readonly bases: { kinematics: Signal[]; shares: Float64Array; forces: Float64Array[] }[]
  private time = 0

  constructor(
    readonly dynamics: Dynamics,
    until: number,
  ) {
    const { beam, reduced, actions, law, taps, lawRows, stateSize } = dynamics
    const { system, size } = reduced
    this.state = [0, 1, 2].map(() => new Float64Array(stateSize))
    const matrices = [combined(system, 0, 0, 1), combined(system, 0, 1, 0), combined(system, 1, 0, 0)]
    const bases = (this.bases = actions.baseMotions.map((motion) => {
      const forces = reduced.carriedForces(motion.direction, motion.follower)
      const shares = this.modalShares(motion.direction, motion.follower)
      matrices.forEach((one, order) => axpy(1, multiplyVector(one, shares), forces[order]))
      return { kinematics: kinematicsOf(motion, beam, until), shares, forces }
    }))
    const patterns = actions.forcings.map(({ direction, pattern }) => reduced.tap(direction, pattern))
    const carriedBy = bases.map(({ shares }, b) =>
      Float64Array.from({ length: law.motions }, (_, i) => row(lawRows, i)[size + b] - dot(row(taps, i), shares)),
    )
    const { speed = 0, speedAt } = beam.rotor ?? {}
    this.structure = {
      system,
      law,
      taps,
      varyingDamping:
        speedAt && reduced.spins
          ? { matrix: reduced.gyroscopic(), factor: (time) => speedAt(time) - speed }
          : undefined,
      load(time, into) {
        into.fill(0)
        patterns.forEach((pattern, i) => axpy(actions.forcings[i].signal(time), pattern, into))
        for (const { kinematics, forces } of bases)
          forces.forEach((force, order) => axpy(kinematics[order](time), force, into))
      },
      carried(time, motion, rate) {
        ;[motion, rate].forEach((into, order) => {
          into.fill(0)
          bases.forEach(({ kinematics }, b) => axpy(kinematics[order](time), carriedBy[b], into))
        })
      },
    }
  }

  /** The coordinates that come nearest to this shape of one plane, in the measure of its mass. */
  modalShares(direction: 0 | 1, shape: Float64Array): Float64Array {
    const { reduced, vibrations } = this.dynamics
    const { mass } = reduced.system
    return reduced
      .force(direction, vibrations[direction].plane.mass.times(shape))
      .map((momentum, i) => (mass[i] ? momentum / mass[i] : 0))
  }

  /** Makes this the instant that `read` reads. */
  enter({ time, q, v, a }: Instant): void {
    this.time = time
    ;[q, v, a].forEach((modal, order) => {
      const state = this.state[order]
      state.set(modal)
      this.bases.forEach(({ kinematics, shares }, b) => {
        const value = (state[modal.length + b] = kinematics[order](time))
        axpy(-value, shares, state.subarray(0, modal.length))
      })
    })
  }

  read({ orders, bows, sites }: Observer): number {
    const { actions, siteRows } = this.dynamics
    let sum = 0
    for (let order = 0; order < orders.length; order++) {
      const weights = orders[order]
      if (weights) sum += dot(weights, this.state[order])
    }
    for (let i = 0; i < bows.length; i++) if (bows[i]) sum += bows[i] * actions.forcings[i].signal(this.time)
    for (const j of sites) {
      const site = actions.sites.list[j]
      sum += site.evaluate(
        this.time,
        Float64Array.from(site.sources, ({ motion, isRate }) => dot(row(siteRows, motion), this.state[Number(isRate)])),
      )
    }
    return sum
  }
}
