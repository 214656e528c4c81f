import { describe, expect, it } from 'vitest'
import { runStudy } from '../../../../core/case'
import { readVdm, writeVdm } from '../../../../core/formats/vdm'
import { evaluate } from '../../../../core/vademecum'
import { build, caseOf, expectFaithful, expectOffer, pointsIn } from './compare'

const run = (until, more = {}) => ({ kind: 'transient', until, tolerance: 1e-10, samples: 100, ...more })
const single = (rate, initial = 'u0') => ({ kind: 'equations', states: { u: { rate, initial } } })
const logistic = (tolerance) => caseOf({ k: [0, 4], u0: [0.1, 1] }, single('k*u*(1 - u)'), run(1.5), { tolerance })

describe('intrusive PGD of equations', () => {
  it('approaches the closed form of logistic growth as modes are added, within its estimate', async () => {
    const counts = []
    for (const tolerance of [1e-2, 1e-4, 1e-7]) {
      const vademecum = await build(logistic(tolerance))
      const misses = pointsIn(vademecum, 40).flatMap(([k, u0]) => {
        const { at, data } = evaluate(vademecum, [k, u0]).values.u
        return Array.from(at, (t, i) => Math.abs(data[i] - 1 / (1 + (1 / u0 - 1) * Math.exp(-k * t))))
      })
      expect(Math.max(...misses)).toBeLessThan(Math.min(tolerance, 2 * vademecum.error))
      counts.push(vademecum.convergence.modes.at(-1))
    }
    expect(counts[0]).toBeLessThan(counts[1])
    expect(counts[1]).toBeLessThan(counts[2])
    expect(counts[2]).toBeLessThan(30)
  })

  it('reports the residual against the modes as it runs', async () => {
    const reports = []
    const { convergence } = await build(logistic(1e-2), {
      monitor: { report: (one) => one.convergence && reports.push(one.convergence) },
    })
    expect(reports.length).toBeGreaterThan(4)
    expect(reports.at(-1).map(([, residual]) => residual)).toEqual([...convergence.residuals])
    expect(convergence.residuals.at(-1)).toBeLessThan(1e-2 * convergence.residuals[0])
  })

  it('follows a forced cubic oscillator, with states of unlike sizes and an output', async () => {
    const states = {
      x: { rate: 'v/1000', initial: 'x0' },
      v: { rate: '1000*(-x - a*x^3 + F*sin(2*t)) - c*v', initial: 0 },
    }
    const model = { kind: 'equations', states, outputs: { energy: 'sqrt(1 + x^2)' } }
    const others = { c: { value: 'a/2 + 0.1' } }
    await expectFaithful(
      caseOf(
        { a: [0, 1], F: [-0.5, 0.5], x0: [0.5, 1] },
        model,
        run(3),
        { tolerance: 1e-3, outputs: ['x', 'energy.final'] },
        undefined,
        others,
      ),
    )
  })

  it('follows a stiff reaction under a feed that switches', async () => {
    const states = { a: { rate: 'q*(1 + sign(0.3 - t)) - k*a', initial: 1 }, b: { rate: 'k*a - b^2', initial: 0 } }
    await expectFaithful(
      caseOf({ k: [100, 300], q: [0, 2] }, { kind: 'equations', states }, run(1), {
        tolerance: 1e-4,
        outputs: ['a', 'b'],
      }),
    )
  })

  it('says so when it misses its tolerance', async () => {
    const model = { ...single('-u', 1), outputs: { kinked: 'abs(u - a)' } }
    const result = await runStudy(
      caseOf({ a: [0, 1] }, model, run(1), { tolerance: 1e-7, outputs: ['kinked.final'] }),
      'chart',
    )
    expect(result.converged).toBe(false)
    expect(result.failure).toMatch(/estimated error is .* in kinked.final, which is past the tolerance/)
    expect(result.values.error.data[0]).toBeGreaterThan(1e-6)
  })

  it('does not converge where a state blows up within the ranges', async () => {
    const result = await runStudy(caseOf({ u0: [0.1, 1.2] }, single('u^2'), run(1), { tolerance: 1e-3 }), 'chart')
    expect(result.converged).toBe(false)
  })

  it.each([
    ['k*exp(-u) + u', 'In model.states.u.rate, the term "exp(-u)" is no polynomial in u.'],
    ['u - k*u/(1 + u)', 'the term "k*u/(1 + u)" is no polynomial in u.'],
    ['2*sin(k*t) - u', 'the term "sin(k*t)" mixes k and t.'],
  ])('names the term of %s that does not separate', (rate, text) => {
    expectOffer(caseOf({ k: [1, 2] }, single(rate, 1), run(1)), text)
  })

  it('refuses a run whose length varies', () => {
    expectOffer(caseOf({ k: [1, 2] }, single('-u', 1), run('k')), 'Its times vary')
  })
})

it('keeps an intrusive vademecum through its file, with a factor in pieces', async () => {
  const model = { ...single('-u', 1), outputs: { peak: 'u/(0.001 + (a - 0.3)^2)' } }
  const vademecum = await build(caseOf({ a: [0, 1] }, model, run(1), { tolerance: 1e-6, outputs: ['peak.final'] }))
  expect(vademecum.outputs[0].data.forms[0].factors[0].breaks.length).toBeGreaterThan(3)
  const read = readVdm(writeVdm(vademecum), 'chart.vdm')
  expect(read).toEqual(vademecum)
  for (const a of [0, 0.29, 0.3, 0.77])
    expect(evaluate(read, [a]).values['peak.final'].data[0]).toBeCloseTo(1 / Math.E / (0.001 + (a - 0.3) ** 2), 3)
})
