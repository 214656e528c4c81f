import { SolveError } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import { axpy, dot, matrix, norm } from '../../linalg'
import { rateOf, termsFor } from '../../solvers/harmonic/fourier'
import type { PeriodicProblem } from '../../solvers/harmonic/problem'
import { harmonicSolver, resonatesAt, type HarmonicSolver, type ModalSystem } from '../../solvers/modal/system'
import type { PeriodicSettings } from '../model'
import type { Beam, Direction } from './beam'
import { looseMotions } from './checks'
import type { BaseMotion, Forcing } from './loads'
import type { Ports } from './ports'
import { addOuterProduct, type ReducedBeam } from './reduced'
import { read, type Tap } from './taps'
import type { Vibration } from './vibration'

export type WithSeries<Part> = Part & { series: Float64Array }

/** Modal coordinates, for each term of a Fourier series. */
type ModalSeries = Float64Array[]

/** The linear beam in the frequency domain: what its loads and its nonlinear forces do to it, harmonic by harmonic. */
export class HarmonicBeam {
  private readonly loads: ModalSeries
  private readonly portTaps: Float64Array[]
  private readonly solvers: (HarmonicSolver | undefined)[] = []
  /** The modal forms of the rigid motions that nothing resists. */
  private readonly loose: Float64Array[]

  constructor(
    beam: Beam,
    vibrations: Vibration[],
    private readonly reduced: ReducedBeam,
    private readonly ports: Ports,
    private readonly settings: PeriodicSettings,
    forcings: WithSeries<Forcing>[],
    private readonly baseMotions: WithSeries<BaseMotion>[],
  ) {
    this.loads = Array.from({ length: termsFor(settings.harmonics) }, () => new Float64Array(reduced.size))
    this.portTaps = ports.list.map(({ direction, tap }) => reduced.tap(direction, tap))
    for (const { direction, pattern, series } of forcings)
      addSeries(series, reduced.tap(direction, pattern), this.loads)
    for (const { direction, follower, series } of baseMotions) {
      const rate = rateOf(series, settings.frequency)
      const orders = [series, rate, rateOf(rate, settings.frequency)]
      reduced.carriedForces(direction, follower).forEach((force, order) => addSeries(orders[order], force, this.loads))
    }
    this.loose = beam.directions.flatMap((direction) => {
      const { plane } = vibrations[direction]
      const motions = looseMotions(beam, direction, plane.size).map((motion) =>
        reduced.force(direction, plane.mass.times(motion)),
      )
      return motions.map((motion) => motion.map((value) => value / norm(motion)))
    })
  }

  problem(): PeriodicProblem {
    const { list, law, props } = this.ports
    const { frequency, harmonics } = this.settings
    const receptance = Array.from({ length: harmonics + 1 }, (_, k) => {
      const [real, imaginary] = [matrix(law.motions, law.forces), matrix(law.motions, law.forces)]
      for (let j = 0; j < law.forces; j++) {
        const [along, across] = [this.portTaps[j].slice(), new Float64Array(this.reduced.size)]
        this.solver(k)(along, across)
        this.portTaps.forEach(
          (tap, i) =>
            ([real.data[i * law.forces + j], imaginary.data[i * law.forces + j]] = [dot(tap, along), dot(tap, across)]),
        )
      }
      return { real, imaginary }
    })
    const motion = law.forces ? this.motion(new Float64Array(law.forces * termsFor(harmonics))) : []
    const linear = Float64Array.from(list.flatMap(({ direction, tap }) => [...this.seriesAt(direction, tap, motion)]))
    return { frequency, harmonics, law, props, receptance, linear }
  }

  /** The motion under the loads and these nonlinear forces. */
  motion(forces: Float64Array): ModalSeries {
    const motion = this.totalLoads(forces)
    for (let k = 0; 2 * k < motion.length; k++) {
      const [real, imaginary] = k
        ? [motion[2 * k - 1], motion[2 * k]]
        : [motion[0], new Float64Array(this.reduced.size)]
      if (real.some(Boolean) || imaginary.some(Boolean)) this.solver(k)(real, imaginary)
    }
    return motion
  }

  /** Whether the mean force pushes the beam in a way that nothing resists. */
  drifts(forces: Float64Array): boolean {
    const loads = this.totalLoads(forces)
    const size = Math.max(...loads.map(norm))
    return this.loose.some((motion) => Math.abs(dot(motion, loads[0])) > 1e-8 * size)
  }

  /** Absolute: with what the supports carry along. */
  seriesAt(direction: Direction, tap: Tap, motion: ModalSeries): Float64Array {
    const modal = this.reduced.tap(direction, tap)
    const series = Float64Array.from(motion, (term) => dot(modal, term))
    for (const base of this.baseMotions)
      if (base.direction === direction) axpy(read(tap, base.follower), base.series, series)
    return series
  }

  private totalLoads(forces: Float64Array): ModalSeries {
    const loads = this.loads.map((term) => term.slice())
    const terms = loads.length
    for (let j = 0; j < this.ports.law.forces; j++)
      addSeries(forces.subarray(j * terms, (j + 1) * terms), this.portTaps[j], loads)
    // A prop stretches with the supports too, and only that part of its force is not in the stiffness.
    this.ports.props.forEach((stiffness, j) => {
      const { direction, tap } = this.ports.list[j]
      if (stiffness)
        axpy(
          -stiffness *
            this.seriesAt(
              direction,
              tap,
              loads.map((term) => term.map(() => 0)),
            )[0],
          this.portTaps[j],
          loads[0],
        )
    })
    return loads
  }

  private solver(harmonic: number): HarmonicSolver {
    const frequency = harmonic * this.settings.frequency
    const system = harmonic ? this.reduced.system : this.propped()
    const isUnbounded = !this.ports.law.forces && harmonic > 0 && resonatesAt(system, frequency)
    const solver = isUnbounded ? undefined : (this.solvers[harmonic] ??= harmonicSolver(system, frequency))
    if (solver) return solver
    throw new SolveError(
      `An undamped mode is driven at its own frequency, ${formatNumber(frequency / (2 * Math.PI))} Hz, and grows without end. Add damping.`,
    )
  }

  /** For the mean: with the props, and with springs on the loose motions, which `drifts` finds to be unloaded. */
  private propped(): ModalSystem {
    const { system, size } = this.reduced
    const { props } = this.ports
    if (!this.loose.length && !props.some(Boolean)) return system
    const stiffness = matrix(size, size, system.coupling?.stiffness.data.slice())
    props.forEach((prop, j) => addOuterProduct(prop, this.portTaps[j], this.portTaps[j], stiffness))
    for (const motion of this.loose) addOuterProduct(this.settings.frequency ** 2, motion, motion, stiffness)
    return { ...system, coupling: { stiffness, damping: matrix(size, size) } }
  }
}

function addSeries(series: Float64Array, pattern: Float64Array, into: ModalSeries): void {
  series.forEach((term, i) => term && axpy(term, pattern, into[i]))
}
