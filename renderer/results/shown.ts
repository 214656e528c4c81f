import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Result } from '../../core/common/result'
import { unitSystems } from '../../core/expr/kinds'
import type { Vademecum, VademecumDetails } from '../../core/vademecum'
import { baseName } from '../document/names'
import { readAt } from '../document/paths'
import { useProject } from '../stores/project'
import { useResults } from '../stores/results'
import { useLayout, useViewState } from '../stores/view'
import { usePlayback } from './playback'
import { viewFor } from './registry'
import { restated } from './restating'
import type { Caveat, Choices, Subject } from './view'

/** A `.vdm` stands in for the study that made it. */
function asResult(vademecum: Vademecum): Result {
  const { error, tolerance = Infinity, warnings } = vademecum
  const details: VademecumDetails = { kind: 'vademecum', vademecum }
  const failure = error > tolerance ? 'The vademecum did not reach its tolerance.' : undefined
  return { converged: !failure, values: {}, fields: {}, warnings, failure, details }
}

function caveatsOf({ converged, failure, warnings }: Result): Caveat[] {
  const text = `${failure ?? 'The solver stopped short of its tolerance.'} Do not rely on these numbers.`
  return [
    ...(converged ? [] : [{ severity: 'error', label: 'Not converged', text } as const]),
    ...warnings.map((text): Caveat => ({ severity: 'warning', label: 'Warning', text })),
  ]
}

/** The result that the 3D, Charts and Table tabs share, and all that must be said about it. */
export const useShown = defineStore('shown', () => {
  const results = useResults()
  const project = useProject()
  const layout = useLayout()

  const study = computed(() => (results.vademecumFile ? undefined : results.activeStudy))
  const name = computed(() => (results.vademecumFile ? baseName(results.vademecumFile.path) : (study.value ?? '')))
  const result = computed(() => (results.vademecumFile ? asResult(results.vademecumFile.vademecum) : results.active))
  const outdated = computed(() => study.value !== undefined && results.isOutdated(study.value))

  const allChoices = useViewState<Record<string, unknown>>('choices', {})
  const ownChoices = computed(() => readAt(allChoices.value, [name.value]))
  const choices: Choices = {
    get: (key) => readAt(ownChoices.value, [key]),
    set(key, value) {
      allChoices.value = { ...allChoices.value, [name.value]: { ...Object(ownChoices.value), [key]: value } }
    },
  }

  const system = computed(() => {
    if (!results.vademecumFile) return project.units
    const { units, source } = results.vademecumFile.vademecum
    const saved = units ?? readAt(source, ['document', 'units'])
    return unitSystems.find((each) => each === saved) ?? 'SI'
  })
  function isTemperature(value: string): boolean {
    const source = results.vademecumFile ? results.vademecumFile.vademecum.source : project.current
    return readAt(source, ['document', 'probes', value.replace(/\.(max|min|final)$/, ''), 'field']) === 'T'
  }
  const reveal = (): void => void (layout.tab = 'scene')
  function amend(key: string, value: unknown): void {
    project.setAt(['studies', name.value, key], value, `Change ${name.value}`)
    void results.run(name.value)
  }
  const subject = computed(
    (): Subject | undefined =>
      result.value && {
        result: result.value,
        system: system.value,
        choices,
        reveal,
        isTemperature,
        seek: (progress) => Object.assign(usePlayback(), { progress, playing: false }),
        amend: study.value === undefined ? undefined : amend,
      },
  )
  const view = computed(() => result.value && viewFor(result.value))
  const focus = computed(() => subject.value && view.value?.focus?.(subject.value))

  /** A run of a sweep, which is solved again for its fields. */
  const opened = shallowRef<{ of?: Result; key: string; pending: boolean; result?: Result }>()
  const request = computed(() => (focus.value && 'set' in focus.value.source ? focus.value.source : undefined))
  const requestKey = computed(() => JSON.stringify(request.value))
  const openedRun = computed(() =>
    opened.value?.of === result.value && opened.value?.key === requestKey.value ? opened.value : undefined,
  )

  watch(
    [requestKey, result, () => layout.tab],
    async () => {
      if (!request.value || openedRun.value || layout.tab !== 'scene') return
      const attempt = (opened.value = { of: result.value, key: requestKey.value, pending: true })
      const solved = await results.runPoint(request.value.study, request.value.set)
      if (opened.value === attempt) opened.value = { ...attempt, pending: false, result: solved }
    },
    { immediate: true },
  )

  /** The one solution that the 3D view shows. */
  const solution = computed(() => {
    const source = focus.value?.source ?? result.value
    return source && 'set' in source ? openedRun.value?.result : source
  })

  const caveats = computed((): Caveat[] => {
    if (!subject.value) return []
    const text = 'The case has changed since this was solved, so these results are those of an earlier model.'
    const usual = caveatsOf(subject.value.result)
    const run = openedRun.value?.result
    return [
      ...(outdated.value ? [{ severity: 'error', label: 'Outdated', text } as const] : []),
      ...(view.value?.caveats?.(subject.value, usual) ?? usual),
      ...(run ? caveatsOf(run).map((caveat) => ({ ...caveat, text: `In the run shown in 3D: ${caveat.text}` })) : []),
    ].map((caveat) => ({ ...caveat, text: restated(caveat.text, system.value) }))
  })

  return {
    study,
    name,
    result,
    outdated,
    system,
    subject,
    choices,
    view,
    focus,
    solution,
    solving: computed(() => openedRun.value?.pending ?? false),
    caveats,
    /** The caveats in a few words, for whatever leaves the window. */
    stamp: computed(() =>
      [...new Set(caveats.value.map(({ label }) => (label === 'Warning' ? 'Solved with warnings' : label)))].join(
        ' · ',
      ),
    ),
    charts: computed(() => (subject.value && view.value?.charts(subject.value)) ?? []),
  }
})
