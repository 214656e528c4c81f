import type { Scratch } from '../../linalg/kernels'

/**
 * M·y′ = f(t, y) from t = 0, with a constant M that may be singular (index 1). A capacity that depends on y goes
 * into f, or into the choice of y. A block holds `columns` vectors side by side: entry i of column j is at i·columns + j.
 */
export interface StiffProblem {
  /** The algebraic entries need only be near their values. */
  readonly initial: Float64Array
  /** The unknowns whose row and column of M are zero. They are made consistent at the start and after each corner. */
  readonly algebraic?: readonly number[]
  /** The times at which f jumps or bends, in any order. No step crosses one. */
  readonly corners?: readonly number[]
  /** Set where f does not name t, which saves one evaluation in each step. */
  readonly autonomous?: boolean
  /** For readings that follow the time itself, so that the steps find their extremes. The default is 16. */
  readonly fewestSteps?: number
  /** The least size that each unknown's error is measured against. Else it is the largest that it has had so far. */
  readonly sizes?: Float64Array
  readonly readings: Readings
  readonly sensitivities?: Sensitivities
  readonly manifold?: Manifold
  /** What to call an unknown in a message: "the temperature at x = 2 mm". */
  nameOf(index: number): string
  /** Replaces a block by M times it. Without it M is the identity, but for the algebraic rows. */
  mass?(block: Float64Array, columns: number): void
  /**
   * Writes f. It may instead return a sentence on why this state cannot be: the step is then shortened, and if that
   * does not help, the run stops at that time with the sentence and keeps its history.
   */
  rate(time: number, y: Float64Array, into: Float64Array): string | undefined
  /** Writes ∂f/∂t. Without it f is differenced, whose rounding keeps algebraic unknowns from tolerances near 1e-10. */
  timeSlope?(time: number, y: Float64Array, into: Float64Array): void
  /** Works out J = ∂f/∂y, which must be exact, for the calls of `factor` that follow. */
  linearise(time: number, y: Float64Array): void
  /** Factors shift·M − J. False if that fails, and the step is then shortened. */
  factor(shift: number): boolean
  /** Replaces a block by (shift·M − J)⁻¹ times it. */
  solve(block: Float64Array, columns: number): void
}

/** Constraints that the equations keep only through their derivatives. Each step's end is put back onto them. */
export interface Manifold {
  /** Writes the move that is least in the sum of (weight × move)². False if there is none. */
  step(time: number, y: Float64Array, weights: Float64Array, into: Float64Array): boolean
  /** Puts the sensitivities back too, at the point of the last `step`. */
  follow(s: Float64Array): void
}

/** The probes. */
export interface Readings {
  readonly list: readonly { name: string; unit: string }[]
  /** The only unknowns that they read, so that no others are interpolated. */
  readonly watched?: readonly number[]
  read(time: number, y: Float64Array, into: Float64Array): void
}

/** The derivatives S = ∂y/∂p, a block with one column for each p. They obey M·S′ = J·S + ∂f/∂p. */
export interface Sensitivities {
  /** The size of each p, or 0 if it has none. */
  readonly sizes: readonly number[]
  readonly initial: Float64Array
  readonly chain?: Chain
  /** Works out J and ∂f/∂p for the calls of `rate` that follow. It must leave the problem's factors as they are. */
  moveTo(time: number, y: Float64Array): void
  /** Writes J·S + ∂f/∂p. */
  rate(s: Float64Array, into: Float64Array): void
  /** Writes the readings' derivatives, by reading and then column. */
  read(time: number, y: Float64Array, s: Float64Array, into: Float64Array): void
}

/** What a problem whose J is tridiagonal, and whose M is the identity, may offer to have its sensitivities sooner. */
export interface Chain {
  /** Those of the last `factor`, by unknown: the multipliers going down, the pivots' inverses, and those going up. */
  readonly factors: Float64Array
  operators(instants: number): ChainOperators
}

/** J and ∂f/∂p at several instants. */
export interface ChainOperators {
  /** How many words `write` may use from `spare` on. */
  readonly spareWords: number
  moveTo(instant: number, time: number, y: Float64Array): void
  /** Writes, for each instant, J's lower, main and upper diagonals by row, and then ∂f/∂p. */
  write(memory: Scratch, at: number, spare: number): void
}

/** Solves a block with a solver that takes one vector at a time. */
export function solveEachColumn(block: Float64Array, columns: number, solveInPlace: (x: Float64Array) => void): void {
  if (columns === 1) return solveInPlace(block)
  const x = new Float64Array(block.length / columns)
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < x.length; i++) x[i] = block[i * columns + j]
    solveInPlace(x)
    for (let i = 0; i < x.length; i++) block[i * columns + j] = x[i]
  }
}
