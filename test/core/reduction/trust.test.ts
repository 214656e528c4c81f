import { describe, expect, test } from 'vitest'
import { runStudy, type Case } from '../../../core/case'
import { seededRandom } from '../../../core/common/random'
import { failed, scalar } from '../../../core/common/result'
import { readVdm, writeVdm } from '../../../core/formats/vdm'
import { evaluate, flagsAt, scalarEvaluator, type Vademecum, type VademecumDetails } from '../../../core/vademecum'
import { reduceFormula, reduceStudy, resultOf } from './closed-form'

const unit: [number, number] = [0, 1]

function pointsOf({ parameters }: Vademecum, count = 1000) {
  const random = seededRandom(5)
  return Array.from({ length: count }, () => Float64Array.from(parameters, () => random()))
}

describe('jumps', { timeout: 60_000 }, () => {
  test.each<[string, number, number, (p: Float64Array) => number]>([
    ['along one parameter', 1, 60, ([x]) => (x > 0.37 ? 2 + x * x : Math.sin(3 * x))],
    ['slanting', 2, 120, ([x, y]) => (x + y > 0.9 ? 2 + x * y : Math.sin(3 * x) * y)],
    ['small and curved', 2, 120, ([x, y]) => Math.sin(3 * x) * Math.exp(y) + (x * x + y * y > 0.6 ? 0.3 : 0)],
  ])('one that is %s is flagged, and spoils nothing else', async (_, parameters, budget, f) => {
    const vademecum = readVdm(writeVdm((await reduceFormula(f, Array(parameters).fill(unit), { budget })).vademecum))
    const answer = scalarEvaluator(vademecum, 'f')
    const sound = pointsOf(vademecum).filter((point) => !flagsAt(vademecum, point).length)
    expect(sound.length).toBeGreaterThan(700)
    expect(sound.length / 1000).toBeCloseTo(vademecum.atlas!.sound, 1)
    expect(Math.max(...sound.map((point) => Math.abs(answer(point) - f(point))))).toBeLessThan(1e-3)
    expect(vademecum.error).toBeLessThan(1e-3)
    expect(vademecum.warnings).toEqual([
      expect.stringMatching(/jumps/),
      expect.stringMatching(/only for points without/),
    ])
  })

  test('a steep step is no jump', async () => {
    const { vademecum } = await reduceFormula(([x]) => Math.tanh(150 * (x - 0.37)), [unit], { budget: 120 })
    expect(vademecum.atlas).toBeUndefined()
    expect(vademecum.error).toBeLessThan(0.01)
  })
})

test('where solves fail is flagged, on a logarithmic scale too', async () => {
  const parameters = [{ name: 'k', unit: '', value: 1, range: [1, 1e4] as [number, number], scale: 'log' as const }]
  const study = ([k]: Float64Array) => (k > 3000 ? failed('It buckles.') : resultOf({ f: scalar(Math.log(k)) }))
  const { vademecum } = await reduceStudy(study, [], { parameters })
  expect([1, 2000, 3001, 1e4].map((k) => flagsAt(vademecum, [k]))).toEqual([[], [], ['failed'], ['failed']])
  expect(evaluate(vademecum, [5000]).warnings).toEqual([expect.stringMatching(/Solves failed/)])
})

test('a verdict is never a fraction, and an unstable region is flagged', async () => {
  const study = ([x, y]: Float64Array) => resultOf({ stable: scalar(Number(x + 0.3 * y < 0.8)) })
  const { vademecum } = await reduceStudy(study, [unit, unit], {
    outputs: ['stable'],
    verdicts: ['stable'],
    budget: 120,
  })
  const stored = readVdm(writeVdm(vademecum))
  const points = pointsOf(stored)
  const verdicts = points.map((point) => evaluate(stored, point).values.stable.data[0])
  expect(new Set(verdicts)).toEqual(new Set([0, 1]))
  expect(points.map(scalarEvaluator(stored, 'stable'))).toEqual(verdicts)
  const truths = points.map((point) => study(point).values.stable.data[0])
  expect(verdicts.filter((verdict, i) => verdict !== truths[i]).length).toBeLessThan(40)
  expect(points.filter((point, i) => !truths[i] && !flagsAt(stored, point).includes('unstable'))).toEqual([])
})

test('a beam with a clearance is flagged between its folds, and right outside them', { timeout: 90_000 }, async () => {
  const source: Case = {
    files: {},
    document: {
      format: 1,
      parameters: { beta: { value: 1.8751040687119611 }, w: { value: 1, range: [0.6, 1.8] } },
      model: {
        kind: 'beam',
        theory: 'euler',
        segments: [{ length: 1, elements: 4, section: { EI: '1/beta^4', massPerLength: 1 } }],
        supports: [{ at: 0, type: 'clamped' }],
        links: [{ at: 1, force: { u: '-0.5*(max(u - 3, 0) + min(u + 3, 0))' } }],
        loads: [{ at: 1, u: '1.8/beta^4*cos(w*t)' }],
        damping: { modal: 0.04 },
      },
      probes: { tip: { field: 'u', at: 1 } },
      studies: {
        steady: { kind: 'periodic', frequency: 'w', harmonics: 3 },
        curve: { kind: 'response', of: 'steady', parameter: 'w' },
        chart: { kind: 'vademecum', of: 'steady', over: ['w'], outputs: ['tip.max', 'stableMotions'], samples: 100 },
      },
    },
  }
  const { vademecum } = (await runStudy(source, 'chart')).details as VademecumDetails
  const [low, high] = (await runStudy(source, 'curve')).values.folds.data.toSorted()
  expect(flagsAt(vademecum, [low])).toContain('jump')
  for (const share of [0.01, 0.5, 0.98]) expect(flagsAt(vademecum, [low + share * (high - low)])).toContain('several')
  expect(evaluate(vademecum, [(low + high) / 2]).values.stableMotions.data[0]).toBe(2)
  expect(vademecum.error).toBeLessThan(0.01)
  for (const w of [0.7, 1, low - 0.03, high + 0.05, 1.75]) {
    const [solved, { values, warnings }] = [await runStudy(source, 'steady', { set: { w } }), evaluate(vademecum, [w])]
    expect([warnings, values.stableMotions.data[0]]).toEqual([[], 1])
    expect(values['tip.max'].data[0] / solved.values['tip.max'].data[0]).toBeCloseTo(1, 2)
  }
})
