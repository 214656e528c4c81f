import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readAmount } from '../../../renderer/explorer/amount'
import { shareOf, valueAt } from '../../../core/vademecum'

test('a typed number is in the unit of its field, or in its own', () => {
  expect(readAmount('25', 'mm')).toBe(0.025)
  expect(readAmount(' -1.5e1 in', 'mm')).toBeCloseTo(-0.381, 12)
  expect(readAmount('60rpm', 'Hz')).toBeCloseTo(2 * Math.PI, 12)
  expect(readAmount('.5', '')).toBe(0.5)
})

test.each(['', 'abc', '1,5', '3 N', '1e999', '2 mm mm', 'NaN'])('"%s" is no length', (text) => {
  expect(readAmount(text, 'mm')).toBeUndefined()
})

test.each(['linear', 'log'] as const)('a %s slider reaches its ends exactly, and finds its place again', (scale) => {
  const span = { range: [0.1, 0.7] as [number, number], scale }
  expect([valueAt(span, 0), valueAt(span, 1)]).toEqual([0.1, 0.7])
  expect([shareOf(span, -3), shareOf(span, 9)]).toEqual([0, 1])
  const returns = (share: number) => Math.abs(shareOf(span, valueAt(span, share)) - share) < 1e-12
  fc.assert(fc.property(fc.double({ min: 0, max: 1, noNaN: true }), returns), { seed: 1 })
})
