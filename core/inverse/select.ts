import { identity, multiplyVector } from '../linalg'
import { Spread } from '../solvers/least-squares'
import { minimumInBox } from '../solvers/least-squares/box'
import { Linearised } from '../solvers/least-squares/linearised'
import { stacked } from './objective'
import { search, type Fit, type Plan, type Watch } from './search'

const [decades, stepsADecade] = [14, 6]

/**
 * The terms that an L1 penalty drops, as a function of its weight. Each term is measured against its value in the full
 * fit, and keeps that value's sign (Breiman's garrotte), so that the choice does not depend on units.
 */
function garrotte(fit: Fit, among: number[]): (weight: number) => number[] {
  const { x, objective } = fit
  const model = new Linearised(objective, fit)
  const scales = model.lengths.map((length) => length || 1)
  const ridge = identity(x.length)
  ridge.data.forEach((value, i) => (ridge.data[i] = 1e-7 * value))
  const a = stacked([model.scaled(scales), ridge])
  const b = new Float64Array(a.rows)
  b.set(model.b)
  // A cost that is linear in the step is a shift of the residuals.
  const slopes = x.map((value, j) => (among.includes(j) && value ? 1 / (value * scales[j]) : 0))
  const shift = multiplyVector(a, new Spread(a).times(slopes))
  const [lower, upper] = [objective.lower, objective.upper].map((ends, side) =>
    ends.map((end, j) => ((among.includes(j) && (side ? x[j] <= 0 : x[j] >= 0) ? 0 : end) - x[j]) * scales[j]),
  )
  const dropped = (penalty: number): number[] => {
    const step = minimumInBox(
      a,
      b.map((value, i) => value + penalty * shift[i]),
      0,
      lower,
      upper,
    )
    return among.filter((j) => Math.abs(step[j] + x[j] * scales[j]) <= 1e-9 * Math.abs(x[j] * scales[j]))
  }
  const reference = among.reduce((sum, j) => sum + (x[j] * scales[j]) ** 2, 0) || 1
  let [low, high] = [1e-20 * reference, 2 * among.length * reference]
  while (high > 1.01 * low) {
    const middle = Math.sqrt(low * high)
    if (dropped(middle).length < among.length) low = middle
    else high = middle
  }
  return (weight) => dropped(weight * high)
}

/** Fits again without the terms that the penalty drops. With no weight, it keeps the set whose BIC is least. */
export async function selectTerms(
  full: Fit,
  among: number[],
  weight: number | undefined,
  plan: Plan,
  watch?: Watch,
): Promise<Fit> {
  const droppedAt = garrotte(full, among)
  const weights = weight
    ? [weight]
    : Array.from({ length: decades * stepsADecade + 1 }, (_, i) => 10 ** (i / stepsADecade - decades))
  const sets = new Map(weights.map(droppedAt).map((dropped) => [dropped.join(), dropped]))
  const readings = full.evaluation.weighted.length
  // Below the solver's own error, a smaller misfit speaks for no term.
  const floor = ((1e-12 + 10 * plan.precision) * full.objective.signal) ** 2
  const criterion = ({ cost, objective }: Fit): number =>
    readings * Math.log(cost + floor) - objective.tuning.dropped.length * Math.log(readings)
  let [best, last] = [full, full]
  for (const dropped of sets.values()) {
    const fit = dropped.length ? await search(full.objective.with({ dropped }), last.x, plan) : undefined
    if (fit && (weight || criterion(fit) <= criterion(best))) best = fit
    last = fit ?? last
  }
  if (best !== full) watch?.(best.x, best.evaluation)
  return { ...full, ...best }
}
