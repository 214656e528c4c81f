import { expect, test } from 'vitest'
import { runStudy } from '../../../../../core/case'
import { at, block, caseOf, ground, on, planeModulus, run, steel, type Sketch } from './cases'

/** Every kind of support and load, with this in the place of the time. */
const loaded = (t: string): Sketch => ({
  bodies: [block('bar', [0, 0], [2, 0.5], { size: 0.2 })],
  supports: [{ on: 'left', ux: `1e-4*sin(3*${t} + y)`, uy: `1e-4*${t}^2` }],
  loads: [
    { on: 'top', pressure: `1e7*exp(-(x - 2*${t})^2)` },
    { on: 'bottom', traction: [`1e6*${t}*x`, '2e5*x'] },
    { on: 'right', force: [`1e6*cos(4*${t})`, `1e5*${t}`], tie: 'y' },
    { at: [1.1, 0.3], force: [`-1e6*${t}`, 3e5] },
    { gravity: [`50*${t}`, -100] },
    { spin: `30*${t}` },
    { temperatureChange: `20*sin(5*${t}*y)` },
  ],
  probes: {
    along: at('ux', 1.7, 0.1),
    moved: at('displacement', 2, 0.5),
    held: { field: 'fy', on: 'left' },
    stress: at('vonMises', 1.5, 0.2),
  },
})

test('a step of a history is the static solution under its supports and loads', async () => {
  const { series } = await run(loaded('t'), { until: 1, steps: 10 })
  for (const step of [0, 6]) {
    const { values } = await runStudy(caseOf({ plane: 'strain', ...loaded(String((step + 1) / 10)) }), 'static')
    for (const [name, { data }] of Object.entries(values)) expect(series[name][step] / data[0]).toBeCloseTo(1, 8)
  }
})

const pressed = (press: string, lift: string): Sketch => ({
  bodies: [block('crate', [0, 0], [1, 0.5], { size: 0.2 }), block('floor', [-1, -1], [3, 1], { size: 0.3 })],
  supports: [{ on: 'floor.bottom', ux: 0, uy: lift }],
  loads: [{ on: 'crate.top', traction: ['1e6*sin(9*t)', press] }],
  contacts: [{ name: 'touch', on: 'crate.bottom', against: 'floor.top', friction: 0.3 }],
  probes: { corner: at('uy', 1, 0.5) },
})

test('what is read off the condensed bodies is what their fields show', async () => {
  const sketch = pressed('-1e7*(1 + sin(4*t))', '1e-4*t*x')
  const { series, fields } = await run(sketch, { until: 0.8, steps: 8 }, true)
  const { mesh, data } = fields.displacement
  const places = 'coordinates' in mesh ? mesh.coordinates : []
  const entry = places.findIndex((y, k) => k % 2 && Math.hypot(places[k - 1] - 1, y - 0.5) < 1e-9)
  series.corner.forEach((value, step) => expect(value / data[step * places.length + entry]).toBeCloseTo(1, 9))
})

test.each([
  ['a load', pressed('-1e8*(1 + sin(pi*t/0.6))', '1e-2*t'), 2],
  ['a support', pressed('-1e7*(1 + t)', '1e-2*x^2*sin(pi*t/1.4)'), 6],
])('the peak step is where %s strains the bodies most', async (_, sketch, step) => {
  expect((await run(sketch, { until: 0.8, steps: 8 })).details.peakStep).toBe(step)
})

test('a long clamped strip that is laid on the ground lifts off where beam theory says', async () => {
  const [gap, depth, pressure] = [1e-3, 0.05, 300]
  const { value } = await run({
    bodies: [
      { name: 'strip', material: steel, rectangle: [0, gap, 8, gap + depth], mesh: { divisions: [150, 1], order: 2 } },
    ],
    supports: [{ on: 'left', ux: 0, uy: 0 }],
    loads: [{ on: 'top', pressure }],
    contacts: [{ name: 'touch', on: 'bottom', against: ground, friction: 0.001 }],
    probes: { held: { field: 'fy', on: 'left' }, borne: on('fy') },
  })
  const span = ((6 * planeModulus * depth ** 3 * gap) / pressure) ** 0.25
  expect(value.held / ((2 / 3) * pressure * span)).toBeCloseTo(1, 1)
  expect((value.held + value.borne) / (8 * pressure)).toBeCloseTo(1, 5)
})
