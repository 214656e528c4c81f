import type { UnitSystem } from '../../../../core/expr/kinds'
import {
  bitOf,
  doubtful,
  marksIn,
  type EstimateTable,
  type Mark,
  type ReadingTable,
  type TrackSubject,
} from '../../../../core/inverse/tracking/details'
import { flagMeanings } from '../../../../core/inverse/tracking/types'
import { bandOutline } from '../../../charts/band'
import type { Chart, Curve } from '../../../charts/chart'
import { guide } from '../../../charts/pieces'
import { thinned } from '../../../charts/thinning'
import { Measure } from '../../measure'

/** What a stored result and the live dashboard both show. */
export interface Tracked {
  subject: TrackSubject
  readings: ReadingTable
  estimates: EstimateTable
  outlook?: EstimateTable
  system: UnitSystem
}

const time = { name: 'Time', unit: 's' }
const meanings: Record<Mark, string> = { ...flagMeanings, unidentifiable: 'the readings do not fix it', alarm: 'alarm' }
const valueless = bitOf('unidentifiable') | bitOf('unsolved')
const mostPoints = 1500

export const remarkOn = (bits: number): string =>
  marksIn(bits)
    .map((mark) => meanings[mark])
    .join('; ')

/** An output in kelvin is a temperature, and is shown as the unknown or the readings are. */
export function measureOfOutput({ subject, system }: Pick<Tracked, 'subject' | 'system'>, unit: string): Measure {
  const scale = [subject.unknown, ...subject.columns].find((each) => /^°[CF]$/.test(each.unit))
  return unit === 'K' && scale ? Measure.ofParameter(scale) : Measure.ofResult(unit, system)
}

/** The outlook, from the latest estimate on, so that the two lines meet. */
function onwards({ estimates, outlook }: Tracked, read: (table: EstimateTable) => Float64Array): Float64Array {
  return outlook?.times.length
    ? Float64Array.from([...read(estimates).slice(-1), ...read(outlook)])
    : new Float64Array()
}

function withBand(
  name: string,
  x: Float64Array,
  values: Float64Array,
  stderrs: Float64Array,
  measure: Measure,
): Curve[] {
  const [low, high] = [-2, 2].map((times) => values.map((value, i) => measure.of(value + times * stderrs[i])))
  const band: Curve = { name: `${name}, band`, family: name, ...bandOutline(x, low, high), style: 'band' }
  return [...(band.x.length ? [band] : []), { name, family: name, ...thinned(x, measure.all(values)), style: 'line' }]
}

function estimateChart(tracked: Tracked): Chart {
  const { subject, estimates, readings } = tracked
  const { times, values, marks } = estimates
  const measure = Measure.ofParameter(subject.unknown)
  const fixed = (table: EstimateTable): Float64Array =>
    table.values.map((value, i) => (table.marks[i] & valueless ? NaN : value))
  const ahead = onwards(tracked, (table) => table.times)
  const forecast = withBand(
    'Forecast',
    ahead,
    onwards(tracked, fixed),
    onwards(tracked, (table) => table.stderrs),
    measure,
  )

  const marked = (name: string, style: Curve['style'], isMeant: (bits: number) => unknown): Curve[] => {
    const all = [...marks.keys()].filter((i) => isMeant(marks[i]))
    const entries = all.filter((_, i) => i % Math.ceil(all.length / mostPoints) === 0)
    const [x, y] = [
      entries.map((i) => times[i]),
      entries.map((i) => (style === 'failed' ? NaN : measure.of(values[i]))),
    ]
    return entries.length ? [{ name, x, y, style, suspect: true, remark: (k) => remarkOn(marks[entries[k]]) }] : []
  }
  const isLost = (bits: number): unknown => bits & valueless && !(bits & bitOf('unreachable'))
  const [first, last] = [readings.times[0], ahead.at(-1) ?? readings.times[readings.times.length - 1]]
  const thresholds = Object.values(subject.alarm ?? {}).map((level) =>
    guide('alarm', [first, measure.of(level)], [last, measure.of(level)]),
  )
  const hasBand = estimates.stderrs.some(Number.isFinite)
  return {
    id: 'estimate',
    title: `Estimate of ${subject.unknown.name}`,
    note: hasBand ? 'The band is ±2 standard errors' : undefined,
    x: time,
    y: { name: subject.unknown.name, unit: measure.unit },
    curves: [
      ...withBand('Estimate', times, fixed(estimates), estimates.stderrs, measure),
      ...(ahead.length ? forecast.map((curve) => ({ ...curve, dashed: true })) : []),
      ...marked('Flagged', 'points', (bits) => bits & doubtful && !isLost(bits)),
      ...marked('Not fixed by the readings', 'failed', isLost),
      ...(readings.times.length ? thresholds : []),
    ],
  }
}

function modelled(tracked: Tracked, name: string, output: number, measure: Measure, forecast: string): Curve[] {
  const { estimates } = tracked
  const ahead = onwards(tracked, (table) => table.times)
  const y = measure.all(onwards(tracked, (table) => table.outputs[output] ?? new Float64Array()))
  return [
    { name, family: name, ...thinned(estimates.times, measure.all(estimates.outputs[output] ?? [])), style: 'line' },
    ...(ahead.length
      ? [{ name: `${name}, forecast`, family: forecast, x: ahead, y, style: 'line', dashed: true } as const]
      : []),
  ]
}

function readingCharts(tracked: Tracked): Chart[] {
  const { subject, readings } = tracked
  return subject.columns.map((column, i) => {
    const measure = Measure.ofParameter(column)
    const match = subject.matches.find((each) => each.column === i)
    const output = subject.outputs.findIndex(({ name }) => name === match?.output)
    const points = thinned(readings.times, measure.all(readings.columns[i]))
    const isDense = readings.times.length > 400
    return {
      id: `column ${i}`,
      title: `${match ? 'Readings of' : 'Input'} ${column.name}`,
      x: time,
      y: { name: column.name, unit: measure.unit },
      curves: [
        { name: 'Readings', ...points, style: isDense ? 'line' : 'points', faint: true },
        ...(output < 0 ? [] : modelled(tracked, 'Model', output, measure, 'Forecast')),
      ],
    }
  })
}

/** The outputs that nothing measures, by unit. */
export function unmeasuredCharts(tracked: Tracked): Chart[] {
  const { outputs, matches } = tracked.subject
  const others = [...outputs.entries()].filter(([, { name }]) => !matches.some(({ output }) => output === name))
  return [...new Set(others.map(([, { unit }]) => unit))].map((unit) => {
    const measure = measureOfOutput(tracked, unit)
    const group = others.filter(([, output]) => output.unit === unit)
    const name = group.length === 1 ? group[0][1].name : unit === 'K' ? 'Temperature' : 'Value'
    return {
      id: `outputs ${unit}`,
      title: group.length === 1 ? `Reconstructed ${name}` : 'Reconstructed values',
      x: time,
      y: { name, unit: measure.unit },
      curves: group.flatMap(([i, output]) => modelled(tracked, output.name, i, measure, output.name)),
    }
  })
}

export const trackCharts = (tracked: Tracked): Chart[] => [estimateChart(tracked), ...readingCharts(tracked)]

/** A difference of the unknown's values, such as a standard error, in its unit. */
export function spreadOf(subject: TrackSubject, amount: number): number {
  const measure = Measure.ofParameter(subject.unknown)
  return amount * (measure.of(1) - measure.of(0))
}
