import { along, distance, minus, unit } from '../segment'
import type { Point } from '../types'
import type { SmoothCurve } from './biarcs'
import type { Entity } from './tags'

const HIGHEST_DEGREE = 25

/** The last index from `low` to `high` whose value is at most `t`. */
function spanOf(values: number[], t: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (values[middle] <= t) low = middle
    else high = middle - 1
  }
  return low
}

/** A rational B-spline, by de Boor's recurrence. */
export function controlledSpline(entity: Entity): SmoothCurve {
  const [degree, knots, points, weights] = [
    entity.number(71),
    entity.numbers(40),
    entity.points(10),
    entity.numbers(41),
  ]
  const count = points.length
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE) {
    entity.fail(`the degree must be from 1 to ${HIGHEST_DEGREE}.`)
  }
  if (count <= degree || knots.length !== count + degree + 1 || (weights.length && weights.length !== count)) {
    entity.fail('the numbers of control points, knots and weights do not agree.')
  }
  const [first, last] = [knots[degree], knots[count]]
  if (first >= last || knots.some((knot, k) => knot < knots[k - 1])) entity.fail('the knots must ascend.')
  if (weights.some((weight) => weight <= 0)) entity.fail('the weights must be above zero.')

  const lastSpan = knots.findLastIndex((knot) => knot < last)
  const at = (t: number): Point => {
    const span = spanOf(knots, t, degree, lastSpan)
    const net = points.slice(span - degree, span + 1).map(([x, y], j) => {
      const weight = weights[span - degree + j] ?? 1
      return [weight * x, weight * y, weight]
    })
    for (let level = 1; level <= degree; level++) {
      for (let j = degree; j >= level; j--) {
        const share = (t - knots[span - degree + j]) / (knots[span + 1 + j - level] - knots[span - degree + j])
        for (let k = 0; k < 3; k++) net[j][k] = (1 - share) * net[j - 1][k] + share * net[j][k]
      }
    }
    const [x, y, weight] = net[degree]
    return [x / weight, y / weight]
  }
  const corners = knots.filter((knot, k) => knot > first && knot < last && knots[k + degree - 1] === knot)
  return { at, breaks: [first, ...new Set(corners), last], spans: count - degree }
}

/** A closed spline's points are repeated this far beyond its ends, where the end conditions have died away. */
const WRAP = 24

/** The cubic through a spline's fit points, on chord lengths, with any end tangents that it states. */
export function fittedSpline(entity: Entity): SmoothCurve {
  const given = entity.points(11).filter((point, k, all) => !k || distance(point, all[k - 1]) > 0)
  if (given.length < 2) entity.fail('it has neither control points nor two fit points.')
  const isClosed = entity.hasFlag(1) && given.length > 2
  if (isClosed && !distance(given[0], given[given.length - 1])) given.pop()
  const wrapped = (_: unknown, k: number): Point => given[(k + WRAP * (given.length - 1)) % given.length]
  const points = isClosed ? Array.from({ length: given.length + 2 * WRAP + 1 }, wrapped) : given
  const times = [0]
  for (let k = 1; k < points.length; k++) times.push(times[k - 1] + distance(points[k - 1], points[k]))
  const [leaving, arriving] = [12, 13]
    .map((code) => entity.point(code, 0))
    .map((tangent) => (tangent.some(Boolean) ? unit(tangent) : undefined))
  const slopes = splineSlopes(points, times, leaving, arriving)

  const at = (t: number): Point => {
    const k = spanOf(times, t, 0, points.length - 2)
    const length = times[k + 1] - times[k]
    const s = (t - times[k]) / length
    const onChord = along(points[k], minus(points[k + 1], points[k]), s * s * (3 - 2 * s))
    return along(along(onChord, slopes[k], length * s * (1 - s) ** 2), slopes[k + 1], length * s * s * (s - 1))
  }
  const margin = isClosed ? WRAP : 0
  return { at, breaks: [times[margin], times[points.length - 1 - margin]], spans: given.length }
}

/** The slopes that make the curvature continuous, and zero at an end with no given slope (Thomas's algorithm). */
function splineSlopes(points: Point[], times: number[], leaving?: Point, arriving?: Point): Point[] {
  const last = points.length - 1
  const [upper, slopes]: [number[], Point[]] = [[], []]
  for (let k = 0; k <= last; k++) {
    const given = k === 0 ? leaving : k === last ? arriving : undefined
    const below = k > 0 && !given ? 1 / (times[k] - times[k - 1]) : 0
    const above = k < last && !given ? 1 / (times[k + 1] - times[k]) : 0
    let right = given ?? [0, 0]
    if (below) right = along(along(right, minus(points[k], points[k - 1]), 3 * below ** 2), slopes[k - 1], -below)
    if (above) right = along(right, minus(points[k + 1], points[k]), 3 * above ** 2)
    const pivot = given ? 1 : 2 * (below + above) - below * (upper[k - 1] ?? 0)
    upper.push(above / pivot)
    slopes.push([right[0] / pivot, right[1] / pivot])
  }
  for (let k = last - 1; k >= 0; k--) slopes[k] = along(slopes[k], slopes[k + 1], -upper[k])
  return slopes
}
