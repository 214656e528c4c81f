import type { Component } from 'vue'
import { isIdentifyResult, type IdentifyDetails } from '../../../../core/inverse/details'
import { chosen, type Selector, type StudyView, type Subject } from '../../view'
import { searchCharts, uncertaintyCharts } from './doubt'
import { fitChart, orbitCharts, residualChart, titleOf } from './records'
import { calibrationTables } from './tables'
import { functionChart, separateCharts } from './unknowns'

const mostCharts = 24
const all = -1

export const detailsOf = ({ result }: Subject): IdentifyDetails => result.details as IdentifyDetails

const topics: Selector = {
  key: 'topic',
  label: 'Show',
  options: [
    { value: 'fit', label: 'Fit' },
    { value: 'residuals', label: 'Residuals' },
    { value: 'uncertainty', label: 'Uncertainty' },
    { value: 'search', label: 'Search' },
  ],
}

export const topicOf = ({ choices }: Subject): string | number => chosen(topics, choices)

function recordsOf(subject: Subject): Selector {
  const options = detailsOf(subject).experiments.map((experiment, value) => ({ value, label: titleOf(experiment) }))
  return {
    key: 'record',
    label: 'Record',
    options: options.length > 1 ? [{ value: all, label: 'All' }, ...options] : options,
  }
}

/** The index of the record that is shown by itself. */
export function recordOf(subject: Subject): number | undefined {
  const record = Number(chosen(recordsOf(subject), subject.choices))
  return record === all ? undefined : record
}

const panel = async (): Promise<Component> => (await import('./EstimatesPanel.vue')).default

export const identifyView: StudyView = {
  suits: isIdentifyResult,
  panel: () => panel,
  chartHeight: 310,

  selectors(subject) {
    const records = recordsOf(subject)
    return ['fit', 'residuals'].includes(String(topicOf(subject))) && records.options.length > 1
      ? [topics, records]
      : [topics]
  },

  charts(subject) {
    const [details, topic, record, { system }] = [detailsOf(subject), topicOf(subject), recordOf(subject), subject]
    if (topic === 'search') return searchCharts(details).slice(0, mostCharts)
    const unknowns = [...details.functions.map((each) => functionChart(each, system)), ...separateCharts(details)]
    if (topic === 'uncertainty') return [...unknowns, ...uncertaintyCharts(details)].slice(0, 2 * mostCharts)
    const shown = record === undefined ? details.experiments.slice(0, mostCharts) : [details.experiments[record]]
    const records = shown.flatMap((experiment) => {
      const orbits = topic === 'fit' ? orbitCharts(experiment, system) : []
      if (orbits.length && record === undefined) return orbits
      const chartOf = topic === 'fit' ? fitChart : residualChart
      return [...orbits, ...experiment.channels.map((channel) => chartOf(experiment, channel, system))]
    })
    return topic === 'fit' ? [...unknowns, ...records] : records
  },

  tables: (subject) => calibrationTables(detailsOf(subject), recordOf(subject) ?? 0, subject.system),
}
