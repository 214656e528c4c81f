import { cornersOf } from '../../expr/inputs'
import { axpy, dot, multiplyVector, row } from '../../linalg'
import type { Signal } from '../../solvers/harmonic/signal'
import { combined } from '../../solvers/modal/system'
import type { Gauge } from '../../solvers/time/leap'
import type { Instant } from '../../solvers/time/modal-stepper'
import { integralsOf } from '../../solvers/time/signals'
import type { Structure } from '../../solvers/time/structure'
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

/** Without nonlinear forces, what it reads is its gauge of the motion plus the rest, from the loads and supports. */
export interface Meter {
  gauge: Gauge
  rest(time: number): number
  read(instant: Instant): number
}

/**
 * A beam in the time domain. Its coordinates are the modal shares of the absolute motion, so that a support's
 * acceleration is no load: a support may follow straight lines through a table, or start with a jerk.
 */
export class MovingBeam {
  readonly structure: Structure
  private readonly bases: { kinematics: Signal[]; shares: Float64Array; forces: Float64Array[] }[]

  constructor(
    readonly dynamics: Dynamics,
    until: number,
  ) {
    const { beam, reduced, actions, law, taps, lawRows } = dynamics
    const { system, size } = reduced
    const bases = (this.bases = actions.baseMotions.map((motion) => {
      const forces = reduced.carriedForces(motion.direction, motion.follower)
      const shares = this.modalShares(motion.direction, motion.follower)
      const matrices = [combined(system, 0, 0, 1), combined(system, 0, 1, 0), combined(system, 1, 0, 0)]
      matrices.forEach((one, order) => axpy(1, multiplyVector(one, shares), forces[order]))
      return { kinematics: kinematicsOf(motion, beam, until), shares, forces }
    }))
    const carriedBy = bases.map(({ shares }, b) =>
      Float64Array.from({ length: law.motions }, (_, i) => row(lawRows, i)[size + b] - dot(row(taps, i), shares)),
    )
    const { speed = 0, speedAt } = beam.rotor ?? {}
    this.structure = {
      system,
      truncated: reduced.corrections(),
      law,
      taps,
      varyingDamping:
        speedAt && reduced.spins
          ? { matrix: reduced.gyroscopic(), factor: (time) => speedAt(time) - speed }
          : undefined,
      loads: [
        ...actions.forcings.map(({ direction, pattern, signal }) => ({
          pattern: reduced.tap(direction, pattern),
          size: signal,
        })),
        ...bases.flatMap(({ kinematics, forces }) =>
          forces.map((pattern, order) => ({ pattern, size: kinematics[order] })),
        ),
      ],
      carried(time, motion, rate) {
        for (let i = 0; i < motion.length; i++) motion[i] = rate[i] = 0
        for (let b = 0; b < bases.length; b++) {
          axpy(bases[b].kinematics[0](time), carriedBy[b], motion)
          axpy(bases[b].kinematics[1](time), carriedBy[b], rate)
        }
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

  /** An observer in the coordinates of the time domain. */
  meter({ orders, bows, sites }: Observer): Meter {
    const { actions, siteRows, reduced } = this.dynamics
    const gauge = orders.map((weights) => weights?.subarray(0, reduced.size))
    const terms = [
      ...actions.forcings.map(({ signal }, i) => ({ factor: bows[i] ?? 0, signal })),
      ...this.bases.flatMap(({ kinematics, shares }, b) =>
        kinematics.map((signal, order) => {
          const weights = orders[order]
          return { factor: weights ? weights[reduced.size + b] - dot(shares, weights) : 0, signal }
        }),
      ),
    ].filter(({ factor }) => factor)
    const pulls = sites.map((j) => {
      const site = actions.sites.list[j]
      const sources = site.sources.map(({ motion, isRate }) =>
        this.meter({ orders: [...(isRate ? [undefined] : []), row(siteRows, motion)], bows: [], sites: [] }),
      )
      return { site, sources, values: new Float64Array(sources.length) }
    })
    const rest = (time: number): number => {
      let sum = 0
      for (let i = 0; i < terms.length; i++) sum += terms[i].factor * terms[i].signal(time)
      return sum
    }
    const [ofSizes, ofRates, ofAccelerations] = gauge
    return {
      gauge,
      rest,
      read(instant) {
        let sum = rest(instant.time)
        if (ofSizes) sum += dot(ofSizes, instant.q)
        if (ofRates) sum += dot(ofRates, instant.v)
        if (ofAccelerations) sum += dot(ofAccelerations, instant.a)
        for (const { site, sources, values } of pulls) {
          for (let s = 0; s < values.length; s++) values[s] = sources[s].read(instant)
          sum += site.evaluate(instant.time, values)
        }
        return sum
      },
    }
  }
}
