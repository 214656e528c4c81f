import { computed, type WritableComputedRef } from 'vue'
import { usePlayback } from '../results/playback'
import { useShown } from '../results/shown'
import { readAt } from '../document/paths'
import { notify } from '../stores/notices'
import { useView } from '../stores/view'
import { planOf, withStudyRenamed, type Pin, type Plan } from './plan'

/** The plan of the open project's report. Assign a whole new one. */
export function usePlan(): WritableComputedRef<Plan> {
  const view = useView()
  const saved = computed(() => view.state.report)
  return computed({
    get: () => planOf({ report: saved.value }),
    set: (plan) => (view.state = { ...view.state, report: plan }),
  })
}

export function renameInReport(from: string, to: string): void {
  const plan = usePlan()
  if (useView().state.report) plan.value = withStudyRenamed(plan.value, from, to)
}

/** Adds a chart or the 3D view to the report, with all that is chosen in it now. */
export function addToReport(title: string, subject: Pick<Pin, 'chart' | 'scene'>): void {
  const [plan, { study }] = [usePlan(), useShown()]
  if (study === undefined) return
  const choices = JSON.parse(JSON.stringify(readAt(useView().state, ['choices', study]) ?? {}))
  const pin = { id: Date.now().toString(36), study, title, choices, progress: usePlayback().progress, ...subject }
  plan.value = { ...plan.value, pins: [...plan.value.pins, pin] }
  notify('Added to the report. See File › Report.')
}
