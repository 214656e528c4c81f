import { seededRandom } from '../common/random'
import { sobolPoints } from '../common/sobol'
import { pointAt, type Law, type Response } from './laws'
import { momentsOf } from './spread'

const REPEATS = 8
const MOST_EVALUATIONS = 33_000

/** Shares of the variance, one for each parameter. */
export interface SobolIndices {
  /** What it causes alone. */
  first: number[]
  /** With all its interactions. */
  total: number[]
  /** The largest standard error of these estimates. */
  error: number
}

/** Saltelli's estimator of the first-order variances and Jansen's of the total ones, on one shifted Sobol set. */
function variances(
  response: Response,
  laws: readonly Law[],
  count: number,
  random: () => number,
): { whole: number; parts: number[] } {
  const size = laws.length
  const shares = sobolPoints(count, 2 * size, random)
  const [a, b] = [0, size].map((start) => shares.map((each) => pointAt(laws, each.subarray(start))))
  const [atA, atB] = [a, b].map((points) => points.map((point) => response(point)))
  const { mean, deviation } = momentsOf([...atA, ...atB])
  const parts = new Array<number>(2 * size).fill(0)
  laws.forEach((law, d) => {
    for (let i = 0; i < count && typeof law !== 'number'; i++) {
      const change = response(a[i].with(d, b[i][d])) - atA[i]
      parts[d] += ((atB[i] - mean) * change) / count
      parts[size + d] += (change * change) / (2 * count)
    }
  })
  return { whole: deviation > 1e-12 * Math.abs(mean) ? deviation ** 2 : 0, parts }
}

/** For independent parameters. Nothing where the response does not vary, or is not finite. */
export function sobolIndices(response: Response, laws: readonly Law[]): SobolIndices | undefined {
  const count = 2 ** Math.floor(Math.log2(MOST_EVALUATIONS / REPEATS / (laws.length + 2)))
  const random = seededRandom(1)
  const repeats = Array.from({ length: REPEATS }, () => variances(response, laws, count, random))
  const whole = momentsOf(repeats.map((each) => each.whole)).mean
  if (!(whole > 0 && whole < Infinity)) return undefined
  const indices = repeats[0].parts.map((_, k) => momentsOf(repeats.map(({ parts }) => parts[k] / whole)))
  const means = indices.map(({ mean }) => Math.min(Math.max(mean, 0), 1))
  return {
    first: means.slice(0, laws.length),
    total: means.slice(laws.length),
    error: Math.max(...indices.map(({ deviation }) => deviation)) / Math.sqrt(REPEATS - 1),
  }
}
