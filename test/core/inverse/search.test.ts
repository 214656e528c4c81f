import { expect, test } from 'vitest'
import { runStudy } from '../../../core/case'
import { byRow, caseOf, curve, curveFit, fit, fitted, noiseOf, parametersOf, table } from './cases'

test('further starts find the best of several minima, and list them', async () => {
  const noise = noiseOf(1)
  const record = table('x,y', 30, (i) => [i / 5, Math.sin((2.3 * i) / 5) + noise(0.05)])
  const parts = curve('sin(w*x)', { w: [5, 0.5, 6] })
  expect(Math.abs((await curveFit(parts, record, ['w'])).value('w') - 2.3)).toBeGreaterThan(1)
  const { value, details } = await curveFit(parts, record, ['w'], { starts: 16 })
  expect(value('w')).toBeCloseTo(2.3, 1.5)
  expect(details.minima.length).toBeGreaterThan(2)
  expect(details.minima.reduce((sum, { starts }) => sum + starts, details.failedStarts)).toBe(16)
  const mirrored = await curveFit(curve('sin(w^2*x)', { w: [1.5, -1.7, 1.7] }), record, ['w'], { starts: 12 })
  expect(mirrored.said).toContain('2 distinct minima fit the data about equally well')
})

test('a point where the model fails shortens the step, and a start where it fails gives way to the next', async () => {
  const record = table('x,y', 9, (x) => [x, Math.log(0.01 + x)])
  expect((await curveFit(curve('log(a + x)', { a: 5 }), record, ['a'])).value('a')).toBeCloseTo(0.01, 12)
  const parts = curve('log(a + x)', { a: [-1, -2, 5], x: 9 })
  expect((await curveFit(parts, record, ['a'], { starts: 4 })).value('a')).toBeCloseTo(0.01, 8)
  const alone = await runStudy(caseOf(parts, { record }, { unknowns: ['a'], experiments: [byRow] }), 'fit')
  expect(alone.failure).toContain('cannot be solved at the unknowns’ starting values')
})

test('a search that runs out of steps has not converged, and each step is shown', async () => {
  const record = table('x,y', 9, (x) => [x, 3 * Math.exp(-0.4 * x) + 0.01 * (-1) ** x])
  const source = (more = {}) =>
    caseOf(curve('a*exp(-k*x)', { a: 1, k: 2 }), { record }, { unknowns: ['a', 'k'], experiments: [byRow], ...more })
  expect(await runStudy(source({ iterations: 2 }), 'fit')).toMatchObject({
    converged: false,
    details: { stop: 'limit' },
  })
  const seen = []
  const { details } = await fitted(source(), { monitor: { report: ({ fit }) => fit && seen.push(fit) } })
  expect(seen.at(-1).rss).toEqual([...details.history.rss])
  expect(seen.at(-1).curves[0].fitted).toEqual([...details.experiments[0].channels[0].fitted])
})

test('unknowns are shared or separate, and settings and derived parameters follow them', async () => {
  const parts = curve('twice*x + level + load', { b: 1, twice: '2*b', level: 0, load: 0 })
  const tables = Object.fromEntries(
    [1, 2].map((k) => [`run${k}`, table('x,y', 5, (x) => [x, 3 * x + 10 * k + 1.5 * k])]),
  )
  const experiments = [1, 2].map((k) => ({ ...byRow, data: `run${k}`, set: { load: `${k}*b` } }))
  const { values, details } = await fit(parts, tables, { unknowns: ['b', 'level'], separate: ['level'], experiments })
  ;[1.5, 10, 20].forEach((exact, j) => expect([...values.b.data, ...values.level.data][j]).toBeCloseTo(exact, 9))
  expect(details.estimates.map(({ name }) => name)).toEqual(['b', 'level@run1', 'level@run2'])
  expect(details.history.rss.length).toBeLessThan(8)
})

test('a robust loss sees past stray readings, and names them', async () => {
  const noise = noiseOf(2)
  const record = table('x,y', 50, (x) => [x, 2 + 0.5 * x + noise(0.1) + (x > 40 && x % 3 === 0 ? 30 : 0)])
  const run = (loss: string) => curveFit(curve('a + b*x', { a: 0, b: 0 }), record, ['a', 'b'], { loss })
  expect((await run('squares')).value('b')).toBeGreaterThan(0.6)
  for (const loss of ['huber', 'cauchy']) {
    const { value, details } = await run(loss)
    expect(Math.abs(value('b') - 0.5)).toBeLessThan(0.01)
    expect([...details.experiments[0].channels[0].outliers]).toEqual(expect.arrayContaining([42, 45, 48]))
  }
})

test('an L1 penalty keeps the terms that made the data, whatever their units', async () => {
  const noise = noiseOf(4)
  const record = table('x,y', 80, (i) => [i - 40, 2 * (i - 40) + 1e-3 * (i - 40) ** 3 + noise(1)])
  const among = ['c0', 'c1', 'c2', 'c3', 'c4', 'c5']
  const parts = curve(
    among.map((name, k) => `${name}*x^${k}`).join(' + '),
    Object.fromEntries(among.map((name) => [name, 0])),
  )
  const kept = async (weight?: number) =>
    (await curveFit(parts, record, among, { select: { among, weight } })).details.estimates.filter(({ value }) => value)
  const [linear, cubic, ...rest] = await kept()
  expect([linear.name, cubic.name, rest]).toEqual(['c1', 'c3', []])
  expect(Math.abs(cubic.value - 1e-3)).toBeLessThan(3 * cubic.stderr)
  expect([(await kept(0.9)).length, (await kept(1)).length]).toEqual([1, 0])
})

const wave = (x: number) => Math.sin(x / 2)
const splined = {
  ...curve('f(x)', {}),
  functions: { f: { spline: { span: [0, 12], coefficients: Array(30).fill(0) } } },
}

test('automatic smoothing, or a stop at the noise level, keeps a spline from following the noise', async () => {
  const noise = noiseOf(6)
  const record = table('x,y', 61, (i) => [i / 6, wave(i / 6) + noise(0.1)])
  const run = async (more: object) => {
    const { details } = await curveFit(splined, record, ['f'], more)
    const { at, fitted } = details.experiments[0].channels[0]
    return { ...details, error: Math.hypot(...fitted.map((y, i) => y - wave(at[i]))) }
  }
  const [rough, smooth, told] = [
    await run({}),
    await run({ smoothing: 'auto' }),
    await run({ smoothing: 'auto', noise: 0.1 }),
  ]
  for (const { error } of [smooth, told]) expect(error).toBeLessThan(0.65 * rough.error)
  expect(smooth.functions[0].supported![1]).toBeCloseTo(10, 0.5)
  expect(smooth.estimates.at(-1)!.identifiable).toBe(false)
  const stopped = await run({ method: 'quasi-newton', noise: 0.11 })
  expect(stopped.stop).toBe('noise')
  expect([...stopped.history.rss.slice(-2)].map((rss) => rss <= 61 * 0.11 ** 2)).toEqual([false, true])
})

test('a transient follows a column, at the record’s own times, within a window and past empty cells', async () => {
  const parts = {
    parameters: parametersOf({ lag: '1 s', drive: '0 m' }),
    model: { kind: 'equations', states: { y: { rate: '(drive - y)/lag', initial: '0 m' } } },
    studies: { run: { kind: 'transient', until: 1, tolerance: 1e-9 } },
  }
  const exact = (t: number) => t - 2.5 * (1 - Math.exp(-t / 2.5))
  const record = table('t [ms],u [mm],y [mm]', 12, (i) => [
    700 * i,
    0.7 * i,
    i === 4 ? '' : i > 9 ? 99 : exact(0.7 * i),
  ])
  const experiments = [
    { data: 'record', x: 't', inputs: { drive: 'u' }, match: { y: 'y' }, from: '1 s', until: '6.5 s' },
  ]
  const { value, details } = await fit(parts, { record }, { unknowns: ['lag'], experiments })
  expect(value('lag')).toBeCloseTo(2.5, 6)
  expect(details).toMatchObject({ readings: 7, derivatives: 'exact' })
})

test('plain formulas, taken along all rows at once, fit as one solve a row does', async () => {
  const noise = noiseOf(8)
  const record = table('x,y', 20, (i) => [i % 7, i === 3 ? '' : 3 * Math.exp(-0.4 * (i % 7)) + noise(0.05)])
  const plain = curve('a*exp(-decay) + t', { a: 1, k: 1, decay: 'k*x' })
  const solved = {
    ...plain,
    model: { kind: 'equations', algebraic: { y: { within: [-9, 9] } }, constraints: ['y - a*exp(-decay)'] },
  }
  const [quick, slow] = [await curveFit(plain, record, ['a', 'k']), await curveFit(solved, record, ['a', 'k'])]
  for (const name of ['a', 'k', 'k.stderr', 'rss']) expect(quick.value(name)).toBeCloseTo(slow.value(name), 8)
  expect(slow.details.solves).toBeGreaterThan(5 * quick.details.solves)
})
