import { describe, expect, test } from 'vitest'
import { runStudy, studyKey } from '../../../core/case'
import type { BeamMesh } from '../../../core/common/mesh'
import { evaluate, type SweepDetails, type VademecumDetails } from '../../../core/vademecum'
import { faultsOf, run, sag, steelCase } from './beams'

const chart = (rest = {}) => ({ kind: 'vademecum', of: 'sag', over: ['L', 'd'], ...rest })

async function build(study: object, fields = false) {
  const result = await run(study, { fields })
  return { result, vademecum: (result.details as VademecumDetails).vademecum }
}

function difference(values: Float64Array, truth: Float64Array) {
  expect(values).toHaveLength(truth.length)
  return Math.max(...values.map((value, i) => Math.abs(value - truth[i]))) / Math.max(...truth.map(Math.abs))
}

describe('of a beam', { timeout: 60_000 }, () => {
  test('the defaults give the closed form, at the corners too', async () => {
    const { result, vademecum } = await build(chart())
    expect(result).toMatchObject({ converged: true, warnings: [], values: { solves: { data: Float64Array.of(120) } } })
    expect(result.values.error.data[0]).toBeLessThan(1e-5)
    for (const L of [0.8, 1.07, 1.3])
      for (const d of [0.015, 0.0213, 0.03])
        expect(evaluate(vademecum, [L, d]).values.tip.data[0] / sag(L, d)).toBeCloseTo(1, 3)
    expect(vademecum.fixed.map(({ name }) => name)).toEqual(['F', 'f'])
  })

  test('a history over the frequency has its own times, extremes and field', async () => {
    const { vademecum } = await build(chart({ of: 'steady', over: ['f'], samples: 30 }), true)
    const truth = await runStudy(steelCase(chart()), 'steady', { set: { f: '3.3 Hz' }, fields: true })
    const { values, fields } = evaluate(vademecum, [2 * Math.PI * 3.3], { fields: true })
    expect(Object.keys(values).sort()).toEqual(['times', 'tip', 'tip.final', 'tip.max', 'tip.min'])
    for (const name of Object.keys(values)) {
      const { at, data, axis, unit } = truth.values[name]
      expect(values[name]).toMatchObject({ axis, unit })
      expect(difference(values[name].data, data)).toBeLessThan(1e-5)
      if (axis === 'phase') expect(difference(values[name].at, at)).toBeLessThan(1e-5)
    }
    expect(difference(fields.displacement.data, truth.fields.displacement.data)).toBeLessThan(1e-4)
  })

  test('fields bring the histories for the charts, and change no number', async () => {
    const study = chart({ of: 'steady', over: ['f'], samples: 20, outputs: ['tip.max'] })
    const [bare, full] = [(await build(study)).vademecum, (await build(study, true)).vademecum]
    expect(bare.outputs.map(({ name }) => name)).toEqual(['tip.max'])
    expect(full.outputs.filter(({ extra }) => extra).map(({ name }) => name)).toEqual(['times', 'tip'])
    expect([full.error, full.outputs[0]]).toEqual([bare.error, bare.outputs[0]])
  })

  test('frequencies, mode shapes and sizes follow the geometry', async () => {
    const { vademecum } = await build(chart({ of: 'modes', samples: 60 }), true)
    const truth = await runStudy(steelCase(chart()), 'modes', { set: { L: 1.21, d: 0.017 }, fields: true })
    const { values, fields } = evaluate(vademecum, [1.21, 0.017], { fields: true })
    expect(difference(values.frequency.data, truth.values.frequency.data)).toBeLessThan(1e-4)
    const [shape, wanted] = [fields.displacement, truth.fields.displacement]
    expect(difference(shape.data.map(Math.abs), wanted.data.map(Math.abs))).toBeLessThan(1e-4)
    expect(difference((shape.mesh as BeamMesh).x, (wanted.mesh as BeamMesh).x)).toBeLessThan(1e-5)
    expect((shape.mesh as BeamMesh).parts[0].sizes[0]).toBeCloseTo(0.017, 6)
  })

  test('a tolerance stops it early, and one out of reach fails it', async () => {
    const { result, vademecum } = await build(chart({ tolerance: 1e-3 }))
    expect([result.converged, vademecum.solves < 120, vademecum.error < 1e-3]).toEqual([true, true, true])
    expect(await run(chart({ tolerance: 1e-9, samples: 20 }))).toMatchObject({
      converged: false,
      failure: expect.stringMatching(/After 20 solves/),
    })
  })

  test('stands in for its study in a sweep, flags extrapolation, and follows its other parameters', async () => {
    const sweepOf = (over: object) =>
      runStudy(steelCase({ kind: 'sweep', of: 'chart', over }, { chart: chart({ over: ['L'], samples: 20 }) }), 'study')
    const { values, details, warnings } = await sweepOf({ F: [10, 30], L: [1.3, 1.31] })
    const { runs } = details as SweepDetails
    runs.forEach(({ point: [F, L] }, i) => expect(values.tip.data[i] / sag(L, 0.02, F)).toBeCloseTo(1, 3))
    expect(runs.map(({ extrapolated }) => extrapolated)).toEqual([undefined, true, undefined, true])
    expect(warnings).toEqual([expect.stringMatching(/In 2 of 4 runs: L is outside/)])
    expect((await sweepOf({ half: [0.6] })).failure).toMatch(/half follows the vademecum's parameters/)
  })
})

test.each([
  [{ over: [] }, /over: Name at least one/],
  [{ over: ['L', 'q'] }, /over\[1\]: No parameter is named "q"/],
  [{ over: ['F'] }, /F has no range/],
  [{ over: ['L', 'L'] }, /named twice/],
  [{ samples: 5 }, /samples: 5 solves are too few.*at least 12/],
  [{ samples: 1e6 }, /samples: /],
  [{ tolerance: 0 }, /tolerance: /],
  [{ outputs: ['top'] }, /outputs\[0\]: .*gives no "top"/],
])('refuses %j before solving', (keys, message) => expect(faultsOf(chart(keys))).toMatch(message))

test("is outdated by a parameter's range, and not by its value", () => {
  const keyOf = (value: string, high: string) => {
    const source = steelCase(chart())
    source.document.parameters!.L = { value, range: ['0.8 m', high] }
    return studyKey(source, 'study')
  }
  expect(keyOf('1 m', '2 m')).toBe(keyOf('1.1 m', '2 m'))
  expect(keyOf('1 m', '2 m')).not.toBe(keyOf('1 m', '3 m'))
})
