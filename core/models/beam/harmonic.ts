import { SolveError } from '../../common/problems'
import { formatNumber } from '../../expr/display'
import { axpy, combineRows, dot, dotAt, matrix, multiply, multiplyVector, norm, row, type Matrix } from '../../linalg'
import { samplesFor } from '../../solvers/harmonic/balance'
import { forceSeries, sampleForces } from '../../solvers/harmonic/deim'
import { PhaseGrid, rateOf, termsFor } from '../../solvers/harmonic/fourier'
import type { ComplexMatrix, PeriodicProblem } from '../../solvers/harmonic/problem'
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
  /** Room for the two parts of one harmonic. */
  private readonly along: Float64Array
  private readonly across: Float64Array

  constructor(
    readonly dynamics: Dynamics,
    readonly frequency: number,
    readonly harmonics: number,
    private readonly spectra: Spectra,
  ) {
    const { beam, vibrations, reduced, actions, props, lawRows, taps } = dynamics
    const loads = (this.loads = matrix(termsFor(harmonics), reduced.size))
    this.along = new Float64Array(reduced.size)
    this.across = new Float64Array(reduced.size)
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
    const { size } = reduced
    const { along, across } = this
    const receptance: ComplexMatrix[] = []
    for (let k = 0; k <= harmonics; k++) {
      const [real, imaginary] = [matrix(law.motions, law.forces), matrix(law.motions, law.forces)]
      for (let j = 0; j < law.forces; j++) {
        for (let i = 0; i < size; i++) {
          along[i] = taps.data[j * size + i]
          across[i] = 0
        }
        this.solver(k)(along, across)
        for (let i = 0; i < law.motions; i++) {
          real.data[i * law.forces + j] = dotAt(taps.data, i * size, along, 0, size)
          imaginary.data[i * law.forces + j] = dotAt(taps.data, i * size, across, 0, size)
        }
      }
      receptance.push({ real, imaginary })
    }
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
    const { siteRows, stateSize } = this.dynamics
    const acting = matrix(forces.rows, stateSize, siteRows.data.subarray(0, forces.rows * stateSize))
    return this.dynamics.modalPart(multiply(forces, acting, { transposeA: true }))
  }

  /** The state under a modal load, with the beam's own loads and support motions unless `alone`. */
  stateUnder(load?: Matrix, alone = false): Matrix {
    const { reduced, stateSize } = this.dynamics
    const state = matrix(this.loads.rows, stateSize)
    const { along, across } = this
    const { size } = reduced
    const sum = (at: number): number => (alone ? 0 : this.loads.data[at]) + (load ? load.data[at] : 0)
    for (let k = 0; k <= this.harmonics; k++) {
      const first = Math.max(2 * k - 1, 0)
      let isLoaded = false
      for (let i = 0; i < size; i++) {
        along[i] = sum(first * size + i)
        across[i] = k ? sum(2 * k * size + i) : 0
        isLoaded ||= along[i] !== 0 || across[i] !== 0
      }
      if (!isLoaded) continue
      this.solver(k)(along, across)
      state.data.set(along, first * stateSize)
      if (k) state.data.set(across, 2 * k * stateSize)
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
    const { weights } = this.dynamics.reduced
    let largest = 0
    for (let i = 0; i < weights.length; i++) {
      let squares = 0
      for (let at = i; at < state.data.length; at += state.columns) squares += state.data[at] * state.data[at]
      largest = Math.max(largest, weights[i] * Math.sqrt(squares))
    }
    return largest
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
