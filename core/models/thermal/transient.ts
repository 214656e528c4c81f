import type { Result } from '../../common/result'
import { quote } from '../../expr/display'
import { cornersOf } from '../../expr/inputs'
import { maxAbs } from '../../linalg'
import { integrate } from '../../solvers/time/integrate'
import type { Sensitivities, StiffProblem } from '../../solvers/time/problem'
import type { SolveOptions, TransientSettings } from '../model'
import { Coarseness } from './coarseness'
import { placeOf } from './faults'
import { fieldsOf } from './fields'
import { formulasIn } from './laws'
import { Ledger } from './ledger'
import type { LinearSolver } from './network'
import { solverFor, type Setup } from './setup'
import { Tangent } from './tangent'

const mostFrames = 200
const mostFieldValues = 3e6

/** Evenly chosen among the times, with the first and the last. */
function framesAmong(times: Float64Array, points: number): Float64Array {
  const last = times.length - 1
  const count = Math.min(last, mostFrames, Math.max(10, 10 * Math.floor(mostFieldValues / points / 10)))
  return Float64Array.from({ length: count + 1 }, (_, i) => times[count && Math.round((i * last) / count)])
}

/**
 * A cautious guess at how far the temperature will move, for errors to be weighed against: its spread at the start, or
 * else a tenth of one implicit step over the whole run. So the tolerance means the same in kelvin as in any other scale.
 */
function swingOf({ balance, initial }: Setup, tangent: Tangent, solver: LinearSolver, until: number): number {
  tangent.update(0, initial)
  const spread = maxAbs(balance.temperature.map((T) => T - balance.temperature[0]))
  if (spread > 1e-6 * Math.abs(balance.footing.datum) || !solver.factor(1 / until)) return spread
  const [rate, sum] = [0, 1].map(() => new Float64Array(initial.length))
  const shares = [0.13, 0.41, 0.62, 0.89]
  for (const share of shares)
    if (!balance.rate(share * until, initial, rate)) rate.forEach((value, i) => (sum[i] += Math.abs(value)))
  solver.solve(sum, 1)
  return maxAbs(sum) / shares.length / 10
}

function resolutionWarnings({ balance, initial }: Setup, until: number): string[] {
  const { network, conductivity, capacity } = balance
  if (network.y || balance.evaluate(0, initial)) return []
  return [...new Set(balance.surfaces.map(({ face }) => face.points[0]))].flatMap((point) => {
    const width = Math.abs(network.x[point] - network.x[point ? point - 1 : 1])
    const depth = Math.sqrt((conductivity.values[point] / capacity.values[point]) * until)
    if (depth > 2 * width) return []
    const face = point ? 'right' : 'left'
    return `In the whole run, heat from the ${face} face passes fewer than two elements, so the values near it are rough. Use more elements, or a thin layer at that face.`
  })
}

/** `finer` solves with twice the elements. */
export function solveTransient(
  setup: Setup,
  settings: TransientSettings,
  options: SolveOptions,
  sensitivitiesFor: (swing: number, factors?: Float64Array) => Sensitivities | undefined,
  finer?: () => Result,
): Result {
  const { balance, gauges, initial } = setup
  const { network, laws, parameters, footing } = balance
  const tangent = new Tangent(balance)
  const solver = solverFor(tangent)
  const formulas = formulasIn(laws)
  const warnings = resolutionWarnings(setup, settings.until)
  const rounding = (Math.abs(footing.datum) || 1e-3) * Math.min(1e-13 / settings.tolerance, 1)
  const swing = Math.max(swingOf(setup, tangent, solver, settings.until) || 0, rounding)
  const problem: StiffProblem = {
    initial,
    corners: formulas.flatMap(({ tree }) => cornersOf(tree, parameters)),
    autonomous: !formulas.some((formula) => formula.dependsOn('t')),
    sizes: new Float64Array(network.size).fill(swing),
    readings: gauges,
    sensitivities: sensitivitiesFor(swing, solver.chainFactors),
    nameOf: (node) => `the change of temperature at ${placeOf(network, network.node.indexOf(node))}`,
    rate: (time, y, into) => balance.rate(time, y, into),
    linearise: (time, y) => tangent.update(time, y),
    factor: (shift) => solver.factor(shift),
    solve: (block, columns) => solver.solve(block, columns),
  }
  const frames = options.fields ? framesAmong(settings.times, network.x.length) : undefined
  const ledger = frames && !network.motion ? new Ledger(balance, initial, frames) : undefined
  const coarseness = new Coarseness(balance, settings.times)
  const { result, states, end } = integrate(problem, settings, {
    monitor: options.monitor,
    frames,
    watch(from, to, stateAt) {
      ledger?.watch(from, to, stateAt)
      if (finer) coarseness.watch(to, stateAt)
    },
  })
  if (finer && !warnings.length) warnings.push(...coarseness.warnings(result, gauges.list, finer))
  for (const name of gauges.passed)
    warnings.push(`The sensor ${quote(name)} lies outside the moving wall for a time, and then reads the nearer face.`)
  return {
    ...result,
    ...(settings.carry && { state: end.map((change) => footing.datum + change) }),
    warnings: [...result.warnings, ...warnings],
    fields: frames ? fieldsOf(balance, frames, states) : {},
    ...(ledger && states.length > 0 && { details: ledger.details() }),
  }
}
