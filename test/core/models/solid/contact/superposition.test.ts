import { expect, test } from 'vitest'
import { seededRandom } from '../../../../../core/common/random'
import { dot, maxAbs, row } from '../../../../../core/linalg'
import { superpose } from '../../../../../core/models/solid/contact/superposition'

const sums = (load: Float64Array) => load.map((_, i) => load.reduce((sum, value, j) => sum + value / (1 + i + j), 0))

test.each([
  ['none', 0, 0],
  ['a few', 3, 3],
  ['too many to keep', 100, 150],
])('loads that mix %s patterns give the responses and energies of the plain map', (_, count, mostSolves) => {
  const random = seededRandom(1)
  const patterns = Array.from({ length: count }, (_, k) =>
    new Float64Array(120).map((_, i) => (i <= k + 9 ? random() : 0)),
  )
  const loads = Array.from({ length: 150 }, (_, step) => {
    const amounts = patterns.slice(0, step).map(() => random() - 0.5)
    return new Float64Array(120).map((_, i) => amounts.reduce((sum, amount, k) => sum + amount * patterns[k][i], 0))
  })
  let solves = 0
  const respond = (some: Float64Array[]) => {
    solves += some.length
    return some.map(sums).map((image) => ({ image, readings: image.slice(0, 7) }))
  }
  const { readings, energies } = superpose(loads.length, 7, (step) => loads[step], respond)
  loads.forEach((load, step) => {
    const wanted = sums(load)
    expect(maxAbs(row(readings, step).map((value, i) => value - wanted[i]))).toBeLessThan(1e-12)
    expect(energies[step]).toBeCloseTo(dot(load, wanted), 10)
  })
  expect(solves).toBeLessThanOrEqual(mostSolves)
})
