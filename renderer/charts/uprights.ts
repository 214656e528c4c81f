// Parallel coordinates: an upright axis for each column, at x = 0, 1, 2…, with y from 0 at its least to 1 at its greatest.
import { formatNumber } from '../../core/expr/display'
import { withUnitName } from '../results/measure'
import { rangeOf } from '../results/motion'
import type { Points, Upright } from './chart'
import type { Look } from './look'

/** The room beside the outer uprights, for their names. */
export const uprightMargin = 0.4

/** How high each value stands. */
export function heightsOn({ values, log }: Upright): Float64Array {
  const scaled = Float64Array.from(values, (value) => (log ? Math.log(value) : value))
  const [low, high] = rangeOf(scaled)
  // A spread of rounding's width is none.
  const isFlat = high - low <= 1e-9 * Math.max(Math.abs(low), Math.abs(high))
  return scaled.map((value) => (isFlat ? 0 * value + 0.5 : (value - low) / (high - low)))
}

/** A line across the uprights for each of these rows, with gaps between. */
export function threads(heights: Float64Array[], rows: number[]): Points {
  return {
    x: rows.flatMap(() => [...heights.keys(), heights.length - 1]),
    y: rows.flatMap((row) => [...heights.map((column) => column[row]), NaN]),
  }
}

/** ECharts' axes: each upright has its greatest value above it, and its least value and its name below. */
export function uprightAxes(uprights: Upright[], look: Look, width: number, literal: (text: string) => string): object {
  const customValues = [...uprights.keys()]
  const room = width / (uprights.length - 1 + 2 * uprightMargin) - 4
  const end = (i: number, side: number): string => {
    const value = rangeOf(uprights[i].values)[side]
    return Number.isFinite(value) ? formatNumber(value, 4) : ''
  }
  const axis = (position: string, color: string, formatter: (i: number) => string, margin: number): object => ({
    type: 'value',
    position,
    min: -uprightMargin,
    max: uprights.length - 1 + uprightMargin,
    axisLine: { show: false, onZero: false },
    axisTick: { show: false, customValues },
    splitLine: { lineStyle: { color: look.axis } },
    axisLabel: { color, fontSize: 11, customValues, formatter, margin, width: room, overflow: 'truncate' },
  })
  const nameOf = (i: number): string => literal(withUnitName(uprights[i])) + (uprights[i].log ? ', log' : '')
  return {
    xAxis: [
      axis('bottom', look.muted, (i) => end(i, 0), 8),
      axis('top', look.muted, (i) => end(i, 1), 8),
      axis('bottom', look.text, nameOf, 24),
    ],
    yAxis: { show: false, min: 0, max: 1 },
  }
}
