import { combineRows, dot, matrix, multiplyVector, norm, row, svd, type Matrix } from '../../linalg'
import { minimumInBox } from './box'
import type { Evaluation, LeastSquaresProblem, Point, SearchOptions } from './problem'
import { triangleOf } from './triangle'

export const defaultRankTolerance = 1e-12

/** The residuals about a point, as b + a·step, in as few rows as the Jacobian has independent columns. */
export class Linearised {
  readonly a: Matrix
  readonly b: Float64Array
  readonly lengths: Float64Array
  /** Half the gradient of the cost. */
  readonly gradient: Float64Array
  /** The unknowns that no bound holds back. */
  readonly free: number[]
  /** The cost for each degree of freedom. */
  readonly variance: number

  constructor(
    private readonly problem: Pick<LeastSquaresProblem, 'lower' | 'upper'>,
    private readonly point: Point<Evaluation>,
    rankTolerance = defaultRankTolerance,
  ) {
    const { x, jacobian, evaluation, cost } = point
    const { lower, upper } = problem
    const { r, lengths, rotated } = triangleOf(jacobian, (j) => lower[j] < upper[j], evaluation.residuals)
    const { values, left, right } = svd(r)
    const rank = values.filter((value) => value > rankTolerance * values[0]).length
    this.lengths = lengths
    this.a = matrix(rank, x.length)
    for (let k = 0; k < rank; k++) row(this.a, k).set(row(right, k).map((value, j) => values[k] * value * lengths[j]))
    this.b = Float64Array.from({ length: rank }, (_, k) => dot(row(left, k), rotated))
    this.gradient = rank ? combineRows(this.a, this.b) : new Float64Array(x.length)
    this.free = [...x.keys()].filter((j) => lengths[j] && (this.gradient[j] > 0 ? x[j] > lower[j] : x[j] < upper[j]))
    this.variance = cost / Math.max(jacobian.rows - rank, 1)
  }

  /** By how much the cost would fall. */
  gain(step: Float64Array): number {
    return multiplyVector(this.a, step).reduce((sum, change, k) => sum - change * (change + 2 * this.b[k]), 0)
  }

  /** `a` for unknowns that are multiplied by these scales. */
  scaled(scales: Float64Array, kept = [...scales.keys()]): Matrix {
    const { rows, columns, data } = this.a
    const scaled = matrix(rows, kept.length)
    for (let i = 0; i < rows; i++)
      kept.forEach((j, k) => (scaled.data[i * kept.length + k] = data[i * columns + j] / scales[j]))
    return scaled
  }

  /** The damped step that stays between these points. */
  stepWithin(lower: Float64Array, upper: Float64Array, scales: Float64Array, damping = 0, b = this.b): Float64Array {
    const { x } = this.point
    const [low, high] = [lower, upper].map((ends) => ends.map((end, j) => (this.lengths[j] && end - x[j]) * scales[j]))
    return minimumInBox(this.scaled(scales), b, damping, low, high).map((value, j) => value / scales[j])
  }

  /** How far the residuals would move on the way to the minimum. */
  distance(): number {
    if (!this.free.length) return 0
    const scales = this.lengths.map((length) => length || 1)
    return norm(multiplyVector(this.a, this.stepWithin(this.problem.lower, this.problem.upper, scales)))
  }

  /** Whether no unknown, moved by itself, would gain anything that counts. It judges a search that can go no further. */
  isLevel({ roughness = 0 }: Pick<SearchOptions, 'roughness'>): boolean {
    const { x } = this.point
    const rounding = 1e-12 * norm(x.map((value, j) => value * this.lengths[j]))
    const slack = Math.max(0.1 * Math.sqrt(this.variance), 10 * roughness, rounding)
    return this.free.every((j) => {
      const room = this.gradient[j] > 0 ? x[j] - this.problem.lower[j] : this.problem.upper[j] - x[j]
      return Math.min(Math.abs(this.gradient[j]) / this.lengths[j], room * this.lengths[j]) <= slack
    })
  }
}

/** Whether a point this far from the minimum ends the search. */
export function isNear(
  distance: number,
  { variance, lengths }: Linearised,
  x: Float64Array,
  tolerance: number,
): boolean {
  return distance <= Math.max(tolerance * Math.sqrt(variance), 1e-15 * norm(x.map((value, j) => value * lengths[j])))
}
