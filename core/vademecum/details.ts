import type { Axis, Result } from '../common/result'
import type { Vademecum } from './types'

export interface SweepParameter {
  name: string
  /** The unit to show it in. */
  unit: string
  /** In SI units: the values that it takes in a grid, or its first and last in a design. */
  values: Float64Array
  /** They are spaced along their logarithm. */
  log?: boolean
}

export interface SweepRun {
  /** One SI value for each of the sweep's parameters. */
  point: number[]
  converged: boolean
  failure?: string
  /** Set where a vademecum answered outside its ranges. */
  extrapolated?: boolean
}

/**
 * Each value of a sweep has the axis `run`, and NaN for a failed run. One that is an array in each run has
 * `shape: [runs, entries]`, and is padded with NaN where a run gave fewer entries.
 */
export interface SweepDetails {
  kind: 'sweep'
  /** The name of the study that was swept. */
  study: string
  parameters: SweepParameter[]
  design?: 'sobol' | 'latin'
  /** Without a design, all combinations, with the last parameter varying fastest. */
  runs: SweepRun[]
  /** What each value runs along within one run, by its name. Histories run along the value `times`. */
  axes: Record<string, Axis>
}

export interface VademecumDetails {
  kind: 'vademecum'
  vademecum: Vademecum
}

export function isSweepResult(result: Result): result is Result & { details: SweepDetails } {
  return result.details?.kind === 'sweep'
}

/** False also for a vademecum study that failed before it had anything to fit. */
export function isVademecumResult(result: Result): result is Result & { details: VademecumDetails } {
  return result.details?.kind === 'vademecum'
}

/** Whether a vademecum gave this result outside its ranges. */
export function isExtrapolated(result: Result): boolean {
  return result.details?.kind === 'extrapolated'
}
