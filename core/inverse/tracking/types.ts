import type { Field } from '../../common/result'

/** One row of a record, in SI units, with a value for each column that the study reads. */
export interface Reading {
  time: number
  values: Float64Array
}

/** The interval between two readings, with the unknown's values at its ends. */
export interface Leg {
  before: Reading
  after: Reading
  from: number
  to: number
}

export interface Arrival {
  state: Float64Array
  outputs: Float64Array
  fields?: Record<string, Field>
  /** Set where a vademecum answered outside its ranges. */
  extrapolated?: boolean
}

/** What is tracked: a model or a vademecum, one interval at a time. */
export interface Plant {
  readonly method: 'model' | 'vademecum' | 'pgd'
  readonly outputs: readonly { name: string; unit: string }[]
  /** The state at the first reading. It is empty where each interval starts afresh. */
  readonly start: Float64Array
  /** The columns that it reads. */
  readonly reads: readonly number[]
  /** Set where it is affine in the state, the unknown and the readings, and the same at all times. */
  readonly isLinear?: boolean
  /** Set where the whole state has one unit. */
  readonly isField?: boolean
  /** Its own error in an output whose readings have spread this far. */
  errorOf(output: number, spread: number): number
  /** Throws `SolveError` or `InputError` where it has no answer. */
  advance(state: Float64Array, leg: Leg, fields?: boolean): Arrival | Promise<Arrival>
}

export interface TrackSettings {
  /** `unit` is the one to show it in. `value` holds at the first reading. */
  unknown: { name: string; unit: string; value: number; range?: readonly [number, number] }
  hold: 'constant' | 'linear'
  matches: readonly { output: string; column: number }[]
  /** Each column's standard deviation. */
  noise?: Float64Array
  /** How many later readings each estimate waits for. It is chosen unless given. */
  lookAhead?: number
  alarm?: { above?: number; below?: number }
}

export const flags = ['unsolved', 'unreachable', 'limit', 'misfit', 'extrapolated', 'gap', 'provisional'] as const
export type Flag = (typeof flags)[number]

export const flagMeanings: Record<Flag, string> = {
  unsolved: 'the model has no solution',
  unreachable: 'no value within the range reaches the reading',
  limit: 'the estimate is held at an end of the range',
  misfit: 'the model misses the readings by far more than their noise',
  extrapolated: 'the vademecum is used outside its ranges',
  gap: 'the interval is a gap in the record',
  provisional: 'too few readings follow',
}

export interface Estimate {
  /** The end of its interval. */
  time: number
  value: number
  /** NaN where the noise is not given. */
  stderr: number
  identifiable: boolean
  flags: Flag[]
  alarm: boolean
  /** From `time` to the latest reading that it used. */
  delay: number
  /** The plant's, at `time`. */
  outputs: Float64Array
}

export interface Notice {
  kind: 'row' | 'gap' | 'uneven' | 'file' | 'restart' | 'method' | 'alarm'
  message: string
  /** That of the record. */
  time?: number
}

/** How the look-ahead treats errors. */
export interface Steadiness {
  lookAhead: number
  /** What an error is multiplied by from one interval to the next. */
  amplification: number
}
