import type { ContactDetails } from '../../../../core/models/solid/contact/details'
import type { Chart } from '../../../charts/chart'
import { chosen, type Selector, type StudyView, type Subject } from '../../view'
import { historyView } from '../history'
import { solidView } from '../solid'
import { alongCharts } from './along'
import { forceCharts, stateMap } from './course'
import { chosenZone, contactDetails, extentSelector, pairSelector, type Zone } from './pair'
import { convergenceCharts, modeCharts, modesSelector } from './solver'
import { contactTables } from './tables'

interface Page {
  label: string
  /** For a history, or for a single state; else for both. */
  only?: 'history' | 'state'
  charts(zone: Zone): Chart[]
  selectors(subject: Subject, details: ContactDetails): Selector[]
}

const zoneSelectors: Page['selectors'] = (_, details) => [
  ...(details.pairs.length > 1 ? [pairSelector(details)] : []),
  extentSelector,
]

const path: Page = {
  label: 'Along a path',
  only: 'state',
  charts: ({ subject }) => solidView.charts(subject),
  selectors: (subject) => solidView.selectors?.(subject) ?? [],
}

const pages: Page[] = [
  { label: 'Along the contact', charts: alongCharts, selectors: zoneSelectors },
  {
    label: 'Over time',
    only: 'history',
    charts: (zone) => [stateMap(zone), ...forceCharts(zone), ...historyView.charts(zone.subject)],
    selectors: zoneSelectors,
  },
  path,
  { label: 'Convergence', charts: ({ details }) => convergenceCharts(details), selectors: () => [] },
  {
    label: 'SVD',
    only: 'history',
    charts: modeCharts,
    selectors: (subject, details) => [modesSelector(details), ...zoneSelectors(subject, details)],
  },
]

const runsInTime = (subject: Subject): boolean => historyView.suits(subject.result)

function pageOf(subject: Subject): { page: Page; selector: Selector } {
  const offered = pages.filter(({ only }) => only !== (runsInTime(subject) ? 'state' : 'history'))
  const shown = offered.includes(path) && subject.choices.get('pathTool') === true ? [path] : offered
  const selector = { key: 'page', label: 'Show', options: shown.map(({ label }) => ({ value: label, label })) }
  return { selector, page: shown.find(({ label }) => label === chosen(selector, subject.choices)) ?? shown[0] }
}

function zoneOf(subject: Subject): Zone | undefined {
  const details = contactDetails(subject.result)
  return details && chosenZone(subject, details)
}

/** Bodies in contact, in one state or over a loading history. */
export const contactView: StudyView = {
  suits(result) {
    const details = contactDetails(result)
    return Boolean(details?.pairs.length && details.times.length)
  },
  chartsBeside: true,

  charts(subject) {
    const zone = zoneOf(subject)
    return zone ? pageOf(subject).page.charts(zone) : []
  },

  selectors(subject) {
    const [details, { page, selector }] = [contactDetails(subject.result), pageOf(subject)]
    return details ? [selector, ...page.selectors(subject, details).filter(({ options }) => options.length)] : []
  },

  tables(subject) {
    const zone = zoneOf(subject)
    return [...(runsInTime(subject) ? historyView : solidView).tables(subject), ...(zone ? contactTables(zone) : [])]
  },
}
