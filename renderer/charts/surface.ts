import { interpolateViridis } from 'd3-scale-chromatic'
import { formatNumber } from '../../core/expr/display'
import type { CsvColumn } from '../../core/tables'
import { withUnitName } from '../results/measure'
import { rangeOf } from '../results/motion'
import { pictureFont } from '../results/pictures'
import { pngUrl } from '../results/png'
import { linear, tickLabel } from './axes'
import type { Chart, Surface } from './chart'
import type { Look, PlotArea } from './look'

/** Values between the nodes, at shares of the two axes. */
function interpolated({ x, y }: Surface, values: ArrayLike<number>, across: number, up: number): number {
  const [u, v] = [across * (x.length - 1), up * (y.length - 1)]
  const [i, j] = [Math.min(Math.floor(u), x.length - 2), Math.min(Math.floor(v), y.length - 2)]
  const along = (at: number): number => values[at] + (u - i) * (values[at + 1] - values[at])
  const lower = along(j * x.length + i)
  return lower + (v - j) * (along((j + 1) * x.length + i) - lower)
}

const paintings = new WeakMap<Surface, { key: string; url: string }>()

/** Filled contours, with stripes over what is barred. */
function painted(surface: Surface, area: PlotArea, colours: string[], bandOf: (value: number) => number): string {
  const [width, height] = [area.width, area.height].map((length) => Math.max(2, Math.round(length)))
  const key = `${width} ${height}`
  const known = paintings.get(surface)
  if (known?.key === key) return known.url
  const data = new Uint8ClampedArray(4 * width * height)
  const pixels = new DataView(data.buffer)
  const codes = colours.map((colour) => parseInt(`${colour.slice(1)}ff`, 16))
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) {
      const [across, up] = [column / (width - 1), 1 - row / (height - 1)]
      const stripe = (row + column) % 8
      const striped = stripe < 3 && interpolated(surface, surface.barred, across, up) > 0.5
      const code = striped
        ? stripe < 2
          ? 0xffffffff
          : 0x333333ff
        : codes[bandOf(interpolated(surface, surface.values, across, up))]
      pixels.setUint32(4 * (row * width + column), code)
    }
  const url = pngUrl({ width, height, data })
  paintings.set(surface, { key, url })
  return url
}

/** An ECharts series that draws the surface over the whole plot, and its colour bar on the right. */
export function surfaceSeries(surface: Surface, area: PlotArea, look: Look, literal: (text: string) => string): object {
  const ticks = linear(rangeOf(surface.values, surface.axis.covers), 10)
  const { min, max, interval = 1 } = ticks
  const count = Math.max(1, Math.round((max - min) / interval))
  const colours = Array.from({ length: count }, (_, band) => interpolateViridis((band + 0.5) / count))
  const bandOf = (value: number): number => Math.min(Math.max(Math.floor((value - min) / interval), 0), count - 1)
  const { left, top, width, height } = area
  const [x, step] = [left + width + 10, height / count]
  const text = (words: string, style: object): object => ({
    text: words,
    font: `11px ${pictureFont}`,
    verticalAlign: 'middle',
    ...style,
  })
  const levels = Array.from({ length: count + 1 }, (_, i) => i).filter((i) => i % Math.ceil(14 / step) === 0)
  const children = [
    { type: 'image', style: { image: painted(surface, area, colours, bandOf), x: left, y: top, width, height } },
    ...colours.map((fill, band) => ({
      type: 'rect',
      shape: { x, y: top + height - (band + 1) * step, width: 12, height: step },
      style: { fill },
    })),
    ...levels.map((i) => ({
      type: 'text',
      x: x + 16,
      y: top + height - i * step,
      style: text(tickLabel(min + i * interval, ticks), { fill: look.muted }),
    })),
    {
      type: 'text',
      x: x + 72,
      y: top + height / 2,
      rotation: Math.PI / 2,
      style: text(literal(withUnitName(surface.axis)), { fill: look.text, align: 'center' }),
    },
  ]
  const renderItem = (): object => ({ type: 'group', children })
  return { type: 'custom', data: [[surface.x[0], surface.y[0]]], renderItem, silent: true, z: 1 }
}

/** The node nearest to a pixel of the plot. */
export function nodeAt({ x, y }: Surface, area: PlotArea, left: number, top: number): [number, number] | undefined {
  const [across, up] = [(left - area.left) / area.width, 1 - (top - area.top) / area.height]
  if (Math.min(across, up) < 0 || Math.max(across, up) > 1) return undefined
  return [Math.round(across * (x.length - 1)), Math.round(up * (y.length - 1))]
}

export function surfaceReading(chart: Chart, { x, y, values, axis }: Surface, [i, j]: [number, number]): string {
  const parts = [
    [axis, values[j * x.length + i]],
    [chart.x, x[i]],
    [chart.y, y[j]],
  ] as const
  return parts.map(([{ name, unit = '' }, value]) => `${name} = ${formatNumber(value, 5)} ${unit}`.trimEnd()).join(', ')
}

export function surfaceColumns(chart: Chart, { x, y, values, barred, axis }: Surface): CsvColumn[] {
  return [
    { ...chart.x, values: values.map((_, k) => x[k % x.length]) },
    { ...chart.y, values: values.map((_, k) => y[Math.floor(k / x.length)]) },
    { ...axis, values },
    { name: 'Striped', values: barred },
  ]
}
