import { quote } from '../../expr/display'
import { evaluate } from '../../expr/evaluate'
import { textOf } from '../../expr/separate'
import { isConstant } from '../../expr/tree'
import { axpy, combineRows, maxAbs, multiplyVector } from '../../linalg'
import { decayMoments } from '../../solvers/pgd/relaxation'
import { Inseparable, type Interval, type IntervalInputs } from '../separation'
import type { HeatReading, HeatSystem } from './separated-system'
import type { Scale } from './separated-terms'

/** The modes' equations as a map from one time to a later one, under inputs that are linear in between. */
export function intervalOf(
  system: HeatSystem,
  readings: HeatReading[],
  base: Float64Array,
  inputs: IntervalInputs,
): Interval {
  const { problem, parts } = system
  const { start, steps, at } = inputs
  const timed = [...parts.inflows, ...parts.lifts].find(({ time }) => !isConstant(time, 1))
  if (timed) throw new Inseparable([], `The term ${quote(textOf(timed.time))} varies in time by itself.`)
  const mixed = at(start.map((value, i) => value + (0.37 + 0.11 * i) * steps[i]))
  const coefficient = parts.terms.find(({ parameters }) => evaluate(parameters, mixed) !== evaluate(parameters, base))
  if (coefficient)
    throw new Inseparable([], `The term ${quote(textOf(coefficient.parameters))} multiplies the temperature.`)
  // The initial field keeps the inputs' first values.
  const isInitial = (lift: { condition?: number }): boolean => lift.condition === undefined
  const moved = parts.lifts.find(
    (lift) => isInitial(lift) && evaluate(lift.parameters, mixed) !== evaluate(lift.parameters, base),
  )
  if (moved) throw new Inseparable([], `The term ${quote(textOf(moved.parameters))} sets the initial temperature too.`)

  /** Its value at the start, and its slope along each input. */
  function affine(value: (parameters: Float64Array) => Float64Array): Float64Array[] {
    const first = value(base)
    const slopes = Array.from(steps, (step, i) =>
      value(at(start.with(i, start[i] + step))).map((one, k) => (one - first[k]) / step),
    )
    const rest = value(mixed).map((one, k) => one - first[k])
    const size = Math.max(maxAbs(first), maxAbs(rest))
    slopes.forEach((slope, i) => axpy(-(0.37 + 0.11 * i) * steps[i], slope, rest))
    if (maxAbs(rest) > 1e-9 * size) throw new Inseparable([], 'The heat that enters is not linear in the inputs.')
    return [first, ...slopes]
  }
  const total = (list: (Scale & { size: number })[], parameters: Float64Array): number =>
    list.reduce((sum, part) => sum + part.size * evaluate(part.parameters, parameters), 0)

  const { vectors, capacities, rates } = system.decays(base)
  const size = rates.length
  const loads = affine((parameters) => system.loadAt(parameters, system.courses[0])).map((weights) =>
    multiplyVector(vectors, problem.loadOf(weights)).map((load, j) => load / capacities[j]),
  )
  const linear = readings.filter(({ extreme }) => !extreme)
  const observers = linear.map((reading) => multiplyVector(vectors, system.onModes(reading, base)))
  const [direct, stored] = (['direct', 'stored'] as const).map((key) =>
    affine((parameters) => Float64Array.from(linear, (reading) => total(reading[key], parameters))),
  )
  const moments = Array.from(rates, () => new Float64Array(4))
  let known = NaN

  return {
    size,
    initial: new Float64Array(size),
    names: linear.map(({ name }) => name),
    units: linear.map(({ unit }) => unit),
    advance(state, duration, from, to) {
      if (duration !== known) rates.forEach((rate, j) => decayMoments(rate * duration, moments[j]))
      known = duration
      const [next, values] = [new Float64Array(size), new Float64Array(linear.length)]
      for (let j = 0; j < size; j++) {
        let [level, rise] = [loads[0][j], 0]
        for (let i = 0; i < start.length; i++) {
          level += loads[i + 1][j] * (from[i] - start[i])
          rise += loads[i + 1][j] * (to[i] - from[i])
        }
        next[j] = moments[j][0] * state[j] + duration * (moments[j][1] * level + moments[j][2] * rise)
      }
      for (let r = 0; r < values.length; r++) {
        let value = direct[0][r]
        for (let j = 0; j < size; j++) value += observers[r][j] * next[j]
        for (let i = 0; i < start.length; i++)
          value += direct[i + 1][r] * (to[i] - start[i]) + (stored[i + 1][r] * (to[i] - from[i])) / duration
        values[r] = value
      }
      return { state: next, readings: values }
    },
    fields(state, values) {
      const [temperatures, parameters] = [problem.expand(combineRows(vectors, state)), at(Float64Array.from(values))]
      for (const lift of parts.lifts) axpy(evaluate(lift.parameters, parameters), lift.values, temperatures)
      return system.fieldsOf([temperatures], new Float64Array(1))
    },
  }
}
