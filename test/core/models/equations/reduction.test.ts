import { describe, expect, test } from 'vitest'
import '../../../../core/case/kinds'
import { prepareCase } from '../../../../core/case/prepare'
import { caseOf, faults, number, one, run } from './cases'

const free = { within: [-1000, 1000] }
const parameters = { L: { value: 1 }, g: { value: 9.81 }, angle: { value: 1.2 } }
const pendulum = ([x, y, u, v]: unknown[] = ['L*sin(angle)', '-L*cos(angle)', 0, 0]) => ({
  states: {
    x: { rate: 'u', initial: x },
    y: { rate: 'v', initial: y },
    u: { rate: '-x*F', initial: u },
    v: { rate: '-y*F - g', initial: v },
  },
  algebraic: { F: free },
  constraints: ['x^2 + y^2 - L^2'],
  outputs: { length: 'sqrt(x^2 + y^2)', radial: 'x*u + y*v' },
})
const byAngle = {
  states: { a: { rate: 'w', initial: 'angle' }, w: { rate: '-g/L*sin(a)', initial: 0 } },
  outputs: { x: 'L*sin(a)', v: 'L*w*sin(a)', F: 'w^2 + g/L*cos(a)' },
}
const gap = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])))
const missOf = ({ at, data }, truth) => gap(data, at.map(truth))

describe('a pendulum with its length as the constraint', () => {
  test.each([
    ['auto', 1e-9, 1e-6],
    ['rosenbrock2', 1e-5, 3e-3],
  ])('swings like one written with its angle, by %s', async (method, tolerance, allowed) => {
    const { values, warnings } = await run(pendulum(), { until: 3, method, tolerance }, { parameters })
    const truth = await run(byAngle, { until: 3, tolerance: 1e-11 }, { parameters })
    expect(warnings).toEqual([expect.stringMatching(/index is 3/)])
    for (const name of ['x', 'v', 'F']) expect(gap(values[name].data, truth.values[name].data)).toBeLessThan(allowed)
  })

  test('does not drift in a long, loose run, as its differentiated form does', async () => {
    const study = { until: 300, tolerance: 1e-4 }
    const held = await run(pendulum(), study, { parameters })
    const loose = await run({ ...pendulum(), constraints: ['u^2 + v^2 - g*y - F*(x^2 + y^2)'] }, study, { parameters })
    expect(Math.abs(number(held, 'length.final') - 1) + Math.abs(number(held, 'radial.final'))).toBeLessThan(1e-7)
    expect(missOf(held.values.length, () => 1)).toBeLessThan(3e-4)
    expect(Math.abs(number(loose, 'length.final') - 1)).toBeGreaterThan(1e-2)
  })

  test.each([1e-3, 1, 1e3])('of length %s starts from the nearest consistent values, and says so', async (L) => {
    const [model, rest] = [pendulum([1.2 * L, -1.6 * L, L, 0]), { parameters: { L: { value: L }, g: { value: L } } }]
    const { values, warnings } = await run(model, {}, rest)
    expect(['x', 'y', 'u', 'v', 'F'].map((name) => values[name].data[0] / (name === 'F' ? 1 : L))).toEqual(
      [0.6, -0.8, 0.64, 0.48, 1.44].map((value) => expect.closeTo(value, 8)),
    )
    expect(warnings).toEqual([
      expect.stringMatching(/index is 3/),
      expect.stringMatching(/nearest that meet them: x = /),
    ])
    expect(faults(model, {}, rest)).toMatch(/x.initial: The initial values miss/)
  })

  test('holds its tension to the range at the consistent values', () => {
    const within = (...range) =>
      faults({ ...pendulum([6, -8, 0, 0]), algebraic: { F: { within: range } } }, {}, { parameters })
    expect(within(5, 10)).not.toMatch(/No values of F/)
    expect(within(0, 1)).toMatch(/No values of F/)
  })

  test('has the sensitivities of the one written with its angle', async () => {
    const slopesOf = async (model, names = ['L', 'g', 'angle']) => {
      const prepared = prepareCase(caseOf(model, { until: 3 }, { parameters }))
      const { scope } = prepared
      const wrt = names.map((name) => scope.direction(name, scope.nominal))
      return (await prepared.study('run').solve(scope.nominal, { wrt })).jacobian
    }
    const [ours, truth] = [await slopesOf(pendulum()), await slopesOf(byAngle)]
    for (const name of ['x', 'v', 'F']) expect(gap(ours[name], truth[name])).toBeLessThan(1e-4)
    const stretched = await slopesOf(pendulum([0.6, -0.8, 0, 0]), ['L'])
    expect(stretched.x[0]).toBeCloseTo(0.6, 9)
    expect(await slopesOf(pendulum([0.7, -0.8, 0, 0]))).toBeUndefined()
  })
})

test('a double pendulum keeps its energy', async () => {
  const state = (rate, initial = 0) => ({ rate, initial })
  const states = {
    ...{ x: state('u', 1), y: state('v'), u: state('-x*F + (p - x)*G'), v: state('-y*F + (q - y)*G - 9.81') },
    ...{ p: state('r', 2), q: state('s'), r: state('(x - p)*G'), s: state('(y - q)*G - 9.81') },
  }
  const result = await run(
    {
      states,
      algebraic: { F: free, G: free },
      constraints: ['x^2 + y^2 - 1', '(p - x)^2 + (q - y)^2 - 1'],
      outputs: { energy: '(u^2 + v^2 + r^2 + s^2)/2 + 9.81*(y + q)' },
    },
    { until: 3 },
  )
  expect(number(result, 'q.min')).toBeLessThan(-1.9)
  expect(missOf(result.values.energy, () => 0)).toBeLessThan(1e-5)
})

test('a chain of index 5 finds its own initial values', async () => {
  const states = Object.fromEntries(['a', 'b', 'c', 'd'].map((name, i) => [name, { rate: 'bcdz'[i], initial: 0 }]))
  const model = { states, algebraic: { z: free }, constraints: ['a - sin(2*t)'] }
  expect(faults(model)).toMatch(/index is 5, .* 4 times/)
  const { values } = await run(model, { until: 3 })
  expect(missOf(values.d, (t) => -8 * Math.cos(2 * t))).toBeLessThan(1e-7)
  expect(missOf(values.z, (t) => 16 * Math.sin(2 * t))).toBeLessThan(1e-7)
})

test('constraints that reach a state through algebraic variables are differentiated together', async () => {
  const { values, failure } = await run(
    {
      states: { x: { rate: 'v', initial: 1 }, v: { rate: 'z', initial: 0 } },
      algebraic: { z: free, a: free, b: free },
      constraints: ['a*cos(t) + b*sin(t) - 1', 'b*cos(t) - a*sin(t) - t', 'a^2 + b^2 + a - cos(t) - x'],
    },
    { until: 7 },
  )
  expect(failure).toBeUndefined()
  expect(missOf(values.x, (t) => 1 + t * t - t * Math.sin(t))).toBeLessThan(1e-6)
  expect(missOf(values.z, (t) => 2 - 2 * Math.cos(t) + t * Math.sin(t))).toBeLessThan(1e-6)
})

describe('a prescribed motion with a corner', () => {
  const rest = { parameters: { drive: { value: 0 } } }
  const study = { until: 2, inputs: { drive: 'max(t - 1, 0)' } }
  const driven = { algebraic: { z: free }, constraints: ['y - drive'] }

  test('makes a rate jump', async () => {
    const result = await run({ ...one('z', 0), ...driven }, study, rest)
    expect(['y.final', 'z.min', 'z.max'].map((name) => number(result, name))).toEqual(
      [1, 0, 1].map((value) => expect.closeTo(value, 8)),
    )
  })

  test('stops where a state would have to', async () => {
    const states = { y: { rate: 'v', initial: 0 }, v: { rate: 'z', initial: 0 } }
    const { failure, values } = await run({ states, ...driven }, study, rest)
    expect(failure).toMatch(/stopped at t = 1\. .* would have to jump/)
    expect(values.y.at.at(-1)).toBeCloseTo(1, 2)
  })
})

test.each([
  [{ ...one('-y'), algebraic: { z: free }, constraints: ['y - 1'] }, /\[0\]: This constraint determines no/],
  [{ ...one('z + w'), algebraic: { z: free, w: free }, constraints: ['y - 1', '2*y - 2'] }, /\[1\]: This constraint d/],
  [{ ...one('z'), algebraic: { z: free }, constraints: ['y^2 + 1'] }, /No values near the initial ones/],
])('refuses %j', (model, message) => expect(faults(model)).toMatch(message))
