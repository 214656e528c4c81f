import type { Result } from '../../core/common/result'
import type { StudyView } from './view'
import { convergenceView } from './views/convergence'
import { historyView } from './views/history'
import { modalView } from './views/modal'
import { solidView } from './views/solid'
import { staticView } from './views/static'
import { sweepView } from './views/sweep'
import { vademecumView } from './views/vademecum'

/** The first that suits a result shows it. They go by the result alone, since a `.vdm` comes without a case. */
const views: readonly StudyView[] = [
  sweepView,
  vademecumView(viewFor),
  convergenceView,
  modalView,
  historyView,
  solidView,
]

export function viewFor(result: Result): StudyView {
  return views.find((view) => view.suits(result)) ?? staticView
}
