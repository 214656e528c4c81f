import { describe, expect, test } from 'vitest'
import { motionOnCurve } from '../../../../core/models/branch'
import { bisect, clamp, expectNear, oscillator, run, runWith, solve, unitSegment } from './beams'

const duffing = { ...oscillator({ damping: 0.05, force: { u: '-u^3' } }), loads: [{ at: 1, u: '0.2*cos(w*t)' }] }
const steady = (more = {}) => ({ kind: 'periodic', frequency: 'w', harmonics: 1, ...more })
const curve = (model, range, more = {}, options = {}) =>
  runWith(
    { w: { value: 1 } },
    model,
    { steady: steady(more), curve: { kind: 'response', of: 'steady', parameter: 'w', range } },
    undefined,
    options,
  )

/** With one harmonic: the frequency at which Duffing's amplitude is a, on the far (+1) or near (−1) flank. */
function frequencyAt(a, flank) {
  const half = 1 + 0.75 * a * a - 0.05 ** 2 / 2
  return Math.sqrt(half + flank * Math.sqrt(half ** 2 - (1 + 0.75 * a * a) ** 2 + (0.2 / a) ** 2))
}
const slopeAt = (a) => frequencyAt(a + 1e-6, 1) - frequencyAt(a - 1e-6, 1)
const top = bisect((a) => Number(Number.isNaN(frequencyAt(a, 1))) - 0.5, 1, 3)
const folds = [bisect(slopeAt, 0.2, 1), bisect(slopeAt, 1, top - 2e-6)].map((a) => frequencyAt(a, 1))

describe('response curves', () => {
  test.each([[[0.5, 2.5]], [[1.1, 9]]])(
    'over %j, the folds are those of the closed form, with the unstable part between them',
    async (range) => {
      const { converged, values, details } = await curve(duffing, range)
      expect(converged).toBe(true)
      expectNear([...values.folds.data], folds, 1e-8)
      values.stable.data.forEach(
        (stable, i) =>
          details.folds.includes(i) ||
          expect(stable, `point ${i}`).toBe(Number(i < details.folds[0] || i > details.folds[1])),
      )
      values['tip.amplitude'].data.forEach((a, i) => {
        const w = values.parameter.data[i]
        expectNear(Math.hypot((1 - w * w) * a + 0.75 * a ** 3, 0.05 * w * a), 0.2, 1e-7)
      })
    },
  )

  test('a range that starts between the folds holds both branches', async () => {
    const { values, details } = await curve(duffing, [1.5, 2.5])
    expect(details.starts).toHaveLength(2)
    expectNear([...values.folds.data], folds[1], 1e-8)
  })

  test('a narrow linear resonance is found, and the phase falls behind by half a turn', async () => {
    const { values } = await curve({ ...duffing, ...oscillator({ damping: 2e-4 }) }, [0.1, 7])
    expectNear(Math.max(...values['tip.max'].data), 1000, 2e-3)
    expect([0, -1].map((i) => Math.round(values['tip.phase'].data.at(i)))).toEqual([0, 180])
  })

  test('a point of the curve gives the periodic motion there', async () => {
    const result = await curve(duffing, [0.5, 0.9], { harmonics: 5 }, { fields: true })
    const [shown, solved] = [
      motionOnCurve(result, 0),
      await runWith({ w: { value: 0.5 } }, duffing, { steady: steady({ harmonics: 5 }) }, undefined, { fields: true }),
    ]
    expectNear(shown.values['tip.max'].data[0], solved.values['tip.max'].data[0], 1e-9)
    solved.fields.displacement.data.forEach((u, i) => expect(shown.fields.displacement.data[i]).toBeCloseTo(u, 4))
  })

  test('a clearance has two folds, whatever the range', async () => {
    const model = {
      ...duffing,
      ...oscillator({ damping: 0.1, force: { u: '-4*(max(u - 0.5, 0) + min(u + 0.5, 0))' } }),
    }
    const [wide, narrow] = [
      await curve(model, [0.6, 4], { harmonics: 3 }),
      await curve(model, [0.9, 2.2], { harmonics: 3 }),
    ]
    expect(wide.values.folds.data).toHaveLength(2)
    expectNear([...narrow.values.folds.data], [...wide.values.folds.data], 1e-5)
  })

  test('a branch that cannot be continued is kept as far as it goes', async () => {
    const model = { ...duffing, ...oscillator({ damping: 0.05, force: { u: '-0.01*u*sqrt(1 - u^2)' } }) }
    const { converged, failure, values } = await curve(model, [0.5, 2], { harmonics: 3 })
    expect([converged, failure]).toEqual([false, expect.stringMatching(/cannot be continued beyond w = 0\.899/)])
    expect(Math.max(...values['tip.max'].data)).toBeCloseTo(1, 2)
  })
})

describe('stability', () => {
  test('coexisting motions are counted, and the largest stable one is offered', async () => {
    const at = (branch) => runWith({ w: { value: 1.6 } }, duffing, { steady: steady({ branch }) })
    const [rising, largest] = [await at('rising'), await at('largest')]
    expect([rising.values.stableMotions.data[0], rising.warnings.at(-1)]).toEqual([
      2,
      expect.stringMatching(/Another stable motion.*largest/),
    ])
    expectNear(frequencyAt(largest.values['tip.max'].data[0], -1), 1.6, 1e-8)
  })

  test.each([
    [0.0395, 1],
    [0.0405, 0],
  ])(
    'Mathieu’s equation with a swing of %d has stable = %d: its threshold is twice the damping',
    async (swing, stable) => {
      const model = {
        ...oscillator({ damping: 0.02, force: { u: `-${swing}*u*cos(2*t)` } }),
        loads: [{ at: 1, u: 'cos(2*t)' }],
      }
      expect((await solve(model, { kind: 'periodic', frequency: 2 })).stable).toEqual([stable])
    },
  )

  test.each([
    ['linear', {}],
    ['nonlinear', { force: { u: '-1e-6*u^3' } }],
  ])('a %s rotor loses its orbit once cross-coupling beats damping', async (_, more) => {
    const stable = async (q) => {
      const link = { damping: 0.1, stiffness: { uv: q, vu: -q }, ...more }
      const model = { ...oscillator(link), rotor: { speed: 2.3 }, unbalances: [{ at: 1, amount: 0.1 }] }
      return (await solve(model, { kind: 'periodic', frequency: 2.3 })).stable[0]
    }
    expect([await stable(0.0995), await stable(0.1005)]).toEqual([1, 0])
  })

  test('an undamped motion is not called unstable', async () => {
    const model = {
      segments: [unitSegment()],
      supports: clamp,
      links: [{ at: 1, force: { u: '-u^3' } }],
      loads: [{ at: 1, u: 'cos(2*t)' }],
    }
    expect((await run(model, { kind: 'periodic', frequency: 2 })).values.stable.data[0]).toBe(1)
  })
})

describe('HMH-DEIM', () => {
  const parameters = { k: { value: 900, range: [200, 2000] }, zeta: { value: 0.07, range: [0.03, 0.1] } }
  const model = {
    segments: [{ ...unitSegment(40), foundation: { force: { u: '-k*u^3' } } }],
    supports: clamp,
    loads: [{ at: 1, u: '0.3*cos(3*t)' }],
    damping: { modal: 'zeta' },
  }
  const study = (method) => ({
    study: { kind: 'periodic', frequency: 3, harmonics: 7, method, train: { over: ['k', 'zeta'], samples: 12 } },
  })

  test('it agrees with the full solve on a spread foundation', async () => {
    const [full, quick] = [
      await runWith(parameters, model, study('hmh')),
      await runWith(parameters, model, study('hmh-deim')),
    ]
    expect(quick.warnings).toEqual(full.warnings)
    expectNear(quick.values['tip.max'].data[0], full.values['tip.max'].data[0], 1e-4)
  })

  test('far from its training it says so, and solves in full', async () => {
    const few = { study: { ...study('hmh-deim').study, train: { over: ['k'], samples: 2 } } }
    const [full, quick] = await Promise.all(
      [study('hmh'), few].map((studies) => runWith(parameters, model, studies, undefined, { set: { k: 20_000 } })),
    )
    expect(quick.warnings.at(-1)).toMatch(/this is a full solve/)
    expectNear(quick.values['tip.max'].data[0], full.values['tip.max'].data[0], 1e-9)
  })
})
