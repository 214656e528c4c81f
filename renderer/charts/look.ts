import { interpolateViridis } from 'd3-scale-chromatic'
import type { Size } from '../results/size'
import type { Chart, Curve } from './chart'

export interface Look {
  background: string
  text: string
  muted: string
  axis: string
  grid: string
  error: string
  colours(count: number): string[]
  /** The result's caveats. */
  stamp: string
  /** A file has no pages to turn, so its legend takes as many rows as it needs. */
  forFile?: boolean
}

/** Hues that stay apart for colour-blind readers. Red is kept for what has failed. */
const lightHues = ['#0b62c9', '#d97a00', '#00916b', '#b0569b', '#3fa7dc', '#7a6a1e']
const darkHues = ['#69adff', '#f2ae4a', '#43cfa4', '#e096cd', '#a5e1ff', '#d8cc62']

export function lookOf(theme: { dark: boolean; colour(variable: string): string }, stamp: string): Look {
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
    stamp,
  }
}

export function isData({ style, suspect }: Curve): boolean {
  return style !== 'guide' && style !== 'current' && style !== 'failed' && !(suspect && style === 'points')
}

export interface PlotArea extends Size {
  left: number
  top: number
  /** The names in the legend. */
  legend: string[]
}

/** Fixed margins, so that the plot holds still while its numbers change. */
export function plotArea({ curves, square }: Chart, { forFile }: Pick<Look, 'forFile'>, size: Size): PlotArea {
  const names = [...new Set(curves.filter(({ style }) => style !== 'guide').map(({ name }) => name))]
  const legend = names.length > 1 ? names : []
  const length = legend.reduce((sum, name) => sum + 34 + 6.4 * name.length, 0)
  const rows = forFile ? Math.ceil(length / (0.85 * size.width)) : Math.min(legend.length, 1)
  const [left, top] = [70, 50 + 21 * rows]
  const [width, height] = [Math.max(size.width - left - 22, 20), Math.max(size.height - top - 44, 20)]
  const side = Math.min(width, height)
  return square
    ? { left: left + (width - side) / 2, top, width: side, height: side, legend }
    : { left, top, width, height, legend }
}
