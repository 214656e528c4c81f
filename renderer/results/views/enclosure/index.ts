import type { Component } from 'vue'
import { boundsUnit, formatEnds, formatInterval } from '../../../../core/interval/print'
import {
  boundKeys,
  boundOf,
  isEnclosureResult,
  requirementText,
  verdictReason,
  type EnclosureResult,
} from '../../../../core/models/equations/enclosure/details'
import { chosen, type Caveat, type Selector, type StudyView, type Subject, type Table } from '../../view'
import { phaseChart, shownTube, tubeChart, widthChart, type Shown } from './charts'

const mostTubeCharts = 6

const proofOf = ({ result }: Subject): EnclosureResult => result as EnclosureResult

const shownTubes = (subject: Subject): Shown[] =>
  proofOf(subject).details.tubes.map((tube) => shownTube(proofOf(subject), tube, subject.system))

function selectors(subject: Subject): Selector[] {
  const options = proofOf(subject).details.tubes.map(({ name }) => ({ value: name, label: name }))
  if (options.length < 2) return []
  return [
    { key: 'across', label: 'Phase plane across', options },
    { key: 'up', label: 'Phase plane up', options: [...options.slice(1), options[0]] },
    ...(options.length > mostTubeCharts ? [{ key: 'tube', label: 'Tube of', options }] : []),
  ]
}

/** Bounds are text, so that neither the grid nor a spreadsheet rounds them inward. */
function tables(subject: Subject): Table[] {
  const result = proofOf(subject)
  const { tubes, verdicts } = result.details
  const rows = tubes.flatMap(({ name, unit: si }) => {
    const { unit, convert } = boundsUnit(si, subject.system)
    return boundKeys.flatMap((key) => {
      const bound = boundOf(result, name, key)
      return bound ? [[`${name}.${key}`, ...formatEnds(convert(bound)), unit]] : []
    })
  })
  const ofText = (title: string, names: string[], cells: string[][]): Table[] =>
    cells.length ? [{ title, columns: names.map((name, j) => ({ name, values: cells.map((row) => row[j]) })) }] : []
  const judged = verdicts.map((each) => [requirementText(each), each.verdict, verdictReason(each, result)])
  const along = shownTubes(subject).map(({ name, unit, instants }) => ({
    name,
    unit,
    values: instants.map(formatInterval),
  }))
  return [
    ...ofText('Proved bounds', ['Name', 'At least', 'At most', 'Unit'], rows),
    ...ofText('Requirements', ['Requirement', 'Verdict', 'Why'], judged),
    ...(along.length
      ? [{ title: 'Tube', columns: [{ name: 'Time', unit: 's', values: result.values.times.data }, ...along] }]
      : []),
  ]
}

const verdictPanel = async (): Promise<Component> => (await import('./VerdictPanel.vue')).default

export const enclosureView: StudyView = {
  suits: isEnclosureResult,
  selectors,
  tables,
  panel: (subject) => (proofOf(subject).details.verdicts.length ? verdictPanel : undefined),
  charts(subject) {
    const [result, tubes] = [proofOf(subject), shownTubes(subject)]
    if (!tubes[0]?.slices.length) return []
    const [across, up, picked] = selectors(subject).map((each) =>
      tubes.find(({ name }) => name === chosen(each, subject.choices)),
    )
    const isJudged = ({ name }: Shown): boolean => result.details.verdicts.some(({ output }) => output === name)
    const others = tubes.filter((tube) => !isJudged(tube) && (!picked || tube === picked))
    return [
      ...[...tubes.filter(isJudged), ...others].map((tube) => tubeChart(result, tube)),
      ...(across && up ? [phaseChart(result, across, up)] : []),
      widthChart(result, tubes),
    ]
  },
  caveats(subject, usual) {
    const { failure, details } = proofOf(subject)
    const kept = details.edges.length > 1 ? ' The bounds that are shown are proved.' : ''
    return [
      ...(failure ? [{ severity: 'error', label: 'Proof incomplete', text: failure + kept } as const] : []),
      ...details.assumptions.map((text): Caveat => ({ severity: 'warning', label: 'Assumed', text })),
      ...usual.filter(({ severity }) => severity !== 'error'),
    ]
  },
}
