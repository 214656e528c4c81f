import {
  hull,
  interval,
  isBounded,
  magnitude,
  max,
  middle,
  min,
  point,
  width,
  type Interval,
} from '../../interval/arithmetic'
import type { Box } from '../../interval/matrix'
import { hullOfBoxes } from './krawczyk'
import type { Reading } from './reader'

/** A reading that must stay strictly on one side of a limit. */
export interface Requirement {
  reading: number
  side: 'below' | 'above'
  limit: Interval
}

/** The first times at which a requirement was not proved to hold, and was proved to fail. */
export interface Standing {
  doubtedAt?: number
  violatedAt?: number
}

const holds = ({ reading, side, limit }: Requirement, bounds: Box): boolean =>
  side === 'below' ? bounds[reading].hi < limit.lo : bounds[reading].lo > limit.hi

const fails = ({ reading, side, limit }: Requirement, bounds: Box): boolean =>
  side === 'below' ? bounds[reading].lo >= limit.hi : bounds[reading].hi <= limit.lo

/** Within a step: the readings at a time, and their bounds between two readings. */
export interface StepView {
  at(t: Interval): Reading
  between(a: Reading, b: Reading): Box
}

const allowedBulge = 1e-3
const mostCloseLooks = 3000

/** What is kept of one box of parameters: bounds at the times of a grid and between them, extremes and verdicts. */
export class Track {
  readonly instants: Reading[]
  /** From each instant to the next, or to the time reached. */
  readonly slices: Box[] = []
  /** They hold each solution's largest and least value so far. */
  highest: Box
  lowest: Box
  readonly standings: Standing[]
  last: Reading
  private closeLooks = 0

  constructor(
    private readonly grid: Box,
    private readonly requirements: readonly Requirement[],
    first: Reading,
  ) {
    this.instants = [(this.last = first)]
    this.highest = this.lowest = first.bounds
    this.standings = requirements.map(() => ({}))
    this.keep(first, first.bounds)
    this.slices.length = 0
  }

  /** Takes in a step that ends with this reading. */
  follow(view: StepView, end: Reading): void {
    while (this.last !== end) {
      const t = this.grid[this.instants.length]
      const next = t.lo < end.t.lo ? view.at(t) : end
      this.cover(view, next, 0)
      if (next.t.lo === t.lo) this.instants.push(next)
    }
  }

  /** It halves a stretch whose bulge shows in the tube, or is all that stands between a requirement and its proof. */
  private cover(view: StepView, end: Reading, depth: number): void {
    const bounds = view.between(this.last, end)
    const ends = hullOfBoxes(this.last.bounds, end.bounds)
    const bulges = (i: number): boolean => {
      const seen = hull(ends[i], hull(this.highest[i], this.lowest[i]))
      return width(bounds[i]) - width(ends[i]) > allowedBulge * width(seen) + 1e-9 * magnitude(seen)
    }
    const isClose = (requirement: Requirement, i: number): boolean =>
      this.standings[i].violatedAt === undefined && holds(requirement, ends) && !holds(requirement, bounds)
    const half = middle(interval(this.last.t.hi, end.t.lo))
    const needsHalving =
      (depth < 3 && bounds.some((_, i) => bulges(i))) ||
      (this.requirements.some(isClose) && this.closeLooks++ < mostCloseLooks)
    if (!needsHalving || !(half > this.last.t.hi && half < end.t.lo) || depth > 40) return this.keep(end, bounds)
    this.cover(view, view.at(point(half)), depth + 1)
    this.cover(view, end, depth + 1)
  }

  private keep(end: Reading, bounds: Box): void {
    const slice = this.instants.length - 1
    this.slices[slice] = hullOfBoxes(this.slices[slice] ?? bounds, bounds)
    const reached = (i: number): Interval => (isBounded(end.bounds[i]) ? end.bounds[i] : bounds[i])
    this.highest = bounds.map(({ hi }, i) => max(this.highest[i], interval(reached(i).lo, hi)))
    this.lowest = bounds.map(({ lo }, i) => min(this.lowest[i], interval(lo, reached(i).hi)))
    this.requirements.forEach((requirement, i) => {
      if (!holds(requirement, bounds)) this.standings[i].doubtedAt ??= this.last.t.lo
      if (fails(requirement, end.bounds)) this.standings[i].violatedAt ??= end.t.lo
    })
    this.last = end
  }
}
