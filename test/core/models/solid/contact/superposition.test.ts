import { expect, test } from 'vitest'
import { seededRandom } from '../../../../../core/common/random'
import { Superposition } from '../../../../../core/models/solid/contact/superposition'

const sums = (load: Float64Array) => load.map((_, i) => load.reduce((sum, value, j) => sum + value / (1 + i + j), 0))

test.each([
  ['none', 0, 1],
  ['a few', 3, 4],
  ['too many to keep', 100, 160],
])('loads that mix %s patterns give the responses of the plain map', (_, count, mostSolves) => {
  const random = seededRandom(1)
  const patterns = Array.from({ length: count }, (_, k) =>
    new Float64Array(120).map((_, i) => (i <= k + 9 ? random() : 0)),
  )
  let solves = 0
  const map = new Superposition((loads) => ((solves += loads.length), loads.map(sums)))
  for (let batch = 0; batch < 10; batch++) {
    const loads = Array.from({ length: 16 }, (_, step) => {
      const amounts = patterns.slice(0, 16 * batch + step).map(() => random() - 0.5)
      return new Float64Array(120).map((_, i) => amounts.reduce((sum, amount, k) => sum + amount * patterns[k][i], 0))
    })
    const wanted = loads.map(sums)
    const errors = map
      .responsesTo(loads)
      .flatMap((own, k) => [...own].map((value, i) => Math.abs(value - wanted[k][i])))
    expect(Math.max(...errors)).toBeLessThan(1e-12)
  }
  expect(solves).toBeLessThanOrEqual(mostSolves)
})
