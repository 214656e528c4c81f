import fc from 'fast-check'
import { expect, test } from 'vitest'
import { beamNodes } from '../../../../core/models/beam/mesh'
import { bisect, clamp, expectNear, oscillator, pins, run, solve, steel, unitSegment } from './beams'

const study = { kind: 'static' }
const tipOf = async (model) => (await solve(model, study)).tip[0]

test('a load anywhere, however near a node, gives the closed form', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 12 }), fc.constantFrom(-1, 1), async (node, decade, side) => {
      const a = node / 4 + side * 0.7 * 10 ** -decade
      // The disc keeps the node from moving, which leaves a sliver.
      const model = { segments: [unitSegment(4)], supports: clamp, discs: [{ at: node / 4, mass: 1 }], loads: [{ at: a, u: 1 }] }
      expectNear(await tipOf(model), (a * a * (3 - a)) / 6, decade < 9 ? 1e-13 : 1e-8)
    }),
    { seed: 1, numRuns: 40 },
  ))

test('100,000 elements lose no digits', async () =>
  expectNear(await tipOf({ segments: [unitSegment(100_000)], supports: clamp, loads: [{ at: 1, u: 3 }] }), 1, 1e-10))

test('items take a node that is near and unused, or get their own', () => {
  const { x, nodeOf } = beamNodes([{ length: 1, elements: 4 }], [0.26, 0.24, 0.5, 0.52, 0.62, 0.99, 0.5 + 1e-12])
  expect([...x]).toEqual([0, 0.24, 0.26, 0.5, 0.52, 0.62, 0.75, 0.99, 1])
  expect(nodeOf).toEqual([2, 1, 3, 4, 5, 7, 3])
})

test('a Timoshenko cantilever adds its shear, between nodes too', async () => {
  const [EI, shear] = [(2.1e11 * 0.1 * 0.3 ** 3) / 12, ((13 / 15.3) * 0.03 * 2.1e11) / 2.6]
  const segments = [{ length: 1, elements: 1, section: { width: 0.1, height: 0.3 }, material: steel }]
  const { mid } = await solve({ theory: 'timoshenko', segments, supports: clamp, loads: [{ at: 1, u: 1e4 }] }, study, { mid: { field: 'u', at: 0.3 } })
  expectNear(mid, 1e4 * ((0.09 * 2.7) / (6 * EI) + 0.3 / shear), 1e-12)
})

test('a sleeve adds its stiffness', async () => {
  const tube = { section: { diameter: 0.06, innerDiameter: 0.04 }, material: steel }
  const beam = (segment) => tipOf({ segments: [{ length: 1, elements: 3, material: steel, ...segment }], supports: clamp, loads: [{ at: 1, u: 1 }] })
  expectNear(await beam({ section: { diameter: 0.04 }, layers: [tube] }), await beam({ section: { diameter: 0.06 } }), 1e-13)
})

test('springs, a pedestal and a rotational spring act in series with the beam', async () => {
  const links = [{ at: 0, stiffness: 4, rotationalStiffness: 5, pedestal: { mass: 0, stiffness: 2 } }]
  expectNear(await tipOf({ segments: [unitSegment()], links, loads: [{ at: 1, u: 1 }] }), 1 / 3 + 1 / 4 + 1 / 5 + 1 / 2, 1e-13)
})

test('a support that settles bends a propped cantilever', async () => {
  const supports = [...clamp, { at: 1, type: 'pinned', motion: { u: 0.1 } }]
  const { mid } = await solve({ segments: [unitSegment()], supports }, study, { mid: { field: 'u', at: 0.5 } })
  expectNear(mid, 0.1 * (5 / 16), 1e-13)
})

test('cross-coupled stiffness turns the deflection', async () => {
  const model = { ...oscillator({ stiffness: { uv: 2, vu: -2 } }), rotor: { speed: 0 }, loads: [{ at: 1, u: 5 }] }
  const { u, v } = await solve(model, study, { u: { field: 'u', at: 1 }, v: { field: 'v', at: 1 } })
  expectNear([u[0], v[0]], [1, 2], 1e-12)
})

test.each([
  ['a cubic spring', '-50*u^3', (u) => u + 50 * u ** 3],
  ['a stiff stop', '-1e7*max(u - 0.5, 0)', (u) => u + 1e7 * Math.max(u - 0.5, 0)],
  ['a one-sided spring', '-1e4*max(u, 0)', (u) => u + 1e4 * Math.max(u, 0)],
  ['a Hertzian contact', '-1e5*max(u - 0.1, 0)^1.5', (u) => u + 1e5 * Math.max(u - 0.1, 0) ** 1.5],
  ['a preload', '7 - u^3', (u) => u + u ** 3 - 7],
  ['a force on the slope', '-su', (u) => 2.5 * u],
])('%s is in equilibrium', async (_, force, resistance) =>
  expectNear(await tipOf({ ...oscillator({ force: { u: force } }), loads: [{ at: 1, u: 3 }] }), bisect((u) => resistance(u) - 3, 0, 9), 1e-9),
)

test('nonlinear springs alone may hold a beam', async () => {
  const links = [0, 1].map((at) => ({ at, force: { u: '-1e3*u^3' } }))
  expectNear(await tipOf({ segments: [unitSegment()], links, loads: [{ at: 0.5, u: 16 }] }), 0.2, 1e-9)
})

test('a snap is followed and reported; a collapse gives no number', async () => {
  const snap = await run({ ...oscillator({ force: { u: '3*u^2 - 2*u^3' } }), loads: [{ at: 1, u: 6 }] }, study)
  expectNear(snap.values.tip.data[0], 2, 1e-9)
  expect(snap.warnings).toEqual([expect.stringMatching(/snaps through at 1.6 %/)])
  const collapse = await run({ ...oscillator({ force: { u: 'u^3' } }), loads: [{ at: 1, u: 1 }] }, study)
  expect(collapse).toMatchObject({ converged: false, values: {}, failure: expect.stringMatching(/beyond 38 %/) })
})

test('a negative spring is refused only where it overcomes the beam', async () => {
  const model = (stiffness) => ({ segments: [unitSegment()], supports: pins(), links: [{ at: 0.5, stiffness }], loads: [{ at: 0.5, u: 1 }] })
  expectNear((await solve(model(-47), study, { mid: { field: 'u', at: 0.5 } })).mid, 1, 1e-11)
  expect((await run(model(-49), study)).failure).toMatch(/unstable/)
})
