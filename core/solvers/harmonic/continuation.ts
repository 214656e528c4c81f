import { difference, finalTolerance, loadOf, motionSize, moved, scaled, type Newton } from './newton'

/** A solution on a branch, with the way in which the branch goes on. */
export interface Station {
  point: Float64Array
  direction: Float64Array
}

export interface Course {
  /** The values of the parameter that the branch must land on whenever it crosses them. */
  stops: number[]
  /** The change of the parameter that counts as much as a doubling of the motion. */
  parameterSize(parameter: number): number
  longestStep: number
  mostSteps: number
  tolerance: number
}

/** How far a solution may lie from its prediction, as a share of the step. More could be another branch. */
const allowedDrift = 0.15
/** Below this, a sharp turn is a corner of the force law, and is taken as it is. */
const cornerStep = 1e-3

/** Measures the motion and the parameter, each against a size of its own. */
class Metric {
  constructor(
    private readonly motion: number,
    private readonly parameter: number,
  ) {}

  dot(a: Float64Array, b: Float64Array): number {
    let sum = (loadOf(a) / this.parameter) * (loadOf(b) / this.parameter)
    for (let i = 0, weight = 1 / this.motion; i < a.length - 1; i++) sum += weight * a[i] * (weight * b[i])
    return sum
  }

  length(vector: Float64Array): number {
    return Math.sqrt(this.dot(vector, vector))
  }

  /** Of the planes that lie across this direction. */
  normal(direction: Float64Array): Float64Array {
    const normal = scaled(1 / this.motion / this.motion, direction)
    normal[normal.length - 1] = loadOf(direction) / this.parameter / this.parameter
    return normal
  }
}

/** One predictor and corrector. Its drift is how far the corrector went, as a share of the stride. */
function attempt(
  newton: Newton,
  from: Station,
  metric: Metric,
  step: number,
  { stops, tolerance }: Course,
): { stride: number; drift: number; station?: Station } {
  const unit = scaled(1 / metric.length(from.direction), from.direction)
  const start = loadOf(from.point)
  const crossedBy = (end: number): number | undefined =>
    stops.find((stop) => stop !== start && (stop - start) * (end - stop) >= 0)
  const stop = crossedBy(start + step * loadOf(unit))
  const stride = stop === undefined ? step : (stop - start) / loadOf(unit)
  const guess = moved(from.point, stride, unit)
  if (stop !== undefined) guess[guess.length - 1] = stop
  const point =
    stop === undefined
      ? newton.correct(guess, metric.normal(unit), tolerance)
      : newton.correct(guess, newton.fixedLoad, finalTolerance)
  if (!point || (stop === undefined && crossedBy(loadOf(point)) !== undefined)) return { stride, drift: Infinity }
  if (stop !== undefined) point[point.length - 1] = stop

  const direction = stop !== undefined && loadOf(unit) < 0 ? scaled(-1, newton.direction()) : newton.direction()
  const drift = metric.length(difference(point, guess)) / stride
  const alignment = metric.dot(direction, unit) / metric.length(direction)
  const isSmooth = drift <= allowedDrift && alignment > 0.8
  const isCorner = stride <= cornerStep && drift * stride <= 30 * cornerStep && alignment > 0
  return {
    stride,
    drift: isSmooth ? drift : 0.5 * allowedDrift,
    station: isSmooth || isCorner ? { point, direction } : undefined,
  }
}

/** Follows a branch by arc length, through its turning points. It ends where it cannot go on. */
export function* trace(newton: Newton, start: Station, course: Course): Generator<Station> {
  let [from, step, largestMotion] = [start, course.longestStep / 2, 0]
  for (let steps = 0; steps < course.mostSteps && step > 1e-9; steps++) {
    const motion = motionSize(from.point)
    largestMotion = Math.max(largestMotion, motion)
    const size = Math.max(motion, 0.02 * largestMotion) || motionSize(from.direction) || 1
    const { stride, drift, station } = attempt(
      newton,
      from,
      new Metric(size, course.parameterSize(loadOf(from.point))),
      step,
      course,
    )
    if (!station) {
      step = stride / 2
      continue
    }
    yield (from = station)
    if (stride === step)
      step = Math.min(course.longestStep, step * Math.min(2, Math.max(0.7, (0.6 * allowedDrift) / drift)))
  }
}

/** The solution that lies across from a point on the chord between two neighbours. */
export function between(
  newton: Newton,
  a: Station,
  b: Station,
  share: number,
  parameterSize: number,
): Station | undefined {
  const metric = new Metric(Math.max(motionSize(a.point), motionSize(b.point)) || 1, parameterSize)
  const chord = difference(b.point, a.point)
  const point = newton.correct(moved(a.point, share, chord), metric.normal(chord), finalTolerance)
  return point && { point, direction: newton.direction() }
}

export const turnsBetween = (a: Station, b: Station): boolean => loadOf(a.direction) * loadOf(b.direction) < 0

/** The turning point between two neighbours, by bisection, so that it does not depend on the steps that passed it. */
export function foldBetween(newton: Newton, a: Station, b: Station, parameterSize: number): Station {
  let [low, high, fold] = [0, 1, a]
  while (high - low > 1e-5) {
    const middle = (low + high) / 2
    const station = between(newton, a, b, middle, parameterSize)
    if (!station) break
    if (turnsBetween(a, station)) high = middle
    else low = middle
    fold = station
  }
  return fold
}
