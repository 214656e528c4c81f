import type { Result } from '../../common/result'
import { flags, type Estimate, type Flag, type Notice, type Plant, type Reading, type TrackSettings } from './types'

/** What is tracked, for those who show it. Its `unit`s are the ones to show; all numbers are in SI units. */
export interface TrackSubject {
  unknown: { name: string; unit: string }
  hold: TrackSettings['hold']
  /** Those that the study reads, as the record heads them. */
  columns: { name: string; unit: string }[]
  matches: { output: string; column: number }[]
  /** In SI units, as in any result. */
  outputs: { name: string; unit: string }[]
  alarm?: TrackSettings['alarm']
  method?: Plant['method']
  lookAhead?: number
  amplification?: number
}

export const withDegreeSign = (unit: string): string => unit.replace(/^deg(?=[CF]$)/, '°')

/** Estimates, column by column. */
export interface EstimateTable {
  times: Float64Array
  values: Float64Array
  stderrs: Float64Array
  /** Bits, which `marksIn` reads. */
  marks: Int32Array
  outputs: Float64Array[]
}

export interface ReadingTable {
  times: Float64Array
  columns: Float64Array[]
}

export interface TrackDetails {
  kind: 'track'
  subject: TrackSubject
  readings: ReadingTable
  /** Those of each estimate. */
  marks: Int32Array
  notices: Notice[]
}

export type Mark = Flag | 'unidentifiable' | 'alarm'

/** Stored results hold their places, so new ones go last. */
const markOrder: readonly Mark[] = ['unidentifiable', 'alarm', ...flags]

export const bitOf = (mark: Mark): number => 1 << markOrder.indexOf(mark)
export const marksIn = (bits: number): Mark[] => markOrder.filter((mark) => bits & bitOf(mark))

/** The marks of an estimate that must not be taken as good. */
export const doubtful = (
  ['unidentifiable', 'unsolved', 'unreachable', 'limit', 'misfit', 'extrapolated'] as const
).reduce((bits, mark) => bits | bitOf(mark), 0)

export function marksOf({ flags, identifiable, alarm }: Estimate): number {
  return flags.reduce((bits, flag) => bits | bitOf(flag), (identifiable ? 0 : 1) | (alarm ? 2 : 0))
}

export function tabulateEstimates(estimates: readonly Estimate[], outputs: number): EstimateTable {
  const column = (read: (estimate: Estimate) => number): Float64Array => Float64Array.from(estimates, read)
  return {
    times: column(({ time }) => time),
    values: column(({ value }) => value),
    stderrs: column(({ stderr }) => stderr),
    marks: Int32Array.from(estimates, marksOf),
    outputs: Array.from({ length: outputs }, (_, i) => column((estimate) => estimate.outputs[i])),
  }
}

export function tabulateReadings(readings: readonly Reading[], columns: number): ReadingTable {
  return {
    times: Float64Array.from(readings, ({ time }) => time),
    columns: Array.from({ length: columns }, (_, i) => Float64Array.from(readings, ({ values }) => values[i])),
  }
}

export function isTrackResult(result: Result): result is Result & { details: TrackDetails } {
  return result.details?.kind === 'track'
}
