import type { Monitor } from '../../common/monitor'
import { formatNumber } from '../../expr/display'
import type { Matrix } from '../../linalg'
import { CoarseModel } from './coarse'
import type { ContactProblem, ContactSolution } from './problem'
import { Stages } from './stages'

const mostRelaxations = 20_000

/** It gives up after this many relaxations that bring the indicator no lower by a tenth. */
const patience = 1500

/** The coarse iterations of a cycle of FAS. */
const coarseIterations = 15

/** After this many cycles without gain they are halved, down to none. Even plain LATIN's indicator rises at times. */
const coarsePatience = 40

export interface LatinOptions {
  tolerance: number
  /** Corrects each relaxation on a coarse model. */
  fas?: boolean
  /** For FAS: the space modes of earlier solutions' `state`. */
  basis?: Matrix
  /** The `state` of a similar problem's solution. */
  start?: Matrix
}

/** Alternates equilibrium and the contact laws over the whole loading history. */
export function latin(
  problem: ContactProblem,
  { tolerance, fas, basis, start }: LatinOptions,
  monitor: Monitor,
): ContactSolution & { state: Matrix } {
  const stages = new Stages(problem, fas ? CoarseModel.roomFor(problem.unforced, basis) : 0, start)
  const coarse = fas ? new CoarseModel(stages, basis) : undefined
  const residuals: number[] = []
  let best = { residual: Infinity, at: 0 }
  let depth = fas ? coarseIterations : 0
  for (let count = 1; ; count++) {
    stages.enforceEquilibrium()
    stages.enforceContact()
    const residual = stages.indicator()
    residuals.push(residual)
    monitor.report({ stage: fas ? 'LATIN/FAS' : 'LATIN', residual })
    if (residual < 0.9 * best.residual) best = { residual, at: count }
    if (!(residual > tolerance) || count === mostRelaxations || count > best.at + patience) break
    if (count > best.at && (count - best.at) % coarsePatience === 0) depth >>= 1
    if (depth) coarse?.correct(depth)
    stages.relax()
  }
  const [relaxations, residual] = [residuals.length, residuals[residuals.length - 1]]
  const stalled = `LATIN's indicator stalled at ${formatNumber(residual, 2)} after ${relaxations} relaxations.`
  const failure = residual <= tolerance ? undefined : `${stalled} Use the method "auto", or a larger tolerance.`
  const solution = stages.solution()
  stages.space.release()
  return { ...solution, residuals, iterations: [], relaxations, failure }
}
