import { dot, norm } from '../../linalg'
import { finalTolerance, loadOf, motionOf, type Newton } from './newton'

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

type Weigh = (vector: Float64Array) => Float64Array

const weigher =
  (motionSize: number, parameterSize: number): Weigh =>
  (vector) =>
    vector.map((value, i) => value / (i < vector.length - 1 ? motionSize : parameterSize))

export const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value - b[i])

/** One predictor and corrector. Its drift is how far the corrector went, as a share of the stride. */
function attempt(
  newton: Newton,
  from: Station,
  weigh: Weigh,
  step: number,
  { stops, tolerance }: Course,
): { stride: number; drift: number; station?: Station } {
  const length = norm(weigh(from.direction))
  const unit = from.direction.map((value) => value / length)
  const start = loadOf(from.point)
  const crossedBy = (end: number): number | undefined =>
    stops.find((stop) => stop !== start && (stop - start) * (end - stop) >= 0)
  const stop = crossedBy(start + step * loadOf(unit))
  const stride = stop === undefined ? step : (stop - start) / loadOf(unit)
  const guess = from.point.map((value, i) => value + stride * unit[i])
  if (stop !== undefined) guess[guess.length - 1] = stop
  const point =
    stop === undefined
      ? newton.correct(guess, weigh(weigh(unit)), tolerance)
      : newton.correct(guess, newton.fixedLoad, finalTolerance)
  if (!point || (stop === undefined && crossedBy(loadOf(point)) !== undefined)) return { stride, drift: Infinity }
  if (stop !== undefined) point[point.length - 1] = stop

  const direction = newton.direction().map((value) => (stop !== undefined && loadOf(unit) < 0 ? -value : value))
  const drift = norm(weigh(difference(point, guess))) / stride
  const alignment = dot(weigh(direction), weigh(unit)) / norm(weigh(direction))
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
    const motion = norm(motionOf(from.point))
    largestMotion = Math.max(largestMotion, motion)
    const motionSize = Math.max(motion, 0.02 * largestMotion) || norm(motionOf(from.direction)) || 1
    const { stride, drift, station } = attempt(
      newton,
      from,
      weigher(motionSize, course.parameterSize(loadOf(from.point))),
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
  const weigh = weigher(Math.max(norm(motionOf(a.point)), norm(motionOf(b.point))) || 1, parameterSize)
  const chord = difference(b.point, a.point)
  const point = newton.correct(
    a.point.map((value, i) => value + share * chord[i]),
    weigh(weigh(chord)),
    finalTolerance,
  )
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
