import { SolveError } from '../common/problems'
import { seededRandom } from '../common/random'
import type { Formula } from '../expr/formula'
import { combineRows, dot, row } from '../linalg'
import { formulasAt } from './derived'
import type { Budget } from './details'
import { gaussian } from './distributions'
import { Objective } from './objective'
import { search, type Plan } from './search'
import type { Statistics } from './statistics'

/** Fixed parameters, each with its standard deviation. */
export type Uncertain = Readonly<Record<string, number>>

/** How the readings and the reported formulas change with one standard deviation of a fixed input. */
async function effectOf(
  { fit: { objective, x, evaluation } }: Statistics,
  reports: Formula[],
  name: string,
  deviation: number,
): Promise<Float64Array[]> {
  const { calibration } = objective
  const sides: { share: number; values: Float64Array[] }[] = []
  for (const share of [0.5, -0.5]) {
    const shifted = calibration.with({ offsets: { [name]: share * deviation } })
    const prediction = await shifted.predict(x, false)
    if (prediction) sides.push({ share, values: [prediction.values, formulasAt(shifted, reports, x).values] })
  }
  if (!sides.length)
    throw new SolveError(
      `The model fails when ${name} moves by half its uncertainty. ${calibration.bench.tally.failure}`,
    )
  const [a, b = { share: 0, values: [evaluation.prediction.values, formulasAt(calibration, reports, x).values] }] =
    sides
  return a.values.map((list, k) => list.map((value, i) => (value - b.values[k][i]) / (a.share - b.share)))
}

/** Each fixed input shifts the model's answers, and the fit moves the unknowns to take up the shift. */
export async function budgetOf(
  statistics: Statistics,
  reports: Readonly<Record<string, Formula>>,
  uncertain: Uncertain,
): Promise<Budget> {
  const { fit, data, spread, estimates } = statistics
  const formulas = Object.values(reports)
  const { slopes } = formulasAt(fit.objective.calibration, formulas, fit.x)
  const gradients = [...estimates.map((_, j) => statistics.axis(j)), ...formulas.map((_, k) => row(slopes, k))]
  const columns = [gradients.map((gradient) => statistics.errorOf(gradient))]
  for (const [name, deviation] of Object.entries(uncertain)) {
    const [readings, direct] = await effectOf(statistics, formulas, name, deviation)
    const shift = data.residuals.map((_, i) => readings[i] * fit.objective.weights[i] || 0)
    const move = spread.times(combineRows(data.slopes, shift))
    columns.push(gradients.map((gradient, k) => Math.abs((direct[k - estimates.length] ?? 0) - dot(gradient, move))))
  }
  const rows = [...estimates.map(({ name }) => name), ...Object.keys(reports)].map((name, k) => {
    const parts = Float64Array.from(columns, (column) => column[k])
    return { name, parts, total: Math.hypot(...parts) }
  })
  return { sources: ['', ...Object.keys(uncertain)], rows }
}

export interface Simulation {
  seed: number
  /** The standard deviation of a weighted reading. */
  scatter: number
  uncertain: Uncertain
}

/** One Monte Carlo trial: a fit to the fitted model with fresh noise, made with fresh values of the fixed inputs. */
export async function simulate(
  objective: Objective,
  minimum: Float64Array,
  plan: Plan,
  { seed, scatter, uncertain }: Simulation,
  trial: number,
): Promise<Float64Array | undefined> {
  const random = seededRandom(seededRandom(seed + Math.imul(trial + 1, 0x85ebca6b))() * 2 ** 32)
  const { calibration, weights, priors, tuning } = objective
  const truth = await calibration.predict(minimum)
  const measured = truth?.values.map((value, i) => value + (scatter * gaussian(random)) / weights[i])
  const offsets = Object.entries(uncertain).map(([name, deviation]) => [name, deviation * gaussian(random)])
  const assumed = offsets.length ? calibration.with({ offsets: Object.fromEntries(offsets) }) : calibration
  const arrivals = priors.arrivals.map((arrival) => ({
    ...arrival,
    at: arrival.at + arrival.within * gaussian(random),
  }))
  const simulated = new Objective(assumed, { ...priors, arrivals }, tuning, measured)
  const fit = measured && (await search(simulated, minimum, plan, { tolerance: 1e-2 }))
  return fit?.stop === 'minimum' || fit?.stop === 'enough' ? fit.x : undefined
}
