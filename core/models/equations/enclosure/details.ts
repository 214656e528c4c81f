import type { Result } from '../../../common/result'
import { formatNumber } from '../../../expr/display'
import { interval, type Interval } from '../../../interval/arithmetic'
import { formatBound } from '../../../interval/print'

export interface Verdict {
  output: string
  side: 'below' | 'above'
  /** As it was written, and its value. */
  limit: string
  value: number
  verdict: 'proved' | 'violated' | 'undecided'
  /** When a solution was first proved to break it, or else when the proof first fell short. */
  at?: number
}

export interface Tube {
  name: string
  unit: string
  /** Bounds from each of `edges` to the next. */
  low: Float64Array
  high: Float64Array
  /** The floating-point solution at the first of `times`. Nothing is proved about it. */
  estimate?: Float64Array
}

export interface EnclosureDetails {
  kind: 'enclosure'
  method: 'auto' | 'radau3' | 'radau5'
  steps: number
  parts: number
  /** The values' `times`, and then the time reached if that lies beyond them. */
  edges: Float64Array
  tubes: Tube[]
  verdicts: Verdict[]
  /** What the bounds rest on, beside the equations. */
  assumptions: string[]
}

export type EnclosureResult = Result & { details: EnclosureDetails }

export const isEnclosureResult = (result: Result): result is EnclosureResult => result.details?.kind === 'enclosure'

/** The values that each reading has as `[low, high]`. A proof that stopped has only the first. */
export const boundKeys = ['initial', 'final', 'min', 'max'] as const

export function boundOf({ values }: Result, name: string, key: (typeof boundKeys)[number]): Interval | undefined {
  const data = values[`${name}.${key}`]?.data
  return data && interval(data[0], data[1])
}

export const requirementText = ({ output, side, limit }: Verdict): string =>
  `${output} ${side === 'below' ? '<' : '>'} ${limit}`

export function verdictReason({ verdict, at = 0 }: Verdict, { converged }: Result): string {
  if (verdict === 'proved') return 'It holds for every solution, at all times.'
  if (verdict === 'violated') return `A solution breaks it by t = ${formatBound(at, 'up', 4)} s.`
  return converged
    ? `The bounds reach the limit at t = ${formatNumber(at, 4)} s, but no solution is proved to cross it.`
    : `It holds before t = ${formatBound(at, 'down', 4)} s, and is open from there.`
}
