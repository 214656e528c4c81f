import { expect, test } from 'vitest'
import { runStudy } from '../../../../core/case'
import { clamp, expectNear, oscillator, pins, probesAt, run, runWith, solve, steel, unitSegment } from './beams'

const transient = (until, more = {}) => ({ kind: 'transient', until, samples: 20, ...more })
const largestGap = (values, times, exact) => Math.max(...values.map((value, i) => Math.abs(value - exact(times[i]))))

test('the error follows the tolerance', async () => {
  const error = async (tolerance) => {
    const { tip, times } = await solve({ ...oscillator(), loads: [{ at: 1, u: 1 }] }, transient(40, { tolerance }))
    return largestGap(tip, times, (t) => 1 - Math.cos(t))
  }
  const errors = [await error(1e-4), await error(1e-8)]
  expect(errors[0]).toBeLessThan(5e-3)
  expect(Math.log10(errors[0] / errors[1])).toBeCloseTo(4, 0)
})

test('extremes lie between the samples, and rates and forces are read too', async () => {
  const model = { ...oscillator({ force: { u: '-3*u' } }), loads: [{ at: 1, u: 4 }] }
  const values = await solve(model, transient(5, { times: [0, 1] }), probesAt(1, 'u', 'du', 'ddu', 'fu'))
  expectNear(
    [...values['u.max'], ...values['du.min'], ...values.ddu, ...values['fu.min'], ...values['u.final']],
    [2, -2, 4, 4 * Math.cos(2), -6, 1 - Math.cos(10)],
    2e-5,
  )
})

test('a short tabulated pulse is not stepped over', async () => {
  const document = {
    format: 1,
    functions: {
      hit: {
        points: [
          [3.3, 0],
          [3.3, 1e4],
          [3.3001, 1e4],
          [3.3001, 0],
        ],
      },
    },
    model: { kind: 'beam', ...oscillator(), loads: [{ at: 1, u: 'hit(t)' }] },
    probes: probesAt(1, 'u'),
    studies: { study: transient(10, { samples: 2 }) },
  }
  expectNear((await runStudy({ document, files: {} }, 'study')).values['u.final'].data[0], Math.sin(6.69995), 1e-4)
})

test('it starts from a given shape and velocity, or in equilibrium', async () => {
  const free = { segments: [unitSegment(60)], supports: pins(), initial: { u: 'sin(pi*x)', du: '4*pi^2*sin(2*pi*x)' } }
  const { u, times } = await solve(free, transient(0.5), probesAt(0.25, 'u'))
  expect(
    largestGap(u, times, (t) => Math.SQRT1_2 * Math.cos(Math.PI ** 2 * t) + Math.sin(4 * Math.PI ** 2 * t)),
  ).toBeLessThan(1e-4)
  const hanging = {
    segments: [unitSegment(60)],
    supports: clamp,
    loads: [{ gravity: { u: -8 } }],
    initial: { state: 'equilibrium' },
  }
  const values = await solve(hanging, transient(3))
  expectNear([...values['tip.min'], ...values['tip.max']], [-1, -1], 1e-7)
})

test.each([
  ['a ramp', { motion: { u: 't' } }, (t) => t - Math.sin(t)],
  ['a jump', { motion: { u: 1 } }, (t) => 1 - Math.cos(t)],
  ['an acceleration', { acceleration: { u: 2 } }, (t) => t * t - 2 + 2 * Math.cos(t)],
])('%s of the support leaves the mass behind', async (_, moves, exact) => {
  const { tip, times } = await solve(
    { ...oscillator(), supports: [{ ...clamp[0], ...moves }] },
    transient(4, { tolerance: 1e-8 }),
  )
  expect(largestGap(tip, times, exact)).toBeLessThan(1e-6)
})

test('an undamped impact gives its energy back', async () => {
  const model = { ...oscillator({ force: { u: '-1e4*max(u - 0.5, 0)' } }), initial: { du: 'x' } }
  const values = await solve(model, transient(30, { tolerance: 1e-8 }), probesAt(1, 'u', 'du'))
  const energies = values.u.map((u, i) => u * u + values.du[i] ** 2 + 1e4 * Math.max(u - 0.5, 0) ** 2)
  expectNear(
    energies,
    energies.map(() => 1),
    1e-4,
  )
})

test('an undamped beam under a sudden load follows its series of modes for many cycles', async () => {
  const model = { segments: [unitSegment(400)], supports: pins(), loads: [{ at: 0.5, u: 1 }] }
  const values = await solve(model, transient(6, { samples: 200 }), probesAt(0.5, 'u'))
  const squares = Array.from({ length: 100 }, (_, k) => ((2 * k + 1) * Math.PI) ** 2)
  const exact = (t) => squares.reduce((sum, square) => sum + (2 * (1 - Math.cos(square * t))) / square ** 2, 0)
  expect(24 * largestGap(values.u, values.times, exact)).toBeLessThan(5e-5)
  expectNear(values['u.max'][0], 1 / 24, 5e-5)
})

test('a sudden load beside a light damper starts the beam from rest', async () => {
  const model = (damping) => ({
    segments: [unitSegment(100)],
    supports: clamp,
    links: [{ at: 0.7, damping }],
    loads: [{ at: 1, u: 1 }],
  })
  const [damped, free] = await Promise.all([1e-3, 0].map((c) => solve(model(c), transient(1), probesAt(0.7, 'du'))))
  expect(Math.abs(damped.du[0])).toBeLessThan(1e-6)
  expectNear([...damped['du.max'], ...damped['du.min']], [...free['du.max'], ...free['du.min']], 0.05)
})

test('friction under a sudden load, where it sticks and slips at once', async () => {
  const model = (friction) => ({
    theory: 'timoshenko',
    segments: [{ length: 0.5, elements: 30, section: { diameter: 0.06 }, material: steel }],
    supports: [...clamp, { at: 0.5, type: 'clamped' }],
    links: [{ at: 0.3, force: { u: `-${friction}*tanh(du/0.1)` } }],
    loads: [{ at: 0.3, u: 1e5 }],
  })
  // While it slips one way, friction only takes from the load.
  const [rubbing, free] = await Promise.all(
    [1e4, 0].map((friction) => solve(model(friction), transient(3e-4), probesAt(0.3, 'u'))),
  )
  expectNear(rubbing['u.final'][0], 0.9 * free['u.final'][0], 0.02)
})

test('a slow spin changes neither the answer to a sudden load nor, by much, the steps that it takes', async () => {
  const [still, spinning] = await Promise.all(
    [0, 30].map(async (speed) => {
      const model = {
        theory: 'timoshenko',
        rotor: { speed },
        segments: [{ length: 1, elements: 30, section: { diameter: 0.03 }, material: steel }],
        supports: [...clamp, { at: 1, type: 'clamped' }],
        links: [{ at: 0.5, force: { u: '-1e12*u^3' } }],
        loads: [{ at: 0.5, u: 100 }],
      }
      let reports = 0
      const monitor = { report: ({ stage }) => (reports += Number(stage === 'Stepping through time')) }
      const { values } = await runWith({}, model, { study: transient(0.02) }, probesAt(0.5, 'u'), { monitor })
      return { reports, u: [values['u.max'].data[0], values['u.final'].data[0]] }
    }),
  )
  expectNear(spinning.u, still.u, 1e-4)
  expect(spinning.reports).toBeLessThan(1.5 * still.reports)
})

const rotor = {
  theory: 'timoshenko',
  rotor: { speed: 'w' },
  segments: [{ length: 1, elements: 8, section: { diameter: 0.03 }, material: steel }],
  discs: [{ at: 0.75, mass: 8, Id: 0.1, Ip: 0.2 }],
  links: [
    { at: 0, stiffness: { uu: '1e5 + 100*w', vv: 2e5 }, damping: 300, force: { u: '-1e12*u^3' } },
    { at: 1, stiffness: 2e5, damping: '300 + w', addedMass: 0.5, pedestal: { mass: 2, stiffness: 1e6, damping: 500 } },
  ],
  unbalances: [{ at: 0.75, amount: 4e-3, phase: 1 }],
  damping: { firstMode: 0.1 },
}

test('a nonlinear rotor settles on the motion that harmonic balance finds, also after a run-up', async () => {
  const probes = { ...probesAt(0.5, 'u', 'v'), ...probesAt(0, 'fu') }
  const finals = async (study, w = 50 * Math.PI) => {
    const { values } = await runWith({ w: { value: w } }, rotor, { study }, probes)
    return Object.keys(probes).map((name) => values[`${name}.final`].data[0])
  }
  const steady = await finals({ kind: 'periodic', frequency: 'w', method: 'hmh' })
  expectNear(await finals(transient(1.2, { tolerance: 1e-5 })), steady, 1e-3)
  // It is ten whole turns behind by the end of its ramp. Its damping refers to the modes of t = 0, so it has none here.
  const ramped = { ...rotor, damping: undefined }
  const [after, constant] = await Promise.all(
    [transient(3.2, { inputs: { w: 'w*min(t/0.8, 1)' } }), { kind: 'periodic', frequency: 'w', harmonics: 25 }].map(
      async (study) => {
        const { values } = await runWith({ w: { value: 50 * Math.PI } }, ramped, { study }, probes)
        return Object.keys(probes).map((name) => values[`${name}.final`].data[0])
      },
    ),
  )
  expectNear(after, constant, 1e-3)
})

test('a size cannot vary in time', () =>
  expect(
    runWith({ m: { value: 1 } }, oscillator({ mass: 'm' }), { study: transient(1, { inputs: { m: '1 + t' } }) }),
  ).rejects.toThrow(/links\[0\]\.mass: .*varies in time/))

test('a blow-up stops the run, and keeps the history so far', async () => {
  const { converged, failure, values } = await run(
    { ...oscillator({ force: { u: 'u + 2*u^3' } }), initial: { u: 'x', du: 'x' } },
    transient(2),
  )
  expect([converged, failure]).toEqual([
    false,
    expect.stringMatching(/t = (1|0\.9999\d*|1\.0000\d*) s: the motion grows/),
  ])
  expectNear(values.tip.data[5], 2, 1e-5)
})

test('an acceleration under a sudden force is called unconverged, and under a smooth one it is not', async () => {
  const warningsUnder = async (u) => {
    const model = {
      kind: 'beam',
      segments: [unitSegment(40)],
      supports: [{ at: 0, type: 'clamped' }],
      loads: [{ at: 1, u }],
    }
    const probes = { tip: { field: 'ddu', at: 1 }, root: { field: 'ddu', at: 0 }, sag: { field: 'u', at: 1 } }
    const document = { format: 1, model, probes, studies: { run: transient(2, { samples: 200 }) } }
    const { warnings } = await runStudy({ document, files: {} }, 'run')
    return warnings.filter((warning) => warning.includes('not converged'))
  }
  expect(await warningsUnder(1e-3)).toEqual([expect.stringContaining('"tip"')])
  expect(await warningsUnder('1e-3*(1 - cos(2*t))')).toEqual([])
})
