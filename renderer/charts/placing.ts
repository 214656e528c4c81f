import { ticksOf, type Ticks } from './axes'
import type { Chart } from './chart'
import type { PlotArea } from './look'
import { nodeAt } from './surface'

/** The share of the plot's height at which failed runs are marked. */
export const failedHeight = 0.05
/** In pixels. */
const reach = 14

function shareOf(value: number, { min, max }: Ticks, log: boolean | undefined): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min)
}

/** Between a chart's values and its pixels. */
export class Placing {
  private readonly ticks: { x: Ticks; y: Ticks }

  constructor(
    private readonly chart: Chart,
    readonly area: PlotArea,
  ) {
    this.ticks = ticksOf(chart, area)
  }

  across(x: number): number {
    return this.area.left + this.area.width * shareOf(x, this.ticks.x, this.chart.x.log)
  }

  down(y: number): number {
    return this.area.top + this.area.height * (1 - shareOf(y, this.ticks.y, this.chart.y.log))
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
