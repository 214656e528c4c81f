import type { Brief } from './brief'
import type { Calibration } from './calibration'
import { Objective, type Tuning } from './objective'
import { walk, type Path, type Walk } from './profile'
import { simulate, type Simulation } from './propagation'
import { search } from './search'
import { startsOf, type Ending } from './starts'

interface Jobs {
  starts: { task: undefined; answer: Ending }
  profiles: { task: Walk[]; answer: Path }
  trials: { task: Simulation; answer: Float64Array }
}

export type JobKind = keyof Jobs
export type Answer<Kind extends JobKind> = Jobs[Kind]['answer'] | undefined

/** Many searches that do not depend on each other. It is plain, so that any process can do a part by its index. */
export type Job<Kind extends JobKind = JobKind> = {
  [Each in Kind]: { kind: Each; task: Jobs[Each]['task']; tuning: Tuning; minimum: Float64Array }
}[Kind]

export async function doPart(
  brief: Brief,
  calibration: Calibration,
  job: Job,
  index: number,
): Promise<Answer<JobKind>> {
  const { priors, plan, unknowns, starts, seed } = brief
  const objective = new Objective(calibration, priors, job.tuning)
  if (job.kind === 'trials') return simulate(objective, job.minimum, plan, job.task, index)
  if (job.kind === 'profiles')
    return walk(objective, job.minimum, { ...plan, method: 'levenberg-marquardt' }, job.task[index])
  const fit = await search(objective, await calibration.aligned(startsOf(unknowns, starts, seed)[index]), plan, {
    tolerance: 1e-2,
    isFar: true,
  })
  if (!fit) return undefined
  const isMinimum = fit.stop === 'minimum' || fit.stop === 'enough'
  return { x: fit.x, cost: fit.cost, rss: calibration.rssOf(fit.evaluation.prediction), isMinimum }
}
