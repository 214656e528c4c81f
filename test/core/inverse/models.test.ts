import { describe, expect, test } from 'vitest'
import { runStudy } from '../../../core/case'
import { PreparedCase } from '../../../core/case/prepare'
import { caseOf, fit, noiseOf, parametersOf, table } from './cases'

const shaft = (force?: object) => ({
  parameters: parametersOf({
    E: ['170 GPa', '150 GPa', '250 GPa'],
    zeta: [0.08, 0.02, 0.1],
    f: ['8 Hz', '6 Hz', '9 Hz'],
    hard: 3e6,
  }),
  model: {
    kind: 'beam',
    theory: 'euler',
    segments: [{ length: 1, elements: 8, section: { diameter: 0.02 }, material: { E: 'E', nu: 0.3, density: 7800 } }],
    supports: [{ at: 0, type: 'clamped' }],
    links: force ? [{ at: 1, force }] : [],
    loads: [{ at: 1, u: '30*cos(f*t)' }],
    damping: { modal: 'zeta' },
  },
  probes: { tip: { field: 'u', at: 1 } },
  studies: { run: { kind: 'periodic', frequency: 'f', harmonics: 5 } },
})

test('natural frequencies in Hz give a modulus, with a mode that was missed', async () => {
  const exact = (root: number) => ((root ** 2 * 0.005) / (2 * Math.PI)) * Math.sqrt(200e9 / 7800)
  const peaks = `mode,f [kHz]\n1,${exact(1.87510407) / 1e3}\n2,\n3,${exact(7.85475744) / 1e3}`
  const parts = { ...shaft(), studies: { run: { kind: 'modal', count: 3 } } }
  const keys = { unknowns: ['E'], experiments: [{ data: 'peaks', match: { frequency: 'f' } }], noise: '0.5 Hz' }
  const { value, details } = await fit(parts, { peaks }, keys)
  expect(value('E') / 200e9).toBeCloseTo(1, 2)
  expect(details.experiments[0].channels[0].measured[1]).toBeCloseTo(exact(7.85475744), 9)
  const shifted = [1.87510407, 4.69409113, 10.99554073].map(exact)
  const more = { ...parts, studies: { run: { kind: 'modal', count: 4 } } }
  const { said } = await fit(more, { peaks: ['f', ...shifted].join('\n') }, keys)
  expect(said).toMatch(/in f of peaks is matched to mode 3, but lies much nearer mode 4/)
  const few = runStudy(caseOf({ ...parts, studies: { run: { kind: 'modal', count: 2 } } }, { peaks }, keys), 'fit')
  expect((await few).failure).toContain('Ask the study for more')
})

describe('periodic motions', () => {
  const parts = shaft({ u: '-hard*u^3' })

  /** Recorded from some whole sample of the period on, over two periods. */
  async function orbit(set: Record<string, string | number>, lead = 0, noise = noiseOf(1), size = 1e-5) {
    const { tip } = (await runStudy(caseOf(parts, {}, { unknowns: [], experiments: [] }), 'run', { set })).values
    return table('t,u', 128, (i) => [i * tip.at[1], tip.data[(i + lead) % 64] + noise(size)])
  }

  test('have the derivatives that whole solves give', async () => {
    const prepared = new PreparedCase(caseOf(parts, {}, { unknowns: [], experiments: [] }))
    const [{ scope }, study, names] = [prepared, prepared.study('run'), ['E', 'zeta', 'f', 'hard']]
    const { jacobian } = await study.solve(scope.nominal, {
      wrt: names.map((name) => scope.direction(name, scope.nominal)),
    })
    for (const [j, name] of names.entries()) {
      const value = scope.nominal[scope.indexOf(name)]
      const at = async (share: number) =>
        (await study.solve(scope.vary(scope.nominal, { [name]: value * share }))).values.tip.data
      const [above, below] = [await at(1.0001), await at(0.9999)]
      const slopes = above.map((high, i) => (high - below[i]) / (2e-4 * value))
      const gaps = slopes.map((slope, i) => slope - jacobian!.tip[i * names.length + j])
      expect(Math.hypot(...gaps) / Math.hypot(...slopes)).toBeLessThan(1e-5)
    }
  })

  test('give their phase and their frequency where neither was recorded', async () => {
    const tables = {
      record: await orbit({ E: 200e9, f: '8.1 Hz' }, 40),
      other: await orbit({ E: 200e9, f: '8.1 Hz' }, 8),
    }
    const experiment = { data: 'record', x: 't', match: { tip: 'u' }, unknownPhase: true }
    const experiments = [experiment, { ...experiment, data: 'other', fitted: false }]
    const { value, details, warnings } = await fit(parts, tables, { unknowns: ['E', 'f'], experiments })
    expect(Math.abs(value('E') - 200e9)).toBeLessThan(3 * value('E.stderr'))
    expect(Math.abs(value('f') - 16.2 * Math.PI)).toBeLessThan(Math.min(3 * value('f.stderr'), 0.01))
    ;[-24, 8].forEach((lead, i) => expect(value('record.phase', i)).toBeCloseTo((lead * Math.PI) / 32, 2))
    expect([details.history.rss.length < 12, warnings]).toEqual([true, []])
  })

  test('are fitted on a rough vademecum as on the model, after a few true solves', async () => {
    const tables = { record: await orbit({ E: 200e9, zeta: 0.05 }, 0, noiseOf(2), 1e-6) }
    const twin = { kind: 'vademecum', of: 'run', over: ['E', 'zeta'], outputs: ['tip'], samples: 16 }
    const keys = { unknowns: ['E', 'zeta'], experiments: [{ data: 'record', x: 't', match: { tip: 'u' } }] }
    const direct = await fit(parts, tables, keys)
    const quick = await fit({ ...parts, studies: { ...parts.studies, twin } }, tables, {
      ...keys,
      of: 'twin',
      profiles: true,
    })
    for (const name of keys.unknowns)
      for (const part of ['', '.stderr', '.low', '.high'])
        expect(Math.abs(quick.value(name + part) - direct.value(name + part))).toBeLessThan(
          0.06 * direct.value(`${name}.stderr`),
        )
    expect(quick.details.correction!.trueSolves).toBeLessThan(7)
  })
})

describe('heat', () => {
  const blank = { unknowns: [], experiments: [] }

  async function recorded(parts, header: string[], size: number) {
    const [{ values }, noise] = [await runStudy(caseOf(parts, {}, blank), 'run'), noiseOf(3)]
    return table(['t', ...header].join(), values.times.data.length, (i) => [
      values.times.data[i],
      ...header.map((name) => values[name].data[i] + noise(size)),
    ])
  }

  test('a conductivity is recovered inside its band, as far as the temperatures went', async () => {
    const wall = (coefficients: number[]) => ({
      parameters: parametersOf({ depth: 0.5 }),
      functions: { k: { spline: { span: [0, 200], coefficients, range: [0.1, 5] } } },
      model: {
        kind: 'thermal',
        segments: [{ length: 1, elements: 10, material: { capacity: 1, conductivity: 'k(T)' } }],
        initial: 0,
        boundaries: [{ on: 'left', flux: 100 }],
      },
      probes: { face: { field: 'T', at: 0 }, inner: { field: 'T', at: 'depth' } },
      studies: { run: { kind: 'transient', until: 1, samples: 40, tolerance: 1e-5 } },
    })
    const record = await recorded(wall([1, 4 / 3, 5 / 3, 2]), ['face', 'inner'], 0.05)
    const experiments = [{ data: 'record', x: 't', match: { face: 'face', inner: 'inner' } }]
    const { details, value } = await fit(
      wall([2, 2, 2, 2]),
      { record },
      { unknowns: ['k'], experiments, uncertain: { depth: 0.01 }, report: { k50: 'k(50)' } },
    )
    const { at, value: k, confidence, supported } = details.functions[0]
    const hottest = details.experiments[0].channels[0].fitted.at(-1)!
    expect(supported![1]).toBeCloseTo(hottest, -0.4)
    at.forEach((T, i) => T < hottest && expect(Math.abs(k[i] - 1 - T / 200)).toBeLessThan(1.5 * confidence[i]))
    expect(value('k50.total')).toBeGreaterThan(3 * value('k50.stderr'))
  })

  test('a front is found from a sensor in the solid, and an arrival holds it where the record ends', async () => {
    const melting = (coefficients: number[]) => ({
      functions: { front: { spline: { span: [0, 1], coefficients, range: [0, 0.6] } } },
      model: {
        kind: 'thermal',
        segments: [{ length: 1, elements: 8, material: { capacity: 1, conductivity: 1 } }],
        initial: -1,
        boundaries: [
          { on: 'left', position: 'front(t)', temperature: '-exp(-20*t)' },
          { on: 'right', temperature: -1 },
        ],
      },
      probes: { sensor: { field: 'T', at: 0.7 } },
      studies: { run: { kind: 'transient', until: 1, samples: 40, tolerance: 1e-4 } },
    })
    const record = await recorded(melting([0, 1, 3, 5, 7, 8].map((i) => i / 16)), ['sensor'], 0.002)
    const keys = {
      unknowns: ['front'],
      experiments: [{ data: 'record', x: 't', match: { sensor: 'sensor' }, until: 0.7 }],
      smoothing: 'auto',
      penalty: 'velocity',
      report: { half: 'front(0.5)', last: 'front(1)' },
    }
    const start = melting(Array(6).fill(0.1))
    const free = await fit(start, { record }, keys)
    const held = await fit(start, { record }, { ...keys, arrivals: [{ time: 1, at: 0.5, within: 0.002 }] })
    for (const { value } of [free, held]) expect(value('half')).toBeCloseTo(0.25, 2)
    expect(free.value('last.stderr')).toBeGreaterThan(0.02)
    expect(held.value('last')).toBeCloseTo(0.5, 2)
    expect(held.value('last.stderr')).toBeCloseTo(0.002, 3)
  })
})
