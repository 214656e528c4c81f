import { expect, test } from 'vitest'
import { ticksOf } from '../../../renderer/charts/axes'
import { bandOutline } from '../../../renderer/charts/band'
import { chartColumns, type Chart, type Curve } from '../../../renderer/charts/chart'
import { lookOf, plotArea } from '../../../renderer/charts/look'
import { guide } from '../../../renderer/charts/pieces'
import { guideInView, Placing } from '../../../renderer/charts/placing'
import { thinned } from '../../../renderer/charts/thinning'
import { zoomed, zoomTo, type Ranges } from '../../../renderer/charts/zoom'

const size = { width: 800, height: 500 }
const look = lookOf({ dark: false, colour: () => '#123456' })
const chartOf = (...curves: Curve[]): Chart => ({
  id: 'chart',
  title: '',
  x: { name: 't', unit: 's' },
  y: { name: 'y', unit: 'mm' },
  curves,
})
const part = (chart: Chart, ranges: Ranges) => zoomed(chart, zoomTo(chart, ranges))
const placed = (chart: Chart, ranges: Ranges) => new Placing(part(chart, ranges), plotArea(chart, look, size), chart)
const ramp = chartOf({ name: 'y', style: 'line', x: [0, 10], y: [0, 100] })

test.each([1, -1])('a zoom brings back what thinning left out, and a file has it all (direction %i)', (sign) => {
  const x = Float64Array.from({ length: 100_000 }, (_, i) => sign * i)
  const y = x.map(Math.sin)
  const band: Curve = {
    name: 'band',
    style: 'band',
    ...bandOutline(
      x,
      y.map((v) => v - 0.1),
      y.map((v) => v + 0.1),
    ),
  }
  const chart = chartOf({ name: 'y', style: 'line', ...thinned(x, y) }, band)
  const [line, outline] = part(chart, { x: sign > 0 ? [499.5, 520.5] : [-520.5, -499.5] }).curves
  expect(line.y).toEqual(y.slice(499, 522))
  for (let i = 0; i < 46; i++) expect(Math.abs(outline.y[i] - Math.sin(outline.x[i]))).toBeCloseTo(0.1, 12)
  expect(chartColumns(chart)[1].values).toEqual(y)
})

test('y fits what a line reaches in view, also between its entries', () => {
  expect(ticksOf(part(ramp, { x: [4, 5] }), size)).toMatchObject({ x: { min: 4, max: 5 }, y: { min: 40, max: 50 } })
})

test('a zoom lapses with its axis, stays within the whole, and ends when it is the whole', () => {
  const inMinutes = { ...ramp, x: { name: 't', unit: 'min' } }
  expect(zoomed(inMinutes, zoomTo(ramp, { x: [4, 5] }))).toBe(inMinutes)
  const before: Ranges = { x: [7, 9] }
  expect(placed(ramp, before).ranges(before, [2, 3]).x).toEqual([8, 10])
  expect(placed(ramp, before).ranges(before, [-3, 4]).x).toBeUndefined()
  expect(placed(ramp, before).ranges(before, [0, 1e-9]).x).toEqual([7, 9])
})

test('a narrow logarithmic axis has ticks, and a guide ends where it leaves the view', () => {
  const chart = part({ ...ramp, x: { ...ramp.x, log: true } }, { x: [2.1, 2.9] })
  expect(ticksOf(chart, size).x.values!.length).toBeGreaterThan(3)
  const boxed = part(ramp, { x: [2, 6], y: [0, 40] })
  const { x, y } = guideInView(guide('1×', [0, 0], [10, 100]), boxed, ticksOf(boxed, size))
  expect([x[0], x[1], y[1]]).toEqual([2, 4, 40].map((value) => expect.closeTo(value, 6)))
})

test('a click on a zoomed surface chooses the node of the whole', () => {
  const [nodes, chosen] = [Float64Array.of(0, 1, 2, 3, 4), [] as number[]]
  const values = new Float64Array(25).map((_, k) => k)
  const surface = {
    axis: ramp.y,
    x: nodes,
    y: nodes,
    values,
    barred: values,
    choose: (...node: number[]) => chosen.push(...node),
  }
  const place = placed({ ...ramp, surface }, { x: [2.2, 3.5], y: [1, 2] })
  expect([...place.chart.surface!.values]).toEqual([7, 8, 9, 12, 13, 14])
  place.choiceAt(place.across(3), place.down(1.9))!()
  expect(chosen).toEqual([3, 2])
})
