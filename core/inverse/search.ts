import { levenbergMarquardt, quasiNewton, type Search, type SearchOptions } from '../solvers/least-squares'
import { approach } from './approach'
import { stretchOf } from './calibration'
import type { IdentifyDetails } from './details'
import { medianDeviation, squaresOf } from './distributions'
import type { Loss } from './loss'
import type { Fitted, Objective, Tuning } from './objective'
import { balancedFactors, likeliestWeight } from './smoothing'

const mostRounds = 12
/** Automatic smoothing starts stiff, since a rough spline is where a search goes astray. */
const firstWeight = 1e-2

export interface Plan {
  method: IdentifyDetails['method']
  steps: number
  /** The relative error of a solve. */
  precision: number
  /** Whether the tuning's noise was given by the analyst, and is not merely 1. */
  isNoiseKnown: boolean
  estimatesWeights: boolean
  loss: Loss
  smoothing?: number | 'auto'
}

export interface Fit extends Search<Fitted> {
  objective: Objective
  /** The weight of the smoothing. */
  weight?: number
  /** Set where weights or smoothing were still changing in the last round. */
  unsettled?: boolean
}

export type Watch = SearchOptions<Fitted>['watch']

export function rankToleranceOf({ calibration }: Objective, { precision }: Plan): number {
  return calibration.bench.tally.usedDifferences ? 1e-6 : precision > 1e-14 ? 1e-7 : 1e-11
}

export interface Seeking extends SearchOptions<Fitted> {
  /** Set where the start may be far from the minimum. */
  isFar?: boolean
}

/** One search of one cost. Nothing if the model fails at the start. */
export async function search(
  objective: Objective,
  start: Float64Array,
  plan: Plan,
  { isFar, ...options }: Seeking = {},
): Promise<Fit | undefined> {
  const { calibration } = objective
  const inside = start.map((value, j) => Math.min(Math.max(value, objective.lower[j]), objective.upper[j]))
  const early = { rankTolerance: rankToleranceOf(objective, plan), steps: plan.steps, ...options }
  const nearer = isFar && plan.method !== 'quasi-newton' ? await approach(objective, inside, early) : undefined
  const { x, steps: taken } = nearer ?? { x: inside, steps: 0 }
  if (!(await (await calibration.predict(x))?.slopes())) return undefined
  const isSharp = plan.precision <= 1e-14 && !calibration.bench.tally.usedDifferences
  const settings: SearchOptions<Fitted> = {
    tolerance: isSharp ? 1e-8 : 1e-3,
    roughness: 0.1 * plan.precision * objective.signal,
    rankTolerance: rankToleranceOf(objective, plan),
    ...options,
    steps: early.steps - taken,
  }
  const isEnough = ({ weighted }: Fitted): boolean => plan.isNoiseKnown && squaresOf(weighted) <= weighted.length
  const hasSplines = objective.priors.splines.length > 0
  const found =
    plan.method === 'quasi-newton'
      ? await quasiNewton(objective, x, {
          ...settings,
          isEnough,
          // Scaled by its column, a coefficient that the data hardly feel would move the furthest.
          sizes: hasSplines
            ? Float64Array.from(calibration.unknowns, ({ slot, typical }) => (slot ? typical : 1))
            : undefined,
        })
      : await levenbergMarquardt(objective, x, settings)
  return found && { ...found, objective, steps: taken + found.steps }
}

/** The noise of each column, and that of all after weighting, as the residuals tell them. */
function scatterOf({ objective, evaluation, x }: Fit, plan: Plan): Pick<Tuning, 'noise' | 'scale'> {
  const { calibration, tuning } = objective
  const { weighted } = evaluation
  const share = Math.max(weighted.length - x.length, 1) / weighted.length
  const deviation = (values: Float64Array): number =>
    ((plan.loss !== 'squares' && medianDeviation(values)) || Math.sqrt(squaresOf(values) / values.length)) /
    Math.sqrt(share)
  const overall = deviation(weighted) || tuning.scale
  if (!plan.estimatesWeights) return { noise: tuning.noise, scale: plan.isNoiseKnown ? 1 : overall }
  const noise = calibration.gauges.map((gauge, c) => {
    // A column that the model can meet exactly would take all the weight.
    const least = 1e-7 * Math.sqrt(squaresOf(gauge.measured) / gauge.at.length)
    return Math.max(tuning.noise[c] * deviation(stretchOf(weighted, gauge)), least) || tuning.noise[c] * overall
  })
  return { noise, scale: 1 }
}

async function smoothed(
  objective: Objective,
  x: Float64Array,
  { isNoiseKnown, estimatesWeights }: Plan,
  given: number | 'auto',
): Promise<{ objective: Objective; weight: number } | undefined> {
  const evaluation = await objective.evaluate(x)
  if (!evaluation || !(await evaluation.prediction.slopes())) return undefined
  const data = await objective.dataRows(x, evaluation)
  const factors = balancedFactors(objective, x, data)
  data.residuals = evaluation.residuals.subarray(0, data.residuals.length)
  const variance = isNoiseKnown && !estimatesWeights ? 1 : undefined
  const weight = given === 'auto' ? likeliestWeight(data, objective.smoothingRows(x, factors), variance) : given
  return { objective: objective.with({ smoothing: factors.map((factor) => weight * factor) }), weight }
}

const isClose = (a: number[], b: number[], share: number): boolean =>
  a.every((value, i) => Math.abs(value - b[i]) <= share * Math.max(value, b[i]))

/** Searches in rounds, between which the weights, a robust loss's scale and the smoothing follow the residuals. */
export async function settle(
  first: Objective,
  start: Float64Array,
  plan: Plan,
  { watch, isFar }: Pick<Seeking, 'watch' | 'isFar'> = {},
): Promise<Fit | undefined> {
  const { smoothing, loss } = plan
  const follows = plan.estimatesWeights || loss !== 'squares' || first.priors.arrivals.length > 0
  let next: { objective: Objective; weight?: number } | undefined =
    smoothing && !first.tuning.smoothing.length
      ? await smoothed(first, start, plan, smoothing === 'auto' ? firstWeight : smoothing)
      : { objective: first }
  let fit: Fit | undefined
  for (let round = 0; next && round < mostRounds; round++) {
    const found = await search(next.objective, fit?.x ?? start, plan, { watch, isFar: isFar && !round })
    if (!found) break
    fit = { ...found, weight: next.weight }
    if ((!follows && !smoothing) || fit.stop === 'limit') return fit
    const before = fit.objective.tuning
    // Cauchy's loss has many minima, so it starts from Huber's.
    const eased = loss === 'cauchy' && before.loss === 'squares' ? 'huber' : loss
    const objective = follows ? fit.objective.with({ ...scatterOf(fit, plan), loss: eased }) : fit.objective
    next = smoothing ? await smoothed(objective, fit.x, plan, smoothing) : { objective }
    const after = next?.objective.tuning ?? before
    const isSteady = isClose([before.scale, ...before.noise], [after.scale, ...after.noise], 0.01)
    const isSmooth = isClose(before.smoothing, after.smoothing, smoothing === 'auto' ? 0.35 : 0.05)
    if (before.loss === loss && isSteady && isSmooth) return { ...fit, weight: fit.weight ?? next?.weight }
  }
  return fit && { ...fit, unsettled: true }
}
