import { formatNumber } from '../../core/expr/display'
import { rangeOf, type Range } from '../results/motion'
import type { Size } from '../results/size'
import { extentOf, type Chart, type ChartAxis } from './chart'
import { uprightMargin } from './uprights'

export interface Ticks {
  min: number
  max: number
  /** Absent on a logarithmic axis, and where there are `values`. */
  interval?: number
  /** The ticks, where they do not start at `min` or are not evenly spaced. */
  values?: number[]
}

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundNumber(value: number): number {
  const decade = Math.floor(Math.log10(value))
  const lead = value / 10 ** decade
  return Number(`${lead < 1.5 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10}e${decade}`)
}

/** A range that can be drawn. One of rounding's width is opened, lest noise look like a trend. */
function opened([low, high]: Range): Range {
  if (!(low <= high)) return [0, 1]
  const size = Math.max(Math.abs(low), Math.abs(high))
  return high - low > 1e-9 * size ? [low, high] : [low - (size / 10 || 1), high + (size / 10 || 1)]
}

export function linear(range: Range, count: number, interval?: number): Ticks {
  const [low, high] = opened(range)
  interval ??= roundNumber((high - low) / count)
  const [first, last] = [Math.floor(low / interval + 1e-6), Math.ceil(high / interval - 1e-6)]
  return { min: Math.min(first * interval, low), max: Math.max(last * interval, high), interval }
}

function logarithmic(chart: Chart, axis: 'x' | 'y'): Ticks {
  const positive = chart.curves.map((curve) => ({
    ...curve,
    [axis]: Array.from(curve[axis]).filter((value) => value > 0),
  }))
  const [low, high] = chart[axis].fits ?? extentOf(positive, axis)
  if (!(low <= high)) return { min: 1, max: 10 }
  const [first, last] = [Math.floor(Math.log10(low)), Math.floor(Math.log10(high)) + 1]
  const leads = high / low < 300 ? [1, 2, 5] : [1]
  const rungs = Array.from({ length: last - first + 1 }, (_, i) =>
    leads.map((lead) => Number(`${lead}e${first + i}`)),
  ).flat()
  const min = rungs.findLast((rung) => rung <= low * (1 + 1e-9)) ?? low
  const max = rungs.find((rung) => rung > min && rung >= high * (1 - 1e-9)) ?? high
  return { min, max, values: leads.length > 1 ? rungs.filter((rung) => rung >= min && rung <= max) : undefined }
}

/** Round ticks within a range that fills the plot. */
function filled([min, max]: Range, { log, unit }: ChartAxis, count: number): Ticks {
  const step = Math.max(roundNumber((max - min) / count), unit === undefined ? 1 : 0)
  const hasRungs = log && max / min > 5
  const decades = Array.from(
    { length: hasRungs ? Math.log10(max / min) + 2 : 0 },
    (_, i) => Math.floor(Math.log10(min)) + i,
  )
  const values = hasRungs
    ? decades.flatMap((decade) => (max / min < 300 ? [1, 2, 5] : [1]).map((lead) => Number(`${lead}e${decade}`)))
    : Array.from({ length: (max - min) / step + 3 }, (_, i) => (Math.floor(min / step) + i) * step)
  const slack = 1e-9 * (max - min)
  return {
    min,
    max,
    values: values
      .filter((value) => value > min - slack && value < max + slack)
      .map((value) => Math.min(Math.max(value, min), max)),
  }
}

const tickCounts = ({ width, height }: Size): number[] => [Math.max(3, width / 80), Math.max(3, height / 44)]

/** The ends and spacing of both axes, for a plot of this many pixels. */
export function ticksOf(chart: Chart, size: Size): { x: Ticks; y: Ticks } {
  const [usual, counts] = [fittedTicks(chart, size), tickCounts(size)]
  const [x, y] = (['x', 'y'] as const).map((side, k) => {
    const shows = chart.surface ? rangeOf(chart.surface[side]) : chart[side].shows
    return shows ? filled(shows, chart[side], counts[k]) : usual[side]
  })
  return { x, y }
}

function fittedTicks(chart: Chart, size: Size): { x: Ticks; y: Ticks } {
  if (chart.uprights)
    return { x: { min: -uprightMargin, max: chart.uprights.length - 1 + uprightMargin }, y: { min: 0, max: 1 } }
  const bars = chart.curves.some(({ style }) => style === 'bars')
  const x = extentOf(chart.curves, 'x', chart.x.covers)
  const [low, high] = chart.y.fits ?? extentOf(chart.curves, 'y', chart.y.covers)
  const [across, up] = tickCounts(size)
  if (chart.square) {
    const reach = Math.max(...[...x, low, high].map(Math.abs))
    const both = linear([-reach, reach], Math.max(3, size.width / 64))
    return { x: both, y: both }
  }
  const whole = chart.x.labels
    ? 1
    : chart.x.unit === undefined
      ? Math.max(1, roundNumber((x[1] - x[0] + 2) / (2 * across)))
      : undefined
  const along = linear(bars && whole ? [x[0] - 1, x[1] + 1] : x, across, whole)
  // A period, a beam or a path fills the plot to its right edge.
  if (
    chart.curves.every(
      ({ style, label }) => ['line', 'landmark', 'cells', 'band', 'boxes'].includes(style) || label !== undefined,
    )
  )
    along.max = opened(x)[1]
  return {
    x: chart.x.log ? logarithmic(chart, 'x') : along,
    y: chart.y.log ? logarithmic(chart, 'y') : linear(bars ? [Math.min(low, 0), Math.max(high, 0)] : [low, high], up),
  }
}

export function tickLabel(value: number, { interval = 0 }: Ticks): string {
  return formatNumber(Math.abs(value) < 1e-6 * interval ? 0 : value, 9)
}
