import { defineStore } from 'pinia'
import { shallowReactive, shallowRef } from 'vue'
import type { Progress } from '../../core/common/monitor'
import { formatProblem } from '../../core/common/problems'
import type { JobEnd, JobRequest } from '../../host/api'
import { host } from './host'
import { placementOf, usePlacement } from './placement'

export interface Job {
  id: string
  study: string
  /** Present for a single point of a sweep or a vademecum. */
  set?: Record<string, number>
  /** The study's key when it was started. */
  key?: string
  started: number
  /** Absent while it waits for a free core. */
  progress?: Progress
  /** Over the whole run, more sparsely as it goes on. */
  residuals: readonly { seconds: number; value: number }[]
  /** The latest that it reported. */
  convergence?: Progress['convergence']
  /** The latest state of a calibration. */
  fit?: Progress['fit']
  end?: JobEnd
  ended?: number
}

export function whyFailed(end: JobEnd): string | undefined {
  if (end.state === 'crashed') return end.message
  if (end.state === 'refused') return end.problems.map(formatProblem).join(' ')
  return end.state === 'done' && !end.result.converged ? (end.result.failure ?? 'It did not converge.') : undefined
}

/** Whether it has a course to chart. A quick solve has none, so that the result before it does not flicker. */
export const isWatchable = ({ fit, residuals, set, end }: Job): boolean =>
  !end && !set && (!!fit || residuals.length > 3)

const finishedKept = 30
const residualsKept = 400

export const useJobs = defineStore('jobs', () => {
  /** The newest first. */
  const list = shallowRef<readonly Job[]>([])

  /** It also gives the study's name at the end, since that may be changed meanwhile. */
  async function start(request: Omit<JobRequest, 'id'>, key?: string): Promise<{ end: JobEnd; study: string }> {
    const { study, set } = request
    const job = shallowReactive<Job>({ id: crypto.randomUUID(), study, set, key, started: Date.now(), residuals: [] })
    list.value = [job, ...list.value.filter((other, i) => !other.end || i < finishedKept)]
    const end = await host()
      .run({ ...request, id: job.id, placement: placementOf(usePlacement().read()) })
      .catch((error: Error): JobEnd => ({ state: 'crashed', message: error.message }))
    job.ended ??= Date.now()
    job.end ??= end
    return { end: job.end, study: job.study }
  }

  function report(id: string, progress: Progress): void {
    const job = list.value.find((candidate) => candidate.id === id)
    if (!job || job.end) return
    job.progress = progress
    job.convergence = progress.convergence ?? job.convergence
    job.fit = progress.fit ?? job.fit
    const { residual = NaN } = progress
    if (!(residual > 0 && residual < Infinity)) return
    const { residuals } = job
    const seconds = (Date.now() - job.started) / 1000
    const stretchOf = (i: number): number => Math.floor((residuals[i]?.seconds / seconds) * (residualsKept / 2))
    const kept =
      residuals.length < residualsKept ? residuals : residuals.filter((_, i) => stretchOf(i) !== stretchOf(i - 1))
    job.residuals = [...kept, { seconds, value: residual }]
  }

  /** A result that was already on its way is dropped too. */
  function cancel(job: Job): void {
    if (job.end) return
    job.end = { state: 'cancelled' }
    job.ended = Date.now()
    host()
      .cancel(job.id)
      .catch(() => undefined)
  }

  function cancelAll(): void {
    list.value.forEach(cancel)
  }

  function clearFinished(): void {
    list.value = list.value.filter((job) => !job.end)
  }

  return { list, start, report, cancel, cancelAll, clearFinished }
})
