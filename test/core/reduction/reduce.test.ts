import { describe, expect, test } from 'vitest'
import type { BeamMesh } from '../../../core/common/mesh'
import { seededRandom } from '../../../core/common/random'
import { failed, scalar, type Field } from '../../../core/common/result'
import { failureOf } from '../../../core/reduction/report'
import { latinHypercube } from '../../../core/reduction/sampling'
import { evaluate, scalarEvaluator } from '../../../core/vademecum'
import { reduceFormula, reduceStudy, resultOf, trueError } from './closed-form'

const unit: [number, number] = [0, 1]
const amplitude = (frequency: number, natural: number, damping: number) =>
  1 / Math.hypot(natural ** 2 - frequency ** 2, 2 * damping * natural * frequency)

test('a Latin hypercube has one point in each slice of each parameter', () => {
  const points = latinHypercube(17, 3, seededRandom(4))
  const slices = [0, 1, 2].map((d) => points.map((point) => Math.floor(17 * point[d])))
  for (const taken of slices) expect(taken.toSorted((a, b) => a - b)).toEqual([...points.keys()])
  expect(slices[0]).not.toEqual(slices[1])
})

describe('accuracy', { timeout: 60_000 }, () => {
  test('a smooth function is found with few terms', async () => {
    const f = ([x, y]: Float64Array) => Math.exp(x) * Math.sin(2 * y) + 3
    const { vademecum } = await reduceFormula(f, [unit, unit], { budget: 100 })
    expect(trueError(vademecum, f)).toBeLessThan(1e-6)
    expect(vademecum.outputs[0].data.forms[0].rank).toBeLessThanOrEqual(6)
    expect(vademecum.warnings).toEqual([])
  })

  test.each([1e-15, 1e15])('does not depend on units: %s', async (size) => {
    const f = ([x]: Float64Array) => size / (1 + x / size)
    const { vademecum } = await reduceFormula(f, [[0, size]], { budget: 30 })
    expect(trueError(vademecum, f)).toBeLessThan(1e-6)
  })

  test('eight parameters', async () => {
    const f = (p: Float64Array) => (p[0] * p[1] ** 3) / (p[2] * p[3] * p[4] ** 3) + p[5] / (p[6] + p[7])
    const { vademecum } = await reduceFormula(f, Array(8).fill([0.9, 1.1]), { budget: 200 })
    expect(trueError(vademecum, f)).toBeLessThan(2e-3)
  })

  test('two sharp resonances meet the tolerance everywhere, within the budget', async () => {
    const f = ([w]: Float64Array) => amplitude(w, 1, 0.01) + 5 * amplitude(w, 3, 0.005)
    const { vademecum, asked } = await reduceFormula(f, [[0.1, 4]], { budget: 400, tolerance: 1e-3 })
    expect(failureOf(vademecum)).toBeUndefined()
    expect(trueError(vademecum, f)).toBeLessThan(1e-3)
    expect(asked).toHaveLength(vademecum.solves)
    expect(vademecum.solves).toBeLessThan(250)
  })

  test('a resonance that moves, with a stated error close to the true one', async () => {
    const f = ([w, natural]: Float64Array) => amplitude(w, natural, 0.15)
    const { vademecum } = await reduceFormula(
      f,
      [
        [0.2, 2.5],
        [0.8, 1.3],
      ],
      { budget: 250 },
    )
    const error = trueError(vademecum, f)
    expect(error).toBeLessThan(0.02)
    expect(vademecum.error).toBeGreaterThan(error / 4)
    expect(vademecum.error).toBeLessThan(error * 1.5)
  })

  test('a range of six decades, on a logarithmic scale', async () => {
    const parameters = [{ name: 'k', unit: '', value: 1, range: [1e3, 1e9] as [number, number], scale: 'log' as const }]
    const { vademecum } = await reduceFormula(([k]) => k / (k + 1e5), [], { parameters })
    for (const k of [1e3, 3e4, 1e5, 1e9]) expect(scalarEvaluator(vademecum, 'f')([k])).toBeCloseTo(k / (k + 1e5), 5)
  })

  test.each(['polynomial', 'multiquadric', 'kriging'] as const)('the basis %s can be named', async (basis) => {
    const f = ([x, y]: Float64Array) => Math.exp(x * y)
    const { vademecum } = await reduceFormula(f, [unit, unit], { basis })
    expect(vademecum.outputs[0].basis).toBe(basis)
    expect(trueError(vademecum, f)).toBeLessThan(2e-3)
  })

  test.each([0, 7])('the constant %s is exact', async (value) => {
    const { vademecum } = await reduceFormula(() => value, [unit, unit])
    expect([vademecum.error, scalarEvaluator(vademecum, 'f')([0.3, 0.6])]).toEqual([0, value])
  })
})

describe('trust', { timeout: 60_000 }, () => {
  const smooth = ([x, y]: Float64Array) => Math.cos(x + y * y)

  test('the held-out solves have no part in the fit, and give the error', async () => {
    const { vademecum, asked } = await reduceFormula(smooth, [unit, unit], { budget: 40 })
    const held = asked.slice(-vademecum.heldOut.length / 2)
    expect(held.flatMap((point) => [...point])).toEqual([...vademecum.heldOut])
    expect(new Set(asked.map(String)).size).toBe(40)
    const spoilt = (point: Float64Array) => smooth(point) - (held.map(String).includes(String(point)) ? 0.25 : 0)
    const other = (await reduceFormula(spoilt, [unit, unit], { budget: 40 })).vademecum
    expect(other.outputs[0].data).toEqual(vademecum.outputs[0].data)
    expect(other.error).toBeCloseTo(0.25, 2)
    expect([...vademecum.outputs[0].parity.predicted]).toEqual(held.map(scalarEvaluator(vademecum, 'f')))
  })

  test('a tolerance out of reach fails it', async () => {
    const f = ([x, y]: Float64Array) => Math.abs(x + y - 0.9)
    const { vademecum } = await reduceFormula(f, [unit, unit], { tolerance: 1e-5, budget: 80 })
    expect(vademecum.solves).toBe(80)
    expect(vademecum.atlas).toBeUndefined()
    expect(failureOf(vademecum)).toMatch(/past the tolerance of 0.001 %/)
    expect(evaluate(vademecum, [0.1, 0.1]).converged).toBe(false)
  })

  test('failed solves are listed with their reasons, and many of them fail the whole', async () => {
    const study = (edge: number) => (point: Float64Array) =>
      point[0] + point[1] > edge ? failed('It buckles.') : resultOf({ f: scalar(smooth(point)) })
    const { vademecum, asked } = await reduceStudy(study(1.95), [unit, unit], {})
    expect(vademecum.failures.map(({ point }) => point)).toEqual(asked.filter(([x, y]) => x + y > 1.95))
    expect(vademecum.warnings.join()).toMatch(/of 60 solves failed.*p0 = 1, p1 = 1: It buckles/)
    expect(failureOf(vademecum)).toBeUndefined()
    expect(failureOf((await reduceStudy(study(1), [unit, unit], {})).vademecum)).toMatch(/solves failed/)
    await expect(reduceStudy(study(-1), [unit, unit], {})).rejects.toThrow(/too few.*It buckles/)
  })

  test('a value that is not finite fails its solve', async () => {
    const { vademecum } = await reduceFormula(([x]) => Math.sin(x) / x, [unit])
    expect(vademecum.failures).toEqual([{ point: Float64Array.of(0), reason: 'Its f is not finite.' }])
  })
})

describe('fields', { timeout: 60_000 }, () => {
  const mesh = (length: number, points = 9): BeamMesh => ({
    kind: 'beam',
    x: Float64Array.from({ length: points }, (_, i) => (length * i) / (points - 1)),
    parts: [{ role: 'load', path: ['model', 'loads', 0], sizes: Float64Array.of(length, 1e7 * length ** 2, 0) }],
  })
  const mode = (on: BeamMesh, turn: number): Field => ({
    mesh: on,
    components: ['u'],
    unit: '',
    axis: 'index',
    at: Float64Array.of(1),
    data: on.x.map((x) => Math.cos(turn) * Math.sin(x)),
    imaginary: on.x.map((x) => Math.sin(turn) * Math.sin(x)),
  })

  test('geometry follows the parameters, and modes of any phase are brought into one', async () => {
    const study = ([length]: Float64Array) =>
      resultOf({ f: scalar(length) }, { displacement: mode(mesh(length), 1e4 * length) })
    const { vademecum } = await reduceStudy(study, [[1, 2]], { budget: 30 })
    const { mesh: found, data, imaginary } = evaluate(vademecum, [1.3], { fields: true }).fields.displacement
    mesh(1.3).x.forEach((x, i) => {
      expect((found as BeamMesh).x[i]).toBeCloseTo(x, 6)
      expect(Math.hypot(data[i], imaginary![i])).toBeCloseTo(Math.sin(x), 4)
    })
    expect(vademecum.fields[0].error).toBeLessThan(1e-4)
  })

  test('they are left out where the topology varies', async () => {
    const study = ([length]: Float64Array) =>
      resultOf({ f: scalar(length) }, { displacement: mode(mesh(length, length > 1.8 ? 10 : 9), 0) })
    const { vademecum } = await reduceStudy(study, [[1, 2]], { budget: 20 })
    expect(vademecum).toMatchObject({
      fields: [],
      meshes: [],
      warnings: [expect.stringMatching(/left out, because the mesh/)],
    })
    expect(vademecum.error).toBeLessThan(1e-6)
  })
})
