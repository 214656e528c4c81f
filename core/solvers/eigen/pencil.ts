/** K·x = λ·M·x, with K symmetric and M positive semi-definite. The two arrays of a call are never the same. */
export interface Pencil {
  size: number
  /** σ ≥ 0. It makes K + σ·M regular for a free body, and is best near the lowest elastic eigenvalue. */
  shift: number
  /** Overwrites `into` with (K + σ·M)⁻¹·b. It may destroy b. */
  solve(b: Float64Array, into: Float64Array): void
  /** Overwrites `into` with M·x. */
  multiplyMass(x: Float64Array, into: Float64Array): void
  /** M-orthonormal eigenvectors to leave out, such as rigid-body modes. They are neither counted nor returned. */
  known?: readonly Float64Array[]
}
