import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { studyKey, validateCase } from '../../core/case'
import type { StoredResult } from '../../core/case/project'
import type { Problem } from '../../core/common/problems'
import type { Result } from '../../core/common/result'
import type { Vademecum } from '../../core/vademecum'
import type { JobEnd } from '../../host/api'
import { reveal } from '../inspector/reveal'
import { useJobs, whyFailed, type Job } from './jobs'
import { notify } from './notices'
import { useProject } from './project'
import { useLayout, useViewState } from './view'

export type StudyState = 'none' | 'queued' | 'running' | 'current' | 'outdated' | 'failed'

/** Results are plain data, and stay out of deep reactivity: each is replaced whole. */
export const useResults = defineStore('results', () => {
  const project = useProject()
  const jobs = useJobs()
  const layout = useLayout()

  /** It keeps those of deleted studies too, for undo. */
  const stored = shallowRef<ReadonlyMap<string, StoredResult>>(new Map())
  /** How the latest run of a study ended, where that gave no result. */
  const setbacks = shallowRef<ReadonlyMap<string, { key: string; end: JobEnd }>>(new Map())
  /** A `.vdm` that was opened by itself. */
  const vademecumFile = shallowRef<{ path: string; vademecum: Vademecum }>()

  const names = computed(() => Object.keys(project.document.studies ?? {}))
  /** A key reads the whole model, so it is worked out only for a study that has run. */
  const keys = computed(() => {
    const source = project.settled
    return new Map(
      Object.keys(source.document.studies ?? {}).map((name) => [name, computed(() => studyKey(source, name))]),
    )
  })
  const keyOf = (name: string): string | undefined => keys.value.get(name)?.value

  const chosen = useViewState<string>('study', '')
  /** The study that the tabs show and that Run solves. */
  const activeStudy = computed({
    get: (): string | undefined => (names.value.includes(chosen.value) ? chosen.value : names.value.at(0)),
    set: (name) => (chosen.value = name ?? ''),
  })

  const resultOf = (name: string): Result | undefined => stored.value.get(name)?.result
  const jobOf = (name: string): Job | undefined => jobs.list.find((job) => job.study === name && !job.set && !job.end)
  const isOutdated = (name: string): boolean => stored.value.has(name) && stored.value.get(name)?.key !== keyOf(name)

  function setbackOf(name: string): JobEnd | undefined {
    const setback = setbacks.value.get(name)
    return setback && setback.key === keyOf(name) ? setback.end : undefined
  }

  function stateOf(name: string): StudyState {
    const job = jobOf(name)
    if (job) return job.progress ? 'running' : 'queued'
    if (setbackOf(name)) return 'failed'
    const result = resultOf(name)
    return !result ? 'none' : isOutdated(name) ? 'outdated' : result.converged ? 'current' : 'failed'
  }

  /** What the study's latest run has to say, while it still applies. */
  function remarksOn(name: string): readonly Problem[] {
    const remark = (severity: Problem['severity'], message: string): Problem =>
      project.inOwnUnits({ severity, path: ['studies', name], message })
    const setback = setbackOf(name)
    if (setback)
      return setback.state === 'refused'
        ? setback.problems.map(project.inOwnUnits)
        : [remark('error', whyFailed(setback) ?? '')]
    const latest = stored.value.get(name)
    if (!latest || isOutdated(name)) return []
    const failure = whyFailed({ state: 'done', ...latest })
    const warnings = latest.result.warnings.map((warning) => remark('warning', warning))
    return failure ? [remark('error', failure), ...warnings] : warnings
  }

  /** Points to the first error, if there is one. */
  function isReady(name: string): boolean {
    const errors = validateCase(project.current, { study: name }).filter(({ severity }) => severity === 'error')
    if (!errors.length) return true
    const dismiss = notify(`${name} was not run. ${errors[0].message}`, 'error')
    watch(() => project.current, dismiss, { once: true })
    layout.panelsShown = true
    void reveal(errors[0].path)
    return false
  }

  function record(name: string, key: string, end: JobEnd): void {
    const remaining = new Map(setbacks.value)
    remaining.delete(name)
    setbacks.value = end.state === 'done' ? remaining : remaining.set(name, { key, end })
    if (end.state !== 'done') return
    stored.value = new Map(stored.value).set(name, { key: end.key, seconds: end.seconds, result: end.result })
  }

  function show(name: string): void {
    activeStudy.value = name
    const result = resultOf(name)
    if (!result) return
    const hasFields = Object.keys(result.fields).length > 0 || result.details?.kind === 'vademecum'
    const hasShape = hasFields && !project.kind.isShapeless
    if (layout.tab === 'sketch' || (layout.tab === 'scene' && !hasShape)) layout.tab = hasShape ? 'scene' : 'charts'
  }

  async function run(name: string): Promise<void> {
    if (!isReady(name)) return
    const { current, generation } = project
    const key = studyKey(current, name)
    const earlier = jobOf(name)
    if (earlier && earlier.key === key) return
    if (earlier) jobs.cancel(earlier)
    activeStudy.value = name
    // A calibration is watched as it closes in.
    if (current.document.studies?.[name].kind === 'identify') layout.tab = 'charts'
    const { end, study } = await jobs.start({ ...current, study: name }, key)
    if (end.state === 'cancelled' || generation !== project.generation) return
    record(study, key, end)
    const failure = whyFailed(end)
    if (failure) notify(`${study} failed. ${failure}`, 'error')
    // An analyst who has gone on working is not pulled away from it.
    else if (current === project.current && activeStudy.value === study) show(study)
    else notify(`${study} has finished.`)
  }

  /** Solves at one point, given in SI units, and stores nothing. */
  async function runPoint(name: string, set: Record<string, number>): Promise<Result | undefined> {
    const { end } = await jobs.start({ ...project.current, study: name, set })
    const failure = whyFailed(end)
    if (failure) notify(`${name} failed at this point. ${failure}`, 'error')
    return end.state === 'done' ? end.result : undefined
  }

  /** Gives a name the results of another, or none. */
  function transfer(to: string, from?: string): void {
    const next = new Map(stored.value)
    const moved = from === undefined ? undefined : next.get(from)
    if (moved) next.set(to, moved)
    if (moved || next.delete(to)) stored.value = next
    const job = from === undefined ? undefined : jobOf(from)
    if (job) job.study = to
  }

  function load(results: Record<string, StoredResult>): void {
    jobs.cancelAll()
    jobs.clearFinished()
    stored.value = new Map(Object.entries(results))
    setbacks.value = new Map()
  }

  return {
    stored,
    vademecumFile,
    names,
    activeStudy,
    active: computed(() => (activeStudy.value === undefined ? undefined : resultOf(activeStudy.value))),
    resultOf,
    jobOf,
    isOutdated,
    stateOf,
    remarksOn,
    show,
    run,
    runPoint,
    transfer,
    load,
  }
})
