import { describe, expect, it } from 'vitest'
import { runStudy, studyKey, validateCase, type Case } from '../../../core/case'
import { seededRandom } from '../../../core/common/random'
import { interval, width } from '../../../core/interval/arithmetic'
import { boundOf, type EnclosureResult } from '../../../core/models/equations/enclosure/details'
import * as R from '../interval/reference'

const { decimal, fixed, holds, over, times, unit } = R
const methods = ['auto', 'radau3', 'radau5']

type States = Record<string, [rate: string | number, initial: string | number]>

function caseOf(
  states: States,
  study: object,
  { parameters, functions, data, files = {}, ...model }: Record<string, unknown> = {},
) {
  const entries = Object.entries(states).map(([name, [rate, initial]]) => [name, { rate, initial }])
  const document = {
    format: 1,
    parameters,
    functions,
    data,
    model: { kind: 'equations', states: Object.fromEntries(entries), ...model },
    studies: { proof: { kind: 'enclosure', until: 1, samples: 10, ...study } },
  }
  return { document: JSON.parse(JSON.stringify(document)), files } as Case
}

const prove = async (...given: Parameters<typeof caseOf>) =>
  (await runStudy(caseOf(...given), 'proof', { fields: true })) as EnclosureResult

function expectFinal(result: EnclosureResult, name: string, truth: bigint, widest: number) {
  expect(result.failure).toBeUndefined()
  const bound = boundOf(result, name, 'final')!
  expect(holds(bound, truth, true), `${JSON.stringify(bound)} misses ${Number((truth << 80n) / unit) / 2 ** 80}`).toBe(
    true,
  )
  expect(width(bound)).toBeLessThan(widest)
}

/** At the kept times and between them. */
function expectTube({ values, details }: EnclosureResult, name: string, truth: (t: number) => number) {
  const { low, high } = details.tubes.find((tube) => tube.name === name)!
  const isIn = (t: number, lo: number, hi: number) => {
    const blur = 1e-14 * (1 + Math.abs(truth(t)))
    if (!(truth(t) >= lo - blur && truth(t) <= hi + blur))
      expect.fail(`${name}(${t}) = ${truth(t)} is not in [${lo}, ${hi}]`)
  }
  values.times.data.forEach((t, i) => isIn(t, values[`${name}.low`].data[i], values[`${name}.high`].data[i]))
  expect(low.length).toBe(details.edges.length - 1)
  low.forEach((lo, i) => {
    for (let k = 0; k <= 40; k++)
      isIn(details.edges[i] + (k / 40) * (details.edges[i + 1] - details.edges[i]), lo, high[i])
  })
}

const half = unit / 2n

describe('closed forms', () => {
  // A state x runs from 1/4 to 3/4, and y′ = f(x) integrates f, so each function's series and slope is used.
  const asin = (x: bigint) => R.atan2(x, R.sqrt(unit - times(x, x)))
  const cosh = (x: bigint) => (R.exp(x) + R.exp(-x)) / 2n
  const primitives: [string, (x: bigint) => bigint][] = [
    ['sqrt(x)', (x) => (2n * times(x, R.sqrt(x))) / 3n],
    ['exp(x)', R.exp],
    ['log(x)', (x) => times(x, R.log(x)) - x],
    ['log10(x)', (x) => over(times(x, R.log(x)) - x, R.log(10n * unit))],
    ['sin(x) + cos(x)', (x) => R.sin(x) - R.cos(x)],
    ['tan(x)', (x) => -R.log(R.cos(x))],
    ['asin(x)', (x) => times(x, asin(x)) + R.sqrt(unit - times(x, x))],
    ['acos(x)', (x) => times(x, R.pi / 2n - asin(x)) - R.sqrt(unit - times(x, x))],
    ['atan(x)', (x) => times(x, R.atan(x)) - R.log(unit + times(x, x)) / 2n],
    ['atan2(x*x, x)', (x) => times(x, R.atan(x)) - R.log(unit + times(x, x)) / 2n],
    ['sinh(x) + 2*cosh(x)', (x) => cosh(x) + R.exp(x) - R.exp(-x)],
    ['tanh(x)', (x) => R.log(cosh(x))],
    ['x^2.3', (x) => over(R.exp(times(decimal('3.3'), R.log(x))), decimal('3.3'))],
    ['x^-3 - 1/x', (x) => -over(half, times(x, x)) - R.log(x)],
    ['x^x*(1 + log(x))', (x) => R.exp(times(x, R.log(x)))],
    ['abs(-x) + max(x, 0) - min(x, 2) + sign(x)', (x) => times(x, x) / 2n + x],
  ]
  it.each(primitives)('integrates %s', async (rate, primitive) => {
    const integral = (from: bigint) => primitive(from + half) - primitive(from)
    expectFinal(await prove({ x: [1, 0.25], y: [rate, 0] }, { until: 0.5 }), 'y', integral(unit / 4n), 1e-12)
    const parameters = { a: { value: 0.25, range: [0.25, 0.2501] } }
    const ranged = await prove({ x: [1, 'a'], y: [rate, 0] }, { until: 0.5, over: ['a'], parts: 1 }, { parameters })
    const [from, to] = [unit / 4n, decimal('0.2501')].map(integral)
    for (const end of [from, to])
      expectFinal(ranged, 'y', end, 1.05 * Math.abs(Number(((to - from) << 60n) / unit) / 2 ** 60))
  })

  // At a loose tolerance nearly all of the width is truncation error, so a wrong remainder would miss.
  it.each(methods.flatMap((method) => [1e-3, 1e-6, 1e-9].map((tolerance) => ({ method, tolerance }))))(
    'holds a DAE that depends on time: $method at $tolerance',
    async (study) => {
      const model = { algebraic: { z: { within: [-5, 5] } }, constraints: ['exp(z) - y'], outputs: { w: 'z*t' } }
      const result = await prove({ y: ['y*cos(t)*z', 'exp(1)'] }, { until: 2, ...study }, model)
      expectFinal(result, 'y', R.exp(R.exp(R.sin(2n * unit))), 1e5 * study.tolerance)
      expectFinal(result, 'w', 2n * R.exp(R.sin(2n * unit)), 1e5 * study.tolerance)
      expectTube(result, 'z', (t) => Math.exp(Math.sin(t)))
    },
  )

  it.each([
    ['radau3', 5],
    ['radau5', 7],
  ])('%s takes steps that go with its order', async (method, order) => {
    const steps = async (tolerance: number) =>
      (await prove({ y: ['-y^2', 1] }, { until: 3, method, tolerance })).details.steps
    const [coarse, fine] = method === 'radau3' ? [1e-8, 1e-11] : [1e-11, 1e-14]
    expect(Math.log(1e3) / Math.log((await steps(fine)) / (await steps(coarse)))).toBeCloseTo(order, -0.3)
  })

  it.each([1, 1e6])('does not wrap over 30 turns of an oscillator at %d rad/s', async (rate) => {
    const result = await prove({ x: ['v', 1], v: [`-${rate}^2*x`, 0] }, { until: `200/${rate}` })
    expectFinal(result, 'x', R.cos(200n * unit), 1e-11)
    expectTube(result, 'x', (t) => Math.cos(rate * t))
    expect(boundOf(result, 'x', 'min')!.lo).toBeGreaterThan(-1.01)
    expect(boundOf(result, 'x', 'min')!.hi).toBeLessThan(-0.99)
  })

  it('follows the pendulum from its length constraint', async () => {
    const pendulum = (p: string, q: string, more = {}) =>
      prove({ p: ['u', p], q: ['v', q], u: ['-p*f', 0], v: ['-q*f - 9.81', 0] }, more, {
        parameters: { a: { value: 0.6, range: [0.5, 0.7] } },
        algebraic: { f: { within: [-50, 50] } },
        constraints: ['p^2 + q^2 - 1'],
      })
    const result = await pendulum('0.6', '-0.8')
    const angle = await prove({ a: ['w', 'asin(0.6)'], w: ['-9.81*sin(a)', 0] }, {}, { outputs: { p: 'sin(a)' } })
    const [one, other] = [result, angle].map((each) => boundOf(each, 'p', 'final')!)
    expect(Math.max(one.lo, other.lo)).toBeLessThanOrEqual(Math.min(one.hi, other.hi))
    expect(Math.max(width(one), width(other))).toBeLessThan(1e-12)
    expect(result.details.assumptions).toHaveLength(1)
    expect((await pendulum('0.7071', '-0.7071')).failure).toMatch(/do not meet the constraint "p\^2/)
    expect((await pendulum('a', '-0.8', { over: ['a'], parts: 1 })).failure).toMatch(/do not meet the constraint/)
  })
})

describe('exact inputs', () => {
  it('takes decimals, π, units, parameters and the end time as written', async () => {
    const parameters = { a: { value: 0.1 }, b: { value: '3*a - 0.3' }, c: { value: '1.00000000000000000001' } }
    const outputs = {
      b0: 'b*1e17',
      c0: '(c - 1)*1e20',
      pi0: 'sin(pi)*1e16',
      deg0: '(6*(30 deg) - pi)*1e16',
      t0: '(t - 0.7)*1e17',
    }
    const result = await prove({ y: [1, 0] }, { until: 0.7 }, { parameters, outputs })
    for (const name of ['b0', 'pi0', 'deg0', 't0']) expectFinal(result, name, 0n, 100)
    expectFinal(result, 'c0', unit, 1e5)
    expectFinal(result, 'y', decimal('0.7'), 1e-14)
  })

  it('does not round a constraint while differentiating it', async () => {
    const model = {
      algebraic: { z: { within: [-1e5, 1e5] } },
      constraints: ['y - (1.00000000000000000001*t - t)*1e20'],
    }
    expectFinal(await prove({ y: ['z', 0] }, {}, model), 'z', unit, 1e5)
  })

  it('is outdated by a digit that a double loses, and by a range', () => {
    const key = (value: string, high = 2) =>
      studyKey(
        caseOf({ y: ['k*r', 0] }, { over: ['r'] }, { parameters: { k: { value }, r: { value: 1, range: [0, high] } } }),
        'proof',
      )
    expect(new Set([key('0.1'), key('0.1'), key('0.10000000000000000001'), key('0.1', 3)]).size).toBe(3)
  })
})

describe('corners', () => {
  it.each(['auto', 'radau5'])('%s crosses those of a state', async (method) => {
    // y falls as 2e⁻ᵗ − 1 to 0, and then as 1 − eᵗ/2.
    const result = await prove({ y: ['-1 - abs(y)', 1] }, { until: 2, method })
    expectFinal(result, 'y', unit - R.exp(2n * unit) / 2n, 1e-9)
  })

  it('crosses the points and jumps of functions of time', async () => {
    const functions = {
      f: {
        points: [
          [0, 0],
          [0.1, 1],
          [0.3, 1],
          [0.3, -2],
          [0.7, 0],
        ],
      },
      g: { spline: { span: [0.1, 0.9], coefficients: [0, 1, 'a', 2, 5, 1] } },
      h: { data: 'log', x: 'time', y: 'load' },
    }
    const files = { 'log.csv': new TextEncoder().encode('time [ms],load [mm]\n100,0\n300,0.7\n') }
    const more = {
      functions,
      files,
      data: { log: { file: 'log.csv' } },
      parameters: { a: { value: 3, range: [3, 4] } },
    }
    const states: States = { f1: ['f(t)', 0], g1: ['g(t)', 0], h1: ['h(t)', 0] }
    const result = await prove(states, {}, more)
    expectFinal(result, 'f1', decimal('-0.15'), 1e-12)
    expectFinal(result, 'h1', decimal('0.00056'), 1e-15)
    // A B-spline's area is a quarter of its support.
    const area = (a: bigint) => (decimal('0.8') * (2n + 3n * a + 6n + 10n + 1n)) / 12n + decimal('0.1')
    expectFinal(result, 'g1', area(3n), 1e-12)
    const ranged = await prove(states, { over: ['a'] }, more)
    for (const a of [3n, 4n]) expectFinal(ranged, 'g1', area(a), 0.203)
  })

  it('follows quadratic drag from rest, and a gap that is open', async () => {
    const result = await prove({ v: ['1 - v*abs(v) + max(-1 - v, 0)^1.5', 0] }, {})
    expectFinal(result, 'v', over(R.exp(2n * unit) - unit, R.exp(2n * unit) + unit), 1e-12)
  })
})

describe('ranges', () => {
  const logistic = { r: { value: 1, range: [0.8, 1.2] }, a: { value: 0.1, range: [0.05, 0.2] } }
  const growth = (r: number, a: number) => (t: number) => 1 / (1 + (1 / a - 1) * Math.exp(-r * t))

  it('holds every solution, and halves until little else is held', async () => {
    const study = { until: 4, over: ['r', 'a'] }
    const result = await prove({ y: ['r*y*(1 - y)', 'a'] }, study, {
      parameters: logistic,
      outputs: { rate: 'r*y*(1 - y)' },
    })
    const random = seededRandom(3)
    const points = [
      [0.8, 0.05],
      [1.2, 0.2],
      ...Array.from({ length: 20 }, () => [0.8 + 0.4 * random(), 0.05 + 0.15 * random()]),
    ]
    for (const [r, a] of points) {
      const y = growth(r, a)
      expectTube(result, 'y', y)
      expectTube(result, 'rate', (t) => r * y(t) * (1 - y(t)))
    }
    expect(width(boundOf(result, 'y', 'final')!)).toBeLessThan(1.05 * (growth(1.2, 0.2)(4) - growth(0.8, 0.05)(4)))
    expect(result.details.parts).toBeGreaterThan(1)
    expect(result.details.tubes[0].estimate!.at(-1)).toBeCloseTo(growth(1, 0.1)(4), 7)
  })

  it.each(methods)('%s lets a parameter follow a ranged one, through a constraint', async (method) => {
    const parameters = { k: { value: 1, range: [0.99, 1.01] }, twice: { value: '2*k' } }
    const model = { parameters, algebraic: { z: { within: [0, 9] } }, constraints: ['2*z - twice*y'] }
    const result = await prove({ y: ['-z', 1] }, { over: ['k'], method }, model)
    for (const k of ['0.99', '1.01']) expectFinal(result, 'y', R.exp(-decimal(k)), 0.0076)
  })

  it('says when the parts ran out', async () => {
    const result = await prove(
      { y: ['r*y*(1 - y)', 0.1] },
      { until: 4, over: ['r'], parts: 2 },
      { parameters: logistic },
    )
    expect(result.warnings).toEqual([expect.stringMatching(/2 parts/)])
  })
})

describe('requirements', () => {
  const verdicts = async (requirements: object[], more = {}) => {
    const parameters = { a: { value: 1, range: [0.9, 1.1] } }
    const result = await prove({ x: ['v', 0], v: ['-x', 'a'] }, { until: 3, requirements, ...more }, { parameters })
    return [...result.values.requirements.data]
  }

  it('decides limits that are close to a peak between the kept times', async () => {
    const limits = [
      { below: 1.000000001 },
      { below: 0.999999999 },
      { below: 1 },
      { above: -0.1, below: 2 },
      { above: 0 },
    ]
    expect(await verdicts(limits.map((limit) => ({ output: 'x', ...limit })))).toEqual([1, -1, 0, 1, 1, -1])
  })

  it('finds the part of a range that breaks one', async () => {
    expect(
      await verdicts(
        [1.101, 1.099].map((below) => ({ output: 'x', below })),
        { over: ['a'] },
      ),
    ).toEqual([1, -1])
  })

  it('proves nothing beyond where the proof stopped', async () => {
    const requirements = [
      { output: 'y', above: 0 },
      { output: 'y', below: 80 },
    ]
    const { details } = await prove({ y: ['y^2', 1] }, { until: 2, requirements })
    expect(details.verdicts.map(({ verdict }) => verdict)).toEqual(['undecided', 'violated'])
  })
})

describe('consistent initial values', () => {
  const start = (constraints: string[], ...ranges: number[][]) =>
    prove(
      { y: [0, 1] },
      {},
      { constraints, algebraic: Object.fromEntries(ranges.map((within, i) => ['zw'[i], { within }])) },
    )

  it('proves that there is one', async () => {
    expectFinal(await start(['z^2 - 2*y'], [0, 1e6]), 'z', R.sqrt(2n * unit), 1e-14)
    expectFinal(await start(['log(z) - y'], [-100, 100]), 'z', R.exp(unit), 1e-13)
    expectFinal(await start(['1/z + 4*y'], [-3, 3]), 'z', -unit / 4n, 1e-14)
    expectFinal(await start(['sin(z) + y - 1'], [0, 1]), 'z', 0n, 1e-14)
    expectFinal(await start(['z^2 + w^2 - y', 'z - w'], [-0.5, 2], [-2, 2]), 'w', R.sqrt(half), 1e-14)
  })

  it('tells none from several, and from a double root', async () => {
    expect((await start(['z^2 - z + y'], [-9, 9])).failure).toMatch(/proved that no values of z/)
    expect((await start(['z^3 - z*y'], [-2, 2])).failure).toMatch(/start\. 3 sets/)
    expect((await start(['z^2 + w^2 - y', 'z - w'], [-2, 2], [-2, 2])).failure).toMatch(/2 sets.*z in \[-0\.7071/)
    expect((await start(['(z - y)^2'], [-2, 2])).failure).toMatch(/could not be decided/)
  })
})

describe('failures', () => {
  const fold = { algebraic: { z: { within: [0.5, 2] } }, constraints: ['z^2 - y'] }
  const rows: [string, States, object, RegExp, (t: number) => number][] = [
    ['a blow-up', { y: ['y^2', 1] }, {}, /blow up/, (t) => 1 / (1 - t)],
    ['a singular constraint', { y: [-1, 1] }, fold, /singular/, (t) => 1 - t],
    ['a jump', { y: ['-sign(y)', 1] }, {}, /"-sign\(y\)", sign is not smooth/, (t) => 1 - t],
    ['a root of 0', { y: ['-2*sqrt(y)', 1] }, {}, /"-2\*sqrt\(y\)", sqrt/, (t) => (1 - t) ** 2],
    ['a pole', { y: ['1/(t - 1)', 0] }, {}, /a division may have no value/, (t) => Math.log(1 - t)],
  ]
  it.each(rows)('stops just short of %s, says why and keeps the tube', async (_, states, model, reason, truth) => {
    for (const study of [{}, { method: 'radau5', tolerance: 1e-8 }]) {
      const result = await prove(states, { until: 2, ...study }, { ...model })
      expect(result.converged).toBe(false)
      expect(result.failure).toMatch(reason)
      expect(holds(interval(0.99, 1), fixed(result.values.reached.data[0]))).toBe(true)
      expect(Object.keys(result.values).filter((name) => /final|max|min/.test(name))).toEqual([])
      expectTube(result, 'y', truth)
    }
  })

  it('does not start where the solution is not unique', async () => {
    const result = await prove({ y: ['sqrt(abs(y))', 0] }, {})
    expect([result.converged, result.values.reached.data[0]]).toEqual([false, 0])
  })

  it('gives no bound for an output that has no value', async () => {
    const result = await prove({ y: [-1, 0.5] }, {}, { outputs: { root: 'sqrt(y)' } })
    expect(result.failure).toMatch(/"root" may have no value/)
    expect(boundOf(result, 'root', 'final')).toEqual(interval(-Infinity, Infinity))
  })

  it.each(methods)('%s is not misled by an invariant that it can refute', async (method) => {
    const result = await prove({ x: ['v', 1], v: ['-x', 0] }, { method }, { invariants: ['x^2 + 1.0001*v^2 - 1'] })
    expectFinal(result, 'x', R.cos(unit), 1e-6)
    expect([result.warnings, result.details.assumptions]).toEqual([[expect.stringMatching(/proved not/)], []])
  })

  it('refuses bad input at its place', () => {
    const parameters = { k: { value: 1 }, r: { value: 1, range: [1, 2] } }
    const fault = (study: object) =>
      validateCase(caseOf({ y: [0, '1 m'] }, study, { parameters }))[0]
        .path.slice(2)
        .join('.')
    expect(fault({ over: ['k'] })).toBe('over.0')
    expect(fault({ over: ['r', 'r'] })).toBe('over.1')
    expect(fault({ over: ['r'], until: 'r' })).toBe('until')
    expect(fault({ requirements: [{ output: 'x', below: 1 }] })).toBe('requirements.0.output')
    expect(fault({ requirements: [{ output: 'y' }] })).toBe('requirements.0.below')
    expect(fault({ requirements: [{ output: 'y', above: '1 kg' }] })).toBe('requirements.0.above')
  })
})
