import { z } from 'zod'
import { rangeOf, type Range } from '../results/motion'
import type { Chart, ChartAxis, Curve, Points, Surface } from './chart'
import { entriesOver, partOf, thinned } from './thinning'

/** A range holds only on the axis that it was chosen on, and lapses when that changes its quantity, unit or scale. */
const stretchSchema = z
  .object({ axis: z.string(), range: z.tuple([z.number(), z.number()]).readonly() })
  .refine(({ range: [low, high] }) => low < high)
export const zoomSchema = z.object({ x: stretchSchema.optional(), y: stretchSchema.optional() })
export type Zoom = z.infer<typeof zoomSchema>

/** The part of a chart that is in view, in the units shown. An axis that is left out fits what the other holds. */
export type Ranges = Partial<Record<'x' | 'y', Range>>

const keyOf = ({ name, unit = '', log }: ChartAxis): string => `${name} [${unit}]${log ? ' log' : ''}`

export function zoomTo(chart: Chart, { x, y }: Ranges): Zoom {
  return { x: x && { axis: keyOf(chart.x), range: x }, y: y && { axis: keyOf(chart.y), range: y } }
}

export function rangesOf(chart: Chart, zoom: Zoom | undefined): Ranges {
  const [x, y] = (['x', 'y'] as const).map((side) => {
    const { axis, range } = zoom?.[side] ?? {}
    return range && axis === keyOf(chart[side]) && (!chart[side].log || range[0] > 0) ? range : undefined
  })
  return chart.uprights ? {} : { x, y }
}

/** A thinned curve gets back the entries that there is now room for. */
function detailed(curve: Curve, range: Range): Curve {
  if (curve.within) return { ...curve, ...curve.within(range) }
  if (!curve.whole) return curve
  const { x, y } = curve.whole()
  const entries = entriesOver(x, range)
  return { ...curve, ...thinned(partOf(x, entries), partOf(y, entries)), whole: curve.whole }
}

function cropped(surface: Surface, ranges: Ranges): Surface {
  const [[left, right], [bottom, top]] = (['x', 'y'] as const).map((side) =>
    entriesOver(surface[side], ranges[side] ?? [-Infinity, Infinity]),
  )
  const width = right - left
  const part = (values: Float64Array): Float64Array =>
    new Float64Array(width * (top - bottom)).map(
      (_, k) => values[(bottom + Math.floor(k / width)) * surface.x.length + left + (k % width)],
    )
  return {
    ...surface,
    x: surface.x.slice(left, right),
    y: surface.y.slice(bottom, top),
    values: part(surface.values),
    barred: part(surface.barred),
    choose: (i, j) => surface.choose(left + i, bottom + j),
  }
}

/** The heights that a curve reaches over a range of x, also between its entries. */
function heightsOver({ x, y, style }: Points & Pick<Curve, 'style'>, [low, high]: Range): number[] {
  const heights: number[] = []
  for (let i = 0; i < x.length; i++) {
    if (x[i] >= low && x[i] <= high) heights.push(y[i])
    for (const edge of [low, high]) {
      const share = (edge - x[i]) / (x[i + 1] - x[i])
      if (!(share > 0 && share < 1)) continue
      if (style === 'line' || style === 'marked' || style === 'band') heights.push(y[i] + share * (y[i + 1] - y[i]))
      else if ((style === 'cells' || style === 'boxes') && i % 2 === 0) heights.push(y[i], y[i + 1])
    }
  }
  return heights
}

export function zoomed(chart: Chart, zoom: Zoom | undefined): Chart {
  const ranges = rangesOf(chart, zoom)
  const { x, y } = ranges
  if (!x && !y) return chart
  if (chart.surface) return { ...chart, surface: cropped(chart.surface, ranges) }
  if (!x) return { ...chart, y: { ...chart.y, shows: y } }
  const curves = chart.curves.map((curve) => detailed(curve, x))
  const heights = curves.flatMap((curve) => (curve.style === 'guide' ? [] : heightsOver(curve, x)))
  const fitted = rangeOf(chart.y.log ? heights.filter((height) => height > 0) : heights)
  return {
    ...chart,
    curves,
    x: { ...chart.x, shows: x },
    y: { ...chart.y, shows: y, fits: fitted[0] <= fitted[1] ? fitted : undefined },
  }
}
