import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runStudy } from '../../../core/case'
import { separate } from '../../../core/formats/pxdmf/separate'
import { readVdm, writeVdm } from '../../../core/formats/vdm'
import { evaluate, quickEvaluator, scalarEvaluator } from '../../../core/vademecum'
import { extremeOf } from '../../../core/vademecum/extreme'
import { caseOf, pointsIn } from './pgd/compare'

test('a crest is found between the entries, also beside an end, to the fifth order or better', () => {
  const missAt = (step, place) => {
    const history = Float64Array.from({ length: 12 }, (_, i) => -Math.cos(step * (i - place)))
    return Math.abs(extremeOf(history, { sign: -1, crests: true }) + 1)
  }
  fc.assert(
    fc.property(fc.double({ min: 0, max: 11, noNaN: true }), (place) =>
      [0.4, 0.2, 0.1].every((step) => missAt(step, place) < 0.03 * step ** 5),
    ),
    { seed: 1 },
  )
})

// u runs from u0 towards s/k, so its extremes change ends where u0 = s/k.
const relaxing = (chart) =>
  caseOf(
    { k: [0.5, 2], u0: [-1, 2] },
    { kind: 'equations', states: { u: { rate: '1 - k*u', initial: 'u0' } } },
    { kind: 'transient', until: 2, tolerance: 1e-9, samples: 40 },
    { tolerance: 1e-5, ...chart },
  )
const ends = ([k, u0]) => [u0, 1 / k + (u0 - 1 / k) * Math.exp(-2 * k)]

test.each(['spgd', 'pgd'])('%s meets its tolerance on extremes that have kinks', async (method) => {
  const result = await runStudy(relaxing({ method, outputs: ['u'] }), 'chart')
  expect([result.failure, result.warnings]).toEqual([undefined, []])
  const vademecum = readVdm(writeVdm(result.details.vademecum))
  const [highest, lowest] = [scalarEvaluator(vademecum, 'u.max'), quickEvaluator(vademecum, 'u.min')]
  for (const point of pointsIn(vademecum, 100)) {
    const { values } = evaluate(vademecum, point)
    expect([highest(point), lowest(point)]).toEqual([values['u.max'].data[0], values['u.min'].data[0]])
    expect(Math.abs(highest(point) - Math.max(...ends(point)))).toBeLessThan(2e-5)
    expect(Math.abs(lowest(point) - Math.min(...ends(point)))).toBeLessThan(2e-5)
  }
  expect(separate(vademecum).notes.join()).toMatch(/u\.max errs by .* Read it off u instead/)

  const orphaned = { ...vademecum, outputs: vademecum.outputs.filter(({ name }) => name !== 'u') }
  expect(() => readVdm(writeVdm(orphaned))).toThrow(/an extreme has no history/)
})

test('an extreme that is kept without its history fails, and names the cure', async () => {
  const { failure } = await runStudy(relaxing({ method: 'spgd', outputs: ['u.max'], samples: 60 }), 'chart')
  expect(failure).toMatch(/in u\.max, which is past the tolerance.*add u to the outputs/)
})
