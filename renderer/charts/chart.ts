import type { CsvColumn } from '../../core/tables'
import { rangeOf, type Range } from '../results/motion'

export interface ChartAxis {
  name: string
  /** Empty for a plain number; absent for a count, whose ticks are whole. */
  unit?: string
  log?: boolean
  /** They stand in the place of a count's 1, 2, … */
  labels?: string[]
  /** It shows at least this much. */
  covers?: Range
  /** Under a zoom, it shows exactly this much. */
  shows?: Range
  /** Under a zoom along the other axis, it has round ends about this much, whatever the curves reach elsewhere. */
  fits?: Range
}

/**
 * `guide` is a line of reference, `landmark` marks special points, `current` is the chosen point, `thread` is the chosen
 * line, and `failed` marks places along x that have no y. `cells` are rectangles, each given by two opposite corners.
 * `boxes` are such rectangles as bounds: light, and never drawn smaller than they are.
 * A `band` is filled outlines, parted by NaN.
 */
export type CurveStyle =
  | 'line'
  | 'marked'
  | 'points'
  | 'bars'
  | 'guide'
  | 'landmark'
  | 'current'
  | 'thread'
  | 'failed'
  | 'cells'
  | 'band'
  | 'boxes'

export interface Points {
  x: ArrayLike<number>
  y: ArrayLike<number>
}

export interface Curve extends Points {
  name: string
  style: CurveStyle
  /** Of a curve that was thinned: all of its entries, in the order of x. */
  whole?(): Points
  /** Of a band that was thinned: its outline over a part of x, in more detail. */
  within?(range: Range): Points
  /** Its values cannot be trusted, so it is drawn as a warning. */
  suspect?: boolean
  /** It stands back from the others. */
  faint?: boolean
  /** A landmark is drawn hollow instead. */
  dashed?: boolean
  /** Curves of one family share a colour and an entry in the legend. */
  family?: string
  /** Its place in the palette, where it is to match another curve and yet be named apart. */
  hue?: number | 'grey'
  /** It stands at the end of a guide. */
  label?: string
  /** What the pointer finds at an entry, beside its numbers. */
  remark?(entry: number): string | undefined
  choose?(entry: number): void
}

/** One axis of parallel coordinates, with a value for each row. */
export interface Upright extends CsvColumn {
  values: ArrayLike<number>
  log?: boolean
}

/** Values over the whole plot, at nodes that are evenly spaced on each axis's scale. */
export interface Surface {
  axis: ChartAxis
  x: Float64Array
  y: Float64Array
  /** Row after row along x. */
  values: Float64Array
  /** 1 at the nodes that are striped. */
  barred: Float64Array
  choose(i: number, j: number): void
}

/** What a chart shows, in the units shown. It knows nothing of ECharts. */
export interface Chart {
  id: string
  title: string
  note?: string
  x: ChartAxis
  y: ChartAxis
  curves: Curve[]
  surface?: Surface
  /** They stand in the place of `x` and `y`, for parallel coordinates. */
  uprights?: Upright[]
  /** Its heights are no values to read, so the pointer finds nothing. */
  silent?: boolean
  /** One unit is as long on both axes. */
  square?: boolean
  /** What it shows at a place of the playback. The same object is given while that stays the same. */
  during?(progress: number): Pick<Chart, 'curves' | 'note'>
  /** Where the playback is: a line across x, or a dot on each curve. */
  cursor?(progress: number): { x: number; y?: number }[]
}

/** Names and stamps the files of a chart that is not of the shown result. */
export interface Origin {
  name: string
  stamp: string
}

export const familyOf = ({ family, name }: Curve): string => family ?? name

export function extentOf(curves: readonly Curve[], axis: 'x' | 'y', start?: Range): Range {
  return curves.reduce((range, curve) => rangeOf(curve[axis], range), rangeOf([], start))
}

function sameValues(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  return a.length === b.length && Array.from(a).every((value, i) => value === b[i])
}

/** Curves share a column of x for as long as theirs are the same. */
export function chartColumns({ x, y, curves, uprights }: Chart): CsvColumn[] {
  if (uprights) return uprights
  const data = curves.filter(({ style }) => style !== 'guide').map((curve) => ({ ...curve, ...curve.whole?.() }))
  if (x.labels) return [{ name: x.name, values: x.labels }, ...data.map(({ name, y }) => ({ name, values: y }))]
  return data.flatMap((curve, i) => {
    const name = curve.name === y.name ? y.name : `${y.name}: ${curve.name}`
    const own = { name, unit: y.unit, values: curve.y }
    if (i > 0 && sameValues(curve.x, data[i - 1].x)) return [own]
    return [{ name: i > 0 ? `${x.name}: ${curve.name}` : x.name, unit: x.unit, values: curve.x }, own]
  })
}
