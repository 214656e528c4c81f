import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatCount, shortNumber } from '../../../core/common/numbers'

test('a count is grouped as in English', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e14, max: 1e14 }), (count) => formatCount(count) === count.toLocaleString('en')),
    { seed: 1 },
  )
  expect([999.6, 3e20].map(formatCount)).toEqual(['1,000', '3e+20'])
})

test('a short number within a text is read to the last bit, or not at all', () => {
  const texts = fc
    .tuple(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.integer({ min: 0, max: 16 }))
    .map(([value, digits]) => value.toExponential(digits))
  fc.assert(
    fc.property(texts, (text) => [Number(text), NaN].includes(shortNumber(`7,${text},5`, 2, 2 + text.length))),
    { seed: 1, numRuns: 2000 },
  )
  expect(shortNumber('1,-2.5e-3,4', 2, 9)).toBe(-2.5e-3)
  expect([shortNumber('1e5', 0, 2), shortNumber('1,,2', 2, 2), shortNumber('1e-5', 0, 3)]).toEqual([NaN, NaN, NaN])
})
