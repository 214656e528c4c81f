import { SolveError } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import {
  axpy,
  combineRows,
  dot,
  matrix,
  maxAbs,
  multiply,
  multiplyVector,
  norm,
  row,
  transpose,
  type Matrix,
} from '../../linalg'
import { samplesFor } from '../../solvers/harmonic/balance'
import { forceSeries, sampleForces } from '../../solvers/harmonic/deim'
import { PhaseGrid, rateOf, termsFor } from '../../solvers/harmonic/fourier'
import type { PeriodicProblem } from '../../solvers/harmonic/problem'
import { harmonicSolver, resonatesAt, type HarmonicSolver, type ModalSystem } from '../../solvers/modal/system'
import { looseMotions } from './checks'
import type { Dynamics } from './dynamics'
import type { Gauge } from './gauges'
import { addOuterProduct } from './reduced'

/** The series of each forcing's size, and of each support's motion. */
export interface Spectra {
  forcings: Float64Array[]
  baseMotions: Float64Array[]
}

/**
 * The linear beam in the frequency domain: what its loads and its nonlinear forces do to it, harmonic by harmonic.
 * A load or a state has one row for each term of a Fourier series.
 */
export class HarmonicBeam {
  private readonly loads: Matrix
  private readonly solvers: (HarmonicSolver | undefined)[] = []
  /** The modal forms of the rigid motions that nothing resists. */
  private readonly loose: Float64Array[]

  constructor(
    readonly dynamics: Dynamics,
    readonly frequency: number,
    readonly harmonics: number,
    private readonly spectra: Spectra,
  ) {
    const { beam, vibrations, reduced, actions, props, lawRows, taps } = dynamics
    const loads = (this.loads = matrix(termsFor(harmonics), reduced.size))
    actions.forcings.forEach(({ direction, pattern }, i) =>
      addOuterProduct(1, spectra.forcings[i], reduced.tap(direction, pattern), loads),
    )
    actions.baseMotions.forEach(({ direction, follower }, i) => {
      const series = spectra.baseMotions[i]
      reduced
        .carriedForces(direction, follower)
        .forEach((force, order) => addOuterProduct(1, this.derivative(series, order), force, loads))
      // A prop stretches with the supports too, and that part of its force is in no stiffness.
      props.forEach((prop, j) =>
        axpy(-prop * row(lawRows, j)[reduced.size + i] * series[0], row(taps, j), row(loads, 0)),
      )
    })
    this.loose = beam.directions.flatMap((direction) => {
      const { plane } = vibrations[direction]
      const motions = looseMotions(beam, direction, plane.size).map((motion) =>
        reduced.force(direction, plane.mass.times(motion)),
      )
      return motions.map((motion) => motion.map((value) => value / norm(motion)))
    })
  }

  /** The phases at which the sites' forces are sampled. */
  get grid(): PhaseGrid {
    return PhaseGrid.of(samplesFor({ harmonics: this.harmonics, law: this.dynamics.law }))
  }

  problem(): PeriodicProblem {
    const { law, props, taps, lawRows, reduced } = this.dynamics
    const { frequency, harmonics } = this
    const receptance = Array.from({ length: harmonics + 1 }, (_, k) => {
      const along = matrix(law.forces, reduced.size, taps.data.slice(0, law.forces * reduced.size))
      const across = matrix(law.forces, reduced.size)
      for (let j = 0; j < law.forces; j++) this.solver(k)(row(along, j), row(across, j))
      const [real, imaginary] = [along, across].map((part) => multiply(taps, part, { transposeB: true }))
      return { real, imaginary }
    })
    const linear = law.forces ? multiply(lawRows, this.stateUnder(), { transposeB: true }).data : new Float64Array()
    return { frequency, harmonics, law, props, receptance, linear }
  }

  /** The modal load of the law's forces. */
  lawLoad(forces: Float64Array): Matrix {
    const { law, taps, reduced } = this.dynamics
    const acting = matrix(law.forces, reduced.size, taps.data.subarray(0, law.forces * reduced.size))
    return multiply(matrix(law.forces, this.loads.rows, forces), acting, { transposeA: true })
  }

  /** The modal load of the sites' forces, which come one site to a row. */
  siteLoad(forces: Matrix): Matrix {
    const { siteRows, stateSize, reduced } = this.dynamics
    const acting = matrix(forces.rows, stateSize, siteRows.data.subarray(0, forces.rows * stateSize))
    const whole = multiply(forces, acting, { transposeA: true })
    return matrix(
      whole.rows,
      reduced.size,
      whole.data.filter((_, i) => i % stateSize < reduced.size),
    )
  }

  /** The state under a modal load, with the beam's own loads and support motions unless `alone`. */
  stateUnder(load?: Matrix, alone = false): Matrix {
    const { reduced, stateSize } = this.dynamics
    const state = matrix(this.loads.rows, stateSize)
    const modal = Array.from({ length: state.rows }, (_, term) => row(state, term).subarray(0, reduced.size))
    for (const part of [alone ? undefined : this.loads, load])
      if (part) modal.forEach((term, i) => axpy(1, row(part, i), term))
    for (let k = 0; k <= this.harmonics; k++) {
      const [real, imaginary] = k ? [modal[2 * k - 1], modal[2 * k]] : [modal[0], new Float64Array(reduced.size)]
      if (real.some(Boolean) || imaginary.some(Boolean)) this.solver(k)(real, imaginary)
    }
    if (!alone)
      this.spectra.baseMotions.forEach((series, i) =>
        series.forEach((value, term) => (row(state, term)[reduced.size + i] = value)),
      )
    return state
  }

  /** Whether the mean force, with this modal load, pushes the beam in a way that nothing resists. */
  drifts(load: Matrix): boolean {
    const size = Math.max(norm(this.loads.data), norm(load.data))
    return this.loose.some(
      (motion) => Math.abs(dot(motion, row(this.loads, 0)) + dot(motion, row(load, 0))) > 1e-8 * size,
    )
  }

  /** About the largest deflection relative to the supports: that of the largest mode. */
  deflectionIn(state: Matrix): number {
    const sizes = transpose(state)
    return maxAbs(this.dynamics.reduced.weights.map((weight, i) => weight * norm(row(sizes, i))))
  }

  /** The sites' forces over a period, site after site. */
  siteForces(state: Matrix): Float64Array {
    const { siteRows, actions } = this.dynamics
    const motions = multiply(siteRows, state, { transposeB: true })
    return sampleForces(
      actions.sites,
      actions.sites.ports.map((_, i) => row(motions, i)),
      this.frequency || 1,
      this.grid,
    )
  }

  seriesOf(gauge: Gauge, state: Matrix): Float64Array {
    const { orders, bows, sites } = this.dynamics.observer(gauge)
    const series = new Float64Array(state.rows)
    orders.forEach(
      (weights, order) => weights && axpy(1, this.derivative(multiplyVector(state, weights), order), series),
    )
    bows.forEach((weight, i) => weight && axpy(weight, this.spectra.forcings[i], series))
    if (!sites.length) return series
    const forces = forceSeries(this.siteForces(state), this.grid, this.harmonics)
    axpy(
      1,
      combineRows(
        forces,
        Float64Array.from({ length: forces.rows }, (_, j) => Number(sites.includes(j))),
      ),
      series,
    )
    return series
  }

  private derivative(series: Float64Array, order: number): Float64Array {
    return order ? this.derivative(rateOf(series, this.frequency), order - 1) : series
  }

  private solver(harmonic: number): HarmonicSolver {
    const known = this.solvers[harmonic]
    if (known) return known
    const frequency = harmonic * this.frequency
    const system = harmonic ? this.dynamics.reduced.system : this.propped()
    const isUnbounded = !this.dynamics.law.forces && harmonic > 0 && resonatesAt(system, frequency)
    const solver = (this.solvers[harmonic] = isUnbounded ? undefined : harmonicSolver(system, frequency))
    if (solver) return solver
    throw new SolveError(
      `An undamped mode is driven at its own frequency, ${formatNumber(frequency / (2 * Math.PI))} Hz, and grows without end. Add damping.`,
    )
  }

  /** For the mean: with the props, and with springs on the loose motions, which `drifts` finds to be unloaded. */
  private propped(): ModalSystem {
    const { props, taps, reduced } = this.dynamics
    const { system, size } = reduced
    if (!this.loose.length && !props.some(Boolean)) return system
    const stiffness = matrix(size, size, system.coupling?.stiffness.data.slice())
    props.forEach((prop, j) => addOuterProduct(prop, row(taps, j), row(taps, j), stiffness))
    for (const motion of this.loose) addOuterProduct(this.frequency ** 2, motion, motion, stiffness)
    return { ...system, coupling: { stiffness, damping: matrix(size, size) } }
  }
}
