import { combineRows, multiplyVector, norm, svd } from '../../linalg'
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

/** A step goes this share of the way to a bound, and only the next may reach it: models often degenerate there. */
const firstApproach = 0.9
/** So many steps that gain next to nothing are a walk along a level valley. */
const patience = 5

/** The scaled step of the free unknowns that is no longer than the radius, and its damping, by Hebden's iteration. */
function dampedStep(model: Linearised, scales: Float64Array, radius: number): { step: Float64Array; damping: number } {
  const { values, left, right } = svd(model.scaled(scales, model.free))
  const pulls = multiplyVector(left, model.b).map((pull, k) => (values[k] > 1e-15 * values[0] ? pull * values[k] : 0))
  const partsAt = (damping: number): Float64Array => pulls.map((pull, k) => pull && -pull / (values[k] ** 2 + damping))
  let damping = 0
  for (let i = 0; i < 100; i++) {
    const parts = partsAt(damping)
    const length = norm(parts)
    if (length <= 1.05 * radius) break
    const slope = parts.reduce((sum, part, k) => sum + (part && (part / length) ** 2 / (values[k] ** 2 + damping)), 0)
    damping += (length / radius - 1) / slope
  }
  const step = new Float64Array(scales.length)
  combineRows(right, partsAt(damping)).forEach((value, k) => (step[model.free[k]] = value / scales[model.free[k]]))
  return { step, damping }
}

/** Moré's trust region, scaled by the longest that each column of the Jacobian has been. */
class Descent<E extends Evaluation> {
  model: Linearised
  distance: number
  private readonly scales: Float64Array
  private radius: number
  private approaching: boolean[] = []

  constructor(
    private readonly problem: LeastSquaresProblem<E>,
    public point: Point<E>,
    private readonly options: SearchOptions<E>,
  ) {
    this.model = new Linearised(problem, point, options.rankTolerance)
    this.distance = this.model.distance()
    this.scales = this.model.lengths.map((length) => length || Number.MIN_VALUE ** 0.25)
    const size = norm(point.x.map((value, j) => value * this.model.lengths[j]))
    this.radius = Math.max(size || Math.sqrt(point.cost), 1e-3 * Math.sqrt(point.cost))
  }

  /** False where no step gains. */
  async advance(): Promise<boolean> {
    const { problem, point, model, scales } = this
    const blur = 1e-13 * point.cost + (this.options.roughness ?? 0) * Math.sqrt(point.cost)
    for (let tries = 0; tries < 60; tries++) {
      const { x, isDamped, approaching } = this.target()
      const step = x.map((value, j) => value - point.x[j])
      const length = norm(step.map((value, j) => value * scales[j]))
      const hoped = model.gain(step)
      if (!(hoped > 0)) return false
      const trial = await tryPoint(problem, x)
      const ratio = trial ? (point.cost - trial.cost) / hoped : -Infinity
      // The cost cannot judge a gain that is lost in its own errors, but the gradient can.
      const isBlurred = !!trial && hoped < blur && trial.cost < point.cost + blur
      const next = ratio > 1e-4 || isBlurred ? await withJacobian(trial) : undefined
      if (next) {
        const nextModel = new Linearised(problem, next, this.options.rankTolerance)
        const distance = nextModel.distance()
        if (ratio > 1e-4 || distance < 0.95 * this.distance) {
          if (ratio > 0.75 || (!isDamped && ratio > 0.25)) this.radius = Math.max(2 * length, this.radius)
          else if (ratio < 0.25 && !isBlurred) this.radius = length / 2
          nextModel.lengths.forEach((column, j) => (scales[j] = Math.max(scales[j], column)))
          Object.assign(this, { point: next, model: nextModel, distance, approaching })
          return true
        }
      }
      if (isBlurred && hoped < 0.01 * blur) return false
      this.radius = length * (ratio > -1 ? 0.5 : 0.25)
    }
    return false
  }

  target(): { x: Float64Array; isDamped: boolean; approaching: boolean[] } {
    const { model, scales, problem } = this
    const from = this.point.x
    const [lower, upper] = [problem.lower, problem.upper].map((ends) =>
      ends.map((end, j) => (this.approaching[j] ? end : from[j] + firstApproach * (end - from[j]))),
    )
    const { step, damping } = dampedStep(model, scales, this.radius)
    const isInside = step.every((change, j) => from[j] + change >= lower[j] && from[j] + change <= upper[j])
    const bounded = isInside ? step : model.stepWithin(lower, upper, scales, damping)
    const shrink = Math.min(1, (1.5 * this.radius) / norm(bounded.map((change, j) => change * scales[j])))
    const x = bounded.map((change, j) => {
      const end = change < 0 ? lower[j] : upper[j]
      return change && (shrink * change) / (end - from[j]) > 1 - 1e-12 ? end : from[j] + shrink * change
    })
    const approaching = Array.from(x, (value, j) => value === lower[j] || value === upper[j])
    return { x, isDamped: damping > 0, approaching }
  }
}

/** Bounded Levenberg–Marquardt. Nothing if the model fails at the start. */
export async function levenbergMarquardt<E extends Evaluation>(
  problem: LeastSquaresProblem<E>,
  start: Float64Array,
  options: SearchOptions<E> = {},
): Promise<Search<E> | undefined> {
  const { tolerance = 1e-8, resolution = 0, steps: mostSteps = 2000 } = options
  const first = await withJacobian(await tryPoint(problem, start))
  if (!first) return undefined
  const descent = new Descent(problem, first, options)
  const past: { cost: number; distance: number }[] = []
  for (let steps = 0; ; steps++) {
    const { point, model, distance } = descent
    const end = (stop: Stop): Search<E> => ({ ...point, stop, steps })
    options.watch?.(point.x, point.evaluation)
    if (options.isEnough?.(point.evaluation)) return end('enough')
    if (distance <= resolution || isNear(distance, model, point.x, tolerance))
      return { ...end('minimum'), ...(distance > 0 && { ahead: descent.target().x }) }
    const earlier = past.at(-patience)
    const isIdle =
      earlier &&
      earlier.cost - point.cost < 10 * Math.min(tolerance, 0.01) * model.variance &&
      distance > 0.8 * earlier.distance
    if (isIdle && model.isLevel(options)) return end('minimum')
    if (steps >= mostSteps) return end('limit')
    past.push({ cost: point.cost, distance })
    if (!(await descent.advance())) return end(model.isLevel(options) ? 'minimum' : 'stuck')
  }
}
