import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { studyKey, validateCase } from '../../core/case'
import type { Progress } from '../../core/common/monitor'
import { formatProblem } from '../../core/common/problems'
import type { TrackEnd } from '../../host/api'
import type { LiveSource, TrackUpdate } from '../../host/api/live'
import { reveal } from '../inspector/reveal'
import { merged } from '../live/merge'
import { host } from './host'
import { notify } from './notices'
import { placementOf, usePlacement } from './placement'
import { useProject } from './project'
import { useLayout } from './view'

export interface LiveRun {
  id: string
  study: string
  key: string
  source: LiveSource
  progress?: Progress
  end?: TrackEnd
}

/** The one study that is being tracked live. It goes on while other tabs are shown. */
export const useLive = defineStore('live', () => {
  const project = useProject()
  const run = shallowRef<LiveRun>()
  /** All updates so far as one, with its latest rows. */
  const state = shallowRef<TrackUpdate>()
  /** When the latest reading came. */
  const heard = shallowRef<number>()
  const isRunning = computed(() => run.value !== undefined && !run.value.end)

  const amend = (id: string, change: Partial<LiveRun>): void => {
    if (run.value?.id === id && !run.value.end) run.value = { ...run.value, ...change }
  }

  function stop(): void {
    if (!run.value || run.value.end) return
    const { id } = run.value
    amend(id, { end: { state: 'cancelled' } })
    host()
      .cancel(id)
      .catch(() => undefined)
  }

  function clear(): void {
    stop()
    run.value = state.value = heard.value = undefined
  }

  async function start(study: string, source: LiveSource): Promise<void> {
    const { current } = project
    const fault = validateCase(current, { study }).find(({ severity }) => severity === 'error')
    if (fault) {
      notify(`${study} was not started. ${fault.message}`, 'error')
      return reveal(fault.path)
    }
    clear()
    const id = crypto.randomUUID()
    run.value = { id, study, source, key: studyKey(current, study) }
    const end = await host()
      .track({ ...current, id, study, live: source, placement: placementOf(usePlacement().read()) })
      .catch((error: Error): TrackEnd => ({ state: 'crashed', message: error.message }))
    amend(id, { end })
    if (failure.value && run.value?.id === id && useLayout().tab !== 'live')
      notify(`Tracking stopped. ${failure.value}`, 'error')
  }

  function receive(id: string, update: TrackUpdate): void {
    if (run.value?.id !== id || run.value.end) return
    if (update.readings.times.length) heard.value = Date.now()
    const isRaised = update.counts.alarms > (state.value?.counts.alarms ?? 0)
    state.value = merged(state.value, update)
    if (isRaised && useLayout().tab !== 'live')
      notify(`${run.value.study} has raised its alarm. See the Live tab.`, 'error')
  }

  const failure = computed(() => {
    const end = run.value?.end
    return end?.state === 'crashed'
      ? end.message
      : end?.state === 'refused'
        ? end.problems.map(formatProblem).join(' ')
        : undefined
  })

  watch(() => project.generation, clear)

  return {
    run,
    state,
    heard,
    isRunning,
    failure,
    isOutdated: computed(() => run.value !== undefined && studyKey(project.settled, run.value.study) !== run.value.key),
    start,
    stop,
    receive,
    report: (id: string, progress: Progress) => amend(id, { progress }),
  }
})
