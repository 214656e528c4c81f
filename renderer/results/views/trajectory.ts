import type { Chart } from '../../charts/chart'
import { thinned } from '../../charts/thinning'
import { bracket } from '../bracket'
import { Measure } from '../measure'
import { rangeOf, timeAt } from '../motion'
import { valuesAlong, type Named } from '../values'
import { chosen, type Selector, type StudyView, type Subject } from '../view'
import { historyView } from './history'

/** A history this much smaller than another would be a flat line beside it. */
const widestRatio = 30
const mostCharts = 6
const mostPortraitPoints = 20_000

const timeSelector: Selector = {
  key: 'timeScale',
  label: 'Time',
  options: [
    { value: 'linear', label: 'Linear' },
    { value: 'log', label: 'Logarithmic' },
  ],
}

const sizeOf = ([, { data }]: Named): number => Math.max(...rangeOf(data).map(Math.abs))

/** Histories share an axis if they have one unit and, while there is room for more charts, a like size. */
function grouped(histories: Named[]): Named[][] {
  const groups: Named[][] = []
  for (const history of histories) {
    const alike = groups.filter(([[, { unit }]]) => unit === history[1].unit)
    const near = alike.find(([first]) => !(Math.abs(Math.log(sizeOf(first) / sizeOf(history))) > Math.log(widestRatio)))
    const group = near ?? (groups.length < mostCharts ? undefined : alike.at(-1))
    if (group) group.push(history)
    else groups.push([history])
  }
  return groups
}

function historyChart(group: Named[], subject: Subject): Chart {
  const { choices } = subject
  const [first, { unit, at }] = group[0]
  const measure = Measure.ofValue(first, unit, subject)
  const log = chosen(timeSelector, choices) === 'log'
  const from = log && at[0] === 0 ? 1 : 0
  const names = group.map(([name]) => name)
  return {
    id: `history ${first}`,
    title: `${names.length > 4 ? `${first} and ${names.length - 1} others` : names.join(', ')} over time`,
    x: { name: 'Time', unit: 's', log },
    y: { name: group.length === 1 ? first : 'Value', unit: measure.unit },
    curves: group.map(([name, { data }]) => ({
      name,
      ...thinned(at.slice(from), measure.all(data.subarray(from))),
      style: 'line',
    })),
    cursor: (progress) => [{ x: Math.max(timeAt(at, progress), at[from] ?? 0) }],
  }
}

function portraitSelectors(histories: Named[]): Selector[] {
  if (histories.length < 2) return []
  const options = histories.map(([name]) => ({ value: name, label: name }))
  return [
    { key: 'across', label: 'Portrait across', options },
    { key: 'up', label: 'Portrait up', options: [...options.slice(1), options[0]] },
  ]
}

function portraits(histories: Named[], subject: Subject): Chart[] {
  const { result, choices } = subject
  const [across, up] = portraitSelectors(histories).map((selector) => {
    const name = String(chosen(selector, choices))
    const { unit, at, data } = result.values[name]
    const measure = Measure.ofValue(name, unit, subject)
    return { axis: { name, unit: measure.unit }, at, values: measure.all(data) }
  })
  if (!across || across.at.length < 2) return []
  const stride = Math.ceil(across.at.length / mostPortraitPoints)
  const [x, y] = [across, up].map(({ values }) => values.filter((_, i) => i % stride === 0))
  return [
    {
      id: 'portrait',
      title: 'Phase portrait',
      note: stride > 1 ? `One sample in ${stride}` : undefined,
      x: across.axis,
      y: up.axis,
      curves: [
        { name: 'Path', x, y, style: 'line' },
        { name: 'Start', x: [x[0]], y: [y[0]], style: 'landmark' },
      ],
      cursor(progress) {
        const [i, share] = bracket(across.at, timeAt(across.at, progress))
        const between = (values: Float64Array): number => (1 - share) * values[i] + share * values[i + 1]
        return [{ x: between(across.values), y: between(up.values) }]
      },
    },
  ]
}

/** Histories of a model that has no shape, and the path that any two of them trace. */
export const trajectoryView: StudyView = {
  suits: (result) => !Object.keys(result.fields).length && valuesAlong({ result }, 'time').length > 0,
  selectors: (subject) => [timeSelector, ...portraitSelectors(valuesAlong(subject, 'time'))],
  charts(subject) {
    const histories = valuesAlong(subject, 'time')
    return [...grouped(histories).map((group) => historyChart(group, subject)), ...portraits(histories, subject)]
  },
  tables: historyView.tables,
}
