import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ticksOf } from '../../../renderer/charts/axes'
import { chartColumns, type Chart } from '../../../renderer/charts/chart'
import { svgOf } from '../../../renderer/charts/engine'
import { lookOf } from '../../../renderer/charts/look'

const size = { width: 800, height: 500 }
const chartOf = (...curves: [name: string, x: number[], y: number[]][]): Chart => ({
  id: 'chart',
  title: 'Title',
  x: { name: 'Time', unit: 's' },
  y: { name: 'Deflection', unit: 'mm' },
  curves: curves.map(([name, x, y]) => ({ name, x, y, style: 'line' })),
})
const look = lookOf({ dark: false, colour: () => '#123456' })

test('the axes hold every value, in a readable number of steps', () => {
  const values = fc.array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 1 })
  const holds = (whole: number[], decade: number) => {
    const y = whole.map((value) => value * 10 ** decade)
    const { min, max, interval } = ticksOf(chartOf(['a', y, [...y, NaN]]), size).y
    return y.every((value) => value >= min && value <= max) && max > min && (max - min) / interval! < 21
  }
  fc.assert(fc.property(values, fc.integer({ min: -20, max: 12 }), holds), { seed: 1 })
})

test('rounding is not magnified into a trend', () => {
  const { min, max } = ticksOf(chartOf(['a', [0, 1], [5, 5 + 1e-14]]), size).y
  expect(max - min).toBeGreaterThan(0.5)
})

test('curves share their column of x only where it is the same', () => {
  const columns = chartColumns(chartOf(['a', [0, 1], [1, 2]], ['b', [0, 1], [3, 4]], ['c', [0, 2], [5, 6]]))
  expect(columns.map(({ name, unit }) => `${name} ${unit}`)).toEqual([
    'Time s',
    'Deflection: a mm',
    'Deflection: b mm',
    'Time: c s',
    'Deflection: c mm',
  ])
})

test('a saved chart names its axes and its caveats, and keeps names as text', () => {
  const svg = svgOf(
    chartOf(['<script>&', [0, 1], [1, 2]], ['b', [0, 1], [3, 4]]),
    { ...look, stamp: 'Outdated', forFile: true },
    size,
  )
  for (const text of ['Time [s]', 'Deflection [mm]', 'OUTDATED', '&lt;script&gt;&amp;']) expect(svg).toContain(text)
  expect(svg).not.toContain('<script')
})
