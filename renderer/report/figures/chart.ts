import type { Chart } from '../../charts/chart'
import { svgOf } from '../../charts/engine'
import { lookOf, plotArea } from '../../charts/look'
import { figureWidth, type Drawn } from '../blocks'
import { paperTheme } from '../paper'

/** The room of the chart's own title, which the caption replaces. */
const titleHeight = 22

export function drawChart(chart: Chart): Drawn {
  const bare = { ...chart, title: '', note: undefined }
  const look = { ...lookOf(paperTheme), forFile: true }
  const { top } = plotArea(bare, look, { width: figureWidth, height: 300 })
  const whole = top + (chart.surface ? 290 : chart.square ? 240 : 220)
  const height = whole - titleHeight
  const svg = svgOf(bare, look, { width: figureWidth, height: whole })
    .replace(/<style[^]*?<\/style>/, '')
    .replace(
      /^<svg[^>]*>/,
      `<svg xmlns="http://www.w3.org/2000/svg" width="${figureWidth}" height="${height}" viewBox="0 ${titleHeight} ${figureWidth} ${height}">`,
    )
  return { svg, height }
}
