import type { Monitor } from '../common/monitor'
import type { Result } from '../common/result'

/** One value on one mesh. */
export interface Reading {
  value: number
  unit: string
  /** How large values of its kind are in this solution, against which a value near zero is judged. */
  typical: number
  /** Of the elements where it is read. */
  size: number
  at?: readonly [x: number, y: number]
  /** What it is read at, where theory gives no finite value there: "a sharp inner corner at (0, 0)". */
  singularity?: string
}

/** One of a run of solutions on ever finer meshes. */
export interface Refined {
  unknowns: number
  /** The estimated error in the energy norm, as a fraction. */
  error: number
  probes: ReadonlyMap<string, Reading>
  peakStress: Reading
  /** Without the warnings that refining answers. */
  result(fields: boolean): Result
}

/** Solves on ever finer meshes, until the next would have too many unknowns or cannot be made. */
export type Refine = (parameters: Float64Array, maxUnknowns: number, monitor: Monitor) => Iterable<Refined>
