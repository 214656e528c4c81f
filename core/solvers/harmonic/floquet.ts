import {
  axpyAt,
  generalEigenvalues,
  identity,
  Lu,
  lu,
  matrix,
  multiply,
  row,
  transpose,
  type Matrix,
} from '../../linalg'
import { exponential } from '../modal/exponential'
import { combined, type ModalSystem } from '../modal/system'
import { PhaseGrid, powerOfTwoFrom, rateOf, termsFor } from './fourier'
import type { PeriodicProblem, PeriodicSolution } from './problem'

/** Rounding moves the double multiplier of a rigid-body motion by its square root. */
const margin = 1e-5

function part({ columns, data }: Matrix, rows: number[], kept: number[]): Matrix {
  return matrix(
    rows.length,
    kept.length,
    Float64Array.from(rows.flatMap((i) => kept.map((j) => data[i * columns + j]))),
  )
}

const upTo = (count: number, from = 0): number[] => Array.from({ length: count }, (_, i) => from + i)

/**
 * One time step of a disturbance, whose state is the slow modes' sizes and rates and then the forces. The slow modes
 * move exactly under forces that change linearly, and the fast ones follow the forces at once.
 */
class Disturbance {
  readonly steps: number
  readonly size: number
  /** The next state, and then the next motions and their rates, from this state if the next forces were 0. */
  readonly coast: Matrix
  /** The same from the next forces. */
  readonly push: Matrix

  constructor(system: ModalSystem, taps: Matrix, { frequency, harmonics, law }: PeriodicProblem) {
    const natural = system.mass.map((mass, i) =>
      mass ? Math.sqrt(Math.abs(system.stiffness[i]) / mass) / frequency : Infinity,
    )
    const cutoff = Math.min(Math.max(1.5 * harmonics, 12, 1.001 * (natural.toSorted()[1] ?? 0)), 300)
    const slow = upTo(natural.length).filter((i) => natural[i] <= cutoff)
    const fastest = Math.max(harmonics, ...slow.map((i) => natural[i]))
    this.steps = powerOfTwoFrom(Math.max(Number.isFinite(law.degree) ? 128 : 1024, 9 * fastest))
    const step = (2 * Math.PI) / frequency / this.steps
    const [n, forces] = [slow.length, law.forces]
    this.size = 2 * n + forces

    // Time is counted in steps, and the forces are scaled so that each moves the modes by about 1.
    const slowTaps = part(taps, upTo(law.motions), slow)
    const inertia = lu(part(combined(system, 1 / step ** 2, 0, 0), slow, slow))
    const driving = [combined(system, 0, 0, -1), combined(system, 0, -1 / step, 0)].map((whole) =>
      part(whole, slow, slow),
    )
    const blocks = [...driving, transpose(part(slowTaps, upTo(forces), upTo(n)))].map(
      (block) => (n && inertia?.solveMatrix(block)) || block,
    )
    const generator = matrix(this.size + forces, this.size + forces)
    for (let i = 0; i < n; i++) {
      row(generator, i)[n + i] = 1
      blocks.forEach((block, b) => row(generator, n + i).set(row(block, i), b * n))
    }
    for (let j = 0; j < forces; j++) row(generator, 2 * n + j)[this.size + j] = 1
    const flow = exponential(generator)

    const outputs = matrix(this.size + 2 * law.motions, this.size)
    outputs.data.set(identity(this.size).data)
    const lagging = matrix(outputs.rows, this.size)
    for (let i = 0; i < law.motions; i++) {
      const instant = Float64Array.from(upTo(forces), (j) =>
        natural.reduce(
          (sum, ratio, k) => sum + (ratio > cutoff ? (row(taps, i)[k] * row(taps, j)[k]) / system.stiffness[k] : 0),
          0,
        ),
      )
      const [motion, rate] = [this.size + i, this.size + law.motions + i]
      row(outputs, motion).set([...row(slowTaps, i), ...new Float64Array(n), ...instant])
      row(outputs, rate).set(
        [...row(slowTaps, i), ...instant].map((value) => value / step),
        n,
      )
      row(lagging, rate).set(
        instant.map((value) => -value / step),
        2 * n,
      )
    }
    const [held, ramped] = [
      part(flow, upTo(this.size), upTo(this.size)),
      part(flow, upTo(this.size), upTo(forces, this.size)),
    ]
    for (let i = 0; i < this.size; i++) axpyAt(-1, ramped.data, i * forces, held.data, i * this.size + 2 * n, forces)
    this.coast = multiply(outputs, held)
    lagging.data.forEach((value, i) => (this.coast.data[i] += value))
    this.push = multiply(outputs, ramped)
  }
}

/** What one period makes of each disturbance; nothing if it cannot be followed. */
function monodromy(
  { steps, size, coast, push }: Disturbance,
  { law, frequency, harmonics }: PeriodicProblem,
  motions: Float64Array,
): Matrix | undefined {
  const grid = PhaseGrid.of(steps)
  const terms = termsFor(harmonics)
  const series = upTo(law.motions).map((i) => motions.subarray(i * terms, (i + 1) * terms))
  const [motionAt, rateAt] = [series, series.map((one) => rateOf(one, frequency))].map((all) =>
    all.map((one) => grid.sample(one)),
  )
  const [motion, rate, force] = [law.motions, law.motions, law.forces].map((length) => new Float64Array(length))
  const slopes = matrix(law.forces, 2 * law.motions)
  const split = (whole: Matrix): Matrix[] => [
    matrix(size, whole.columns, whole.data.subarray(0, size * whole.columns)),
    matrix(2 * law.motions, whole.columns, whole.data.subarray(size * whole.columns)),
  ]
  const [state, coasted, feedback, pushed] = [
    identity(size),
    matrix(coast.rows, size),
    matrix(law.forces, law.forces),
    matrix(size, size),
  ]
  const [[stateCoasted, motionsCoasted], [statePushed, motionsPushed]] = [split(coasted), split(push)]
  const [factors, demand] = [new Lu(law.forces), matrix(law.forces, size)]
  for (let n = 1; n <= steps; n++) {
    for (let i = 0; i < law.motions; i++) [motion[i], rate[i]] = [motionAt[i][n % steps], rateAt[i][n % steps]]
    law.evaluate((2 * Math.PI * n) / frequency / steps, motion, rate, force, slopes.data)
    multiply(coast, state, { into: coasted })
    multiply(slopes, motionsPushed, { into: feedback })
    feedback.data.forEach((value, i) => (feedback.data[i] = Number(i % (law.forces + 1) === 0) - value))
    if (!factors.factor(feedback)) return undefined
    multiply(statePushed, factors.solveMatrix(multiply(slopes, motionsCoasted, { into: demand })), { into: pushed })
    for (let i = 0; i < state.data.length; i++) state.data[i] = stateCoasted.data[i] + pushed.data[i]
  }
  return state.data.every(Number.isFinite) ? state : undefined
}

/** The Floquet multipliers of a periodic motion. `taps` gives each of the law's motions from the modal coordinates. */
export function floquetMultipliers(
  system: ModalSystem,
  taps: Matrix,
  problem: PeriodicProblem,
  motions: Float64Array,
): { real: Float64Array; imaginary: Float64Array } | undefined {
  const map = monodromy(new Disturbance(system, taps, problem), problem, motions)
  return map && generalEigenvalues(map)
}

/** Whether no small disturbance of a periodic motion grows. */
export function isStable(
  system: ModalSystem,
  taps: Matrix,
  problem: PeriodicProblem,
  { motions, diverges }: PeriodicSolution,
): boolean {
  const multipliers = diverges ? undefined : floquetMultipliers(system, taps, problem, motions)
  if (!multipliers) return false
  const { real, imaginary } = multipliers
  const growing = upTo(real.length).filter((i) => Math.hypot(real[i], imaginary[i]) > 1 + margin)
  // The tangent's determinant tells exactly where one multiplier passes +1; the time steps blur that.
  const isBlurredFold = diverges === false && growing.length === 1 && real[growing[0]] > 0 && real[growing[0]] < 1.05
  return !growing.length || isBlurredFold
}
