import { expect, test } from 'vitest'
import { bisect, clamp, expectNear, oscillator, pins, probesAt, radians, run, solve, steel, unitSegment } from './beams'

const still = { kind: 'static' }
const omegas = async (model, count) => radians((await solve(model, { kind: 'modal', count }, {})).frequency)
const bar = (section, elements = 1) => [{ length: 1, elements, section, material: steel }]

test('one element under an even load has the exact deflection, moment and stress along it', async () => {
  const [EI, area] = [(2.1e11 * 0.05 * 0.1 ** 3) / 12, 0.005]
  const shear = ((13 / 15.3) * area * 2.1e11) / 2.6
  const [x, q] = [0.3, -7850 * area * 9.81]
  for (const load of [{ from: 0, to: 1, u: q }, { gravity: { u: -9.81 } }]) {
    const model = { theory: 'timoshenko', segments: bar({ width: 0.05, height: 0.1 }), supports: pins(), loads: [load] }
    const { u, mu, stress } = await solve(model, still, probesAt(x, 'u', 'mu', 'stress'))
    const moment = (-q * x * (1 - x)) / 2
    expectNear(
      [...u, ...mu, ...stress],
      [(q * x * (1 - 2 * x * x + x ** 3)) / (24 * EI) - moment / shear, moment, (6 * moment) / (0.05 * 0.01)],
      1e-11,
    )
  }
})

test('a load may have a shape, and cover a part of the beam', async () => {
  const tip = async (load) => (await solve({ segments: [unitSegment(3)], supports: clamp, loads: [load] }, still)).tip
  expectNear(await tip({ from: 0, to: 1, u: 2, shape: 'x' }), (2 * 11) / 120, 1e-12)
  expectNear(await tip({ from: 0, to: 0.5, u: 1 }), (0.125 * 3.5) / 24, 1e-12)
})

test('the stress at a step is that of its weaker side, even beside a sliver', async () => {
  const segments = [0.02, 0.04].map((diameter) => ({ ...bar({ diameter }, 2)[0], length: 0.5 }))
  const model = { segments, supports: clamp, discs: [{ at: 0.5 - 1e-8, mass: 1 }], loads: [{ at: 1, u: 10 }] }
  expectNear((await solve(model, still, probesAt(0.5, 'stress'))).stress, (32 * 5) / (Math.PI * 0.02 ** 3), 1e-9)
})

test('a cone bends as its closed form says, and a wedge rings at Kirchhoff’s frequency', async () => {
  const cone = { segments: bar({ diameter: 0.1, endDiameter: 0.05 }, 4), supports: clamp, loads: [{ at: 1, u: 1 }] }
  expectNear((await solve(cone, still)).tip, 64 / (3 * Math.PI * 2.1e11 * 0.1 ** 3 * 0.05), 1e-7)
  const wedge = { segments: bar({ width: 0.1, height: 0.02, endHeight: 1e-7 }, 100), supports: clamp }
  expectNear(await omegas(wedge, 1), 5.3151 * 0.02 * Math.sqrt(2.1e11 / 7850 / 12), 1e-4)
})

test.each([
  ['I', 1],
  ['channel', 1],
  ['box', 2],
])('an %s section has its second moment, and its webs carry the shear', async (shape, webs) => {
  const tip = async (theory) => {
    const segments = bar({ shape, width: 0.05, height: 0.2, flange: 0.006, web: 0.004 })
    return (await solve({ theory, segments, supports: clamp, loads: [{ at: 1, u: 1 }] }, still)).tip[0]
  }
  const I = (webs * 0.004 * 0.188 ** 3) / 12 + 2 * 0.05 * 0.006 * (0.097 ** 2 + 0.006 ** 2 / 12)
  expectNear(await tip('euler'), 1 / (3 * 2.1e11 * I), 1e-12)
  expectNear((await tip('timoshenko')) - (await tip('euler')), 2.6 / (2.1e11 * webs * 0.004 * 0.194), 0.1)
})

test('a foundation lifts each ω² by k/m, holds a free beam, and spreads a load as Winkler’s does', async () => {
  const bedded = (stiffness) => [{ ...unitSegment(200), foundation: { stiffness } }]
  expectNear(await omegas({ segments: bedded(50), supports: pins() }, 1), Math.sqrt(Math.PI ** 4 + 50), 1e-9)
  expectNear(await omegas({ segments: bedded(49) }, 2), [7, 7], 1e-9)
  const { u } = await solve({ segments: bedded(4 * 30 ** 4), loads: [{ at: 0.5, u: 1 }] }, still, probesAt(0.5, 'u'))
  expectNear(u, 1 / (8 * 30 ** 3), 1e-5)
})

test('a foundation gives the same answers as a stiffness and as a force', async () => {
  const model = (foundation) => ({
    segments: [unitSegment(30), { ...unitSegment(30), foundation }],
    supports: [{ ...clamp[0], motion: { u: '0.01*cos(3*t)' } }],
    loads: [{ at: 1, u: 'cos(3*t)' }],
    damping: { firstMode: 0 },
  })
  for (const study of [still, { kind: 'periodic', frequency: 3, harmonics: 2 }]) {
    const [linear, byForce] = [
      await solve(model({ stiffness: 30 }), study),
      await solve(model({ force: { u: '-30*u' } }), study),
    ]
    expectNear(byForce.tip[0], linear.tip[0], 1e-6)
  }
})

test('a cubic foundation carries an even load evenly', async () => {
  const segments = [{ ...unitSegment(20), foundation: { stiffness: 1, force: { u: '-5*u^3' } } }]
  expectNear(
    (await solve({ segments, loads: [{ from: 0, to: 1, u: 3 }] }, still)).tip,
    bisect((u) => u + 5 * u ** 3 - 3, 0, 1),
    1e-9,
  )
})

test('added mass lowers frequencies, couples the planes, and has no weight', async () => {
  expectNear(await omegas(oscillator({ addedMass: 3 }), 1), 0.5, 1e-12)
  const coupled = { ...oscillator({ addedMass: { uv: 0.5, vu: 0.5 } }), rotor: { speed: 0 } }
  expectNear(await omegas(coupled, 2), [1 / Math.sqrt(1.5), Math.SQRT2], 1e-12)
  expectNear((await solve({ ...oscillator({ addedMass: 3 }), loads: [{ gravity: { u: 2 } }] }, still)).tip, 2, 1e-12)
})

test('rates, link forces, moments and radii follow from an orbit', async () => {
  const link = { stiffness: { uu: 1, vv: 3 }, force: { u: '-u' } }
  const model = { ...oscillator(link), rotor: { speed: '1 rad/s' }, unbalances: [{ at: 1, amount: '6e6 g*mm' }] }
  const probes = { ...probesAt(1, 'radius', 'du', 'ddv', 'fu', 'force'), ...probesAt(0, 'mu') }
  const values = await solve(model, { kind: 'periodic', frequency: 1 }, probes)
  const names = ['radius.max', 'radius.min', 'du.max', 'ddv.max', 'fu.final', 'force.max', 'mu.final']
  expectNear(
    names.flatMap((name) => values[name]),
    [3, 2, 3, 2, -6, 6, 3],
    1e-9,
  )
})

test('a support’s acceleration is its motion, twice integrated', async () => {
  const model = (moves) => ({
    segments: [unitSegment()],
    supports: [{ ...clamp[0], ...moves }],
    damping: { modal: 0.05 },
  })
  const [byAcceleration, byMotion] = [{ acceleration: { u: '-9*cos(3*t)' } }, { motion: { u: 'cos(3*t)' } }].map(model)
  const study = { kind: 'periodic', frequency: 3 }
  expectNear((await solve(byAcceleration, study))['tip.final'], (await solve(byMotion, study))['tip.final'], 1e-12)
})

test.each([
  [{ segments: bar({ shape: 'I', width: 1, height: 1, flange: 0.5, web: 0.1 }) }, {}, /flange: .*room for the web/],
  [{ links: [{ at: 1, mass: -1 }] }, {}, /links\[0\]\.mass: It must be 0 or more/],
  [{ loads: [{ from: 0.6, to: 0.2, u: 1 }] }, {}, /loads\[0\]\.to/],
  [{}, probesAt(0.5, 'fu'), /probes\.fu\.at: No link/],
  [{}, probesAt(0.5, 'stress'), /probes\.stress\.field/],
  [{}, probesAt(0.5, 'mv'), /Only a rotor/],
])('refuses %#', (parts, probes, message) =>
  expect(run({ segments: [unitSegment()], supports: clamp, ...parts }, still, probes)).rejects.toThrow(message),
)
