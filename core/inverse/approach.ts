import { norm } from '../linalg'
import { levenbergMarquardt, type SearchOptions } from '../solvers/least-squares'
import type { Fitted, Objective } from './objective'

/** Drafts serve until the minimum is within this many of their errors, or this many standard errors. */
const nearInErrors = 30
const nearInDeviations = 2
/** A search that takes longer crawls along a valley, where the drafts' errors may be what it follows. */
const mostSteps = 50

/**
 * Takes the steps that are far from the minimum on drafts, whose error is measured at the start. It gives the point
 * from which the true solves go on, or nothing where drafts do not help.
 */
export async function approach(
  objective: Objective,
  start: Float64Array,
  options: SearchOptions<Fitted>,
): Promise<{ x: Float64Array; steps: number } | undefined> {
  const { calibration, weights } = objective
  const { draft } = calibration.bench
  if (!draft || !calibration.experiments.some(({ isTimed }) => isTimed)) return undefined
  const drafts = objective.on(calibration.with({ solve: draft }))
  const first = await drafts.evaluate(start)
  const exact = first?.prediction.trials.every((trial) => trial.isExact) && (await calibration.predict(start, false))
  if (!first || !exact) return undefined
  const error = norm(exact.values.map((value, i) => (value - first.prediction.values[i]) * weights[i]))
  const { steps: limit = Infinity, watch } = options
  const found = await levenbergMarquardt(drafts, start, {
    ...options,
    tolerance: nearInDeviations,
    resolution: nearInErrors * error,
    roughness: error,
    steps: Math.min(limit, mostSteps),
    // The record of the search starts from the true misfit.
    watch: (x, evaluation) =>
      watch?.(x, evaluation.prediction === first.prediction ? { ...first, prediction: exact } : evaluation),
  })
  if (!found?.steps) return undefined
  const isBelow = async (x: Float64Array, bar: number): Promise<boolean> => {
    const evaluation = await objective.evaluate(x)
    return !!evaluation && norm(evaluation.residuals) <= bar && !!(await evaluation.prediction.slopes())
  }
  const { x, ahead, steps, cost } = found
  if (ahead && steps < limit && (await isBelow(ahead, Math.sqrt(cost) + error))) return { x: ahead, steps: steps + 1 }
  return (await isBelow(x, norm(first.residuals))) ? { x, steps } : undefined
}
