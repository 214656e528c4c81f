import { formatNumber } from '../../core/expr/display'
import type { Chart, ChartAxis } from './chart'
import type { Look } from './look'

const mostLines = 12

interface Pointed {
  seriesIndex: number
  dataIndex: number
}

function amount(value: number, { unit = '' }: ChartAxis): string {
  return `${formatNumber(value, 6)} ${unit}`.trimEnd()
}

/** An element made of text nodes, so that no name is ever read as HTML. */
function describe({ x, y, curves, uprights }: Chart, pointed: Pointed[]): HTMLElement {
  const entries = pointed.map(({ seriesIndex, dataIndex }) => ({ curve: curves[seriesIndex], entry: dataIndex }))
  const lines = entries
    .filter(({ curve }) => curve.style !== 'guide' || curve.label === undefined)
    .slice(0, mostLines)
    .flatMap(({ curve, entry }) =>
      uprights
        ? [curve.remark?.(entry)]
        : [
            `${x.name}: ${amount(curve.x[entry], x)}`,
            // One text, since repeats are dropped below, and two curves may have the same remark.
            [curve.style !== 'failed' && `${curve.name}: ${amount(curve.y[entry], y)}`, curve.remark?.(entry)]
              .filter(Boolean)
              .join('\n'),
          ],
    )
  const element = document.createElement('div')
  element.style.cssText = 'white-space: pre-line; max-width: 280px'
  element.textContent = [...new Set(lines)].filter(Boolean).join('\n')
  return element
}

export function tooltipOf(chart: Chart, look: Look): object {
  const byItem = chart.uprights || chart.curves.some(({ style }) => style === 'marked' || style === 'points')
  return {
    show: !look.forFile && !chart.silent,
    trigger: byItem ? 'item' : 'axis',
    confine: true,
    transitionDuration: 0,
    padding: [4, 8],
    backgroundColor: look.background,
    borderColor: look.axis,
    textStyle: { color: look.text, fontSize: 11 },
    formatter: (pointed: Pointed | Pointed[]) => describe(chart, [pointed].flat()),
  }
}
