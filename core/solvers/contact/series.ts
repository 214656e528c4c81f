import type { Monitor } from '../../common/monitor'
import type { Matrix } from '../../linalg'
import { solutionModes } from './coarse'
import { latin, type LatinOptions } from './latin'
import { leadingSpace, orthonormal, rowsOf } from './modes'
import type { ContactProblem, ContactSolution } from './problem'

/** Whose modes make the basis: the first solution's (the paper's approach I), or the first two's (approach II). */
export type Reuse = 'none' | 'middle' | 'extremes'

/** How many numbers the remembered solutions may take, and how many of them there are at most. */
const room = { numbers: 10_000_000, solutions: 32 }

/** Solves like problems by LATIN, each from the nearest solution so far and on the modes of the first. */
export class LatinSeries {
  private bases: Matrix[] = []
  private solved: { point: Float64Array; state: Matrix }[] = []

  /** `point` places the problem among the others. */
  solve(
    problem: ContactProblem,
    point: Float64Array,
    { reuse, ...options }: Pick<LatinOptions, 'tolerance' | 'fas'> & { reuse: Reuse },
    monitor: Monitor,
  ): ContactSolution {
    if (reuse === 'none') return latin(problem, options, monitor)
    const { rows, columns } = problem.unforced
    if (this.solved.some(({ state }) => state.rows !== rows || state.columns !== columns)) this.bases = this.solved = []
    const basis = this.bases.length ? orthonormal(this.bases.flatMap(rowsOf), columns) : undefined
    const solution = latin(problem, { ...options, basis, start: this.nearest(point) }, monitor)
    if (solution.failure) return solution
    const { state } = solution
    if (options.fas && this.bases.length < (reuse === 'middle' ? 1 : 2))
      this.bases = [...this.bases, leadingSpace(state, solutionModes, 2)]
    const most = Math.min(room.solutions, Math.ceil(room.numbers / state.data.length))
    this.solved = [{ point: point.slice(), state }, ...this.solved].slice(0, most)
    return solution
  }

  private nearest(point: Float64Array): Matrix | undefined {
    const apart = (other: Float64Array): number =>
      point.reduce((sum, own, k) => sum + (Math.abs(own - other[k]) / (Math.abs(own) + Math.abs(other[k])) || 0), 0)
    return [...this.solved].sort((a, b) => apart(a.point) - apart(b.point))[0]?.state
  }
}

/** The order in which to solve the points of a sweep, so that the first give the basis. */
export function orderFor(reuse: Reuse, points: readonly Float64Array[]): number[] {
  const all = [...points.keys()]
  if (points.length < 3) return all
  const heights = new Float64Array(points.length)
  points[0].forEach((_, k) => {
    const size = points.reduce((most, point) => Math.max(most, Math.abs(point[k])), 0) || 1
    points.forEach((point, i) => (heights[i] += point[k] / size))
  })
  const sorted = [...all].sort((a, b) => heights[a] - heights[b])
  const first = reuse === 'middle' ? [sorted[sorted.length >> 1]] : [sorted[0], sorted[sorted.length - 1]]
  return [...new Set([...first, ...all])]
}
