import { seededRandom } from '../common/random'
import { norm } from '../linalg'
import type { Minimum } from './details'
import type { Statistics } from './statistics'
import type { Unknown } from './unknowns'

export interface Ending {
  x: Float64Array
  cost: number
  rss: number
  isMinimum: boolean
}

/** The unknowns' own values, and then a Latin hypercube across their ranges. One with no range keeps its value. */
export function startsOf(unknowns: readonly Unknown[], count: number, seed: number): Float64Array[] {
  const random = seededRandom(seed)
  const strata = unknowns.map(() => {
    const keys = Array.from({ length: count - 1 }, random)
    return [...keys.keys()].sort((a, b) => keys[a] - keys[b])
  })
  return Array.from({ length: count }, (_, i) =>
    Float64Array.from(unknowns, ({ start, range, isLogarithmic }, j) => {
      if (!i || !range) return start
      const [[low, high], share] = [range, (strata[j][i - 1] + random()) / (count - 1)]
      return isLogarithmic ? low * (high / low) ** share : low + share * (high - low)
    }),
  )
}

/** Two endings are one minimum where their costs agree and they differ by less than a standard error of each unknown. */
export function distinctMinima(endings: Ending[], statistics: Statistics): Minimum[] {
  const { estimates, unitRise, reach, fit } = statistics
  const { unknowns } = fit.objective.calibration
  const blur = (unitRise || 0) + (1e-6 * fit.objective.signal) ** 2
  const isSame = (a: Float64Array, b: Float64Array): boolean =>
    estimates.every(({ stderr, identifiable }, j) => {
      const gap = unknowns[j].slot ? Math.abs(a[j] - b[j]) : 2 * Math.abs(Math.sin((a[j] - b[j]) / 2))
      return (
        !identifiable || gap <= Math.max(stderr || 0, 1e-4 * norm(Float64Array.of(a[j], 0.01 * unknowns[j].typical)))
      )
    })
  const minima: Minimum[] = []
  for (const { x, cost, rss } of endings.toSorted((a, b) => a.cost - b.cost)) {
    const known = minima.find((other) => cost - other.cost <= blur + 1e-4 * cost && isSame(other.values, x))
    const rival = minima.length > 0 && cost - minima[0].cost <= reach ** 2 * blur
    if (known) known.starts++
    else minima.push({ values: x, rss, cost, starts: 1, rival })
  }
  return minima
}
