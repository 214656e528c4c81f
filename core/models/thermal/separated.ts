import { scalar, type Series } from '../../common/result'
import { bind, evaluate } from '../../expr/evaluate'
import { cornersOf } from '../../expr/inputs'
import { isConstant, type Expr } from '../../expr/tree'
import {
  axpy,
  combineRows,
  dot,
  fromRows,
  matrix,
  multiply,
  multiplyVector,
  row,
  transpose,
  type Matrix,
} from '../../linalg'
import { combination } from '../../solvers/pgd/linear'
import { parabolasOf, relax, resolvingTimes } from '../../solvers/pgd/relaxation'
import type { TransientSettings } from '../model'
import { Timeline, type Separation, type Variation } from '../separation'
import type { Probes } from './gauges'
import { intervalOf } from './separated-interval'
import { directParts, HeatSystem, type HeatReading } from './separated-system'
import type { HeatTerms } from './separated-terms'

const mostFieldValues = 2e5

const readingsOf = (system: HeatSystem, probes: Probes, variation: Variation): HeatReading[] =>
  Object.entries(probes).flatMap(([name, probe]) =>
    variation.probes.includes(name) ? system.readingOf(name, probe) : [],
  )

export function separateSteady(parts: HeatTerms, probes: Probes, variation: Variation): Separation {
  const system = new HeatSystem(parts)
  const { problem } = system
  const readings = readingsOf(system, probes, variation)
  return {
    problem,
    budget: 20_000,
    read(parameters, fields) {
      const [amplitudes] = problem.amplitudesOf({
        real: system.weightsAt(parameters, 1),
        load: system.loadAt(parameters, system.courses[0]),
      })
      const temperatures = (): Float64Array => {
        const all = problem.expand(amplitudes)
        for (const lift of parts.lifts) axpy(evaluate(lift.parameters, parameters), lift.values, all)
        return all
      }
      const valueOf = (reading: HeatReading): number => {
        const { extreme, direct } = reading
        if (!extreme)
          return direct.reduce(
            (sum, part) => sum + part.size * evaluate(part.parameters, parameters),
            dot(system.onModes(reading, parameters), amplitudes),
          )
        const all = temperatures()
        return extreme.sign * extreme.nodes.reduce((most, node) => Math.max(most, extreme.sign * all[node]), -Infinity)
      }
      return {
        values: Object.fromEntries(readings.map((reading) => [reading.name, scalar(valueOf(reading), reading.unit)])),
        fields: fields ? system.fieldsOf([temperatures()], new Float64Array(1)) : {},
      }
    },
  }
}

/** At each time, the largest among the nodes of Σ sign · vector · history. Both come one to a row. */
function extremeHistory(
  { sign, nodes }: NonNullable<HeatReading['extreme']>,
  vectors: Float64Array[],
  histories: Matrix,
): Float64Array {
  const best = new Float64Array(histories.columns).fill(-Infinity)
  for (let first = 0; first < nodes.length; first += 256) {
    const some = nodes.slice(first, first + 256).map((node) => vectors.map((vector) => sign * vector[node]))
    const { data } = multiply(fromRows(some), histories)
    for (let at = 0; at < data.length;)
      for (let k = 0; k < best.length; k++, at++) if (data[at] > best[k]) best[k] = data[at]
  }
  return best.map((value) => sign * value)
}

export function separateTransient(
  parts: HeatTerms,
  probes: Probes,
  variation: Variation,
  settings: TransientSettings,
): Separation {
  const { base, tolerance } = variation
  const { until, times } = settings
  const inTime = (course: Expr): ((time: number) => number) => {
    const [bound, variables] = [bind(course, base), new Float64Array(4)]
    return (time) => bound(variables.fill(time, 1, 2))
  }
  const timed = [...parts.inflows, ...parts.lifts].map(({ time }) => time).filter((time) => !isConstant(time, 1))
  const corners = timed.flatMap((time) => cornersOf(time, base)).filter((time) => time > 0)
  const { more, error } = resolvingTimes(timed.map(inTime), new Timeline(times, until, corners).all, tolerance / 20)
  const timeline = new Timeline(times, until, [...corners, ...more])
  const { all } = timeline
  const shortest = all.reduce((least, time, i) => (i ? Math.min(least, time - all[i - 1]) : least), until)
  const system = new HeatSystem(parts, [0.5 / until, 30 / Math.max(shortest, 1e-6 * until)])
  const { problem, courses } = system
  const parabolas = matrix(courses.length, 3 * (all.length - 1))
  courses.forEach((course, c) => row(parabolas, c).set(parabolasOf(inTime(course), all)))
  const sampled = (course: Expr): Float64Array =>
    all.map(inTime(course)).map((value) => (Number.isFinite(value) ? value : 0))
  const readings = readingsOf(system, probes, variation).map((reading) => ({
    reading,
    direct: directParts(reading).map((part) => ({ ...part, history: sampled(part.time) })),
  }))
  const liftHistories = parts.lifts.map(({ time }) => sampled(time))
  const frameCount = Math.min(Math.max(10 * Math.floor(mostFieldValues / problem.size / 10), 10), 100, times.length - 1)
  const frameTimes = Float64Array.from(
    { length: frameCount + 1 },
    (_, i) => times[frameCount && Math.round((i * (times.length - 1)) / frameCount)],
  )
  const frames = Array.from(frameTimes, (time) => all.findIndex((other) => other >= time - 2e-12 * until))
  const scanned = readings.reduce((sum, { reading }) => sum + (reading.extreme?.nodes.length ?? 0), 0)

  return {
    problem,
    budget: Math.round(Math.max(8000 / (1 + scanned / 100), 400)),
    roughness: () => ({ error }),
    interval: (inputs) =>
      intervalOf(
        system,
        readings.map(({ reading }) => reading),
        base,
        inputs,
      ),
    read(parameters, fields) {
      const { vectors, capacities, rates } = system.decays(parameters)
      const decays = matrix(rates.length, all.length)
      if (rates.length) {
        const loads = fromRows(
          courses.map((course) =>
            multiplyVector(vectors, problem.loadOf(system.loadAt(parameters, course))).map(
              (load, j) => load / capacities[j],
            ),
          ),
        )
        const drives = multiply(transpose(loads), parabolas)
        rates.forEach((rate, j) => relax(rate, row(drives, j), all, row(decays, j)))
      }
      // The whole temperature is Σ vector · history, over the modes and the lifts.
      const everyVector = [...problem.shapes, ...parts.lifts.map(({ values }) => values)]
      const everyHistory = (): Matrix => {
        const modal = multiply(transpose(vectors), decays)
        const lifted = parts.lifts.map((lift, j) =>
          combination([evaluate(lift.parameters, parameters)], [liftHistories[j]], all.length),
        )
        return fromRows([...Array.from(rates, (_, k) => row(modal, k)), ...lifted])
      }
      const entries = readings.flatMap(({ reading, direct }): [string, Series][] => {
        const history = reading.extreme
          ? extremeHistory(reading.extreme, everyVector, everyHistory())
          : combineRows(decays, multiplyVector(vectors, system.onModes(reading, parameters)))
        for (const one of direct) axpy(one.size * evaluate(one.parameters, parameters), one.history, history)
        return timeline.values(reading.name, reading.unit, history)
      })
      const byTime = fields && transpose(everyHistory())
      return {
        values: Object.fromEntries(entries),
        fields: byTime
          ? system.fieldsOf(
              frames.map((k) => combination(row(byTime, k), everyVector, problem.size)),
              frameTimes,
            )
          : {},
      }
    },
  }
}
