import { beforeAll, describe, expect, test } from 'vitest'
import { parseCase, runStudy } from '../../../core/case'
import type { PlaneMesh } from '../../../core/common/mesh'
import type { Result } from '../../../core/common/result'
import { viewFor } from '../../../renderer/results/registry'
import { contactDetails } from '../../../renderer/results/views/contact/pair'
import { boundsOf } from '../../../renderer/scene/figure'
import { planeFigure } from '../../../renderer/scene/plane/figure'

/** A slab on two rigid pins: pressed, then dragged until it slides. */
const document = parseCase({
  format: 1,
  functions: {
    press: {
      points: [
        [0, 0],
        [1, '-0.05 mm'],
      ],
    },
    slide: {
      points: [
        [1, 0],
        [2, '0.1 mm'],
      ],
    },
  },
  model: {
    kind: 'solid',
    plane: 'stress',
    thickness: '2 mm',
    bodies: [
      {
        name: 'slab',
        material: { E: '3 GPa', nu: 0.3 },
        rectangle: ['-10 mm', 0, '10 mm', '3 mm'],
        mesh: { divisions: [40, 4] },
      },
    ],
    supports: [{ on: 'top', ux: 'slide(t)', uy: 'press(t)' }],
    contacts: [
      { name: 'ground', on: 'left', against: { line: ['-11 mm', 1, '-11 mm', 0] } },
      { name: 'pin', on: 'bottom', against: { circle: [0, '-60 mm', '60 mm'] }, friction: 0.3 },
    ],
  },
  probes: {
    peak: { field: 'pressure', on: 'pin', take: 'max' },
    amplitude: { field: 'slipAmplitude', on: 'pin', take: 'max' },
    fx: { field: 'fx', on: 'pin' },
  },
  studies: { history: { kind: 'quasistatic', until: 2, steps: 8 }, static: { kind: 'static' } },
})

let result: Result
beforeAll(async () => {
  result = await runStudy({ document, files: {} }, 'history', { fields: true })
})

function subjectOf(shown: Result, choices: object) {
  const saved = new Map(Object.entries({ pair: 'pin', ...choices }))
  return { result: shown, system: 'mm-N-MPa' as const, choices: saved, reveal() {} }
}
const chartOf = (title: string, choices: object) =>
  viewFor(result)
    .charts(subjectOf(result, choices))
    .find((chart) => chart.title === title)!

describe('the charts of a contact', () => {
  test('give at each place of the slider what the probes read at that step', () => {
    for (let step = 0; step < 8; step++) {
      const largest = (title: string, curve: number) =>
        Math.max(...Array.from(chartOf(title, {}).during!(step / 7).curves[curve].y))
      expect(largest('Pressure and shear', 0)).toBeCloseTo(result.values.peak.data[step] / 1e6, 9)
      expect(largest('Slip', 1)).toBeCloseTo(result.values.amplitude.data[step] * 1e3, 9)
    }
  })

  test('map every place and time once, and end with no node sticking', () => {
    const { curves } = chartOf('Open, stick and slip', { page: 'Over time', extent: 'whole' })
    const areas = curves.map(({ x, y }) =>
      Array.from(x).reduce((sum, _, i) => (i % 2 ? sum + (x[i] - x[i - 1]) * (y[i] - y[i - 1]) : sum), 0),
    )
    expect(areas.every((area) => area > 0)).toBe(true)
    expect(areas[0] + areas[1] + areas[2]).toBeCloseTo(20 * 2, 9)
    expect(Math.max(...Array.from(curves[0].x))).toBeLessThan(2)
  })

  test('show the force that the body exerts', () => {
    const { y } = chartOf('Force against displacement, along x', { page: 'Over time' }).curves[0]
    expect(y[7]).toBeCloseTo(-result.values.fx.data[7], 6)
  })

  test('take the modes of the chosen pair, which add up to its pressure', () => {
    const choices = { page: 'SVD', modesOf: 'traction', extent: 'whole' }
    const [spectrum, space, time] = ['Singular values', 'Space modes, normal', 'Time modes'].map(
      (title) => chartOf(title, choices).curves,
    )
    const rebuilt = space.reduce((sum, { y }, mode) => sum + spectrum[0].y[mode] * y[20] * time[mode].y[7], 0)
    expect(rebuilt / chartOf('Pressure and shear', { extent: 'whole' }).curves[0].y[20]).toBeCloseTo(1, 1)
  })

  test('and its tables are whole on every page, also of a static study in which nothing touches', async () => {
    for (const shown of [result, await runStudy({ document, files: {} }, 'static', { fields: true })]) {
      const view = viewFor(shown)
      for (const { value: page } of view.selectors!(subjectOf(shown, {}))[0].options) {
        const charts = view.charts(subjectOf(shown, { page }))
        expect(charts.length, String(page)).toBeGreaterThan(0)
        for (const { x, y } of charts.flatMap(({ curves }) => curves)) expect(y.length).toBe(x.length)
      }
      for (const { columns } of view.tables(subjectOf(shown, {})))
        expect(new Set(columns.map(({ values }) => values.length)).size).toBe(1)
    }
  })
})

test('obstacles are drawn on their solid side, near the bodies', () => {
  const obstacles = contactDetails(result)!.pairs.map(({ obstacle }) => obstacle!)
  const { fixtures } = planeFigure(result.fields.displacement.mesh as PlaneMesh, {
    share: 0,
    perElement: false,
    obstacles,
  })
  const [wall, pin] = fixtures!.map(({ rest }) => boundsOf(rest))
  expect(wall.high[0]).toBeCloseTo(-0.011, 8)
  expect(pin.high[1]).toBeCloseTo(0, 8)
  expect(pin.low[1]).toBeGreaterThan(-0.01)
})
