import { expect, test } from 'vitest'
import { runStudy } from '../../../../../core/case'
import { formatPath } from '../../../../../core/common/problems'
import { block, caseOf, faultsOf, ground, on, roller, run, type Sketch } from './cases'

const mesh = { size: 0.25 }
const [crate, floor] = [block('crate', [0, 0], [1, 0.5], mesh), block('floor', [-1, -1], [3, 1], mesh)]
const touch = { name: 'touch', on: 'crate.bottom', against: 'floor.top', friction: 0.3 }
const pushed = (fx: number | string, fy: number | string) => [{ on: 'crate.top', force: [fx, fy] }]
const sound: Sketch = {
  bodies: [crate, floor],
  supports: [{ on: 'floor.bottom', ux: 0, uy: 0 }],
  loads: pushed(0, -1e6),
  contacts: [touch],
}
const against = (other: unknown, more = {}) => ({ contacts: [{ ...touch, against: other, ...more }] })
const history = (steps: number) => ({ studies: { history: { kind: 'quasistatic', until: 1, steps } } })

const faults: [string, Sketch, string, RegExp, 'marked'?][] = [
  ['an unknown edge', against('floor.tip'), 'model.contacts[0].against', /floor.top/],
  ['an edge against itself', against('crate.bottom'), 'model.contacts[0].against', /itself/],
  ['edges that look away', against('floor.bottom'), 'model.contacts[0].against', /nowhere face/, 'marked'],
  ['a line of one point', against({ line: [1, 0, 1, 0] }), 'model.contacts[0].against.line', /same/, 'marked'],
  ['a line the wrong way round', against({ line: [1, 0, 0, 0] }), 'model.contacts[0].against', /swap/, 'marked'],
  [
    'a bond across a gap',
    against({ line: [0, -0.1, 1, -0.1] }, { bonded: true }),
    'model.contacts[0].against',
    /edges that meet/,
    'marked',
  ],
  ['one name twice', { contacts: [touch, { ...touch, against: ground }] }, 'model.contacts[1].name', /Two contacts/],
  [
    'one pair twice',
    { contacts: [touch, { name: 'again', on: 'floor.top', against: 'crate.bottom' }] },
    'model.contacts[1]',
    /already/,
  ],
  ['a probe of no contact', { probes: { p: on('pressure', 'tuoch') } }, 'probes.p.on', /"touch"/],
  [
    'an overlap',
    { bodies: [crate, floor, block('post', [0.9, 0.2], [0.05, 2], mesh)] },
    'model.bodies[2]',
    /"crate" and "post" overlap/,
    'marked',
  ],
  ['a pull', { loads: pushed(0, 1e6) }, 'model.contacts[0]', /pull or tip the body "crate" off/, 'marked'],
  [
    'a late pull',
    { loads: pushed(0, '1e6*(t - 0.6)'), ...history(4) },
    'model.contacts[0]',
    /At t = 0.75, the loads pull/,
    'marked',
  ],
  ['modes with friction', { studies: { modes: { kind: 'modal', count: 2 } } }, 'model.contacts[0]', /Make it bonded/],
]

test.each(faults)('%s is refused before solving', (_, change, path, message, marked) => {
  const found = faultsOf({ ...sound, ...change }).filter(({ severity }) => severity === 'error')
  expect(found.map((fault) => formatPath(fault.path))).toEqual([path])
  expect(found[0].message).toMatch(message)
  if (marked) expect(found[0].at).toHaveLength(2)
})

test('bodies that touch, or overlap as a fit, are sound', () => {
  expect(faultsOf(sound)).toEqual([])
  expect(faultsOf({ ...sound, bodies: [block('crate', [0, -0.01], [1, 0.5], mesh), floor] })).toEqual([])
})

test.each([
  ['a push beyond friction', { loads: pushed(3.01e5, -1e6) }, /slide the body "crate" away/],
  [
    'a push without friction',
    { loads: pushed(1e5, -1e6), ...against('floor.top', { friction: 0 }) },
    /Nothing holds the body "crate"/,
  ],
  [
    'a support that forces an overlap',
    { supports: [{ on: 'crate.bottom', ux: 0, uy: -1e-4 }], ...against(ground) },
    /Supports force/,
  ],
])('%s is refused', async (_, change, message) => {
  await expect(run({ ...sound, ...change })).rejects.toThrow(message)
})

test.each([
  ['a force that stops being finite', { loads: pushed(0, '-1e6*sqrt(0.6 - t)') }, /no finite value at t = 0.75/],
  ['a pressure that does', { loads: [{ on: 'crate.top', pressure: 'sqrt(1.6 - t - x)' }] }, /no finite value at \(/],
  [
    'a late conflict of supports',
    { supports: [...(sound.supports ?? []), { on: 'floor.left', ux: '1e-3*max(t - 0.6, 0)' }] },
    /conflicts with/,
  ],
])('%s is refused in a history', async (_, change, message) => {
  await expect(run({ ...sound, ...change }, { until: 1, steps: 4 })).rejects.toThrow(message)
})

test('a hub that spins loose under an axial load fails, and does not fly off', async () => {
  const fit: Sketch = {
    plane: 'axisymmetric',
    bodies: [block('shaft', [0, 0], [1, 1], { size: 0.5 }), block('hub', [1, 0], [1, 1], { size: 0.5 })],
    supports: [{ on: 'shaft.bottom', uy: 0 }],
    loads: [{ spin: '1000*t^4' }, { on: 'hub.top', pressure: 1e6 }],
    contacts: [{ name: 'touch', on: 'hub.left', against: 'shaft.right', friction: 0.2, interference: 2e-3 }],
  }
  await expect(run(fit, { until: 1, steps: 2 })).rejects.toThrow(/step 2 of 2. A body has come loose/)
})

test('a push just short of friction is carried', async () => {
  const { value } = await run({ ...sound, loads: pushed(2.99e5, -1e6), probes: { drag: on('fx') } })
  expect(value.drag / 2.99e5).toBeCloseTo(-1, 7)
})

const driven = (ux: number | string, uy: number, other: unknown = ground): Sketch => ({
  bodies: [roller(0.02, 0.06)],
  supports: [{ on: 'top', ux, uy }],
  contacts: [{ name: 'touch', on: 'rim', against: other, friction: 0.1 }],
})

test.each([
  ['a contact that never closes', driven(0, 1e-3), /never closes.*least gap is 0.001/],
  ['a long slip on a pin', driven(0.02, -2e-3, { circle: [0, -1, 1] }), /too far for normals/],
  ['a contact of few nodes', driven(0, -1e-5), /too few to give its pressure/],
  ['a sharp punch', { ...sound, probes: { p: on('pressure') } }, /"p" is on a sharp end of the contact/],
])('%s gives a warning', async (_, sketch, message) => {
  expect((await run(sketch)).warned).toMatch(message)
})

test('steps that miss a reversal give a warning, and steps that land on it none', async () => {
  const warningsAt = (steps: number) => faultsOf({ ...driven('1e-3*sin(2*pi*t)', -1e-3), ...history(steps) })
  expect(warningsAt(4)).toEqual([])
  expect(warningsAt(6)).toMatchObject([
    { severity: 'warning', path: ['model', 'supports', 0, 'ux'], message: expect.stringMatching(/near t = 0.24|0.25/) },
  ])
  const { warnings } = await runStudy(caseOf({ ...driven('1e-3*sin(2*pi*t)', -1e-3), ...history(2) }), 'history')
  expect(warnings.join()).toMatch(/miss a reversal/)
})
