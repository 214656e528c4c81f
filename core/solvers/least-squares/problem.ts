import { dot, type Matrix } from '../../linalg'
import { allFinite } from '../../linalg/vector'

type Awaitable<Value> = Value | Promise<Value>

export interface Evaluation {
  residuals: Float64Array
  /** Residuals by unknowns. It is asked for only at points that are kept. */
  jacobian(): Awaitable<Matrix | undefined>
}

/** The least sum of squared residuals within a box. An unknown whose bounds are equal is fixed. */
export interface LeastSquaresProblem<E extends Evaluation = Evaluation> {
  lower: Float64Array
  upper: Float64Array
  /** Nothing where the model fails, which shortens the step. */
  evaluate(x: Float64Array): Awaitable<E | undefined>
}

export interface SearchOptions<E extends Evaluation = Evaluation> {
  /** It ends once the minimum is nearer than this many standard errors. */
  tolerance?: number
  /** Or once the residuals would move by less than this on the way there. */
  resolution?: number
  /** The length of the error that the model's own solver leaves in the residuals. */
  roughness?: number
  /** A direction is null where the Jacobian, with columns of length 1, is smaller than this. */
  rankTolerance?: number
  steps?: number
  /** It ends at the first point that is good enough. */
  isEnough?(evaluation: E): boolean
  /** Sees the start, and each point that is kept. */
  watch?(x: Float64Array, evaluation: E): void
}

/** `stuck` is short of a minimum, with no step that gains. */
export type Stop = 'minimum' | 'enough' | 'limit' | 'stuck'

export interface Point<E extends Evaluation> {
  x: Float64Array
  evaluation: E
  /** The sum of the squared residuals. */
  cost: number
  jacobian: Matrix
}

export interface Search<E extends Evaluation = Evaluation> extends Point<E> {
  stop: Stop
  steps: number
  /** Where the next step would go, if the search ended near the minimum. */
  ahead?: Float64Array
}

export type Trial<E extends Evaluation> = Omit<Point<E>, 'jacobian'>

export async function tryPoint<E extends Evaluation>(
  problem: LeastSquaresProblem<E>,
  wanted: Float64Array,
): Promise<Trial<E> | undefined> {
  const x = wanted.map((value, j) => Math.min(Math.max(value, problem.lower[j]), problem.upper[j]))
  const evaluation = x.every(Number.isFinite) ? await problem.evaluate(x) : undefined
  const cost = evaluation ? dot(evaluation.residuals, evaluation.residuals) : NaN
  return evaluation && Number.isFinite(cost) ? { x, evaluation, cost } : undefined
}

export async function withJacobian<E extends Evaluation>(trial: Trial<E> | undefined): Promise<Point<E> | undefined> {
  const jacobian = await trial?.evaluation.jacobian()
  return trial && jacobian && allFinite(jacobian.data) ? { ...trial, jacobian } : undefined
}
