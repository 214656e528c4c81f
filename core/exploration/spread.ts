import { seededRandom } from '../common/random'
import { sobolPoints } from '../common/sobol'
import { pointAt, type Law, type Response } from './laws'

const SAMPLES = 8192

export interface Spread {
  mean: number
  deviation: number
  /** Ascending. */
  values: Float64Array
  /** The share of the samples at which the response is not to be trusted. Those that are finite still count. */
  doubtful: number
}

export function momentsOf(values: readonly number[]): { mean: number; deviation: number } {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  return { mean, deviation: Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length) }
}

/** For independent parameters. */
export function spreadOf(
  response: Response,
  laws: readonly Law[],
  isDoubtful: (point: Float64Array) => boolean,
): Spread {
  const points = sobolPoints(SAMPLES, laws.length, seededRandom(1)).map((shares) => pointAt(laws, shares))
  const values = points.map((point) => response(point)).filter(Number.isFinite)
  return {
    ...momentsOf(values),
    values: Float64Array.from(values).sort(),
    doubtful: points.filter(isDoubtful).length / SAMPLES,
  }
}

export function quantileOf({ values }: Spread, share: number): number {
  return values[Math.min(Math.floor(share * values.length), values.length - 1)]
}

/** The share of the samples in each of `count` equal bins from `low` to `high`. */
export function histogramOf({ values }: Spread, [low, high]: readonly number[], count: number): Float64Array {
  const shares = new Float64Array(count)
  for (const value of values)
    shares[Math.min(Math.floor((count * (value - low)) / (high - low)), count - 1)] += 1 / values.length
  return shares
}
