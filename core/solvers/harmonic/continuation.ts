import { dot, norm } from '../../linalg'
import { finalTolerance, loadOf, motionDistance, motionOf, type Newton } from './newton'

export interface Ascent {
  /** The solution at the whole load, if it was reached. */
  point?: Float64Array
  /** The share of the load at the first turning point, or the largest one reached if there was none. */
  limit: number
  turned: boolean
}

const pathTolerance = 1e-6
/** How far a solution may lie from its prediction, as a share of the step. More could be another branch. */
const allowedDrift = 0.15
/** Below this, a sharp turn is a corner of the force law, and is taken as it is. */
const cornerStep = 1e-3
const mostSteps = 2000

/** The largest load, in quarters, up to which the motion grows in proportion. */
function firstPoint(newton: Newton): Float64Array | undefined {
  const rest = new Float64Array(newton.fixedLoad.length)
  let direction = newton.linearise(rest, newton.fixedLoad)
    ? newton.direction()
    : Float64Array.of(...newton.balance.problem.linear, 1)
  for (let load = 1; load > 1e-18; load /= 4) {
    const guess = direction.map((value) => value * load)
    const point = newton.correct(
      guess,
      newton.fixedLoad,
      load === 1 ? finalTolerance : pathTolerance,
      load < 1e-3 ? 40 : 8,
    )
    const isNear = (a: Float64Array, b: Float64Array, share: number): boolean => motionDistance(a, b) <= share * norm(motionOf(b))
    if (point && isNear(point, guess, 0.1) && isNear(newton.direction(), direction, 0.4)) return point
    // A law with a corner at rest has no one tangent there, but its motion still grows in proportion.
    if (point && load < 1e-3) direction = point.map((value) => value / load)
  }
  return undefined
}

/** Follows the solution by arc length, through any turning points, in steps relative to its present size. */
export function raiseLoad(newton: Newton): Ascent {
  const first = firstPoint(newton)
  if (!first || loadOf(first) === 1) return { point: first, limit: first ? 1 : 0, turned: false }
  let point: Float64Array = first
  let direction = newton.direction()
  let [limit, turned, step, largestMotion] = [0, false, 0.5, 0]

  for (let steps = 0; steps < mostSteps && step > 1e-9 && loadOf(point) > -1e3; steps++) {
    const from: Float64Array = point
    const load = loadOf(from)
    if (!turned) limit = Math.max(limit, load)
    largestMotion = Math.max(largestMotion, norm(motionOf(from)))
    const [motionSize, loadSize] = [
      Math.max(norm(motionOf(from)), 0.05 * largestMotion),
      Math.max(Math.abs(load), 0.2 * limit),
    ]
    const weigh = (vector: Float64Array): Float64Array =>
      vector.map((value, i) => value / (i < vector.length - 1 ? motionSize : loadSize))
    const length = norm(weigh(direction))
    const unit = direction.map((value) => value / length)

    const isLast = load + step * loadOf(unit) >= 1
    const stride = isLast ? (1 - load) / loadOf(unit) : step
    const guess = from.map((value, i) => value + stride * unit[i])
    if (isLast) guess[guess.length - 1] = 1
    const next = isLast
      ? newton.correct(guess, newton.fixedLoad, finalTolerance)
      : newton.correct(guess, weigh(weigh(unit)), pathTolerance)
    const drift = next ? norm(weigh(next.map((value, i) => value - guess[i]))) / stride : Infinity
    const onward = next && newton.direction()
    const alignment = onward ? dot(weigh(onward), weigh(unit)) / norm(weigh(onward)) : 0
    const isSmooth = drift <= allowedDrift && alignment > 0.8
    const isCorner = stride <= cornerStep && drift * stride <= 30 * cornerStep && alignment > 0
    if (!next || !onward || !(isSmooth || isCorner) || (!isLast && loadOf(next) >= 1)) {
      step = stride / 2
      continue
    }
    if (isLast) return { point: next, limit, turned }
    turned ||= loadOf(onward) < 0
    ;[point, direction] = [next, onward]
    step = Math.min(1, stride * Math.min(2, Math.max(isSmooth ? 0.7 : 1, (0.6 * allowedDrift) / drift)))
  }
  return { limit, turned }
}
