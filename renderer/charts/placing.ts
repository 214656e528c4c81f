import type { Range } from '../results/motion'
import { ticksOf, type Ticks } from './axes'
import type { Chart, Curve } from './chart'
import type { PlotArea } from './look'
import { nodeAt } from './surface'
import type { Ranges } from './zoom'

/** The share of the plot's height at which failed runs are marked. */
export const failedHeight = 0.05
/** In pixels. */
const reach = 14

function shareOf(value: number, { min, max }: Ticks, log: boolean | undefined): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min)
}

/** A stretch of an axis, from 0 at its start to 1 at its end. */
export type Shares = [from: number, to: number]

/** A narrower range, as a share of its values or of the whole, would outrun the labels' digits. */
const narrowest = 1e-7

/** Where a part of an axis lies, kept within the whole. Nothing once it is the whole. */
function stretchOf(now: Range, shares: Shares, whole: Ticks, log: boolean | undefined): Range | undefined {
  const [to, from] = log ? [Math.log, Math.exp] : [Number, Number]
  const [low, high, min, max] = [...now, whole.min, whole.max].map((value) => to(value))
  const span = (shares[1] - shares[0]) * (high - low)
  if (span >= (1 - 1e-9) * (max - min)) return undefined
  if (span < narrowest * Math.max(max - min, Math.abs(low), Math.abs(high))) return now
  const start = Math.min(Math.max(low + shares[0] * (high - low), min), max - span)
  return [from(start), from(start + span)]
}

/** The part of a guide that is in view, so that its label stands at its visible end. */
export function guideInView(guide: Curve, chart: Chart, ticks: { x: Ticks; y: Ticks }): Curve {
  let [from, to] = [0, 1]
  for (const side of ['x', 'y'] as const) {
    const [start, end] = [0, 1].map((i) => shareOf(guide[side][i], ticks[side], chart[side].log))
    const [enters, leaves] = [-1e-9, 1 + 1e-9].map((edge) => (edge - start) / (end - start)).sort((a, b) => a - b)
    ;[from, to] = [Math.max(from, enters), Math.min(to, leaves)]
  }
  const [x, y] = (['x', 'y'] as const).map((side) => {
    const [start, end] = [guide[side][0], guide[side][1]]
    return (from < to ? [from, to] : []).map((t) =>
      chart[side].log ? start * (end / start) ** t : start + t * (end - start),
    )
  })
  return { ...guide, x, y, label: from < to ? guide.label : '' }
}

/** Between a chart's values and its pixels. */
export class Placing {
  private readonly ticks: { x: Ticks; y: Ticks }

  /** `whole` is the chart without its zoom. */
  constructor(
    readonly chart: Chart,
    readonly area: PlotArea,
    private readonly whole = chart,
  ) {
    this.ticks = ticksOf(chart, area)
  }

  across(x: number): number {
    return this.area.left + this.area.width * shareOf(x, this.ticks.x, this.chart.x.log)
  }

  down(y: number): number {
    return this.area.top + this.area.height * (1 - shareOf(y, this.ticks.y, this.chart.y.log))
  }

  /** Whether its two axes are zoomed together. */
  get isMap(): boolean {
    return Boolean(this.chart.square || this.chart.surface)
  }

  sharesAt(left: number, top: number): [across: number, up: number] {
    return [(left - this.area.left) / this.area.width, 1 - (top - this.area.top) / this.area.height]
  }

  /** Whether a pixel is in the plot or on its frame. */
  holds(left: number, top: number): boolean {
    const { area } = this
    return (
      Math.abs(left - area.left - area.width / 2) <= area.width / 2 + 1 &&
      Math.abs(top - area.top - area.height / 2) <= area.height / 2 + 1
    )
  }

  /** The zoom that shows these shares of the plot. An axis with none stays as it is in `before`. */
  ranges(before: Ranges, across?: Shares, up?: Shares, isBox = false): Ranges {
    const whole = ticksOf(this.whole, this.area)
    let shares = [across, up]
    if (this.chart.square) {
      const half = Math.max(...shares.map((each) => (each ? each[1] - each[0] : 0))) / 2 || 0.5
      shares = shares.map(([from, to] = [0, 1]) => [(from + to) / 2 - half, (from + to) / 2 + half])
    }
    const [x, y] = (['x', 'y'] as const).map((side, k) => {
      const { min, max } = this.ticks[side]
      // A surface is cut at its nodes. A box is drawn on that, but a small step from there would come back to them.
      const now: Range = (!isBox && before[side]) || [min, max]
      return shares[k] ? stretchOf(now, shares[k], whole[side], this.chart[side].log) : before[side]
    })
    return { x, y }
  }

  private toSegment(left: number, top: number, x: number[], y: number[]): number {
    const [run, rise] = [this.across(x[1]) - this.across(x[0]), this.down(y[1]) - this.down(y[0])]
    const share = (left - this.across(x[0])) / run
    const distance = (Math.abs(this.down(y[0]) + share * rise - top) * run) / Math.hypot(run, rise)
    return share >= 0 && share <= 1 && distance >= 0 ? distance : Infinity
  }

  /** What a click at this pixel does: it chooses the nearest entry within reach. */
  choiceAt(left: number, top: number): (() => void) | undefined {
    const { surface } = this.chart
    const node = surface && nodeAt(surface, this.area, left, top)
    if (node) return () => surface.choose(...node)
    const bottom = this.area.top + this.area.height
    let best: { distance: number; choose?: () => void } = { distance: reach }
    for (const { x, y, style, choose } of this.chart.curves) {
      for (let i = 0; choose && i < x.length; i++) {
        const level = style === 'failed' ? bottom - failedHeight * this.area.height : this.down(y[i])
        if (!this.holds(this.across(x[i]), style === 'bars' ? bottom : level)) continue
        const onBar = style === 'bars' && top > level && top < bottom
        const distance = Math.min(
          Math.hypot(left - this.across(x[i]), onBar ? 0 : top - level),
          this.chart.uprights ? this.toSegment(left, top, [x[i], x[i + 1]], [y[i], y[i + 1]]) : Infinity,
        )
        if (distance < best.distance) best = { distance, choose: () => choose(i) }
      }
    }
    return top > this.area.top - reach / 2 ? best.choose : undefined
  }
}
