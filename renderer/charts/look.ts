import { interpolateViridis } from 'd3-scale-chromatic'
import type { Size } from '../results/size'
import { tickLabel, ticksOf, type Ticks } from './axes'
import { familyOf, type Chart, type Curve } from './chart'

export interface Look {
  background: string
  text: string
  muted: string
  axis: string
  grid: string
  error: string
  colours(count: number): string[]
  /** The result's caveats, for a file. The window has its banner. */
  stamp?: string
  /** A file has no pages to turn, so its legend takes as many rows as it needs. */
  forFile?: boolean
}

/** Hues that stay apart for colour-blind readers. Red is kept for what has failed. */
const lightHues = ['#0b62c9', '#d97a00', '#00916b', '#b0569b', '#3fa7dc', '#7a6a1e']
const darkHues = ['#69adff', '#f2ae4a', '#43cfa4', '#e096cd', '#a5e1ff', '#d8cc62']

export function lookOf(theme: { dark: boolean; colour(variable: string): string }): Look {
  const hues = theme.dark ? darkHues : lightHues
  // A large family is ordered, so it takes a ramp, without the end that would sink into the background.
  const ramp = (share: number): string => interpolateViridis(theme.dark ? 0.25 + 0.75 * share : 0.85 * share)
  return {
    background: theme.colour('--canvas'),
    text: theme.colour('--text'),
    muted: theme.colour('--text-muted'),
    axis: theme.colour('--border-strong'),
    grid: theme.colour('--grid'),
    error: theme.colour('--error'),
    colours: (count) => (count > hues.length ? Array.from({ length: count }, (_, i) => ramp(i / (count - 1))) : hues),
  }
}

export function isData({ style, suspect }: Curve): boolean {
  return !['guide', 'landmark', 'current', 'thread', 'failed'].includes(style) && !(suspect && style === 'points')
}

export interface PlotArea extends Size {
  left: number
  top: number
  legend: Curve[]
  legendTop: number
  /** From the y axis to its name. */
  nameGap: number
  /** The legend has more entries than there is room for. */
  paged: boolean
}

function legendRows(entries: Curve[], width: number): number {
  let [rows, used] = [0, Infinity]
  for (const name of entries.map(familyOf)) {
    const length = 30 + 6.1 * name.length
    if (used + length > width) [rows, used] = [rows + 1, 0]
    used += length
  }
  return rows
}

function longestLabel(ticks: Ticks): number {
  const { min, max, interval = 0, values = [min, min + interval, max - interval, max] } = ticks
  return Math.max(...values.map((value) => tickLabel(value, ticks).length))
}

/** Worked out here rather than by ECharts, so that cursors and clicks need not ask it. */
export function plotArea(chart: Chart, { forFile, stamp }: Look, size: Size): PlotArea {
  const { curves, square, note } = chart
  const named = new Map(curves.filter(({ style }) => style !== 'guide').map((curve) => [familyOf(curve), curve]))
  const legend = named.size > 1 ? [...named.values()] : []
  const rows = legendRows(legend, size.width - 20)
  const paged = !forFile && rows > Math.max(1, size.height / 130)
  const legendTop = note || stamp ? 38 : 24
  const top = legendTop + (chart.uprights ? 22 : 12) + 20 * (paged ? 1 : rows)
  const height = Math.max(size.height - top - 44, 20)
  const left = chart.uprights ? 22 : 44 + 6 * Math.max(5, longestLabel(ticksOf(chart, { ...size, height }).y))
  const width = Math.max(size.width - left - (chart.surface ? 96 : 22), 20)
  const side = Math.min(width, height)
  const box = square ? { left: left + (width - side) / 2, width: side, height: side } : { left, width, height }
  return { ...box, top, legend, legendTop, paged, nameGap: left - 30 }
}
