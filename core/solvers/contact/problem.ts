import type { Matrix } from '../../linalg'

/** The symmetric matrix W that turns contact forces into relative motions. Its rows are costly, and made on demand. */
export interface Compliance {
  /** Undefined until it has been asked for. */
  readonly rows: readonly (Float64Array | undefined)[]
  /** Makes these rows, and gives them in the same order. */
  fetch(indices: readonly number[]): Float64Array[]
}

/**
 * Elastic bodies condensed to their contact nodes. Node i has the normal entry 2i and the tangential entry 2i + 1, in
 * units that make its own stiffness about 1. At each step, the forces λ and the drift α of the bodies give the motion
 * v = unforced + W·λ + Gᵀ·α, and must balance the loads: G·λ + drives = 0.
 */
export interface ContactProblem {
  compliance: Compliance
  /** By node, at rest. */
  gaps: Float64Array
  /** By node. Infinite where it is bonded, and then it never opens either. */
  friction: Float64Array
  /** By step: the motion that the loads give without contact. */
  unforced: Matrix
  /** G: one row for each rigid motion that only contact holds. */
  rigid: Matrix
  /** By step: the work of the loads in each rigid motion. */
  drives: Matrix
}

/** All matrices have one row for each step. */
export interface ContactSolution {
  /** They obey the contact laws. */
  forces: Matrix
  motions: Matrix
  /** They obey equilibrium, and differ from `forces` by the solver's tolerance. */
  balanced: Matrix
  drifts: Matrix
  residuals: number[]
  iterations: number[]
  /** Full global stages. */
  relaxations: number
  /** Why it did not converge. */
  failure?: string
}
