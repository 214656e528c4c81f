import { BarChart, LineChart, ScatterChart } from 'echarts/charts'
import { GridComponent, LegendComponent, TitleComponent, TooltipComponent } from 'echarts/components'
import { init, use, type EChartsType } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { Size } from '../results/size'
import type { Chart } from './chart'
import { chartOption, pointOf } from './option'
import type { Look } from './look'

use([BarChart, LineChart, ScatterChart, SVGRenderer])
use([GridComponent, LegendComponent, TitleComponent, TooltipComponent])

/** In pixels. */
const reach = 14

/** A chart in the page. This is the only module that loads ECharts. */
export class Plotter {
  private readonly engine: EChartsType
  private layout = ''
  private chart?: Chart

  constructor(element: HTMLElement) {
    this.engine = init(element, null, { renderer: 'svg', width: 1, height: 1 })
    const surface = this.engine.getZr()
    surface.on('click', ({ offsetX, offsetY }) => this.choiceAt(offsetX, offsetY)?.())
    surface.on('mousemove', ({ offsetX, offsetY }) => {
      if (this.engine.containPixel('grid', [offsetX, offsetY]))
        surface.setCursorStyle(this.choiceAt(offsetX, offsetY) ? 'pointer' : 'crosshair')
    })
  }

  /** While only the numbers change, the legend's choices stay. */
  show(chart: Chart, look: Look, size: Size): void {
    this.chart = chart
    if (size.width !== this.engine.getWidth() || size.height !== this.engine.getHeight()) this.engine.resize(size)
    const layout = JSON.stringify([chart.x.name, chart.x.log, chart.y.log, chart.curves.map(({ style }) => style)])
    this.engine.setOption(chartOption(chart, look, size), { notMerge: layout !== this.layout })
    this.layout = layout
  }

  toPixel(x: number, y = 0): number[] {
    return this.engine.convertToPixel({ xAxisIndex: 0, yAxisIndex: 0 }, [x, y])
  }

  dispose(): void {
    this.engine.dispose()
  }

  /** What a click here does: it chooses the nearest entry within reach. */
  private choiceAt(x: number, y: number): (() => void) | undefined {
    let best: { distance: number; choose?: () => void } = { distance: reach }
    this.chart?.curves.forEach((curve, seriesIndex) => {
      if (!curve.choose) return
      const stride = Math.ceil(curve.x.length / 500)
      for (let i = 0; i < curve.x.length; i += stride) {
        const [left, top] = this.engine.convertToPixel({ seriesIndex }, pointOf(curve, i))
        const distance = Math.hypot(x - left, curve.style === 'bars' && y > top ? 0 : y - top)
        if (distance < best.distance) best = { distance, choose: () => curve.choose?.(i) }
      }
    })
    return this.engine.containPixel('grid', [x, y]) ? best.choose : undefined
  }
}

export function svgOf(chart: Chart, look: Look, size: Size): string {
  const engine = init(null, null, { renderer: 'svg', ssr: true, ...size })
  engine.setOption(chartOption(chart, look, size))
  const svg = engine.renderToSVGString()
  engine.dispose()
  return svg
}
