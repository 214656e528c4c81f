import { expect, test } from 'vitest'
import { narrow } from '../../../core/linalg/narrow'

const size = 101
const scrambled = (i) => (37 * i + 5) % size

test.each([
  ['a chain', size - 1, 1],
  ['a ring', size, 2],
  ['a chain beside loose unknowns', 40, 1],
])('numbers %s along its length', (_, length, reach) => {
  const [rows, columns] = [0, 1].map((shift) => Int32Array.from({ length }, (_, i) => scrambled(i + shift)))
  const found = narrow(size, rows, columns)
  expect(found.reach).toBe(reach)
  expect([...found.places].sort((a, b) => a - b)).toEqual([...Array(size).keys()])
})
