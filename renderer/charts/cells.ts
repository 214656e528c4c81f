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

/** Rounded outward to whole pixels, and then one more, so that the thinnest tube still shows around its line. */
export function boxRenderer({ x, y }: Curve, fill: string): CustomSeriesRenderItem {
  return (_, api) => {
    const rectangles = Array.from({ length: x.length / 2 }, (_, k) => {
      const [[left, bottom], [right, top]] = [2 * k, 2 * k + 1].map((i) => api.coord([x[i], y[i]]))
      const start = Math.floor(left) - 1
      return `M${start} ${Math.floor(top) - 1}H${Math.ceil(right) + 1}V${Math.ceil(bottom) + 1}H${start}Z`
    })
    return { type: 'path', shape: { pathData: rectangles.join('') }, style: { fill, opacity: 0.45 }, silent: true }
  }
}
