import { describe, expect, test } from 'vitest'
import { fromRows, Lu } from '../../../../core/linalg'
import { integrate } from '../../../../core/solvers/time/integrate'
import { solveEachColumn, type StiffProblem } from '../../../../core/solvers/time/problem'
import { schemes } from '../../../../core/solvers/time/schemes'
import { Stepper } from '../../../../core/solvers/time/stepper'

/** M·y′ = f, and the sensitivities to one parameter where `fp` is given. */
function problemOf({ initial, f, jacobian, mass, fp, s0, ...rest }): StiffProblem {
  const n = initial.length
  const lu = new Lu(n)
  const m = mass ?? initial.map((_, i) => initial.map((_, j) => +(i === j && !rest.algebraic?.includes(i))))
  const times = (a, x) => a.map((row) => row.reduce((sum, entry, j) => sum + entry * x[j], 0))
  let [j, js, forcing] = []
  return {
    ...rest,
    initial: Float64Array.from(initial),
    nameOf: (i) => `y${i}`,
    readings: { list: initial.map((_, i) => ({ name: `y${i}`, unit: '' })), read: (_, y, into) => into.set(y) },
    mass: mass && ((x) => x.set(times(mass, x))),
    rate: (t, y, into) => (into.set(f(t, y)), rest.refuse?.(y)),
    linearise: (t, y) => void (j = jacobian(t, y)),
    factor: (shift) => lu.factor(fromRows(j.map((row, a) => row.map((entry, b) => shift * m[a][b] - entry)))),
    solve: (block, columns) => solveEachColumn(block, columns, (x) => lu.solve(x, x)),
    sensitivities: fp && {
      sizes: [1],
      initial: Float64Array.from(s0),
      moveTo: (t, y) => void ([js, forcing] = [jacobian(t, y), fp(t, y)]),
      rate: (s, into) => into.set(times(js, s).map((entry, i) => entry + forcing[i])),
      read: (_t, _y, s, into) => into.set(s),
    },
  }
}

// y′ = −p·y²·cos t at p = 1, and the same through z = y²·cos t.
const exact = (t) => 1 / (1 + Math.sin(t))
const exactSlope = (t) => -Math.sin(t) * exact(t) ** 2
const ode = {
  initial: [1],
  f: (t, [y]) => [-y * y * Math.cos(t)],
  jacobian: (t, [y]) => [[-2 * y * Math.cos(t)]],
  fp: (t, [y]) => [-y * y * Math.cos(t)],
  s0: [0],
}
const dae = {
  initial: [1, 0.3],
  algebraic: [1],
  f: (t, [y, z]) => [-z, y * y * Math.cos(t) - z],
  jacobian: (t, [y]) => [
    [0, -1],
    [2 * y * Math.cos(t), -1],
  ],
  fp: (_, [, z]) => [-z, 0],
  s0: [0, 0],
}
const settings = (until, tolerance, method?) => ({
  until,
  tolerance,
  method,
  times: Float64Array.from({ length: 201 }, (_, i) => (until * i) / 200),
})
const worst = ({ at, data }, truth, values = data) =>
  Math.max(...Array.from(at, (t, i) => Math.abs(values[i] - truth(t))))

describe.each([
  ['rosenbrock2', 2, 64],
  ['auto', 5, 16],
] as const)('%s', (method, order, steps) => {
  test.each([
    ['an ODE', ode],
    ['a DAE', dae],
  ])('has its order on %s, sensitivities included', (_, description) => {
    const errors = (count) => {
      const stepper = new Stepper(problemOf(description), schemes[method], 1)
      stepper.enter(1)
      for (let k = 1; k <= count; k++) {
        stepper.attempt(1 / count)
        stepper.accept(k / count)
      }
      return [stepper.solution.start[0] - exact(1), stepper.derivatives!.start[0] - exactSlope(1)]
    }
    const [coarse, fine] = [errors(steps), errors(2 * steps)]
    for (const i of [0, 1]) expect(Math.abs(Math.log2(coarse[i] / fine[i]) - order)).toBeLessThan(0.1 * order)
  })

  test.each([1e-4, 1e-7])('keeps its dense output near a tolerance of %s', (tolerance) => {
    const { values, jacobian } = integrate(problemOf(dae), settings(3, tolerance, method)).result
    expect(worst(values.y0, exact)).toBeLessThan(5 * tolerance)
    expect(worst(values.y1, (t) => exact(t) ** 2 * Math.cos(t))).toBeLessThan(10 * tolerance)
    expect(worst(values.y0, exactSlope, jacobian!.y0)).toBeLessThan(30 * tolerance)
    expect(Math.abs(values['y0.min'].data[0] - 0.5)).toBeLessThan(2 * tolerance)
    expect(Math.abs(jacobian!['y0.min'][0] + 0.25)).toBeLessThan(30 * tolerance)
  })

  test('damps an infinitely stiff mode in one step', () => {
    const stepper = new Stepper(
      problemOf({ initial: [1], f: (_, [y]) => [-1e12 * y], jacobian: () => [[-1e12]] }),
      schemes[method],
      1,
    )
    stepper.enter(1)
    stepper.attempt(1)
    expect(Math.abs(stepper.solution.end[0])).toBeLessThan(1e-9)
  })

  test('follows a stiff forced solution between its steps', () => {
    const f = (t, [y]) => [-1e9 * (y - Math.sin(t)) + Math.cos(t)]
    const { result } = integrate(problemOf({ initial: [0], f, jacobian: () => [[-1e9]] }), settings(50, 1e-6, method))
    expect(worst(result.values.y0, Math.sin)).toBeLessThan(1e-5)
  })

  test('takes a full mass matrix', () => {
    const mass = [
      [2, 1],
      [1, 2],
    ]
    const jacobian = () => [
      [-1, 0],
      [0, -1],
    ]
    const problem = problemOf({ initial: [2, 0], mass, f: (_, [a, b]) => [-a, -b], jacobian })
    const { values } = integrate(problem, settings(3, 1e-6, method)).result
    expect(worst(values.y1, (t) => Math.exp(-t / 3) - Math.exp(-t))).toBeLessThan(1e-5)
  })

  test.each([[[0.5, 0.5001]], [undefined]])('crosses jumps of an algebraic unknown, with the corners %s', (corners) => {
    const end = corners ? 0.5001 : 0.8
    const f = (t, [, z]) => [z, +(t >= 0.5 && t < end) - z]
    const jacobian = () => [
      [0, 1],
      [0, -1],
    ]
    const { result } = integrate(
      problemOf({ initial: [0, 0], algebraic: [1], corners, f, jacobian }),
      settings(1, 1e-6, method),
    )
    expect(result.failure).toBeUndefined()
    expect(Math.abs(result.values['y0.final'].data[0] / (end - 0.5) - 1)).toBeLessThan(corners ? 1e-9 : 5e-6)
  })

  test('resolves an unknown that is tiny beside another', () => {
    const f = (t, [, y]) => [0, 1e-14 * Math.cos(40 * t) - y]
    const jacobian = () => [
      [0, 0],
      [0, -1],
    ]
    const { values } = integrate(problemOf({ initial: [1e5, 0], f, jacobian }), settings(2, 1e-6, method)).result
    const truth = (t) => (1e-14 * (Math.cos(40 * t) + 40 * Math.sin(40 * t) - Math.exp(-t))) / 1601
    expect(worst(values.y1, truth) / 2.5e-16).toBeLessThan(2e-5)
  })

  test('stops where the problem refuses to go on, and keeps the history', () => {
    const refuse = ([y]) => (y > 0.755 ? 'It is too warm.' : undefined)
    const problem = problemOf({ initial: [0], f: () => [1], jacobian: () => [[0]], refuse })
    const { result, states } = integrate(problem, settings(2, 1e-6, method), { frames: Float64Array.of(0, 0.5, 1) })
    expect(result).toMatchObject({ converged: false, failure: 'The run stopped at t = 0.755. It is too warm.' })
    expect(result.values.y0.data).toHaveLength(76)
    expect(states.map(([y]) => +y.toFixed(9))).toEqual([0, 0.5])
  })
})
