import { failed, scalar, type Result } from '../../common/result'
import { axpy, dot, maxAbs } from '../../linalg'
import type { SolveOptions } from '../model'
import { Coarseness } from './coarseness'
import { fieldsOf } from './fields'
import { steadyDetails } from './ledger'
import type { LinearSolver } from './network'
import { solverFor, type Setup } from './setup'
import { Tangent } from './tangent'

const mostIterations = 200
const tolerance = 1e-11
const noBalance =
  'No steady state was found. More heat may be made or let in than can leave. A transient study shows what happens; if it settles, start from its temperature.'

/** Newton's method. A step is halved until the next one, with the same factors, is shorter (Deuflhard's test). */
function settle(
  tangent: Tangent,
  solver: LinearSolver,
  y: Float64Array,
  { monitor }: SolveOptions,
): string | undefined {
  const { balance } = tangent
  const [step, next, trial] = [0, 1, 2].map(() => new Float64Array(y.length))
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    let fault = balance.rate(0, y, step)
    if (fault || !maxAbs(step)) return fault
    tangent.update(0, y)
    if (!solver.factor(0)) return noBalance
    solver.solve(step, 1)
    const [length, size] = [maxAbs(step), Math.max(maxAbs(y), Math.abs(balance.footing.datum))]
    if (!step.every(Number.isFinite)) return noBalance
    monitor?.report({ stage: 'Balancing the heat', residual: length / (size || length) })
    if (length <= tolerance * size) return void axpy(1, step, y)
    for (let share = 1; ; share /= 2) {
      trial.set(y)
      axpy(share, step, trial)
      const refusal = balance.rate(0, trial, next)
      fault = refusal ?? fault
      if (!refusal) solver.solve(next, 1)
      if (!refusal && maxAbs(next) < (1 - share / 4) * length) break
      // Rounding alone keeps so short a step from shrinking.
      if (!refusal && length < 1e-8 * size) return undefined
      if (share < 1e-12) return fault ? `No steady state was found. ${fault}` : noBalance
    }
    y.set(trial)
  }
  return noBalance
}

/** Where a stable state is given more heat, it warms. */
function isUnstable(tangent: Tangent, solver: LinearSolver, y: Float64Array): boolean {
  tangent.update(0, y)
  if (tangent.gain.every((gain) => gain <= 0) || !solver.factor(0)) return false
  const heat = tangent.balance.free
  const warming = heat.slice()
  solver.solve(warming, 1)
  return dot(warming, heat) < 0 || warming.some((rise) => rise < -0.01 * maxAbs(warming))
}

/** `finer` solves with twice the elements. */
export function solveSteady({ balance, gauges, initial }: Setup, options: SolveOptions, finer?: () => Result): Result {
  const tangent = new Tangent(balance)
  const solver = solverFor(tangent)
  const y = initial.slice()
  const failure = settle(tangent, solver, y, options)
  if (failure) {
    // Natural convection has no slope at the fluid's own temperature, and radiation none at 0.
    y.set(initial.map((value) => value + 1 + 0.03 * Math.abs(balance.footing.datum)))
    if (settle(tangent, solver, y, options)) return failed(failure)
  }
  const unstable =
    'This steady state is unstable: the least disturbance leads away from it. Start from another initial temperature.'
  const warnings = isUnstable(tangent, solver, y) ? [unstable] : []
  const readings = new Float64Array(gauges.list.length)
  gauges.read(0, y, readings)
  const result: Result = {
    converged: true,
    values: Object.fromEntries(gauges.list.map(({ name, unit }, i) => [name, scalar(readings[i], unit)])),
    fields: options.fields ? fieldsOf(balance, new Float64Array(1), [y]) : {},
    warnings,
    ...(options.fields && { details: steadyDetails(balance, y) }),
  }
  const coarseness = new Coarseness(balance)
  coarseness.see(0, y)
  if (finer) warnings.push(...coarseness.warnings(result, gauges.list, finer))
  return result
}
