import type { Result } from '../../common/result'
import { formatNumber, quote } from '../../expr/display'
import { integrate } from '../../solvers/time/integrate'
import type { SolveOptions, TransientSettings } from '../model'
import { place, Slopes } from './bound'
import { problemOf } from './problem'
import type { System } from './system'

const invariantChecks = 64
/** Errors add up over the steps, so an invariant may drift by this many tolerances. */
const allowedDrift = 1000

/** Each invariant is judged against what it would change by if every unknown moved by its own size. */
function driftWarnings(system: System, parameters: Float64Array, points: Float64Array[], tolerance: number): string[] {
  const sizes = system.unknowns.map((_, i) => Math.max(...points.map((point) => Math.abs(point[i + 1]))))
  const slopes = new Slopes(system.slopesOf(system.invariants), parameters)
  const scales = system.invariants.map(() => 0)
  for (const point of points) {
    const { rows, columns, values } = slopes.evaluate(point)
    values.forEach(
      (value, k) => (scales[rows[k]] = Math.max(scales[rows[k]], Math.abs(value) * sizes[columns[k]] || 0)),
    )
  }
  return system.invariants.flatMap((invariant, row) => {
    const valueAt = invariant.bind(parameters)
    const broken = points.find(
      (point) => !(Math.abs(valueAt(point)) <= Math.min(allowedDrift * tolerance, 0.01) * scales[row]),
    )
    if (!broken) return []
    const cure = broken[0] ? 'Tighten the tolerance, or check that the equations keep it.' : 'Check the initial values.'
    return `The invariant ${quote(invariant.source)} is ${formatNumber(valueAt(broken), 3)} at t = ${formatNumber(broken[0])}, not 0. ${cure}`
  })
}

/** The earliest kept time at which a reading has no value. */
function firstGap({ readings }: System, { values }: Result): { name: string; entry: number } | undefined {
  return readings
    .map(({ name }) => ({ name, entry: values[name]?.data?.findIndex((value) => !Number.isFinite(value)) ?? -1 }))
    .filter(({ entry }) => entry >= 0)
    .sort((a, b) => a.entry - b.entry)
    .at(0)
}

export function solveTransient(
  system: System,
  parameters: Float64Array,
  settings: TransientSettings,
  { monitor, wrt }: SolveOptions,
): Result {
  const { until, times, tolerance } = settings
  const checks = system.invariants.length ? invariantChecks + 1 : 0
  const frames = Float64Array.from({ length: checks }, (_, i) => (until * i) / invariantChecks)
  const problem = problemOf(system, parameters, wrt, settings.carry?.from)
  const { result, states, end } = integrate(problem, settings, { monitor, frames })
  const gap = system.outputs.length ? firstGap(system, result) : undefined
  if (gap) {
    const earlier = times.subarray(0, gap.entry)
    const last = earlier.at(-1)
    const values = last ? integrate(problem, { ...settings, until: last, times: earlier }).result.values : {}
    const failure = `The run stopped at t = ${formatNumber(times[gap.entry])}. The output ${quote(gap.name)} is no finite number there.`
    return { converged: false, values, fields: {}, warnings: [], failure }
  }
  result.warnings.push(...problem.warnings)
  const points = states.map((y, i) => place(new Float64Array(y.length + 1), frames[i], y))
  if (points.length) result.warnings.push(...driftWarnings(system, parameters, points, tolerance))
  return settings.carry ? { ...result, state: end } : result
}
