import type { EChartsCoreOption } from 'echarts/core'
import { withUnitName } from '../results/measure'
import { pictureFont, wrapped } from '../results/pictures'
import type { Size } from '../results/size'
import { tickLabel, ticksOf, type Ticks } from './axes'
import { bandRenderer } from './band'
import { boxRenderer, cellRenderer } from './cells'
import { extentOf, familyOf, type Chart, type ChartAxis, type Curve } from './chart'
import { isData, plotArea, type Look } from './look'
import { failedHeight, guideInView } from './placing'
import { surfaceSeries } from './surface'
import { tooltipOf } from './tooltip'
import { uprightAxes } from './uprights'

const dash = 'path://M0,0H0.01V0.01ZM0,4H16V6.5H0ZM0,10.5H0.01V10.49Z'
const cross = 'path://M0,2L2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5Z'

/** ECharts reads `{style|text}` in a label as markup, which a zero-width space defuses. */
function literal(text: string): string {
  return text.replaceAll('{', '{\u200b')
}

/** x and y by turns, which ECharts takes without a copy. Failed runs stand on a hidden axis of their own. */
function pairsOf({ x, y, style }: Curve, count: number, chart: Chart): Float64Array {
  const pairs = new Float64Array(2 * count)
  for (let i = 0; i < count; i++) {
    const height = style === 'failed' ? failedHeight : y[i]
    pairs[2 * i] = x[i]
    pairs[2 * i + 1] = (chart.x.log && x[i] <= 0) || (chart.y.log && height <= 0) ? NaN : height
  }
  return pairs
}

function axisOption(axis: ChartAxis, ticks: Ticks, look: Look, shown: (value: number) => boolean): object {
  const { values: customValues, ...ends } = ticks
  const label = (value: number): string =>
    shown(value) ? literal(axis.labels?.[value - 1] ?? tickLabel(value, ticks)) : ''
  return {
    ...ends,
    type: axis.log ? 'log' : 'value',
    name: literal(withUnitName(axis)),
    nameLocation: 'middle',
    nameTextStyle: { color: look.text, fontSize: 11, lineHeight: 12 },
    nameMoveOverlap: false,
    containShape: false,
    axisLine: { show: true, onZero: false, lineStyle: { color: look.axis } },
    axisTick: { show: true, length: 3, customValues },
    axisLabel: { color: look.muted, fontSize: 11, hideOverlap: true, formatter: label, customValues },
    splitLine: { lineStyle: { color: look.grid } },
  }
}

function seriesOption(curve: Curve, colour: string, look: Look, chart: Chart): object {
  const { x, y, curves, uprights } = chart
  const { style, faint, suspect, dashed, label } = curve
  const color = suspect || style === 'failed' ? look.error : isData(curve) ? colour : look.text
  const isShape = style === 'cells' || style === 'band' || style === 'boxes'
  // A shape is drawn whole by its renderer, which is called once for each entry.
  const count = isShape ? Math.min(curve.x.length, 1) : curve.x.length
  const data = pairsOf(curve, count, chart)
  const common = {
    name: literal(familyOf(curve)),
    data,
    dimensions: ['x', 'y'],
    color,
    emphasis: { disabled: true },
    cursor: 'inherit',
    ...((x.shows || y.shows) && { clip: true }),
  }
  if (style === 'cells') {
    const fill = faint ? look.grid : color
    return { ...common, type: 'custom', color: fill, renderItem: cellRenderer(curve, fill) }
  }
  if (isShape) {
    const renderItem = (style === 'band' ? bandRenderer : boxRenderer)(curve, color)
    return { ...common, type: 'custom', renderItem, tooltip: { show: false } }
  }
  if (style === 'bars') {
    // Bars stand side by side only where they would cover each other.
    const barGap = curves.every((other) => other.x[0] === curve.x[0]) ? '10%' : '-100%'
    return { ...common, type: 'bar', barMaxWidth: 18, barGap }
  }
  // A ring tells them apart without its colour, and leaves a point beneath it in sight.
  if (style === 'points' && suspect) {
    const itemStyle = { color: 'transparent', borderColor: color, borderWidth: 1.5, opacity: 1 }
    return { ...common, type: 'scatter', symbolSize: 10, itemStyle, z: 4 }
  }
  if (style === 'points')
    return { ...common, type: 'scatter', symbolSize: faint ? 4 : 6, large: true, largeThreshold: 500, z: faint ? 2 : 3 }
  if (style === 'failed') return { ...common, type: 'scatter', symbol: cross, symbolSize: 11, yAxisIndex: 1, z: 4 }
  if (style === 'landmark') {
    const itemStyle = { color: dashed ? look.background : color, borderColor: color, borderWidth: 1.25, opacity: 1 }
    return { ...common, type: 'scatter', symbol: 'diamond', symbolSize: dashed ? 11 : 9, itemStyle, z: 6 }
  }
  if (style === 'current') {
    const itemStyle = { color: look.background, borderColor: color, borderWidth: 2.5, opacity: 1 }
    return { ...common, type: 'scatter', symbolSize: 10, itemStyle, z: 5 }
  }
  const lineStyle = {
    width: style === 'guide' ? 1 : faint ? 1.25 : 2,
    opacity: faint || style === 'guide' ? 0.5 : 1,
    type: dashed || suspect || style === 'guide' ? 'dashed' : 'solid',
  }
  const endLabel = {
    show: !!label,
    formatter: label,
    color: look.muted,
    fontSize: 11,
    align: 'right',
    offset: [-12, -7],
  }
  // The pointer finds a thread by its dots on the uprights.
  const showSymbol = uprights ? count <= 2000 : style === 'marked' && count <= 200
  const symbolSize = uprights && faint ? 4 : 6
  return { ...common, type: 'line', symbol: 'circle', symbolSize, showSymbol, lineStyle, endLabel, z: faint ? 2 : 3 }
}

function titleOption({ title, note }: Chart, look: Look, width: number): object[] {
  const line = (text: string, top: number, style: object): object => ({
    text: literal(text),
    left: 8,
    top,
    textStyle: { fontWeight: 400, fontSize: 11, width: width - 90, overflow: 'truncate', ...style },
  })
  const subtitle = [look.stamp?.toUpperCase(), note].filter(Boolean).join('  ·  ')
  return [
    line(title, 4, { color: look.text, fontSize: 12, fontWeight: 600 }),
    line(subtitle, 21, { color: look.stamp ? look.error : look.muted, width: width - 20 }),
  ]
}

export function chartOption(chart: Chart, look: Look, size: Size): EChartsCoreOption {
  const area = plotArea(chart, look, size)
  const ticks = ticksOf(chart, area)
  const [first, last] = extentOf(chart.curves, 'x', chart.x.covers)
  const { interval, min } = ticks.x
  const onGrid = (value: number): boolean =>
    !interval || Math.abs(Math.sin((Math.PI * (value - min)) / interval)) < 1e-4
  const counted = (value: number): boolean =>
    chart.x.unit === undefined ? value >= first && value <= last : onGrid(value)
  const data = [...new Set(chart.curves.filter(isData).map((curve) => curve.family ?? curve))]
  const colours = look.colours(data.length)
  const colourOf = (curve: Curve): string =>
    curve.hue === 'grey' ? look.muted : colours[curve.hue ?? data.indexOf(curve.family ?? curve)]
  const inView = (curve: Curve): Curve =>
    curve.style === 'guide' && curve.x.length === 2 && (chart.x.shows || chart.y.shows)
      ? guideInView(curve, chart, ticks)
      : curve
  const upright = wrapped(literal(withUnitName(chart.y)), area.height + 30, 11)
  return {
    animation: false,
    backgroundColor: look.background,
    textStyle: { fontFamily: pictureFont },
    title: titleOption(chart, look, size.width),
    grid: { left: area.left, top: area.top, width: area.width, height: area.height, outerBoundsMode: 'none' },
    legend: {
      show: area.legend.length > 0,
      type: area.paged ? 'scroll' : 'plain',
      data: area.legend.map((curve) => ({
        name: literal(familyOf(curve)),
        icon: curve.style === 'line' ? dash : undefined,
        ...(curve.style === 'band' && { itemStyle: { opacity: curve.faint ? 0.2 : 0.5 } }),
      })),
      left: 8,
      top: area.legendTop,
      itemGap: 8,
      itemWidth: 16,
      itemHeight: 11,
      textStyle: { color: look.text, fontSize: 11, lineHeight: 13 },
      inactiveColor: look.axis,
      pageIconSize: 9,
      pageIconColor: look.text,
      pageIconInactiveColor: look.axis,
      pageTextStyle: { color: look.muted, fontSize: 11 },
    },
    xAxis: { ...axisOption(chart.x, ticks.x, look, counted), nameGap: 24 },
    yAxis: [
      { ...axisOption(chart.y, ticks.y, look, () => true), name: upright.join('\n'), nameGap: area.nameGap },
      { show: false, min: 0, max: 1 },
    ],
    ...(chart.uprights && uprightAxes(chart.uprights, look, area.width, literal)),
    tooltip: tooltipOf(chart, look),
    series: [
      ...chart.curves.map((curve) => seriesOption(inView(curve), colourOf(curve), look, chart)),
      ...(chart.surface ? [surfaceSeries(chart.surface, area, look, literal)] : []),
    ],
  }
}
