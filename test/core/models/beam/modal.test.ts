import fc from 'fast-check'
import { expect, test } from 'vitest'
import { frameOf } from '../../../../core/common/result'
import { bisect, clamp, expectNear, oscillator, pins, radians, run, solve, steel, unitSegment } from './beams'

const modal = (count, damped = false) => ({ kind: 'modal', count, damped })
const omegas = async (model, count) => radians((await solve(model, modal(count))).frequency)
const rootsNear = (f, centres) => centres.map((centre) => bisect(f, (centre - 0.2) * Math.PI, (centre + 0.2) * Math.PI) ** 2)
const cantilever = rootsNear((b) => Math.cos(b) + 1 / Math.cosh(b), [0.5, 1.5, 2.5, 3.5])

test.each([
  ['clamped–free', clamp, cantilever],
  ['free–free', [], rootsNear((b) => Math.cos(b) - 1 / Math.cosh(b), [1.5, 2.5, 3.5, 4.5])],
  ['pinned–free', pins().slice(1), rootsNear((b) => Math.tan(b) - Math.tanh(b), [1.25, 2.25, 3.25, 4.25])],
  ['pinned–pinned', pins(), [1, 2, 3, 4].map((n) => (n * Math.PI) ** 2)],
])('%s on 5,000 elements has the closed form', async (_, supports, expected) =>
  expectNear(await omegas({ segments: [unitSegment(5000)], supports }, 4), expected, 1e-10),
)

test('the error falls as the fourth power of the element size', async () => {
  const error = async (elements) => (await omegas({ segments: [unitSegment(elements)], supports: clamp }, 2))[1] / cantilever[1] - 1
  expect(Math.log2((await error(16)) / (await error(32)))).toBeCloseTo(4, 1)
})

test('two equal spans have each frequency twice', async () => {
  const model = { segments: [unitSegment(200), unitSegment(200)], supports: [{ at: 1, type: 'clamped' }] }
  expectNear(await omegas(model, 4), [0, 0, 1, 1].map((k) => cantilever[k]), 1e-8)
})

test('a spinning Timoshenko shaft whirls as its closed form says', async () => {
  const [d, speed] = [0.15, 3000]
  const [area, I] = [(Math.PI * d * d) / 4, (Math.PI * d ** 4) / 64]
  const shear = ((7.8 / 8.8) * area * steel.E) / 2.6
  const determinant = (k, w) =>
    (shear * k * k - steel.density * area * w * w) * (steel.E * I * k * k + shear - steel.density * I * (w * w - 2 * speed * w)) - (shear * k) ** 2
  const expected = [1, 2].flatMap((n) => [-1, 1].map((sense) => bisect((w) => determinant(n * Math.PI, sense * w), 1, 2500 * n * n)))
  const segments = [{ length: 1, elements: 1000, section: { diameter: d }, material: steel }]
  for (const sign of [1, -1]) {
    const { frequency, whirl } = await solve({ theory: 'timoshenko', rotor: { speed: sign * speed }, segments, supports: pins() }, modal(4))
    expectNear(radians(frequency), expected, 1e-6)
    expect(whirl).toEqual([-1, 1, -1, 1])
  }
})

test('a free spinning disc nutates at Ip/Id times its speed', async () => {
  const segments = [{ length: 1, elements: 2, section: { EI: 1e8, massPerLength: 1e-9 } }]
  const { frequency, whirl } = await solve({ rotor: { speed: 1e5 }, segments, discs: [{ at: 0.5, mass: 1, Id: 2, Ip: 3 }] }, modal(1))
  expectNear(radians(frequency), 1.5e5, 1e-6)
  expect(whirl).toEqual([1])
})

test('a rotor at rest has circular pairs on even bearings, and straight modes on uneven ones', async () => {
  const whirls = async (stiffness) => (await solve({ ...oscillator({ stiffness }), rotor: { speed: 0 } }, modal(2))).whirl
  expect([await whirls(1), await whirls({ uu: 1, vv: 2 })]).toEqual([[-1, 1], [0, 0]])
})

test('spin softening takes Ω² off ω²', async () =>
  expectNear(await omegas({ ...oscillator(), rotor: { speed: 0.6, spinSoftening: true } }, 2), [0.8, 0.8], 1e-12))

test('a massless shaft has only the modes of its masses, and says so', async () => {
  const { values, warnings } = await run(oscillator({ stiffness: 3 }), modal(3))
  expectNear(radians([...values.frequency.data]), 2, 1e-12)
  expect(warnings).toEqual([expect.stringMatching(/only 1 of the 3/)])
})

test.each([
  ['a dashpot', oscillator({ damping: 0.2 })],
  ['modal damping', { ...oscillator(), damping: { modal: 0.1 } }],
  ['mass damping', { ...oscillator(), damping: { firstMode: 0.1 } }],
])('%s gives the damped frequency and its decrement', async (_, model) => {
  const { frequency, logDecrement } = await solve(model, modal(1, true))
  expectNear([...radians(frequency), ...logDecrement], [Math.sqrt(0.99), (0.2 * Math.PI) / Math.sqrt(0.99)], 1e-11)
})

test('cross-coupling makes forward whirl grow once it exceeds c·ω', async () => {
  const at = (q) => run({ ...oscillator({ damping: 0.1, stiffness: { uv: q, vu: -q } }), rotor: { speed: 1 } }, modal(2, true))
  expect((await at(0.099)).warnings).toEqual([])
  const { values, warnings } = await at(0.101)
  expect(warnings).toEqual([expect.stringMatching(/unstable/)])
  expect(values.whirl.data[values.logDecrement.data.findIndex((decrement) => decrement < 0)]).toBe(1)
})

test('frequencies do not depend on the units, or on the end that comes first', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.integer({ min: 50, max: 400 }), fc.integer({ min: 20, max: 90 })), { minLength: 1, maxLength: 4 }), async (steps) => {
      const length = steps.reduce((sum, [span]) => sum + span, 0)
      const rotor = (list, mm, tonne, first, last) => ({
        theory: 'timoshenko',
        rotor: { speed: 900 },
        segments: list.map(([span, d]) => ({
          length: span * mm,
          elements: 6,
          section: { diameter: d * mm },
          material: { E: (2.1e5 * tonne) / mm, nu: 0.3, density: (7.85e-9 * tonne) / mm ** 3 },
        })),
        links: [{ at: first * mm, stiffness: { uu: 2e4 * tonne, vv: 3e4 * tonne } }, { at: last * mm, stiffness: 5e4 * tonne }],
        discs: [{ at: first * mm, mass: 0.01 * tonne, Id: 30 * tonne * mm * mm, Ip: 55 * tonne * mm * mm }],
      })
      const inMetres = await solve(rotor(steps, 1e-3, 1e3, 0, length), modal(6), {})
      const mirrored = await solve(rotor(steps.toReversed(), 1, 1, length, 0), modal(6), {})
      expectNear(mirrored.frequency, inMetres.frequency, 1e-8)
      expect(mirrored.whirl).toEqual(inMetres.whirl)
    }),
    { seed: 3, numRuns: 8 },
  ))

test('a mode shape is a sine whose largest value is 1', async () => {
  const { displacement } = (await run({ segments: [unitSegment(40)], supports: pins() }, modal(2), {}, true)).fields
  frameOf(displacement, 1).forEach((u, i) => expect(u).toBeCloseTo(Math.sin(2 * Math.PI * displacement.mesh.x[i]), 4))
})
