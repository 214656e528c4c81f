import { SolveError } from '../common/problems'
import { matrix, multiplyVector, norm, type Matrix } from '../linalg'
import type { Calibration } from './calibration'
import type { IdentifyDetails } from './details'
import type { Objective } from './objective'
import { search, settle, type Fit, type Plan, type Watch } from './search'

const mostRounds = 6
/** A move of fewer standard errors than this ends the correction. */
const settled = 0.05

function moveBetween(before: Fit, { x, jacobian, cost }: Fit): number {
  const step = x.map((value, j) => value - before.x[j])
  const move = norm(multiplyVector(jacobian, step))
  return move && move / Math.sqrt(cost / Math.max(jacobian.rows - x.length, 1))
}

export interface Corrected {
  /** On the true model. */
  fit: Fit
  /** The stand-in, with the true model's values and slopes at the minimum. */
  standIn: Objective
  correction: NonNullable<IdentifyDetails['correction']>
}

/**
 * Solves the true model at the minimum, shifts the stand-in by the difference, and fits again, until the minimum
 * stays. The true model's own slopes then confirm it, or take the last steps.
 */
export async function corrected(first: Fit, truth: Calibration, plan: Plan, watch?: Watch): Promise<Corrected> {
  const standIn = first.objective.calibration
  const failure = (): never => {
    throw new SolveError(`The model fails at the minimum that its vademecum gave. ${truth.bench.tally.failure}`)
  }
  async function shiftedAt({ x, objective }: Fit, withSlopes: boolean): Promise<Objective> {
    const exact = (await truth.predict(x, withSlopes)) ?? failure()
    const rough = (await standIn.predict(x)) ?? failure()
    const less = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value - b[i])
    const [wanted, own] = withSlopes ? [await exact.slopes(), await rough.slopes()] : []
    const slopes: Matrix | undefined = wanted && own && matrix(own.rows, own.columns, less(wanted.data, own.data))
    return objective.on(standIn.with({}, { at: x, values: less(exact.values, rough.values), slopes }))
  }

  let [fit, rounds, lastMove] = [first, 0, Infinity]
  while (lastMove > settled && rounds < mostRounds) {
    const next = (await settle(await shiftedAt(fit, false), fit.x, plan, { watch })) ?? failure()
    lastMove = moveBetween(fit, next)
    fit = next
    rounds++
  }
  const last = (await search(fit.objective.on(truth), fit.x, plan, { tolerance: settled, watch })) ?? failure()
  if (last.steps) lastMove = moveBetween(fit, last)
  const correction = { rounds: rounds + 1 + last.steps, trueSolves: truth.bench.tally.solves, lastMove }
  return { fit: { ...fit, ...last }, standIn: await shiftedAt(last, true), correction }
}
