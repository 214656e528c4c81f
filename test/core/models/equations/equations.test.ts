import { describe, expect, test } from 'vitest'
import { renameDeclared, renameSymbol, runStudy, studyKey } from '../../../../core/case'
import { prepareCase } from '../../../../core/case/prepare'
import { caseOf, faults, number, one, run } from './cases'

const pendulum = {
  states: {
    p: { rate: 'u', initial: 1 },
    q: { rate: 'v', initial: 0 },
    u: { rate: '-p*lambda', initial: 0 },
    v: { rate: '-q*lambda - 9.81', initial: 0 },
  },
  algebraic: { lambda: { within: [-0.1, 0.1] } },
  constraints: ['u^2 + v^2 - 9.81*q - lambda'],
  invariants: ['p^2 + q^2 - 1', 'p*u + q*v'],
}

describe('solutions', () => {
  test.each(['auto', 'rosenbrock2'])('a DAE with a closed form, by %s', async (method) => {
    const model = { ...one('y + x + 1'), algebraic: { x: { within: [-2, 2] } }, constraints: ['(y + 1)*x + 2'] }
    const { values } = await run(model, { tolerance: 1e-7, method })
    values.times.data.forEach((t, i) => {
      const root = Math.sqrt(2 + 2 * Math.exp(2 * t))
      expect(Math.abs(values.y.data[i] + 1 - root) + Math.abs(values.x.data[i] + 2 / root)).toBeLessThan(2e-6)
    })
  })

  test('a pendulum keeps its invariants, and its extremes lie between the samples', async () => {
    const result = await run(pendulum, { until: 2, samples: 2 })
    expect(result.warnings).toEqual([])
    expect(number(result, 'lambda.max')).toBeCloseTo(3 * 9.81, 5)
    expect(number(result, 'q.min')).toBeCloseTo(-1, 7)
  })

  test('an algebraic variable that follows the time from 0 meets a tight tolerance', async () => {
    const model = { ...one('z'), algebraic: { z: { within: [-1, 1] } }, constraints: ['z + cos(t) - 1'] }
    const { values } = await run(model, { tolerance: 1e-12 })
    values.z.at.forEach((t, i) => expect(values.z.data[i]).toBeCloseTo(1 - Math.cos(t), 11))
  })

  test('a broken invariant is reported', async () => {
    const { warnings } = await run({ ...one('-y'), invariants: ['y - 1', 'y - 2', 'y - exp(-t)'] })
    expect(warnings).toEqual([
      expect.stringMatching(/"y - 1" is .* at t = 0.0156/),
      expect.stringMatching(/at t = 0, not 0/),
    ])
  })

  test.each([
    ['f(t)', 1e-3],
    ['f(2*t - 0.2)', 5e-4],
    ['sign(t - 0.3) - sign(t - 0.3001)', 2e-4],
    ['drive', 1e-3],
    ['t^7', 1 / 8],
    ['sqrt(t)', 2 / 3],
    ['max(sin(pi*t) - 0.5, 0)', Math.sqrt(3) / Math.PI - 1 / 3],
    ['sqrt(y) + 1e-30 + 2*t - sqrt(abs(y))', 1],
  ])('integrates %s from rest', async (rate, area) => {
    const functions = {
      f: {
        points: [
          [0.4, 0],
          [0.4, 1],
          [0.401, 1],
          [0.401, 0],
        ],
      },
    }
    const result = await run(
      one(rate, 0),
      { inputs: { drive: 'f(t)' } },
      { functions, parameters: { drive: { value: 0 } } },
    )
    expect(result.failure).toBeUndefined()
    expect(number(result, 'y.final') / area).toBeCloseTo(1, 6)
  })

  test('a long chain takes the sparse path', async () => {
    const n = 60
    const at = (i) => (i < 1 || i > n ? '0' : `u${i}`)
    const chain = Array.from({ length: n }, (_, k) => [
      at(k + 1),
      { rate: `400*(${at(k)} - 2*${at(k + 1)} + ${at(k + 2)})`, initial: Math.sin((Math.PI * (k + 1)) / (n + 1)) },
    ])
    const result = await run({ states: Object.fromEntries(chain) })
    const decay = Math.exp(-1600 * Math.sin(Math.PI / (2 * n + 2)) ** 2)
    expect(number(result, 'u7.final')).toBeCloseTo(decay * Math.sin((7 * Math.PI) / (n + 1)), 8)
  })

  test('so do many states around one that they share', async () => {
    const names = Array.from({ length: 700 }, (_, i) => `u${i}`)
    const states = Object.fromEntries(names.map((name, i) => [name, { rate: `m - ${name}`, initial: i % 2 }]))
    const result = await run(
      { states: { m: { rate: `(${names.join('+')})/700 - m`, initial: 0 }, ...states } },
      { samples: 1 },
    )
    expect(number(result, 'm.final')).toBeCloseTo((1 - Math.exp(-2)) / 4, 8)
  })

  test('so does a chain whose fluxes are algebraic variables', async () => {
    const cells = [...Array(60).keys()]
    const [mode, decay] = [(i) => Math.cos((2 * Math.PI * i) / 60), Math.exp(-1600 * Math.sin(Math.PI / 60) ** 2)]
    const result = await run({
      states: Object.fromEntries(
        cells.map((i) => [`u${i}`, { rate: `q${i} - q${(i + 1) % 60}`, initial: mode(i) + 2 }]),
      ),
      algebraic: Object.fromEntries(cells.map((i) => [`q${i}`, { within: [-100, 100] }])),
      constraints: cells.map((i) => `q${i} + 400*(u${i} - u${(i + 59) % 60})`),
    })
    expect(number(result, 'u7.final')).toBeCloseTo(2 + decay * mode(7), 8)
  })

  test('outputs alone serve both studies, whatever their names', async () => {
    const outputs = { constructor: 'sin(40*t) + 2' }
    expect(number(await run({ outputs }, { kind: 'static' }), 'constructor')).toBe(2)
    expect(number(await run({ outputs }, { samples: 1 }), 'constructor.max')).toBeCloseTo(3, 9)
  })

  test('units pass from the initial values to the results', async () => {
    const states = { x: { rate: 'v', initial: '2 mm' }, v: { rate: '-w^2*x', initial: '0 m/s' } }
    const { values } = await run({ states, outputs: { F: '(3 N/mm)*x' } }, {}, { parameters: { w: { value: '1 Hz' } } })
    expect(['x', 'v', 'F.max'].map((name) => values[name].unit)).toEqual(['m', 'm/s', 'N'])
    expect(values['F.final'].data[0]).toBeCloseTo(6, 6)
  })
})

describe('runs that stop', () => {
  test.each([
    [one('y^2'), /t = 1\. The solution blows up: y has reached/],
    [one('-1 + 0*sqrt(y)'), /t = 1\. The rate of y is no finite number at y = /],
    [{ ...one('-1'), algebraic: { z: { within: [0, 2] } }, constraints: ['z^2 - y'] }, /t = (1|0.99999\d)\. .*z/],
    [{ ...one('-1'), outputs: { root: 'sqrt(y + 1e-6)' } }, /t = 1.002\. The output "root"/],
  ])('%j', async (model, message) => {
    const { converged, failure, values } = await run(model, { until: 2 })
    expect([converged, failure]).toEqual([false, expect.stringMatching(message)])
    expect(values.y.at.at(-1)).toBeCloseTo(0.999, 2)
    expect(Object.values(values).every(({ data }) => data.every(Number.isFinite))).toBe(true)
  })
})

describe('faults', () => {
  const z = { z: { within: [-2, 2] } }
  test.each([
    [{ ...pendulum, constraints: ['p^2 + q^2 - 1'] }, /constraints\[0\]: The system’s index is 3, .* twice/],
    [{ ...one('z'), algebraic: { ...z, w: z.z }, constraints: ['z + w', 'z + w - y + 1'] }, /index is above 1/],
    [{ ...one('z'), algebraic: z }, /algebraic.z: The constraints number 0/],
    [{ ...one('1'), constraints: ['y'] }, /constraints\[0\]: .* make it an invariant/],
    [{ ...one('z'), algebraic: z, constraints: ['z - 5'] }, /z.within: No values of z/],
    [{ ...one('z'), algebraic: z, constraints: ['z^2 - y'] }, /z.within: Both -?1 and -?1 meet/],
    [{ ...one('z'), algebraic: { z: { within: [1, 0] } }, constraints: ['z'] }, /The range is empty/],
    [one('yy'), /y.rate: Unknown name "yy". Did you mean "y"/],
    [one('1', 'y'), /y.initial: Unknown name "y"/],
    [one('2 kg', '1 m'), /its rate must be a velocity/],
    [{ states: { t: { rate: 1, initial: 0 } } }, /"t" is the time/],
    [{ states: { 'a b': { rate: 1, initial: 0 } } }, /cannot use the name/],
    [{ ...one('1'), outputs: { y: 2 } }, /outputs.y: The name "y" is taken/],
    [{}, /no equations yet/],
  ])('%j', (model, message) => expect(faults(model)).toMatch(message))

  test('studies and probes that do not suit are refused', () => {
    expect(faults(one('1'), { kind: 'static' })).toMatch(/without states/)
    expect(() => caseOf(one('1'), {}, { probes: { p: { field: 'y' } } })).toThrow(/probes by themselves/)
  })
})

describe('sensitivities', () => {
  const parameters = { k: { value: 2 }, half: { value: 'k/2' }, y0: { value: 0.5 }, zero: { value: 0 } }
  const functions = { c: { spline: { span: [0, 2], coefficients: [1, 2, 0.5, 'k', 1] } } }
  const algebraic = { algebraic: { z: { within: [0, 5] } } }
  const dynamic = {
    ...algebraic,
    states: {
      y: { rate: 'half*sin(3*t) - 50*(y - z/2) + zero', initial: 'y0' },
      w: { rate: 'c(y)*cos(2*t) - w', initial: 0 },
    },
    constraints: ['z + z^3 - k - c(y)'],
    outputs: { out: 'k*w*z' },
  }

  test.each([
    ['auto', dynamic, { until: 2, samples: 20, tolerance: 1e-10 }, 2e-6],
    ['rosenbrock2', dynamic, { until: 2, samples: 20, tolerance: 1e-6, method: 'rosenbrock2' }, 1e-3],
    [
      'static',
      { ...algebraic, constraints: ['z + z^3 - k - c(y0)'], outputs: { out: 'half*z + zero' } },
      { kind: 'static' },
      1e-7,
    ],
  ])('agree with differences: %s', async (_, model, study, allowed) => {
    const prepared = prepareCase(caseOf(model, study, { parameters, functions }))
    const { scope } = prepared
    const names = ['k', 'y0', 'zero', ...scope.coefficientsOf('c')]
    expect(names.slice(3)).toEqual(['c[0]', 'c[1]', 'c[2]', 'c[4]'])
    const solve = (point, wrt?) => prepared.study('run').solve(point, { wrt })
    const { jacobian } = await solve(
      scope.nominal,
      names.map((name) => scope.direction(name, scope.nominal)),
    )
    for (const [j, name] of names.entries()) {
      const moved = (by) => solve(scope.vary(scope.nominal, { [name]: scope.nominal[scope.indexOf(name)] + by }))
      const [up, down] = [(await moved(5e-4)).values, (await moved(-5e-4)).values]
      for (const key of Object.keys(up).filter((key) => key !== 'times'))
        up[key].data.forEach((value, i) =>
          expect(
            Math.abs((value - down[key].data[i]) / 1e-3 - jacobian[key][i * names.length + j]),
            `${key} by ${name}`,
          ).toBeLessThan(allowed),
        )
    }
  })

  const slopesOf = (model, until, name) => {
    const prepared = prepareCase(caseOf(model, { until, tolerance: 1e-7 }, { parameters }))
    const { scope } = prepared
    return prepared.study('run').solve(scope.nominal, { wrt: [scope.direction(name, scope.nominal)] })
  }

  test('are resolved where the solution itself rests', async () => {
    const states = { x: { rate: 'v', initial: 0 }, v: { rate: 'zero - x', initial: 0 } }
    const { jacobian } = await slopesOf({ states }, 100, 'zero')
    expect(jacobian['x.final'][0]).toBeCloseTo(1 - Math.cos(100), 3)
  })

  test('are withheld where a jump moves', async () => {
    expect((await slopesOf(one('sign(t - y0)'), 1, 'y0')).jacobian).toBeUndefined()
    expect((await slopesOf(one('k*sign(t - y0)'), 2, 'k')).jacobian['y.final'][0]).toBeCloseTo(1, 9)
  })
})

describe('in a case', () => {
  const logistic = caseOf(
    { states: { u: { rate: 'k*u*(1 - u)', initial: 'u0' } } },
    { samples: 10 },
    {
      parameters: { k: { value: 0.7, range: [0, 3] }, u0: { value: 0.2, range: [0.2, 1] } },
      studies: {
        chart: { kind: 'vademecum', of: 'run', over: ['k', 'u0'], outputs: ['u'], tolerance: 1e-4 },
        direct: { kind: 'sweep', of: 'run', over: { k: [0.5, 2.2] }, outputs: ['u.final'] },
        reduced: { kind: 'sweep', of: 'chart', over: { k: [0.5, 2.2] }, outputs: ['u.final'] },
      },
    },
  )

  test.each([
    ['direct', 8],
    ['reduced', 3],
  ])('a %s sweep follows the closed form', async (name, digits) => {
    const { values } = await runStudy(logistic, name)
    expect([...values['u.final'].data]).toEqual(
      [0.5, 2.2].map((k) => expect.closeTo(1 / (1 + 4 * Math.exp(-k)), digits)),
    )
  })

  test('renaming a state reaches its formulas and the studies', () => {
    const renamed = renameDeclared(logistic.document, 'u', 'share')
    expect(renamed.model.states).toEqual({ share: { rate: 'k*share*(1 - share)', initial: 'u0' } })
    expect(renamed.studies.direct.outputs).toEqual(['share.final'])
    expect(() => renameDeclared(logistic.document, 'u', 'k')).toThrow(/taken/)
    expect(() => renameSymbol(logistic.document, 'parameters', 'u0', 'u')).toThrow(/taken/)
  })

  test('a changed rate outdates the result', () =>
    expect(studyKey(caseOf(one('y')), 'run')).not.toBe(studyKey(caseOf(one('2*y')), 'run')))
})
