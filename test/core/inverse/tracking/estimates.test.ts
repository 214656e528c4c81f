import { describe, expect, test } from 'vitest'
import { runStudy, studyKey, validateCase } from '../../../../core/case'
import { formatProblem } from '../../../../core/common/problems'
import { readProject, writeProject } from '../../../../core/formats/project'
import { marksIn } from '../../../../core/inverse/tracking/details'
import { caseOf, counting, csv, largestGap, logistic, logisticRows, rampResponse, track, wall } from './records'

const rates = [0.4, 0.9, 0.1, 1.3, 0.6, 0.25]
const record = csv('t,u', logisticRows(rates))
const chart = {
  chart: { kind: 'vademecum', of: 'step', over: ['k', 'u0'], outputs: ['u'], method: 'pgd', tolerance: 1e-6 },
}
const restart = { restart: { u0: 'u' } }
const marks = (result) => Array.from(result.details.marks, marksIn)

describe('the logistic rate', () => {
  test.each([
    ['the model, restarted', restart],
    ['the model, carried on', {}],
    ['a vademecum, restarted', { ...restart, of: 'chart' }],
    ['a vademecum, carried on', { of: 'chart' }],
    ['its own vademecum', { ...restart, method: 'pgd' }],
  ])('is found on %s, across uneven intervals and a gap', async (_, keys) => {
    const result = await track(logistic(keys, chart), csv('t,u', logisticRows(rates, [1, 1, 0.6543, 1, 2.5, 1])))
    expect(largestGap(result.of('k'), rates)).toBeLessThan(1e-4)
    expect(marks(result)).toEqual([[], [], [], [], ['gap'], []])
    expect(result.warnings).toEqual([
      expect.stringMatching(/row 5: an interval of 0.6543 s/),
      expect.stringMatching(/row 7: a gap/),
    ])
  })

  test('has the standard error of the closed form, with the noise of both readings', async () => {
    const rows = logisticRows(rates)
    const result = await track(logistic({ ...restart, noise: 1e-3 }), record)
    const exact = rates.map((_, i) => 1e-3 * Math.hypot(...[rows[i][1], rows[i + 1][1]].map((u) => 1 / (u * (1 - u)))))
    result.of('k.stderr').forEach((stderr, i) => expect(stderr / exact[i]).toBeCloseTo(1, 2))
  })

  test('is not identifiable once the population has saturated', async () => {
    const result = await track(logistic({ ...restart, noise: 3e-4 }), 't,u\n0,0.2\n1,0.7\n2,0.97\n3,0.998\n4,1\n5,1\n')
    expect(result.of('k.identifiable')).toEqual([1, 1, 1, 0, 0])
    expect(result.warnings.join()).toMatch(/In 2 of 5 intervals, first at 4 s, the readings do not fix k/)
  })

  test('flags a reading that no rate reaches, and goes on', async () => {
    const result = await track(logistic(restart), 't,u\n0,0.2\n1,0.3\n2,0.1\n3,0.2\n4,0.99\n')
    expect(result.of('k.flagged')).toEqual([0, 1, 0, 1])
    expect(result.of('k.identifiable')).toEqual([1, 0, 1, 0])
    expect(result.of('k')[2]).toBeCloseTo(Math.log(2.25), 5)
    expect(result.of('k.max')[0]).toBeCloseTo(Math.log(2.25), 5)
    expect(result.warnings.join()).toMatch(/In 2 of 4 intervals, first at 2 s, no value within the range reaches/)
  })

  test('flags a start outside the vademecum', async () => {
    const result = await track(logistic({ ...restart, of: 'chart' }, chart), 't,u\n0,0.045\n1,0.1\n2,0.2\n')
    expect(marks(result)).toEqual([['extrapolated'], []])
  })

  test('has no standard errors without a noise, and says so', async () => {
    const result = await track(logistic({ noise: undefined }), record)
    expect(largestGap(result.of('k'), rates)).toBeLessThan(1e-5)
    expect(result.of('k.stderr').every(Number.isNaN)).toBe(true)
    expect(result.of('k.identifiable')).toEqual(rates.map(() => 1))
    expect(result.warnings).toEqual([expect.stringMatching(/No noise is given/)])
  })
})

describe('a wall', () => {
  const theta = (t) => 3 * Math.max(t - 4, 0)
  const ramp = csv(
    't,T',
    counting(25).map((t) => [t, 3 * rampResponse(1, t - 4)]),
  )

  test.each(['model', 'pgd'])(
    'gives its hidden face and its field on the %s, against the Fourier series',
    async (method) => {
      const result = await track(wall({ method, hold: 'linear' }), ramp, { fields: true })
      const times = result.of('times')
      expect(result.details.subject.method).toBe(method)
      expect(largestGap(result.of('theta').slice(10), times.slice(10).map(theta))).toBeLessThan(0.02)
      expect(result.of('middle')[19]).toBeCloseTo(3 * rampResponse(0.5, 16), 1)
      const { at, data, mesh } = result.fields.temperature
      const exact = Array.from(mesh.x, (x) => 3 * rampResponse(x, at.at(-1) - 4))
      expect(largestGap(data.slice(-exact.length), exact)).toBeLessThan(0.02)
      const waiting = result.of('theta.lookAhead')[0]
      expect(waiting).toBeGreaterThan(0)
      expect(marks(result).map((each) => each.includes('provisional'))).toEqual(times.map((t) => t > 24 - waiting))
    },
  )

  test('has the same estimates and standard errors on the model and on its modes', async () => {
    const [full, modes] = await Promise.all(
      ['model', 'pgd'].map((method) => track(wall({ method, lookAhead: 2 }), ramp)),
    )
    expect(largestGap(full.of('theta'), modes.of('theta'))).toBeLessThan(1e-3)
    full.of('theta.stderr').forEach((stderr, i) => expect(stderr / modes.of('theta.stderr')[i]).toBeCloseTo(1, 1))
  })

  test('waits longer for noisier readings, and warns of a look-ahead that is unstable', async () => {
    const waits = []
    for (const noise of [1e-5, 0.05, 3])
      waits.push((await track(wall({ hold: 'linear', noise }), ramp)).of('theta.lookAhead')[0])
    expect(waits[0]).toBe(1)
    expect(waits[1]).toBeGreaterThan(waits[0])
    expect(waits[2]).toBeGreaterThan(waits[1])
    const forced = await track(wall({ hold: 'linear', lookAhead: 0 }), ramp)
    expect(forced.warnings.join()).toMatch(/With a look-ahead of 0, errors grow/)
    expect(forced.of('theta.identifiable').at(-1)).toBe(0)
  })

  test.each([
    ['constant', 0, 1.05],
    ['linear', 0, 5.1],
    ['constant', 1, 0.08],
    ['linear', 1, 0.28],
  ])('with a %s hold and a look-ahead of %i multiplies its errors by %f', async (hold, lookAhead, factor) => {
    const document = wall({ hold, lookAhead, match: { q: 'T' } }, { elements: 200 })
    document.model.boundaries.push({ on: 'right', temperature: 0 })
    document.probes = { q: { field: 'flux', on: 'right' } }
    const { details } = await track(document, 't,T\n0,0\n1,0\n2,0\n')
    expect(Math.abs(details.subject.amplification - factor)).toBeLessThan(0.006 + 0.01 * factor)
  })

  test('whose conductivity follows its temperature falls back to the model, and is refused by PGD', async () => {
    const shape = { conductivity: '0.1*(1 + T/40)' }
    const forward = wall({}, shape)
    forward.studies.step = { kind: 'transient', until: 16, samples: 16, inputs: { theta: '3*t' } }
    const { values } = await runStudy(caseOf(forward), 'step')
    const text = csv(
      't,T',
      counting(17).map((t) => [t, values.outer.data[t]]),
    )
    const result = await track(wall({ hold: 'linear' }, shape), text)
    expect(result.details.subject.method).toBe('model')
    expect(
      largestGap(
        result.of('theta'),
        result.of('times').map((t) => 3 * t),
      ),
    ).toBeLessThan(0.01)
    await expect(track(wall({ method: 'pgd' }, shape), text)).rejects.toThrow(/studies.track.method: .*conductivity/s)
  })

  test('raises one alarm, and keeps its result through a save', async () => {
    const source = caseOf(wall({ hold: 'linear', alarm: { above: 40 } }), ramp)
    const result = await runStudy(source, 'track', { fields: true })
    expect(Array.from(result.values['theta.alarm'].data)).toEqual(counting(24).map((i) => Number(theta(i + 1) > 40)))
    expect(result.warnings.filter((each) => each.startsWith('Alarm'))).toEqual([
      expect.stringMatching(/above 40, at 18 s/),
    ])
    const results = { track: { key: studyKey(source, 'track'), seconds: 0, result } }
    expect(readProject(writeProject({ ...source, results }), 'a.vade').project.results).toEqual(results)
  })
})

test('formulas of the time see the record’s clock, inputs run straight between readings, and headers convert', async () => {
  // x′ = a + b + cos t, from t = 100 s, with a = 2 mm/s and b = (t − 100) mm/s.
  const document = {
    parameters: { a: { value: '0 mm/s', range: ['-9 mm/s', '9 mm/s'] }, b: { value: '0 mm/s' } },
    model: { kind: 'equations', states: { x: { rate: 'a + b + (1 mm/s)*cos(t/(1 s))', initial: '0 mm' } } },
    studies: {
      step: { kind: 'transient', until: 1, tolerance: 1e-9 },
      track: {
        kind: 'track',
        of: 'step',
        unknown: 'a',
        x: 't',
        match: { x: 'x' },
        inputs: { b: 'b' },
        noise: '1e-6 mm',
      },
    },
  }
  const rows = counting(6).map((s) => [
    1000 * (100 + s),
    2 * s + (s * s) / 2 + Math.sin(100 + s) - Math.sin(100),
    s / 10,
  ])
  const result = await track(document, csv('t [ms],x [mm],b [cm/s]', rows))
  expect(largestGap(result.of('a'), [2e-3, 2e-3, 2e-3, 2e-3, 2e-3])).toBeLessThan(1e-8)
  await expect(track(document, csv('t [ms],x [kg],b', rows))).rejects.toThrow(/match.x: The column "x" is in kg/)
})

test('a static study is solved for each reading by itself', async () => {
  const document = {
    parameters: { F: { value: 1 } },
    model: {
      kind: 'beam',
      segments: [{ length: 1, elements: 2, section: { EI: 10, massPerLength: 1 } }],
      supports: [{ at: 0, type: 'clamped' }],
      loads: [{ at: 1, u: 'F' }],
    },
    probes: { tip: { field: 'u', at: 1 } },
    studies: {
      bent: { kind: 'static' },
      track: { kind: 'track', of: 'bent', unknown: 'F', x: 't', match: { tip: 'u' }, noise: 1e-4 },
    },
  }
  const result = await track(document, 't,u\n0,0\n1,0.01\n2,-0.02\n')
  expect(largestGap(result.of('F'), [0.3, -0.6])).toBeLessThan(1e-6)
  expect(largestGap(result.of('F.stderr'), [3e-3, 3e-3])).toBeLessThan(1e-6)
})

test('an interval in which the model has no solution is left without an estimate', async () => {
  const document = logistic({ ...restart })
  document.model.states.u.rate = 'k*sqrt(u)'
  const result = await track(document, 't,u\n0,-1\n1,1\n2,-1\n3,1\n4,4\n')
  expect(result.of('times')).toEqual([2, 3, 4])
  expect(result.of('k').slice(1)).toEqual([NaN, expect.closeTo(2, 5)])
  expect(result.warnings.join()).toMatch(/cannot start at 0 s.*first at 3 s, the model has no solution. .*rate of u/)
})

test.each([
  [{ unknown: 'kk' }, /track.unknown: No parameter is named "kk"/],
  [{ match: {} }, /track.match: Add an output/],
  [{ match: { v: 'u' } }, /track.match.v: "step" gives no "v"/],
  [{ match: { u: 'w' } }, /track.match.u: record.csv has no column "w"/],
  [{ inputs: { k: 'u' } }, /track.inputs.k: k is the unknown already/],
  [{ noise: '0.1 degC' }, /track.noise: .*Give it in K/],
  [{ noiseOf: { w: 1 } }, /track.noiseOf.w: The study reads no column/],
  [{ alarm: { above: 1, below: 2 } }, /track.alarm: The alarm would never end/],
  [{ of: 'chart', hold: 'linear' }, /track.hold: This vademecum holds its parameters constant/],
  [{ of: 'narrow', ...restart }, /track.restart.u0: The vademecum does not vary u0/],
])('%j is refused at its key', (keys, message) => {
  const source = caseOf(logistic(keys, { ...chart, narrow: { ...chart.chart, over: ['k'] } }), record)
  expect(validateCase(source, { study: 'track' }).map(formatProblem).join()).toMatch(message)
})
