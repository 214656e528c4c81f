import { seededRandom } from '../common/random'
import { sobolPoints } from '../common/sobol'
import { pointAt, type Law, type Response } from './laws'

const SCOUTS = 2048
const MOST_EVALUATIONS = 60_000
/** The width of the population, as a share of each range, at which it has settled. */
const SETTLED = 1e-7

export interface DesignProblem {
  /** To be made least. */
  cost: Response
  /** Each must be at most 0. They are added up, so they should be of like size. */
  excesses: readonly Response[]
  /** The range of each free parameter, and the value of each other. */
  ranges: readonly Law[]
}

export interface Design {
  point: Float64Array
  /** If not, the point is the one that came closest. */
  feasible: boolean
}

interface Trial {
  shares: Float64Array
  cost: number
  excess: number
}

/** Deb's rule: meeting the constraints comes before any cost. */
const compare = (a: Trial, b: Trial): number => a.excess - b.excess || a.cost - b.cost || 0

/** Differential evolution from the best of many Sobol points. It needs no slopes, so jumps do not mislead it. */
export function bestDesign({ cost, excesses, ranges }: DesignProblem): Design {
  const random = seededRandom(1)
  function trialAt(shares: Float64Array): Trial {
    const point = pointAt(ranges, shares)
    const [value, excess] = [cost(point), excesses.reduce((sum, each) => sum + Math.max(each(point), 0), 0)]
    return { shares, cost: value, excess: Number.isFinite(value + excess) ? excess : Infinity }
  }
  const free = ranges.flatMap((range, d) => (typeof range === 'number' ? [] : [d]))
  const size = Math.min(30 + 10 * free.length, 100)
  const population = sobolPoints(SCOUTS, ranges.length, random).map(trialAt).sort(compare).slice(0, size)
  const isSettled = (): boolean =>
    population.every(({ shares }) => free.every((d) => Math.abs(shares[d] - population[0].shares[d]) < SETTLED))

  for (let spent = SCOUTS; spent < MOST_EVALUATIONS && !isSettled(); spent += size) {
    population.forEach((parent, i) => {
      // Each moves towards one of the best, and along the difference of two others.
      const [leader, a, b] = [size / 5, size, size].map((among) => population[Math.floor(among * random())].shares)
      const step = 0.4 + 0.5 * random()
      const moved = parent.shares.map((share, d) =>
        random() < 0.9 ? Math.min(Math.max(share + step * (leader[d] - share + a[d] - b[d]), 0), 1) : share,
      )
      const child = trialAt(moved)
      if (compare(child, parent) <= 0) population[i] = child
    })
    population.sort(compare)
  }
  return { point: pointAt(ranges, population[0].shares), feasible: population[0].excess === 0 }
}
