import type { CustomSeriesRenderItem } from 'echarts'
import type { Curve } from './chart'

/** All of a curve's rectangles as one path, so that no seam shows between neighbours. */
export function cellRenderer({ x, y }: Curve, fill: string): CustomSeriesRenderItem {
  return (_, api) => {
    const rectangles = Array.from({ length: x.length / 2 }, (_, k) => {
      const [[x0, y0], [x1, y1]] = [2 * k, 2 * k + 1].map((i) => api.coord([x[i], y[i]]).map(Math.round))
      return `M${x0} ${y0}H${x1}V${y1}H${x0}Z`
    })
    return { type: 'path', shape: { pathData: rectangles.join('') }, style: { fill }, silent: true }
  }
}
