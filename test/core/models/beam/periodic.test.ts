import { describe, expect, test } from 'vitest'
import { frameOf } from '../../../../core/common/result'
import { bisect, clamp, expectNear, oscillator, pins, run, solve, unitSegment } from './beams'

const periodic = (frequency, more = {}) => ({ kind: 'periodic', frequency, ...more })
const shaken = (link, force, frequency) => ({ ...oscillator(link), loads: [{ at: 1, u: `${force}*cos(${frequency}*t)` }] })

/** The steady extremes of ü + u = force(u, u̇, t), from rest, by Runge–Kutta. */
function integrate(force, frequency, periods, steps = 2000) {
  const h = (2 * Math.PI) / frequency / steps
  const rate = (u, v, t) => force(u, v, t) - u
  let [u, v, max, min] = [0, 0, -Infinity, Infinity]
  for (let n = 0; n < periods * steps; n++) {
    const t = n * h
    const a = rate(u, v, t)
    const b = rate(u + (h / 2) * v, v + (h / 2) * a, t + h / 2)
    const c = rate(u + (h / 2) * v + ((h * h) / 4) * a, v + (h / 2) * b, t + h / 2)
    const d = rate(u + h * v + ((h * h) / 2) * b, v + h * c, t + h)
    u += h * v + ((h * h) / 6) * (a + b + c)
    v += (h / 6) * (a + 2 * b + 2 * c + d)
    if (n >= (periods - 1) * steps) [max, min] = [Math.max(max, u), Math.min(min, u)]
  }
  return [max, min]
}

describe('linear', () => {
  test.each([0.5, 30, 700, 5000])('a fine cantilever has its exact receptance at %d rad/s', async (frequency) => {
    const b = Math.sqrt(frequency)
    const exact = (Math.sin(b) - Math.cos(b) * Math.tanh(b)) / (b ** 3 * (1 / Math.cosh(b) + Math.cos(b)))
    const model = { segments: [unitSegment(2000)], supports: clamp, loads: [{ at: 1, u: `cos(${frequency}*t)` }] }
    expectNear((await solve(model, periodic(frequency))).tip[0], exact, 2e-6)
  })

  test('a shaken clamp carries the tip along', async () => {
    const b = Math.sqrt(10)
    const model = { segments: [unitSegment(300)], supports: [{ ...clamp[0], motion: { u: '0.1*cos(10*t)' } }] }
    expectNear((await solve(model, periodic(10))).tip[0], (0.1 * (Math.cos(b) + Math.cosh(b))) / (1 + Math.cos(b) * Math.cosh(b)), 1e-8)
  })

  test('a free beam answers by its inertia, and refuses a mean load', async () => {
    const model = (u) => ({ segments: [{ ...unitSegment(), section: { EI: 1e9, massPerLength: 1 } }], loads: [{ at: 1, u }] })
    expectNear((await solve(model('cos(t)'), periodic(1))).tip[0], -4, 1e-9)
    expect((await run(model('1 + cos(t)'), periodic(1))).failure).toMatch(/pushes the beam away/)
  })

  test('an unbalance drives a forward circle that lags by a quarter turn at the critical speed', async () => {
    const model = { ...oscillator({ mass: 0.99, damping: 0.1 }), rotor: { speed: 1 }, unbalances: [{ at: 1, mass: 0.01, radius: 2 }] }
    const { u, v } = await solve(model, periodic(1), { u: { field: 'u', at: 1 }, v: { field: 'v', at: 1 } })
    expectNear([u[16], v[0]], [0.2, -0.2], 1e-11)
  })

  test('a load in the shape of a mode drives that mode alone', async () => {
    const model = { segments: [unitSegment(100)], supports: pins(), loads: [{ mode: 2, u: 'cos(20*t)' }] }
    const { quarter } = await solve(model, periodic(20), { quarter: { field: 'u', at: 0.25 } })
    expectNear(quarter[0], 100 / ((2 * Math.PI) ** 4 - 400), 1e-6)
  })

  test('extremes are those of the series, not of its samples', async () => {
    const values = await solve({ ...oscillator(), loads: [{ at: 1, u: '2 + 0.75*cos(0.5*t + 0.05)' }] }, periodic(0.5))
    expectNear([...values['tip.max'], ...values['tip.min'], ...values['tip.final'], values.times.at(-1)], [3, 1, 2 + Math.cos(0.05), 4 * Math.PI], 1e-12)
  })

  test('an undamped resonance gives no number', async () => expect((await run(shaken({}, 1, 1), periodic(1))).failure).toMatch(/Add damping/))

  test('a square wave warns of what its harmonics leave out', async () =>
    expect((await run({ ...oscillator(), loads: [{ at: 1, u: 'sign(sin(0.3*t))' }] }, periodic(0.3))).warnings).toEqual([expect.stringMatching(/20 % of it/)]))
})

describe.each(['auto', 'hmh'])('nonlinear, by %s', (method) => {
  test.each([
    ['a cubic spring at resonance', '-0.5*u^3', (u) => -0.5 * u ** 3, 1, 25, 1e-5],
    ['its third superharmonic', '-0.5*u^3', (u) => -0.5 * u ** 3, 0.38, 25, 1e-5],
    ['an uneven spring', '-0.3*u^2 - u^3', (u) => -0.3 * u * u - u ** 3, 0.9, 25, 1e-5],
    ['quadratic drag', '-du*abs(du)', (_, v) => -v * Math.abs(v), 1, 25, 1e-5],
    ['smoothed friction', '-0.3*tanh(du/0.05)', (_, v) => -0.3 * Math.tanh(v / 0.05), 1.1, 40, 1e-4],
    ['a stop', '-20*max(u - 0.8, 0)', (u) => -20 * Math.max(u - 0.8, 0), 1.05, 40, 1e-3],
    ['a one-sided spring', '-3*max(u, 0)', (u) => -3 * Math.max(u, 0), 1.2, 40, 1e-4],
    ['a stiffness that varies in time', '-0.2*u*cos(2.6*t)', (u, _, t) => -0.2 * u * Math.cos(2.6 * t), 1.3, 15, 1e-5],
  ])('%s agrees with time integration', async (_, formula, force, frequency, harmonics, tolerance) => {
    const values = await solve(shaken({ damping: 0.2, force: { u: formula } }, 0.6, frequency), periodic(frequency, { method, harmonics }))
    const expected = integrate((u, v, t) => force(u, v, t) - 0.2 * v + 0.6 * Math.cos(frequency * t), frequency, 40)
    expectNear([...values['tip.max'], ...values['tip.min']], expected, tolerance)
  })

  test.each([1, 1.1, 1.2, 1.3, 1.305, 1.31, 1.32, 1.6, 3])('one harmonic of Duffing at %d rad/s is the smallest root of its cubic', async (w) => {
    const imbalance = (a) => Math.hypot((1 - w * w) * a + 0.75 * a ** 3, 0.02 * w * a) - 0.26
    let a = 0
    while (imbalance(a + 1e-4) < 0) a += 1e-4
    const values = await solve(shaken({ damping: 0.02, force: { u: '-u^3' } }, 0.26, w), periodic(w, { method, harmonics: 1 }))
    expectNear(values['tip.max'], bisect(imbalance, a, a + 1e-4), 1e-9)
  })

  test('a cubic spring bounds an undamped resonance', async () =>
    expectNear((await solve(shaken({ force: { u: '-u^3' } }, 0.75, 1), periodic(1, { method, harmonics: 1 })))['tip.max'], 1, 1e-7))

  test('a radial clearance, which has no value at its centre, keeps a circle', async () => {
    const radial = (name) => `-5*max(sqrt(u^2 + v^2) - 0.1, 0)*${name}/sqrt(u^2 + v^2)`
    const link = { mass: 0.9, damping: 0.1, force: { u: radial('u'), v: radial('v') } }
    const model = { ...oscillator(link), rotor: { speed: 0.9 }, unbalances: [{ at: 1, mass: 0.1, radius: 1 }] }
    const radius = bisect((r) => Math.hypot(0.19 * r + 5 * (r - 0.1), 0.09 * r) - 0.081, 0.1, 1)
    expectNear((await solve(model, periodic(0.9, { method, harmonics: 3 })))['tip.max'], radius, 1e-9)
  })

  test('a spring gives the same motion as a stiffness and as a force that alone holds the beam', async () => {
    const model = (link) => ({
      segments: [unitSegment(60)],
      supports: [{ at: 0, type: 'pinned', motion: { u: '0.3 + 0.1*sin(9*t)' } }],
      links: [{ at: 0.7, damping: 0.5, ...link }],
      loads: [{ at: 1, u: '2 + cos(9*t)' }],
    })
    const [linear, byForce] = await Promise.all([{ stiffness: 40 }, { force: { u: '-40*u' } }].map((link) => solve(model(link), periodic(9, { method }))))
    expectNear([...byForce['tip.max'], ...byForce['tip.min']], [...linear['tip.max'], ...linear['tip.min']], 1e-7)
  })
})

test('too few harmonics get a warning', async () => {
  const warnings = async (harmonics) => (await run(shaken({ damping: 0.1, force: { u: '-u^3' } }, 0.6, 0.9), periodic(0.9, { harmonics }))).warnings
  expect([await warnings(3), await warnings(15)]).toEqual([[expect.stringMatching(/last harmonics/)], []])
})

test('the field ends in the probe’s history', async () => {
  const { values, fields } = await run(shaken({ damping: 0.1, force: { u: '-u^3' } }, 1, 0.9), periodic(0.9), undefined, true)
  values.tip.data.forEach((tip, frame) => expect(frameOf(fields.displacement, frame).at(-1)).toBeCloseTo(tip, 12))
})
