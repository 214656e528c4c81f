import type { Matrix } from '../../linalg'

export interface ComplexMatrix {
  real: Matrix
  imaginary: Matrix
}

/** The nonlinear forces at one instant, as functions of the motions that they depend on and of their rates. */
export interface ForceLaw {
  forces: number
  /** The first `forces` motions are those that the forces act along. */
  motions: number
  /** Its degree as a polynomial; infinite if it is none, or depends on time. */
  degree: number
  feelsRates: boolean
  /** Fills `force`, and if given `slopes`: for each force, ∂/∂motion for each motion, then ∂/∂rate for each. */
  evaluate(time: number, motion: Float64Array, rate: Float64Array, force: Float64Array, slopes?: Float64Array): void
  /** A quicker way to many instants. */
  over?(instants: Instants): LawSamples
}

/** A history of each motion, and of each rate if the law feels any. */
export interface Instants {
  times: Float64Array
  motions: Float64Array[]
  rates: Float64Array[]
}

/** The histories of a law's forces and slopes, in the order of its `evaluate`. A slope that is absent is 0. */
export interface LawSamples {
  forces: Float64Array[]
  slopes: (Float64Array | undefined)[]
  /** Fills them for the instants as they stand now. */
  evaluate(withSlopes: boolean): void
}

/**
 * A linear structure with local nonlinear forces, condensed to the motions that those depend on:
 * motion = linear + receptance·force(motion), harmonic by harmonic. With no harmonics it is a static problem.
 */
export interface PeriodicProblem {
  frequency: number
  harmonics: number
  law: ForceLaw
  /** Motions by forces, for each harmonic from 0. */
  receptance: ComplexMatrix[]
  /** Each motion's series under the loads alone, one after another. */
  linear: Float64Array
  /**
   * For each force, the stiffness of a spring that harmonic 0 of the receptance includes but the structure has not.
   * It holds a body that only its nonlinear links hold, and is taken away as the load rises.
   */
  props: Float64Array
}

export interface PeriodicSolution {
  /** Why it did not converge. */
  failure?: string
  /** Each force's series, one after another, with the cancelling of any props. */
  forces: Float64Array
  motions: Float64Array
  /** The share of the load at which the motion first jumped to another branch, if it did. */
  jumpAt?: number
  /** Whether the tangent's determinant is negative, which proves that the motion is unstable; absent if unknown. */
  diverges?: boolean
}
