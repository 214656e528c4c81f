import { expect, test } from 'vitest'
import {
  evaluate,
  isExtrapolated,
  nominalPoint,
  outside,
  scalarEvaluator,
  type Vademecum,
} from '../../../core/vademecum'

const of = (...values: number[]) => Float64Array.from(values)

/** On [0, 2] it is T₂(a − 1), and on [2, 4] it is 1 + T₁(a − 3). The second factor is ln b on [1/e, e]. */
const form = {
  rank: 1,
  factors: [
    { scale: 'linear', breaks: of(0, 2, 4), degree: 2, coefficients: of(0, 0, 1, 1, 1, 0) },
    { scale: 'log', breaks: of(-1, 1), degree: 1, coefficients: of(0, 1) },
  ],
}
const vademecum = {
  parameters: [
    { name: 'a', value: 9, range: [0, 4] },
    { name: 'b', value: 1, range: [1 / Math.E, Math.E] },
  ],
  outputs: [
    {
      name: '__proto__',
      axis: 'index',
      unit: 'm',
      at: { mean: of(1, 2), modes: of(), forms: [] },
      data: { mean: of(10, 20), modes: of(1, 0, 1, 2, 0, 1), forms: [form, form, form] },
    },
  ],
  error: 0,
} as unknown as Vademecum

test.each([
  [0.5, -0.5],
  [3.5, 1.5],
  [-1, 1 + 4],
])('at a = %s, with the tangent past the range, the factor is %s', (a, factor) => {
  const value = factor * Math.log(2)
  const [[name, { data }]] = Object.entries(evaluate(vademecum, [a, 2]).values)
  expect([name, ...data]).toEqual(['__proto__', expect.closeTo(10 + 2 * value, 12), expect.closeTo(20 + 3 * value, 12)])
  expect(scalarEvaluator(vademecum, name, 1)([a, 2])).toBeCloseTo(data[1], 12)
})

test('the ends of a range are inside, even after a change of units', () => {
  const isOutside = (a: number) => outside(vademecum, [a, 1])
  expect([0, 4, 4 + 4 * Number.EPSILON, 4.0001, -1e-9, NaN].map(isOutside)).toEqual([
    false,
    false,
    false,
    true,
    true,
    true,
  ])
  const result = evaluate(vademecum, [1, 3])
  expect([isExtrapolated(result), result.warnings]).toEqual([true, [expect.stringMatching(/^b is outside/)]])
  expect([...nominalPoint(vademecum)]).toEqual([4, 1])
})

test('buffers are written over only when asked', () => {
  const dataAt = (a: number, options = {}) => Object.values(evaluate(vademecum, [a, 2], options).values)[0].data
  const reuse = new Map()
  const first = dataAt(1, { reuse })
  expect(dataAt(3, { reuse })).toBe(first)
  expect(dataAt(3)).toEqual(first)
  expect(dataAt(3)).not.toBe(first)
})

test('refuses an unknown output and a short point', () => {
  expect(() => scalarEvaluator(vademecum, 'constructor')).toThrow(/no "constructor"/)
  expect(() => scalarEvaluator(vademecum, '__proto__', 2)).toThrow(/entries 0 to 1/)
  expect(() => evaluate(vademecum, [1])).toThrow(/each of a, b/)
})
