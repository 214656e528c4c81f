import { cholesky, dot, identity, matrix, multiplyVector, norm, type Matrix } from '../../linalg'
import { isNear, Linearised } from './linearised'
import {
  tryPoint,
  withJacobian,
  type Evaluation,
  type LeastSquaresProblem,
  type Point,
  type Search,
  type SearchOptions,
  type Stop,
} from './problem'

/** Newton's step on this curvature, for the free unknowns that it does not push against a bound. */
function directionOf(
  curvature: Matrix,
  gradient: Float64Array,
  free: number[],
  isBlocked: (j: number, change: number) => boolean,
): Float64Array | undefined {
  const block = matrix(free.length, free.length)
  free.forEach((i, a) =>
    free.forEach((j, b) => (block.data[a * free.length + b] = curvature.data[i * curvature.columns + j])),
  )
  const changes = free.length ? cholesky(block)?.solve(Float64Array.from(free, (j) => -gradient[j])) : undefined
  if (!changes) return undefined
  const moving = free.filter((j, k) => !isBlocked(j, changes[k]))
  if (moving.length < free.length) return directionOf(curvature, gradient, moving, isBlocked)
  const direction = new Float64Array(gradient.length)
  free.forEach((j, k) => (direction[j] = changes[k]))
  return direction
}

/** The BFGS update, with Powell's damping to keep the matrix positive. */
function update(curvature: Matrix, step: Float64Array, turn: Float64Array): void {
  const foreseen = multiplyVector(curvature, step)
  const [expected, found] = [dot(step, foreseen), dot(step, turn)]
  const share = found >= 0.02 * expected ? 1 : (0.98 * expected) / (expected - found)
  const damped = turn.map((value, j) => share * value + (1 - share) * foreseen[j])
  const along = dot(step, damped)
  for (let i = 0; i < step.length; i++)
    for (let j = 0; j < step.length; j++)
      curvature.data[i * step.length + j] += (damped[i] * damped[j]) / along - (foreseen[i] * foreseen[j]) / expected
}

/** Backs off from the step that is best for the linearised residuals, until the cost falls. */
async function lineSearch<E extends Evaluation>(
  problem: LeastSquaresProblem<E>,
  point: Point<E>,
  model: Linearised,
  direction: Float64Array,
  longest: number,
): Promise<Point<E> | undefined> {
  const slope = dot(model.gradient, direction)
  let length = Math.min(-slope / norm(multiplyVector(model.a, direction)) ** 2, longest)
  for (let tries = 0; tries < 25 && length > 0; tries++, length *= 0.3) {
    const trial = await tryPoint(
      problem,
      point.x.map((value, j) => value + length * direction[j]),
    )
    const next = trial && trial.cost < point.cost ? await withJacobian(trial) : undefined
    if (next) return next
  }
  return undefined
}

/**
 * Bounded BFGS from a scaled identity. Its early steps move only what the data fix well, so that stopping at the noise
 * level regularises. Nothing if the model fails at the start.
 */
export async function quasiNewton<E extends Evaluation>(
  problem: LeastSquaresProblem<E>,
  start: Float64Array,
  options: SearchOptions<E> & { sizes?: Float64Array } = {},
): Promise<Search<E> | undefined> {
  const { tolerance = 1e-8, steps: mostSteps = 2000, rankTolerance } = options
  const first = await withJacobian(await tryPoint(problem, start))
  if (!first) return undefined
  let point = first
  let model = new Linearised(problem, point, rankTolerance)
  const sizes = options.sizes ?? model.lengths.map((length) => 1 / (length || 1))
  const scaled = ({ gradient }: Linearised): Float64Array => gradient.map((slope, j) => slope * sizes[j])
  let curvature: Matrix | undefined
  for (let steps = 0; ;) {
    const { x } = point
    const end = (stop: Stop): Search<E> => ({ ...point, stop, steps })
    if (curvature || !steps) options.watch?.(x, point.evaluation)
    if (options.isEnough?.(point.evaluation)) return end('enough')
    if (isNear(model.distance(), model, x, tolerance)) return end('minimum')
    if (steps >= mostSteps) return end('limit')
    const isBlocked = (j: number, change: number): boolean => x[j] === (change < 0 ? problem.lower : problem.upper)[j]
    const direction = directionOf(curvature ?? identity(x.length), scaled(model), model.free, isBlocked)
    const reach = Math.max(norm(x.map((value, j) => value / sizes[j])), 1)
    const along = direction?.map((change, j) => change * sizes[j])
    const next = direction && along && (await lineSearch(problem, point, model, along, reach / norm(direction)))
    if (!next) {
      if (!curvature) return end(model.isLevel(options) ? 'minimum' : 'stuck')
      curvature = undefined
      continue
    }
    const nextModel = new Linearised(problem, next, rankTolerance)
    const step = next.x.map((value, j) => (value - x[j]) / sizes[j])
    const before = scaled(model)
    const turn = scaled(nextModel).map((slope, j) => slope - before[j])
    if (!curvature) {
      const level = Math.abs(dot(step, turn)) / dot(step, step) || 1
      curvature = identity(x.length)
      curvature.data.forEach((value, i, data) => (data[i] = value * level))
    }
    update(curvature, step, turn)
    ;[point, model] = [next, nextModel]
    steps++
  }
}
