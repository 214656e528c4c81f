import { expect, test } from 'vitest'
import { runStudy } from '../../../../../core/case'
import type { Progress } from '../../../../../core/common/monitor'
import { hasSoundDetails } from '../../../../../core/formats/project-details'
import { at, block, caseOf, ground, on, relative, roller, run, same, steel, turned, type Sketch } from './cases'

const [press, slide] = ['2e-3*min(t, 1)', '1e-3*sin(pi*max(t - 1, 0))']
const cycle = { until: 3, steps: 24 }

const pad = (friction: number | string = 0.3): Sketch => ({
  bodies: [roller(0.012, 0.06, same, steel, 1)],
  supports: [{ on: 'top', ux: slide, uy: `-${press}` }],
  contacts: [{ name: 'touch', on: 'rim', against: ground, friction }],
  probes: {
    drag: on('fx'),
    lift: on('fy'),
    peak: on('pressure'),
    reaction: { field: 'fx', on: 'top' },
    foot: at('ux', 0, 0.01),
  },
})

/** A block that only friction holds. */
const crate: Sketch = {
  bodies: [block('crate', [-0.5, 0], [1, 0.3], { size: 0.15 }), block('floor', [-1, -0.5], [2, 0.5], { size: 0.23 })],
  supports: [{ on: 'floor.bottom', ux: 0, uy: 0 }],
  loads: [{ on: 'crate.top', force: ['2.5e6*sin(pi*max(t - 1, 0))', '-1e7*min(t, 1)'] }],
  contacts: [{ name: 'touch', on: 'crate.bottom', against: 'floor.top', friction: 0.3 }],
  probes: {
    drag: on('fx'),
    lift: on('fy'),
    peak: on('pressure'),
    reaction: { field: 'fx', on: 'floor.bottom' },
    foot: at('ux', 0, 0.1),
  },
}

const apart = (a: number[], b: number[]) =>
  Math.max(...a.map((value, k) => Math.abs(value - b[k]))) / Math.max(...b.map(Math.abs))

test.each([
  ['a driven pad', pad(), -1],
  ['a free block', crate, 1],
])('all methods agree on %s, in equilibrium, and FAS saves relaxations', async (_, sketch, sign) => {
  const [auto, latin, fas] = await Promise.all(
    ['auto', 'latin', 'latin-fas'].map((method) => run(sketch, { ...cycle, method, tolerance: 1e-8 })),
  )
  for (const { series, details } of [latin, fas]) {
    for (const name of ['drag', 'lift', 'peak', 'foot'])
      expect(apart(series[name], auto.series[name])).toBeLessThan(1e-5)
    expect(details.residuals.at(-1)).toBeLessThanOrEqual(1e-8)
  }
  expect(
    apart(
      auto.series.reaction.map((force) => sign * force),
      auto.series.drag,
    ),
  ).toBeLessThan(1e-7)
  expect(fas.value.relaxations).toBeLessThan(latin.value.relaxations / 3)
})

test('a block that slides to and fro dissipates the work of its support', async () => {
  const [stroke, load, mu] = [0.02, 1e6, 0.2]
  const { series, pair, warned } = await run(
    {
      bodies: [block('crate', [0, 0], [1, 0.1], { size: 0.2 })],
      supports: [{ on: 'top', ux: `${stroke}*sin(pi*t/2)` }],
      loads: [{ on: 'top', force: [0, -load] }],
      contacts: [{ name: 'touch', on: 'bottom', against: ground, friction: mu }],
      probes: { work: on('frictionalWork'), drag: on('fx'), range: on('slipAmplitude'), stuck: on('sticking') },
    },
    { until: 4, steps: 8 },
  )
  expect(relative(series.work[7], 4 * stroke * mu * load)).toBeLessThan(1e-3)
  expect(series.drag.map((force) => Math.round((1e6 * force) / (mu * load)) / 1e6)).toEqual([
    -1, -1, 1, 1, 1, 1, -1, -1,
  ])
  expect(relative(series.range[7], stroke)).toBeLessThan(1e-3)
  expect(relative(pair.displacement[2], stroke)).toBeLessThan(1e-3)
  expect(Math.max(...series.stuck)).toBe(0)
  expect(warned).not.toMatch(/too far|reversal/)
})

test.each(['auto', 'latin-fas'])('%s depends neither on how a case is turned nor on its units', async (method) => {
  const solveAs = async (angle: number, length: number, stress: number) => {
    const place = (point: readonly number[]) => turned(angle)(point).map((part) => length * part)
    const material = { E: stress * steel.E, nu: 0.3 }
    const [[ax, ay], [bx, by]] = [place([1, 0]), place([0, -1])]
    const corners = [
      [-1, -0.5],
      [1, -0.5],
      [1, 0],
      [-1, 0],
    ]
    const outline = corners.map((from, k) => ({ from: place(from), name: ['bottom', 'right', 'top', 'left'][k] }))
    const { series } = await run(
      {
        bodies: [
          roller(0.02, 0.06, place, material),
          { name: 'base', material, outline, mesh: { size: 0.21 * length } },
        ],
        supports: [
          { on: 'base.bottom', ux: 0, uy: 0 },
          { on: 'roller.top', ux: `(${ax})*${slide} + (${bx})*${press}`, uy: `(${ay})*${slide} + (${by})*${press}` },
        ],
        contacts: [{ name: 'touch', on: 'rim', against: 'base.top', friction: 0.3 }],
        probes: { peak: on('pressure'), shear: on('shear'), work: on('frictionalWork') },
      },
      { until: 3, steps: 6, method, tolerance: 1e-8 },
    )
    const scaled = (values: number[], by: number) => values.map((value) => value / by)
    return [scaled(series.peak, stress), scaled(series.shear, stress), scaled(series.work, stress * length ** 2)]
  }
  const [plain, other] = [await solveAs(0, 1, 1), await solveAs(2.2, 1e3, 1e-6)]
  plain.forEach((values, k) => expect(apart(other[k], values)).toBeLessThan(1e-4))
})

test('a sweep that reuses solutions gives the same answers for far fewer relaxations', async () => {
  const sweepBy = async (method: string, reuse: string) => {
    const studies = {
      history: { kind: 'quasistatic', ...cycle, method, reuse, tolerance: 1e-7 },
      sweep: { kind: 'sweep', of: 'history', over: { mu: [0, 0.2, 0.25, 0.6] }, outputs: ['drag', 'relaxations'] },
    }
    const { values } = await runStudy(caseOf({ ...pad('mu'), parameters: { mu: { value: 0.3 } }, studies }), 'sweep')
    return { drag: [...values.drag.data], relaxations: values.relaxations.data.reduce((a, b) => a + b) }
  }
  const cold = await sweepBy('latin', 'none')
  for (const reuse of ['middle', 'extremes']) {
    const warm = await sweepBy('latin-fas', reuse)
    expect(apart(warm.drag, cold.drag)).toBeLessThan(1e-4)
    expect(warm.relaxations).toBeLessThan(cold.relaxations / 3)
  }
})

test('without contacts, each step is a static solve', async () => {
  const sketchAt = (t: string): Sketch => ({
    bodies: [block('plate', [0, 0], [2, 1], { size: 0.3 })],
    supports: [
      { on: 'left', ux: `1e-4*${t}*y`, uy: 0 },
      { on: 'bottom', uy: 0 },
    ],
    loads: [{ on: 'top', pressure: `1e7*x*${t}^2` }, { temperatureChange: `20*${t}` }],
    probes: {
      tip: at('displacement', 2, 1),
      peak: { field: 'vonMises', take: 'max' },
      hoop: at('hoop', 1, 0.5),
      foot: { field: 'fy', on: 'bottom' },
    },
  })
  const history = await run(sketchAt('t'), { until: 3, steps: 3 })
  const { values } = await runStudy(caseOf({ plane: 'strain', ...sketchAt('2') }), 'static')
  for (const [name, { data }] of Object.entries(values))
    expect(relative(history.series[name][1], data[0])).toBeLessThan(1e-9)
  expect(history.details.peakStep).toBe(2)
})

test('fields, modes and progress come with a history', async () => {
  const result = await run(pad(), cycle, true)
  const { details, pair, fields } = result
  expect(hasSoundDetails(result)).toBe(true)
  expect(hasSoundDetails({ ...result, details: { ...details, times: details.times.subarray(1) } as never })).toBe(false)
  expect([...fields.stress.at]).toEqual(result.series.times)
  const [{ values, space, time, energy }] = details.modes
  const [nodes, step] = [pair.position.length, 11]
  const node = pair.position.findIndex((x) => x > 0)
  const rebuilt = values.reduce((sum, value, k) => sum + value * time[24 * k + step] * space[2 * (k * nodes + node)], 0)
  expect(relative(rebuilt, pair.pressure[step * nodes + node])).toBeLessThan(1e-7)
  expect(energy.at(-1)).toBeCloseTo(1, 9)

  const reports: Progress[] = []
  const studies = { history: { kind: 'quasistatic', ...cycle, method: 'latin-fas' } }
  const { values: own } = await runStudy(caseOf({ ...pad(), studies }), 'history', {
    monitor: { report: (progress) => reports.push(progress) },
  })
  expect(reports.filter(({ residual }) => residual !== undefined)).toHaveLength(own.relaxations.data[0])
})

test('refining converges on the force of a contact', async () => {
  const sketch = {
    ...pad(0),
    supports: [{ on: 'top', ux: 0, uy: -2e-3 }],
    bodies: [roller(0.03, 0.05)],
    probes: { lift: on('fy') },
  }
  const studies = { refine: { kind: 'convergence', of: 'static', maxUnknowns: 6000 } }
  const { details } = (await runStudy(caseOf({ ...sketch, studies }), 'refine')) as never as {
    details: { tracks: { name: string; values: number[] }[] }
  }
  const { values } = details.tracks.find(({ name }) => name === 'lift')!
  expect(values.length).toBeGreaterThan(1)
  expect(relative(values.at(-1)!, values.at(-2)!)).toBeLessThan(5e-3)
})

test('a body that only contact holds may be unloaded altogether', async () => {
  const loads = [{ on: 'crate.top', force: ['1e6*(1 - abs(t - 1))', '-1e7*(1 - abs(t - 1))'] }]
  const { series } = await run({ ...crate, loads }, { until: 2, steps: 4 })
  series.lift.forEach((force, k) => expect(force / 1e7).toBeCloseTo([0.5, 1, 0.5, 0][k], 8))
})

test('a pin without friction takes a force at its centre', async () => {
  const lug = { ...block('lug', [-2, -2], [4, 4], { size: 0.3 }), holes: [{ circle: [0, 0, 1], name: 'bore' }] }
  const { value } = await run({
    bodies: [lug, { name: 'pin', material: steel, circle: [0, 0, 0.999], mesh: { size: 0.22 } }],
    supports: [{ on: 'left', ux: 0, uy: 0 }],
    loads: [{ at: [0, 0], force: [1e8, 3e7] }],
    contacts: [{ name: 'touch', on: 'rim', against: 'bore' }],
    probes: { drag: on('fx'), reaction: { field: 'fy', on: 'left' } },
  })
  expect(relative(value.drag, -1e8)).toBeLessThan(1e-4)
  expect(relative(value.reaction, -3e7)).toBeLessThan(1e-4)
})
