import { acrossRange, histogramOf, normal, quantileOf, sobolIndices, spreadOf, uniform } from '../../core/exploration'
import type { Law, SobolIndices, Spread } from '../../core/exploration'
import type { VademecumParameter } from '../../core/vademecum'
import { linear } from '../charts/axes'
import type { Chart } from '../charts/chart'
import { readAt } from '../document/paths'
import { Measure, percent } from '../results/measure'
import type { Choices, Subject, Table } from '../results/view'
import { explorationOf } from './exploration'
import { isDoubtful, type Reading } from './readings'
import { chosenReading } from './selectors'

export const lawOptions = [
  { value: 'range', label: 'Anywhere in its range' },
  { value: 'normal', label: 'Normal about the slider, σ =' },
  { value: 'uniform', label: 'Uniform about the slider, ±' },
  { value: 'fixed', label: 'At the slider' },
] as const

export interface Uncertainty {
  law: (typeof lawOptions)[number]['value']
  width: number
}

export const uncertaintyKey = (parameter: string): string => `uncertain ${parameter}`

export function uncertaintyOf({ name, range }: VademecumParameter, choices: Choices): Uncertainty {
  const [law, width] = ['law', 'width'].map((key) => readAt(choices.get(uncertaintyKey(name)), [key]))
  return {
    law: lawOptions.find(({ value }) => value === law)?.value ?? 'range',
    width: typeof width === 'number' && Number.isFinite(width) ? Math.abs(width) : (range[1] - range[0]) / 20,
  }
}

interface Analysis {
  reading: Reading
  measure: Measure
  spread: Spread
  indices?: SobolIndices
}

function analysed(subject: Subject): Analysis | undefined {
  const [exploration, reading] = [explorationOf(subject), chosenReading(subject)]
  if (!reading) return undefined
  const { vademecum } = exploration
  const point = exploration.point(subject.choices)
  const settings = vademecum.parameters.map((each) => uncertaintyOf(each, subject.choices))
  const laws = settings.map(({ law, width }, d): Law => {
    if (law === 'range') return acrossRange(vademecum.parameters[d])
    return law === 'fixed' ? point[d] : (law === 'normal' ? normal : uniform)(point[d], width)
  })
  const key = [reading.name, settings, settings.map(({ law }, d) => law === 'range' || point[d])]
  const found = exploration.kept('uncertainty', key, () => ({
    spread: spreadOf(reading.at, laws, (each) => isDoubtful(vademecum, each)),
    indices: sobolIndices(reading.at, laws),
  }))
  return { ...found, reading, measure: Measure.ofValue(reading.output.name, reading.output.unit, subject) }
}

/** The figures of the spread, in words. */
export function spreadSummary(subject: Subject): { figures: string[][]; doubt?: string } {
  const { reading, spread, measure, indices } = analysed(subject) ?? {}
  if (!reading || !spread || !measure) return { figures: [] }
  const figures = [
    ['Mean', measure.text(spread.mean)],
    [
      'Standard deviation',
      Measure.ofResult(reading.output.unit, subject.system).text(indices ? spread.deviation : 0, 3),
    ],
    ['90 % lie from', `${measure.text(quantileOf(spread, 0.05))} to ${measure.text(quantileOf(spread, 0.95))}`],
  ]
  const doubt = `${percent(spread.doubtful)} of the samples lie outside the ranges or in flagged regions, where the error is unknown.`
  return { figures, doubt: spread.doubtful ? doubt : undefined }
}

function histogram({ reading: { name }, measure, spread }: Analysis): Chart {
  const shown = { ...spread, values: measure.all(spread.values) }
  const { min, max, interval = 1 } = linear([quantileOf(shown, 0), quantileOf(shown, 1)], 30)
  const count = Math.max(1, Math.round((max - min) / interval))
  const y = histogramOf(shown, [min, max], count).map((share) => 100 * share)
  return {
    id: 'spread',
    title: `Spread of ${name}`,
    note: `${spread.values.length} samples${spread.doubtful ? `, of which ${percent(spread.doubtful)} are extrapolated or flagged` : ''}`,
    x: { name, unit: measure.unit, covers: [min, max] },
    y: { name: 'Share of the samples', unit: '%' },
    curves: [
      {
        name: 'Share of the samples',
        x: y.map((_, i) => min + (i + 0.5) * interval),
        y,
        style: 'bars',
        suspect: spread.doubtful > 0.01,
      },
    ],
  }
}

export function uncertaintyCharts(subject: Subject): Chart[] {
  const analysis = analysed(subject)
  if (!analysis?.spread.values.length) return []
  const { indices, reading, spread } = analysis
  if (!indices) return [histogram(analysis)]
  const labels = explorationOf(subject).vademecum.parameters.map(({ name }) => name)
  const x = labels.map((_, d) => d + 1)
  const doubt = spread.doubtful ? `. ${percent(spread.doubtful)} of the samples are extrapolated or flagged` : ''
  const sobol: Chart = {
    id: 'sobol',
    title: `Sobol indices of ${reading.name}`,
    note: `Sampling error ±${(2 * indices.error).toPrecision(1)}${doubt}`,
    x: { name: 'Parameter', labels },
    y: { name: 'Share of the variance', unit: '', covers: [0, 1] },
    curves: [
      { name: 'Alone', x, y: indices.first, style: 'bars' },
      { name: 'With its interactions', x, y: indices.total, style: 'bars' },
    ],
  }
  return [sobol, histogram(analysis)]
}

export function uncertaintyTables(subject: Subject): Table[] {
  const { indices, reading, spread } = analysed(subject) ?? {}
  if (!indices || !reading) return []
  const rounded = (values: number[]): number[] => values.map((value) => Number(value.toFixed(3)))
  const columns = [
    { name: 'Parameter', values: explorationOf(subject).vademecum.parameters.map(({ name }) => name) },
    { name: `First-order index of ${reading.name}`, values: rounded(indices.first) },
    { name: 'Total index', values: rounded(indices.total) },
  ]
  return [{ title: 'Sobol indices', columns, suspect: () => (spread?.doubtful ?? 0) > 0.01 }]
}
