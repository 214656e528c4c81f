import { trace, type Station } from './continuation'
import { finalTolerance, loadOf, motionDistance, motionSize, pointOf, scaled, type Newton } from './newton'

export interface Ascent {
  /** The solution at the whole load, if it was reached. */
  point?: Float64Array
  /** The share of the load at the first turning point, or the largest one reached if there was none. */
  limit: number
  turned: boolean
}

const pathTolerance = 1e-6

const isNear = (a: Float64Array, b: Float64Array, share: number): boolean =>
  motionDistance(a, b) <= share * motionSize(b)

/** The largest load, in quarters, up to which the motion grows in proportion. */
function firstStation(newton: Newton, linear: Float64Array): Station | undefined {
  const rest = new Float64Array(newton.fixedLoad.length)
  let direction = newton.linearise(rest, newton.fixedLoad) ? newton.direction() : pointOf(linear, 1)
  for (let load = 1; load > 1e-18; load /= 4) {
    const guess = scaled(load, direction)
    const point = newton.correct(
      guess,
      newton.fixedLoad,
      load === 1 ? finalTolerance : pathTolerance,
      load < 1e-3 ? 40 : 8,
    )
    if (point && isNear(point, guess, 0.1) && isNear(newton.direction(), direction, 0.4))
      return { point, direction: newton.direction() }
    // A law with a corner at rest has no one tangent there, but its motion still grows in proportion.
    if (point && load < 1e-3) direction = scaled(1 / load, point)
  }
  return undefined
}

/** The branch that starts at rest, as the load rises and beyond the whole load, on which it lands at each crossing. */
export function* loadPath(newton: Newton, linear: Float64Array, mostSteps = 2000): Generator<Station> {
  const first = firstStation(newton, linear)
  if (!first) return
  yield first
  let highest = 0
  const parameterSize = (load: number): number => Math.max(Math.abs(load), 0.02 * (highest = Math.max(highest, load)))
  for (const station of trace(newton, first, {
    stops: [1],
    parameterSize,
    longestStep: 1,
    mostSteps,
    tolerance: pathTolerance,
  })) {
    if (Math.abs(loadOf(station.point)) > 300) return
    yield station
  }
}

export function raiseLoad(newton: Newton, linear: Float64Array): Ascent {
  let [limit, turned] = [0, false]
  for (const { point, direction } of loadPath(newton, linear)) {
    if (loadOf(point) === 1) return { point, limit, turned }
    if (!turned) limit = Math.max(limit, loadOf(point))
    turned ||= loadOf(direction) < 0
  }
  return { limit, turned }
}
