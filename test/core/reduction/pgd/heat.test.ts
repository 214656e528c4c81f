import { describe, expect, it } from 'vitest'
import { runStudy } from '../../../../core/case'
import { prepareCase } from '../../../../core/case/prepare'
import { intervalModel } from '../../../../core/reduction/pgd'
import { evaluate } from '../../../../core/vademecum'
import { build, caseOf, expectFaithful, expectOffer, pointsIn } from './compare'

const run = (until, more = {}) => ({ kind: 'transient', until, tolerance: 1e-8, samples: 50, ...more })
const layer = (conductivity, more = {}) => ({
  length: 1,
  elements: 12,
  material: { conductivity, capacity: 1 },
  ...more,
})
const wall = (segments, boundaries, more = {}) => ({ kind: 'thermal', segments, initial: 0, boundaries, ...more })
const held = (left, right) => [
  { on: 'left', temperature: left },
  { on: 'right', temperature: right },
]
const middle = { middle: { field: 'T', at: 0.5 } }

describe('intrusive PGD of heat conduction', () => {
  it('gives the closed form of a decaying sine between held faces', async () => {
    const model = wall([layer('k', { elements: 300 })], held('g', 'g'), { initial: 'g + A*sin(pi*x)' })
    const vademecum = await build(
      caseOf({ k: [0.05, 0.5], A: [1, 2], g: [0, 1] }, model, run(1), { tolerance: 1e-6, outputs: ['middle'] }, middle),
    )
    for (const [k, A, g] of pointsIn(vademecum, 10)) {
      const { at, data } = evaluate(vademecum, [k, A, g]).values.middle
      at.forEach((t, i) => expect(data[i]).toBeCloseTo(g + A * Math.exp(-k * Math.PI ** 2 * t), 4.7))
    }
  })

  it('matches full solves of a layered pipe, with fluxes, a source and loads that vary in time', async () => {
    const segments = [layer(0.5, { source: 'Q*x*exp(-t)', initial: 300 }), layer(2, { resistance: 0.1 })]
    const boundaries = [
      { on: 'left', temperature: '300 + 40*min(t, 0.7)' },
      { on: 'right', convection: 'h', ambient: '290 + 5*sin(9*t)' },
    ]
    const probes = {
      T: { field: 'T', at: 2.2 },
      mean: { field: 'T', take: 'mean' },
      inner: { field: 'flux', on: 'left' },
      outer: { field: 'heatFlow', on: 'right' },
    }
    const source = caseOf(
      { h: [1, 5], Q: [0, 50] },
      wall(segments, boundaries, { innerRadius: 1, initial: 295 }),
      run(2),
      { tolerance: 1e-5, outputs: ['T.final', 'mean.final', 'inner.final', 'outer.final'] },
      probes,
    )
    await expectFaithful(source, { fields: true })
  })

  const plate = {
    kind: 'thermal',
    initial: 'T0*(1 + x*y)',
    bodies: [
      {
        name: 'a',
        rectangle: [0, 0, 1, 1],
        mesh: { divisions: [5, 5] },
        material: { conductivity: 'k', density: 2, specificHeat: 1 },
      },
      {
        name: 'b',
        rectangle: [1, 0, 2, 1],
        mesh: { divisions: [5, 5] },
        material: { conductivity: 1, capacity: 1 },
        source: 3,
      },
    ],
    boundaries: [
      { on: 'a.left', temperature: 'g*(1 + y)' },
      { on: 'a.bottom', temperature: 'g' },
      { on: 'b.top', flux: '2 - T' },
    ],
  }
  const probes = {
    T: { field: 'T', at: [1.4, 0.3] },
    out: { field: 'heatFlow', on: 'a.left' },
    top: { field: 'flux', on: 'b.top' },
  }

  it('matches full solves in two dimensions, in time', async () => {
    await expectFaithful(
      caseOf(
        { k: [0.5, 3], T0: [1, 3] },
        plate,
        run(1),
        { tolerance: 1e-4, outputs: ['T.final', 'out.final', 'top.final'] },
        probes,
        { g: { value: 2 } },
      ),
      {
        fields: true,
      },
    )
  })

  it('matches full solves in two dimensions, at rest', async () => {
    const source = caseOf(
      { k: [0.01, 100], g: [0, 5] },
      { ...plate, initial: 1 },
      { kind: 'static' },
      { tolerance: 1e-7 },
      probes,
    )
    await expectFaithful(source, { fields: true })
  })

  it('reads the highest temperature', async () => {
    const hottest = { hottest: { field: 'T', take: 'max' } }
    for (const study of [run(1), { kind: 'static' }])
      await expectFaithful(
        caseOf({ k: [0.5, 2] }, wall([layer('k', { source: 4 })], held(0, 0)), study, { tolerance: 1e-5 }, hottest),
      )
  })

  it.each([
    [wall([layer('k*(1 + T)')], held(0, 1)), 'conductivity, "k*(1 + T)" makes the equations nonlinear in T.'],
    [wall([layer(1, { length: 'k' })], held(0, 1)), 'length, "k" shapes the mesh'],
    [wall([layer(1)], held(0, 'exp(-k*t)')), 'the term "exp((-k)*t)" mixes k and t.'],
    [
      wall([layer('k')], [{ on: 'left', convection: '1 + t', ambient: 1 }]),
      'the term "1 + t" makes a coefficient of T vary in time.',
    ],
    [wall([layer('k')], [{ on: 'left', emissivity: 1, ambient: 1 }]), 'radiation'],
  ])('names what does not separate (%#)', (model, text) =>
    expectOffer(caseOf({ k: [1, 2] }, model, run(1), {}, middle), text),
  )

  it('carries a state through intervals as a full transient does', async () => {
    const gauges = { ...middle, q: { field: 'flux', on: 'left' }, r: { field: 'flux', on: 'right' } }
    const inputs = { theta: '3*min(t, 1) - max(t - 1, 0)', other: '2 + t' }
    const model = wall([layer(0.1, { elements: 200 })], held('other', 'theta'), { initial: '2 - 2*x' })
    const source = caseOf({ theta: [-10, 10], other: [0, 5] }, model, run(1), {}, gauges)
    const prepared = prepareCase(source)
    const { scope } = prepared
    const base = scope.vary(scope.nominal, { theta: 0, other: 2 })
    const interval = intervalModel(prepared.study('full'), scope, base, ['theta', 'other'], 1)
    expect(interval.size).toBeLessThan(60)
    const first = interval.advance(interval.initial, 1, [0, 2], [3, 3])
    const second = interval.advance(first.state, 0.5, [3, 3], [2.5, 3.5])
    source.document.studies.full = run(1.5, { inputs })
    const { values, fields } = await runStudy(source, 'full', { fields: true })
    interval.names.forEach((name, r) => expect(second.readings[r]).toBeCloseTo(values[`${name}.final`].data[0], 6))
    const { data } = interval.fields(second.state, [2.5, 3.5]).temperature
    data.forEach((T, i) => expect(T).toBeCloseTo(fields.temperature.data.at(i - data.length), 6))
  })
})
