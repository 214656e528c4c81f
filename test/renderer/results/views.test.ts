import { describe, expect, test } from 'vitest'
import { parseCase, runStudy } from '../../../core/case'
import type { UnitSystem } from '../../../core/expr/kinds'
import { contourRange, contoursOf } from '../../../renderer/results/contours'
import { harmonicsOf } from '../../../renderer/results/harmonics'
import { fieldAt, rangeOf } from '../../../renderer/results/motion'
import { viewFor } from '../../../renderer/results/registry'
import { cantilever, rotor, steady } from './cases'

async function shown(document: object, system: UnitSystem = 'mm-N-MPa') {
  const parsed = parseCase(document)
  const result = await runStudy({ document: parsed, files: {} }, Object.keys(parsed.studies!)[0], { fields: true })
  const subject = { result, system, choices: new Map<string, unknown>(), reveal() {} }
  const view = viewFor(result)
  const chart = (title: string) => view.charts(subject).find((each) => each.title.startsWith(title))!
  const table = (title: string) => view.tables(subject).find((each) => each.title === title)!
  return { ...subject, subject, view, chart, table }
}

const last = (values: ArrayLike<number>) => values[values.length - 1]

test('harmonics are zero-to-peak, whatever their phase', () => {
  const angles = Float64Array.from({ length: 33 }, (_, i) => (2 * Math.PI * i) / 32)
  const amplitudes = harmonicsOf(angles.map((a) => -2 + 3 * Math.cos(a + 1) + 0.5 * Math.sin(15 * a)))
  expect([...amplitudes]).toEqual(
    [2, 3, ...new Array(13).fill(0), 0.5].map((size) => (size ? expect.closeTo(size, 12) : 0)),
  )
})

test.each([
  ['SI', 'm', 1],
  ['mm-N-MPa', 'mm', 1e-3],
  ['inch-lbf', 'in', 0.0254],
] as const)('a deflection is shown in %s', async (system, unit, metres) => {
  const { chart, table, result } = await shown(cantilever({ sag: { kind: 'static' } }, '-F', '0'), system)
  const { x, y, curves } = chart('Deflection')
  const tip = result.values.tip.data[0] / metres
  expect([x.unit, y.unit]).toEqual([unit, unit])
  expect(last(curves[0].x)).toBeCloseTo(0.8 / metres, 9)
  expect(last(curves[0].y)).toBeCloseTo(tip, 9)
  expect(table('Values').columns.map(({ values }) => values[0])).toEqual(['tip', expect.closeTo(tip, 9), unit])
})

describe('a rotor', () => {
  test('whirls on the screen the way that its mode is labelled', async () => {
    const { result, table } = await shown(rotor({ modes: { kind: 'modal', count: 4 } }))
    const labels = Array.from(table('Modes').columns.find(({ name }) => name === 'Whirl')!.values)
    expect(new Set(labels)).toEqual(new Set(['forward', 'backward']))
    labels.forEach((label, mode) => {
      const [now, next] = [0, 0.01].map((progress) => fieldAt(result.fields.displacement, { mode, progress }))
      const turning = now.reduce((sum, u, i) => (i % 2 ? sum : sum + u * next[i + 1] - now[i + 1] * next[i]), 0)
      expect(turning > 0 ? 'forward' : 'backward').toBe(label)
    })
  })

  test('has the orbit that its probes trace', async () => {
    const { result, chart } = await shown(rotor({ steady }))
    const [orbit] = chart('Orbits').curves
    expect(rangeOf(orbit.x)[1] / (1000 * result.values['x.max'].data[0])).toBeCloseTo(1, 2)
    expect(rangeOf(orbit.y)[1] / (1000 * result.values['y.max'].data[0])).toBeCloseTo(1, 2)
  })
})

test('the colours of a periodic motion span its whole cycle, and its amplitude is zero-to-peak', async () => {
  const { result, chart } = await shown(cantilever({ steady }, 'F + F*cos(Omega*t)'))
  const [high, low] = ['max', 'min'].map((end) => result.values[`tip.${end}`].data[0])
  const range = (id: string) =>
    contourRange(
      contoursOf(result).find((contour) => contour.id === id)!,
      0,
    )
  expect(range('u')[1] / high).toBeCloseTo(1, 2)
  expect(range('amplitude')[1] / ((high - low) / 2)).toBeCloseTo(1, 2)
  expect(chart('Harmonic').curves[0].y[0]).toBeGreaterThan(0)
})

describe('a sweep', () => {
  const over = { d: ['24 mm', '10 mm', '36 mm'], F: ['10 N', '20 N'] }
  const sweep = () =>
    shown(
      cantilever({ table: { kind: 'sweep', of: 'sag', over, outputs: ['tip'] }, sag: { kind: 'static' } }, 'F', '0'),
    )

  test('is a family of curves, with its failed runs marked and explained', async () => {
    const { chart, table } = await sweep()
    const { curves, x } = chart('tip against d')
    expect(x.unit).toBe('mm')
    expect(curves.map(({ name }) => name)).toEqual(['F = 10 N', 'F = 20 N', 'Failed runs'])
    expect([...(curves[0].x as Float64Array)]).toEqual([10, 24, 36].map((d) => expect.closeTo(d, 9)))
    expect(curves[1].y[1] / curves[0].y[1]).toBeCloseTo(2, 9)
    expect(curves[0].y[0]).toBeNaN()
    const runs = table('Runs')
    expect([0, 1, 2, 3, 4, 5].filter((row) => runs.suspect!(row))).toEqual([2, 3])
    expect(runs.columns.at(-1)!.values[2]).toMatch(/^Failed: .*diameter/i)
  })

  test('opens the run that was clicked, along whichever parameter', async () => {
    const { chart, choices, view, subject } = await sweep()
    choices.set('along', 1)
    chart('tip against F').curves.find(({ name }) => name === 'd = 36 mm')!.choose!(1)
    expect(view.focus!(subject)!.source).toEqual({ study: 'sag', set: { d: 0.036, F: 20 } })
  })

  test('ignores saved choices that make no sense', async () => {
    const { chart, choices, view, subject } = await sweep()
    choices.set('along', 7).set('run', 6).set('family', {})
    expect(chart('tip against d')).toBeDefined()
    expect(view.focus!(subject)).toBeUndefined()
  })
})
