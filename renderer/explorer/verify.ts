import { parseCase, type Case } from '../../core/case'
import { ProblemList } from '../../core/common/problems'
import type { Vademecum } from '../../core/vademecum'
import { readAt } from '../document/paths'
import { useShown } from '../results/shown'
import { useJobs, whyFailed } from '../stores/jobs'
import { notify } from '../stores/notices'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import type { Exploration } from './exploration'

export function carriedCase({ source }: Vademecum): Case | undefined {
  return source && new ProblemList().attempt(() => ({ document: parseCase(source.document), files: source.files }))
}

/** The case that the vademecum in view stands for, or why there is none to solve. */
export function sourceOf(vademecum: Vademecum): Case | string {
  if (useShown().outdated) return 'The case has changed since this was built. Run it again first.'
  const source = useResults().vademecumFile ? carriedCase(vademecum) : useProject().current
  if (!source) return 'This file does not carry its model.'
  return readAt(source.document, ['studies', vademecum.study])
    ? source
    : 'It stands for no study that can be solved here.'
}

/** Runs the true solve at a point, and keeps it beside the vademecum's answers. */
export async function verify(exploration: Exploration, source: Case, point: Float64Array): Promise<void> {
  const { study, parameters } = exploration.vademecum
  const set = Object.fromEntries(parameters.map(({ name }, d) => [name, point[d]]))
  const { end } = await useJobs().start({ ...source, study, set })
  const failure = whyFailed(end)
  if (failure) notify(`The true solve failed here, so do not rely on this answer. ${failure}`, 'error')
  else if (end.state === 'done') exploration.addCheck(point, end.result)
}
