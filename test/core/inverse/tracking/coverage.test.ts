import { expect, test } from 'vitest'
import { counting, csv, logistic, logisticRows, normal, openSession, rampResponse, track, wall } from './records'

/** The errors in units of their own standard errors: their root mean square, and the share within 2. */
function scores(results, name, truth) {
  const all = results.flatMap((result) => {
    const [times, stderrs] = [result.of('times'), result.of(`${name}.stderr`)]
    return result.of(name).map((value, i) => (value - truth(times[i])) / stderrs[i])
  })
  return {
    rms: Math.sqrt(all.reduce((sum, z) => sum + z * z, 0) / all.length),
    covered: all.filter((z) => Math.abs(z) <= 2).length / all.length,
  }
}

function expectHonest({ rms, covered }, slack = 0.1) {
  expect(Math.abs(rms - 1)).toBeLessThan(slack)
  expect(Math.abs(covered - 0.954)).toBeLessThan(slack / 3)
}

const noisy = (rows, seed, ...noises) => {
  const draw = normal(seed)
  return rows.map(([t, ...values]) => [t, ...values.map((value, i) => value + noises[i] * draw())])
}

test.each([
  ['restarted', { restart: { u0: 'u' } }],
  ['carried on', {}],
  ['carried on with a linear hold', { hold: 'linear' }],
])('the logistic rate, %s, lies within two standard errors 95 times in 100', async (_, keys) => {
  const rows = logisticRows(Array(6).fill(0.7))
  const results = []
  for (const seed of counting(80)) {
    const document = logistic({ ...keys, noise: 1e-3 })
    document.studies.step.tolerance = 1e-6
    results.push(await track(document, csv('t,u', noisy(rows, seed, 1e-3))))
  }
  expectHonest(
    scores(results, 'k', () => 0.7),
    0.12,
  )
})

test.each([
  ['constant', 1],
  ['constant', 5],
  ['linear', 1],
  ['linear', undefined],
])('so does a wall’s temperature, with a %s hold and a look-ahead of %s', async (hold, lookAhead) => {
  const slope = hold === 'linear' ? 0.02 : 0
  const rows = counting(4000).map((t) => [t, slope * rampResponse(1, t)])
  const result = await track(
    wall({ hold, lookAhead, noise: 0.05 }, { elements: 100 }),
    csv('t,T', noisy(rows, 1, 0.05)),
  )
  expectHonest(scores([result], 'theta', (t) => slope * t))
  expect(result.of('theta.flagged').filter(Boolean).length).toBeLessThan(4)
})

test('the noise of an input counts too', async () => {
  const document = wall({ match: { q: 'q' }, inputs: { Tout: 'T' }, noise: 0.002, noiseOf: { T: 0.02 }, lookAhead: 2 })
  document.parameters.Tout = { value: 0 }
  document.model.boundaries.push({ on: 'right', temperature: 'Tout' })
  document.probes = { q: { field: 'flux', on: 'right' } }
  const text = csv(
    't,T,q',
    noisy(
      counting(3000).map((t) => [t, 0, 0]),
      2,
      0.02,
      0.002,
    ),
  )
  expectHonest(scores([await track(document, text)], 'theta', () => 0))
  delete document.studies.track.noiseOf
  expect(scores([await track(document, text)], 'theta', () => 0).covered).toBeLessThan(0.9)
})

test('the band widens for the lag of a long look-ahead behind a drift', async () => {
  // θ = 20 sin(ωt), as a sum of ramps that start at each second.
  const theta = (t) => 20 * Math.sin(t / 25)
  const ramps = counting(500).map((t) => rampResponse(1, t))
  const bend = (s) => theta(s + 1) - theta(s) - (s ? theta(s) - theta(s - 1) : 0)
  const rows = counting(500).map((t) => [t, counting(t).reduce((sum, s) => sum + bend(s) * ramps[t - s], 0)])
  for (const hold of ['constant', 'linear']) {
    const result = await track(wall({ hold, lookAhead: 9, noise: 0.05 }), csv('t,T', noisy(rows, 3, 0.05)))
    // A constant hold gives the mean over each interval.
    const { rms, covered } = scores([result], 'theta', (t) => theta(hold === 'linear' ? t : t - 0.5))
    expect(covered, hold).toBeGreaterThan(0.9)
    expect(rms, hold).toBeGreaterThan(0.4)
  }
})

test('a forecast’s band holds the truth as often, and is less than twice as wide as it need be', async () => {
  const { session } = await openSession(wall({ hold: 'linear', lookAhead: 3, noise: 0.05 }))
  const draw = normal(4)
  const errors = []
  for (const time of counting(1500)) {
    await session.tracker.add({ time, values: Float64Array.of(0.02 * rampResponse(1, time) + 0.05 * draw()) }, String)
    const last = (await session.tracker.outlook()).at(-1)
    if (time > 20) errors.push((last.value - 0.02 * (time + 10)) / last.stderr)
  }
  expect(errors.filter((z) => Math.abs(z) <= 2).length / errors.length).toBeGreaterThan(0.93)
  expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeGreaterThan(0.5)
})
