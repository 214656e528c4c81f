import { expect, test } from 'vitest'
import { seededRandom } from '../../../../core/common/random'
import { maxAbs } from '../../../../core/linalg'
import { leastDegreeOrder, SparseLu } from '../../../../core/models/equations/sparse-lu'

function factorsOf(size: number, entries: number[][], budget = Infinity) {
  const [rows, columns] = [0, 1].map((k) => Int32Array.from(entries, (entry) => entry[k]))
  const order = leastDegreeOrder(size, rows, columns, budget)
  return order && new SparseLu(rows, columns, order)
}
const valuesOf = (entries: number[][]) => Float64Array.from(entries, (entry) => entry[2])

test.each([1, 2, 3, 4])('solves with an empty diagonal and repeated entries, and again with new values: %i', (seed) => {
  const [random, size] = [seededRandom(seed), 40 * seed]
  const index = () => Math.floor(size * random())
  const places = Array.from({ length: size }, (_, i) => [
    [i, (i + 7) % size],
    [i, (i + 7) % size],
    [i, index()],
    [index(), i],
  ]).flat()
  const factors = factorsOf(size, places)!
  for (let round = 0; round < 2; round++) {
    const values = Float64Array.from(places, () => random() + 0.1)
    const side = Float64Array.from({ length: size }, random)
    const x = side.slice()
    expect(factors.factor(values)).toBe(true)
    factors.solveInPlace(x)
    places.forEach(([i, j], k) => (side[i] -= values[k] * x[j]))
    expect(maxAbs(side) / maxAbs(x)).toBeLessThan(1e-11)
  }
})

test('refuses a matrix that is singular by its form, or but for rounding', () => {
  const rounded = [0.1, 0.3, 0.7, 2.1].map((value, k) => [k >> 1, k % 2, value])
  for (const entries of [rounded, rounded.slice(0, 2), [rounded[0], rounded[2]], [rounded[0], [1, 1, NaN]]])
    expect(factorsOf(2, entries)!.factor(valuesOf(entries))).toBe(false)
})

test('orders an arrow for one multiplication an unknown, and gives up on a full matrix', () => {
  const arrow = Array.from({ length: 5000 }, (_, i) => [
    [i, 0],
    [0, i],
  ]).flat()
  const full = Array.from({ length: 900 }, (_, k) => [k % 30, Math.floor(k / 30)])
  expect([!!factorsOf(5000, arrow, 5000), !!factorsOf(30, full, 5000)]).toEqual([true, false])
})
