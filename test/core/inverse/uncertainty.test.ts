import { describe, expect, test } from 'vitest'
import { student95 } from '../../../core/inverse/distributions'
import { byRow, curve, curveFit, fit, noiseOf, parametersOf, table } from './cases'

const line = curve('a + b*x', { a: 0, b: 0 })
const noisyLine = (count: number, seed = 1, noise = noiseOf(seed)) =>
  table('x,y', count, (i) => [i, 2 + 0.5 * i + noise(0.1)])

test('Student’s quantiles are those of the tables', () => {
  const known = { 1: 12.7062, 2: 4.30265, 3: 3.18245, 10: 2.22814, 101: 1.98373, 5000: 1.96044 }
  for (const [freedom, quantile] of Object.entries(known)) expect(student95(Number(freedom))).toBeCloseTo(quantile, 4)
})

describe('over seeded noise, 95 % intervals hold the truth 95 % of the time', () => {
  // Three standard deviations of a share of 600.
  const [runs, slack] = [600, 0.027]

  test('for a nonlinear fit to eight readings', async () => {
    const noise = noiseOf(7)
    const truth = (x: number) => 3 * Math.exp(-0.4 * x)
    const hits = { a: 0, k: 0, halfLife: 0, confidence: 0, prediction: 0 }
    for (let run = 0; run < runs; run++) {
      const record = table('x,y', 8, (x) => [x, truth(x) + noise(0.05)])
      const report = { halfLife: 'log(2)/k' }
      const { value, details } = await curveFit(curve('a*exp(-k*x)', { a: 2, k: 0.5 }), record, ['a', 'k'], { report })
      for (const [name, exact] of Object.entries({ a: 3, k: 0.4, halfLife: Math.LN2 / 0.4 }))
        hits[name] += Number(value(`${name}.low`) <= exact && exact <= value(`${name}.high`))
      const { fitted, confidence, prediction } = details.experiments[0].channels[0]
      hits.confidence += Number(Math.abs(fitted[3] - truth(3)) <= confidence[3])
      hits.prediction += Number(Math.abs(fitted[3] - truth(3) - noise(0.05)) <= prediction[3])
    }
    for (const count of Object.values(hits)) expect(Math.abs(count / runs - 0.95)).toBeLessThan(slack)
  })

  test('for a robust fit, with a tenth of the readings astray', async () => {
    const noise = noiseOf(3)
    let hits = 0
    for (let run = 0; run < 200; run++) {
      const record = table('y', 40, (i) => [2 + noise(i % 10 ? 0.1 : 3)])
      const experiments = [{ data: 'record', match: { y: 'y' } }]
      const { value } = await fit(curve('a', { a: 1 }), { record }, { unknowns: ['a'], experiments, loss: 'huber' })
      hits += Number(value('a.low') <= 2 && 2 <= value('a.high'))
      expect(value('a.stderr')).toBeLessThan(0.05)
    }
    expect(Math.abs(hits / 200 - 0.95)).toBeLessThan(0.046)
  })
})

test('a line has the textbook’s errors, which its profiles and trials repeat', async () => {
  const n = 12
  const { value, details, warnings } = await curveFit(line, noisyLine(n), ['a', 'b'], { profiles: true, trials: 400 })
  const [s, mean, spread] = [Math.sqrt(value('rss') / (n - 2)), (n - 1) / 2, (n * (n * n - 1)) / 12]
  expect(value('b.stderr')).toBeCloseTo(s / Math.sqrt(spread), 12)
  expect(value('a.stderr')).toBeCloseTo(s * Math.sqrt(1 / n + mean ** 2 / spread), 12)
  expect(details.correlation[1]).toBeCloseTo(-mean / Math.sqrt(mean ** 2 + spread / n), 12)
  details.estimates.forEach(({ interval, name, stderr }, j) => {
    interval.forEach((end, side) => expect(details.profiles[j].interval[side]).toBeCloseTo(end, 6))
    expect(Math.abs(value(`${name}.spread`) / stderr - 1)).toBeLessThan(0.11)
  })
  expect(warnings).toEqual([])
})

test('a profile follows a change of variable, and stays open where the data set no limit', async () => {
  const record = noisyLine(6)
  const plain = await curveFit(line, record, ['a', 'b'])
  const cubed = await curveFit(curve('a + c^3*x', { a: 0, c: 1 }), record, ['a', 'c'], { profiles: true })
  for (const end of ['low', 'high']) expect(cubed.value(`c.${end}`) ** 3).toBeCloseTo(plain.value(`b.${end}`), 3)
  const flat = table('x,y', 6, (i) => [i, 0.01 * i + [0.1, -0.1, 0, 0.1, -0.1, 0.03][i]])
  const open = await curveFit(curve('x/r', { r: 50 }), flat, ['r'], { profiles: true })
  expect([open.value('r.low') > 0, open.value('r.high')]).toEqual([true, Infinity])
  expect(open.said).toContain('set no limit')
})

test('a product is not identifiable, the rest is, and the free combination is named', async () => {
  const parts = curve('a + b*c*x', { a: 0, b: 1, c: 2, idle: 1 })
  const report = { slope: 'b*c', ratio: 'b/c' }
  const { value, details, said } = await curveFit(parts, noisyLine(12), ['a', 'b', 'c', 'idle'], { report })
  expect(['a', 'b', 'c', 'idle'].map((name) => value(`${name}.identifiable`))).toEqual([1, 0, 0, 0])
  expect([value('b.stderr'), value('ratio.stderr')]).toEqual([Infinity, Infinity])
  expect(Math.abs(value('slope') - 0.5)).toBeLessThan(Math.min(3 * value('slope.stderr'), 0.03))
  expect(details.free.map(({ text }) => text).join()).toMatch(/^[bc] up 1 % with [bc] down 1 %,idle by itself$/)
  expect(said).toContain('Not identifiable: b, c, idle')
})

test('a range judges an estimate, and a bound that holds it is flagged', async () => {
  const { value, details, said } = await curveFit(
    curve('a + b*x', { a: [2, 1.95, 2.25], b: [0.1, 0, 0.48] }),
    noisyLine(12),
    ['a', 'b'],
  )
  expect([value('b'), value('b.high'), value('b.atBound'), value('a.atBound')]).toEqual([0.48, 0.48, 1, 0])
  expect(details.estimates.map(({ identifiable }) => identifiable)).toEqual([false, true])
  expect(said).toContain('At its bound: b.')
})

test('a budget gives each fixed input’s share, and trials agree with its total', async () => {
  const parts = curve('gain*(a + b*(x + shift))', { a: 0, b: 0, gain: 1, shift: 0 })
  const more = { uncertain: { gain: 0.02, shift: 0.1 }, trials: 300, report: { raw: 'gain*b' } }
  const { value, details } = await curveFit(parts, noisyLine(12), ['a', 'b'], more)
  const [a, b, raw] = details.budget!.rows
  expect(details.budget!.sources).toEqual(['', 'gain', 'shift'])
  ;[value('a.stderr'), 0.02 * value('a'), 0.1 * value('b')].forEach((part, k) =>
    expect(a.parts[k]).toBeCloseTo(part, 9),
  )
  expect(b.parts[2]).toBeCloseTo(0, 9)
  expect(raw.total).toBeCloseTo(value('b.stderr'), 9)
  expect(Math.abs(value('a.spread') / value('a.total') - 1)).toBeLessThan(0.13)
})

test('a wrong model shows in correlated residuals, in the noise, and in a record that was not fitted', async () => {
  const noise = noiseOf(2)
  const bent = (from: number) => table('x,y', 60, (i) => [from + i, 1e-3 * (from + i) ** 2 + noise(0.01)])
  const experiments = [byRow, { ...byRow, data: 'later', fitted: false }]
  const run = (y: string) =>
    fit(
      curve(y, { a: 0, b: 0 }),
      { record: bent(0), later: bent(60) },
      { unknowns: ['a', 'b'], experiments, noise: 0.01 },
    )
  const [wrong, right] = [await run('a + b*x'), await run('a + b*x^2')]
  expect(wrong.said).toMatch(/are correlated.*\n.*times the noise.*\nThe check fails/)
  expect([right.warnings, right.details.readings]).toEqual([[], 60])
  expect(right.value('check.rss') / 60).toBeLessThan(2e-4)
})

test('weights, given or estimated, let the quieter column lead', async () => {
  const noise = noiseOf(5)
  const record = table('fine,coarse', 200, () => [1 + noise(0.01), 1 + noise(1)])
  const parts = { parameters: parametersOf({ a: 0 }), model: { kind: 'equations', outputs: { p: 'a', q: 'a' } } }
  const run = (more: object) =>
    fit(
      parts,
      { record },
      { unknowns: ['a'], experiments: [{ data: 'record', match: { p: 'fine', q: 'coarse' } }], ...more },
    )
  expect((await run({})).said).toContain('scatter very differently')
  for (const more of [{ channelNoise: { p: 0.01 }, noise: 1 }, { weights: 'estimated' }]) {
    const { value, details, warnings } = await run(more)
    expect(Math.abs((value('a.stderr') * Math.sqrt(200)) / 0.01 - 1)).toBeLessThan(0.15)
    expect(details.experiments[0].channels[1].noise).toBeCloseTo(1, 0.5)
    expect([value('rss') > 150, warnings]).toEqual([true, []])
  }
})

test('as many unknowns as readings have errors only if the noise is given', async () => {
  const bare = await curveFit(line, noisyLine(2), ['a', 'b'])
  expect([bare.value('a.stderr'), bare.said]).toEqual([NaN, expect.stringContaining('Give "noise"')])
  expect((await curveFit(line, noisyLine(2), ['a', 'b'], { noise: 0.1 })).value('a.stderr')).toBeCloseTo(0.1, 12)
})
