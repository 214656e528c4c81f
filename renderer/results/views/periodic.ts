import { counted } from '../../document/names'
import type { Caveat, StudyView, Subject } from '../view'
import { historyView } from './history'

function stabilityText({ result: { values } }: Subject): string {
  const [stable, all] = [values.stable.data[0], values.stableMotions.data[0]]
  const others = all > stable ? `${counted(all - stable, 'other stable motion')} found` : 'no other stable motion found'
  return `${stable ? 'Stable' : 'Unstable'}; ${others}`
}

function caveatsOf(subject: Subject, usual: Caveat[]): Caveat[] {
  const { result, amend } = subject
  const [stable, all] = [result.values.stable.data[0], result.values.stableMotions.data[0]]
  const action = amend && { label: 'Show the largest stable motion', run: () => amend('branch', 'largest') }
  return usual.map((caveat): Caveat => {
    if (caveat.text.startsWith('This motion is unstable'))
      return { ...caveat, severity: 'error', label: 'Unstable', action: all ? action : undefined }
    if (!/^(Another|Other) stable motion/.test(caveat.text)) return caveat
    return {
      ...caveat,
      label: 'Several motions',
      action: stable && caveat.text.includes('"largest"') ? action : undefined,
    }
  })
}

/** A periodic motion, with what is known of its stability and of its rivals. */
export const periodicView: StudyView = {
  suits: ({ values }) => values.stable?.axis === 'none' && values.stableMotions?.axis === 'none',
  charts: (subject) =>
    historyView.charts(subject).map((chart) => (chart.note ? chart : { ...chart, note: stabilityText(subject) })),
  tables: historyView.tables,
  caveats: caveatsOf,
}
