import { describe, expect, test } from 'vitest'
import { runStudy } from '../../../core/case'
import { hasSoundDetails } from '../../../core/formats/project-details'
import { solidAndDashed } from '../../../renderer/charts/pieces'
import { thinned } from '../../../renderer/charts/thinning'
import { viewFor } from '../../../renderer/results/registry'
import { spectrumOf } from '../../../renderer/results/spectrum'
import { oscillator } from '../../core/models/beam/beams'
import { jeffcott, study } from '../../core/models/beam/rotors'

function seen(result) {
  const saved = new Map()
  const amended = []
  const subject = { result, system: 'SI', choices: saved, reveal() {}, amend: (...change) => amended.push(change) }
  const view = viewFor(result)
  const curve = (id, name) =>
    view
      .charts(subject)
      .find((chart) => chart.id === id)
      .curves.find((each) => each.name === name)
  return { subject, view, curve, amended }
}

function duffing(name) {
  const document = {
    format: 1,
    parameters: { w: { value: 1.68, range: [0.7, 2.6] } },
    model: {
      kind: 'beam',
      ...oscillator({ damping: 0.1, force: { u: '-u^3' } }),
      loads: [{ at: 1, u: '0.3*cos(w*t)' }],
    },
    probes: { tip: { field: 'u', at: 1 } },
    studies: {
      steady: { kind: 'periodic', frequency: 'w', harmonics: 3 },
      curve: { kind: 'response', of: 'steady', parameter: 'w' },
    },
  }
  return runStudy({ document, files: {} }, name, { fields: true })
}

test('a line parts into solid and dashed pieces that keep their entries', () => {
  const picked = []
  const line = { name: 'a', x: [0, 1, 2, 3, 4], y: [5, 6, 7, 8, 9], style: 'line', choose: (i) => picked.push(i) }
  const [solid, dashed] = solidAndDashed(line, 'unstable', (i) => (i === 1 ? 'dashed' : 'solid'))
  expect([solid.x, dashed.y]).toEqual([
    [0, 1, NaN, 2, 3, 4],
    [6, 7],
  ])
  solid.choose(4)
  expect(picked).toEqual([3])
})

test('a thinned history keeps a lone spike', () => {
  const x = Float64Array.from({ length: 100_000 }, (_, i) => i)
  const { y } = thinned(
    x,
    x.map((i) => (i === 54_321 ? -7 : 0)),
  )
  expect([y.length < 4100, Math.min(...y)]).toEqual([true, -7])
})

test('a spectrum gives a sine its frequency and its amplitude, without the mean', () => {
  const { frequencies, amplitudes } = spectrumOf(
    Float64Array.from({ length: 1000 }, (_, i) => 5 + 3 * Math.sin(0.2 * Math.PI * 0.737 * i)),
    0.01,
  )
  const peak = amplitudes.indexOf(Math.max(...amplitudes))
  expect(frequencies[peak]).toBeCloseTo(7.37, 1)
  expect(Math.abs(amplitudes[peak] / 3 - 1)).toBeLessThan(0.01)
  expect(amplitudes[0]).toBeLessThan(1e-9)
})

test('a response curve is dashed from fold to fold, and a click shows that motion', async () => {
  const result = await duffing('curve')
  const { subject, view, curve } = seen(result)
  const dashed = curve('response amplitude', 'tip, unstable')
  expect([dashed.x[0], dashed.x.at(-1)].sort()).toEqual([...result.values.folds.data])
  dashed.choose(3)
  const { caption, source } = view.focus(subject)
  expect(caption).toContain('unstable')
  expect(source.values['tip.max'].data[0]).toBeCloseTo(dashed.y[3], 8)
  expect(hasSoundDetails(result)).toBe(true)
  expect(hasSoundDetails({ ...result, values: { ...result.values, stable: undefined } })).toBe(false)
  expect(hasSoundDetails({ ...result, details: { ...result.details, folds: [1e6] } })).toBe(false)
})

test('a periodic motion with a larger rival offers it', async () => {
  const result = await duffing('steady')
  const { subject, view, amended } = seen(result)
  const caveats = view.caveats(
    subject,
    result.warnings.map((text) => ({ severity: 'warning', label: 'Warning', text })),
  )
  caveats.find(({ label }) => label === 'Several motions').action.run()
  expect(amended).toEqual([['branch', 'largest']])
})

describe('a rotor', () => {
  const model = { ...jeffcott({ damping: 0.1 }, { Id: 0.1, Ip: 0.2 }), unbalances: [{ at: 0.5, amount: 0.01 }] }

  test('has a Campbell diagram whose points open, even after a stale choice', async () => {
    const result = await study(model, { kind: 'campbell', count: 4, damped: true }, {}, true)
    const { subject, view, curve } = seen(result)
    subject.choices.set('point', 1e9)
    expect(view.focus(subject).caption).toMatch(/^Critical speed at 1×: 9.537\d rpm, log decrement 0.315/)
    curve('campbell', 'Mode 3, backward').choose(40)
    expect(view.stepper(subject).text).toBe('38.197 rpm · Mode 3: 0.047932 Hz, backward')
    expect(hasSoundDetails(result)).toBe(true)
    expect(hasSoundDetails({ ...result, details: { ...result.details, speeds: new Float64Array(3) } })).toBe(false)
  })

  test('has a waterfall whose ridge follows the speed, and is warned of too few samples', async () => {
    const runUp = (samples) =>
      study(
        model,
        {},
        {
          probes: { x: { field: 'u', at: 0.5 } },
          studies: { study: { kind: 'transient', until: 400, samples, tolerance: 1e-3, inputs: { Omega: 't/100' } } },
        },
        true,
      )
    const { subject, view } = seen(await runUp(2000))
    const last = view
      .charts(subject)
      .find(({ id }) => id === 'waterfall')
      .curves.at(-2)
    expect(2 * Math.PI * last.x[last.y.indexOf(Math.max(...last.y))]).toBeCloseTo(3.8, 1)
    expect(view.caveats(subject, [])).toEqual([])
    expect(view.caveats({ ...subject, result: await runUp(400) }, [])).toMatchObject([{ label: 'Few samples' }])
  })

  test('has an assessment whose missed limits stand out', async () => {
    const result = await study(model, {
      kind: 'assessment',
      operating: [2, 2.5],
      clearances: [{ at: 0.5, radial: 0.5 }],
    })
    const { subject, view, curve } = seen(result)
    const [{ columns, suspect }] = view.tables(subject)
    expect(columns[0].values.filter((_, row) => suspect(row))).toEqual(['Amplification factor', 'Least log decrement'])
    expect(Math.max(...curve('clearance', 'At 0.5 m').y)).toBeCloseTo(20.03, 1)
    expect(hasSoundDetails(result)).toBe(true)
  })
})
