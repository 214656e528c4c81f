import { formatNumber } from '../../../../core/expr/display'
import type { Budget, IdentifyDetails, Profile, Trials } from '../../../../core/inverse/details'
import type { Chart, Curve } from '../../../charts/chart'
import { guide } from '../../../charts/pieces'
import { counted } from '../../../document/names'
import { Measure, pointText } from '../../measure'
import { rangeOf } from '../../motion'
import { intervalName, rounded, scalarsOf, spread } from './measures'

const mostNamed = 8

export const sourceName = (source: string): string => source || 'Noise'

function profileChart({ estimates }: IdentifyDetails, { estimate, at, rise, threshold, interval }: Profile): Chart {
  const { name, value, stderr, unit } = estimates[estimate]
  const measure = Measure.ofParameter({ unit })
  const x = measure.all(at)
  const ends = interval.map((end) =>
    Number.isFinite(end) ? rounded(measure.of(end), spread(measure, stderr)) : 'open',
  )
  const [first, last] = rangeOf(at)
  const fine = Array.from({ length: 81 }, (_, i) => first + ((last - first) * i) / 80)
  const top = Math.max(rangeOf(rise)[1], 2 * threshold)
  const parabola = fine.map((each) => ((each - value) / stderr) ** 2).map((height) => (height <= top ? height : NaN))
  return {
    id: `profile ${name}`,
    title: `Profile of ${name}`,
    note: `${intervalName}: ${ends.join(' to ')}`,
    x: { name, unit },
    y: { name: 'Rise of χ²', unit: '' },
    curves: [
      { name: 'Profile', style: 'marked', x, y: rise },
      ...(stderr < Infinity
        ? [
            {
              name: 'From the standard error',
              style: 'line',
              faint: true,
              dashed: true,
              x: measure.all(fine),
              y: parabola,
            } as const,
          ]
        : []),
      { name: '95 %', label: '95 %', style: 'guide', x: rangeOf(x), y: [threshold, threshold] },
    ],
  }
}

function histogram({ estimates, budget }: IdentifyDetails, { values, failed }: Trials, j: number): Chart {
  const { name, unit, value, stderr } = estimates[j]
  const measure = Measure.ofParameter({ unit })
  const sorted = measure.all(values[j]).sort()
  const bins = Math.min(40, Math.ceil(Math.sqrt(sorted.length)))
  const [low, high] = rangeOf(sorted)
  const width = (high - low) / bins || 1e-3 * Math.abs(low) || 1
  const counts = new Float64Array(bins)
  for (const each of sorted) counts[Math.min(Math.floor((each - low) / width), bins - 1)]++
  const error = spread(measure, budget?.rows.find((row) => row.name === name)?.total ?? stderr)
  const x = Array.from({ length: 81 }, (_, i) => low + width * bins * (i / 60 - 1 / 6))
  const normal = x.map(
    (at) =>
      (sorted.length * width * Math.exp(-(((at - measure.of(value)) / error) ** 2) / 2)) /
      (error * Math.sqrt(2 * Math.PI)),
  )
  const middle = [0.025, 0.975].map((share) => rounded(sorted[Math.round(share * (sorted.length - 1))], error))
  return {
    id: `trials ${name}`,
    title: `${name} in ${counted(sorted.length, 'Monte Carlo trial')}`,
    note: `95 % lie from ${middle.join(' to ')}${failed ? ` · ${failed} more failed` : ''}`,
    silent: true,
    x: { name, unit },
    y: { name: 'Trials' },
    curves: [
      {
        name: 'Trials',
        style: 'cells',
        x: [...counts.keys()].flatMap((k) => [low + (k + 0.04) * width, low + (k + 0.96) * width]),
        y: [...counts].flatMap((count) => [0, count]),
      },
      ...(error > 0 && error < Infinity
        ? [{ name: 'From the standard error', style: 'line', x, y: normal } as const]
        : []),
    ],
  }
}

function budgetChart({ estimates }: IdentifyDetails, { sources, rows }: Budget): Chart {
  const shown = rows.filter(
    ({ name, total }) =>
      total > 0 && total < Infinity && estimates.find((each) => each.name === name)?.coefficient === undefined,
  )
  const all = shown.length ? shown : rows
  return {
    id: 'budget',
    title: 'Uncertainty budget',
    x: { name: 'Estimate', labels: all.map(({ name }) => name) },
    y: { name: 'Share of the variance', unit: '%', covers: [0, 100] },
    curves: sources.map((source, k): Curve => ({
      name: sourceName(source),
      style: 'bars',
      x: all.map((_, i) => i + 1),
      y: all.map(({ parts, total }) => 100 * (parts[k] / total) ** 2),
    })),
  }
}

export function uncertaintyCharts(details: IdentifyDetails): Chart[] {
  const { profiles, trials, budget } = details
  const scalars = scalarsOf(details)
  const tried = trials?.values[0]?.length ? (scalars.length ? scalars : [...details.estimates.keys()]) : []
  return [
    ...(budget ? [budgetChart(details, budget)] : []),
    ...profiles.map((profile) => profileChart(details, profile)),
    ...(trials ? tried.map((j) => histogram(details, trials, j)) : []),
  ]
}

export function descentChart(rss: ArrayLike<number>): Chart {
  return {
    id: 'descent',
    title: 'Sum of squares',
    note: rss.length ? `${formatNumber(rss[rss.length - 1], 4)} after ${counted(rss.length - 1, 'step')}` : undefined,
    x: { name: 'Step' },
    y: { name: 'Sum of squares', unit: 'SI', log: true },
    curves: [{ name: 'Sum of squares', style: 'marked', x: Array.from(rss, (_, i) => i), y: rss }],
  }
}

export function searchCharts(details: IdentifyDetails): Chart[] {
  const { history, estimates, minima, failedStarts } = details
  const paths = scalarsOf(details).map((j): Chart => {
    const { name, unit, range, atBound } = estimates[j]
    const measure = Measure.ofParameter({ unit })
    const bound = range && atBound && measure.of(range[atBound === 'low' ? 0 : 1])
    const y = measure.all(history.rss.map((_, step) => history.values[step * estimates.length + j]))
    return {
      id: `path ${name}`,
      title: `${name}, step by step`,
      x: { name: 'Step' },
      y: { name, unit },
      curves: [
        { name, style: 'marked', x: y.map((_, i) => i), y },
        ...(bound === undefined
          ? []
          : [guide(atBound === 'low' ? 'Lower bound' : 'Upper bound', [0, bound], [y.length - 1, bound])]),
      ],
    }
  })
  const starts = minima.reduce((sum, each) => sum + each.starts, failedStarts)
  function barsOf(name: string, hue: Curve['hue'], holds: (minimum: number) => boolean): Curve[] {
    const own = [...minima.keys()].filter(holds)
    const [x, y] = [own.map((i) => i + 1), own.map((i) => minima[i].rss / minima[0].rss)]
    const remark = (k: number): string =>
      `${pointText(estimates.slice(0, mostNamed), minima[own[k]].values)}\nReached from ${counted(minima[own[k]].starts, 'start')}`
    return own.length ? [{ name, hue, style: 'bars', x, y, remark }] : []
  }
  const distinct: Chart = {
    id: 'minima',
    title: 'Distinct minima',
    note: `${minima.length} from ${counted(starts, 'start')}${failedStarts ? `, of which ${failedStarts} failed` : ''}. The Table tab has their values`,
    x: { name: 'Minimum' },
    y: { name: 'Sum of squares over the best', unit: '' },
    curves: [
      ...barsOf('Best', 0, (i) => i === 0),
      ...barsOf('Fits about as well', 1, (i) => i > 0 && minima[i].rival),
      ...barsOf('Worse', 'grey', (i) => i > 0 && !minima[i].rival),
    ],
  }
  return [descentChart(history.rss), ...(minima.length > 1 ? [distinct] : []), ...paths]
}
