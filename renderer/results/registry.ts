import type { Result } from '../../core/common/result'
import type { StudyView } from './view'
import { assessmentView } from './views/assessment'
import { campbellView } from './views/campbell'
import { contactView } from './views/contact'
import { convergenceView } from './views/convergence'
import { enclosureView } from './views/enclosure'
import { historyView } from './views/history'
import { identifyView } from './views/identify'
import { modalView } from './views/modal'
import { periodicView } from './views/periodic'
import { responseView } from './views/response'
import { solidView } from './views/solid'
import { staticView } from './views/static'
import { sweepView } from './views/sweep'
import { thermalView } from './views/thermal'
import { trackView } from './views/track'
import { trajectoryView } from './views/trajectory'
import { vademecumView } from './views/vademecum'
import { vibrationView } from './views/vibration'

/** The first that suits a result shows it. They go by the result alone, since a `.vdm` comes without a case. */
const views: readonly StudyView[] = [
  sweepView,
  vademecumView(viewFor),
  trackView,
  identifyView,
  convergenceView,
  enclosureView,
  contactView,
  campbellView,
  responseView,
  assessmentView,
  periodicView,
  vibrationView,
  modalView,
  thermalView,
  trajectoryView,
  historyView,
  solidView,
]

export function viewFor(result: Result): StudyView {
  return views.find((view) => view.suits(result)) ?? staticView
}
