import { BarChart, CustomChart, LineChart, ScatterChart } from 'echarts/charts'
import { GridComponent, LegendComponent, TitleComponent, TooltipComponent } from 'echarts/components'
import { init, use, type EChartsType } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { Size } from '../results/size'
import type { Chart } from './chart'
import { chartOption } from './option'
import type { Look } from './look'

use([BarChart, CustomChart, LineChart, ScatterChart, SVGRenderer])
use([GridComponent, LegendComponent, TitleComponent, TooltipComponent])

/** A chart in the page. This is the only module that loads ECharts. */
export class Plotter {
  private readonly engine: EChartsType
  private layout = ''

  constructor(element: HTMLElement) {
    this.engine = init(element, null, { renderer: 'svg', width: 1, height: 1 })
  }

  /** While only the numbers change, the legend's choices stay. */
  show(chart: Chart, look: Look, size: Size): void {
    if (size.width !== this.engine.getWidth() || size.height !== this.engine.getHeight()) this.engine.resize(size)
    const layout = JSON.stringify([chart.x.name, chart.x.log, chart.y.log, chart.curves.map(({ style }) => style)])
    this.engine.setOption(chartOption(chart, look, size), { notMerge: layout !== this.layout })
    this.layout = layout
  }

  dispose(): void {
    this.engine.dispose()
  }
}

export function svgOf(chart: Chart, look: Look, size: Size): string {
  const engine = init(null, null, { renderer: 'svg', ssr: true, ...size })
  engine.setOption(chartOption(chart, look, size))
  const svg = engine.renderToSVGString()
  engine.dispose()
  return svg
}
