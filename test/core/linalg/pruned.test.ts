import { expect, test } from 'vitest'
import { matrix, row } from '../../../core/linalg'
import { SparseCholesky, SparseSymmetric } from '../../../core/linalg/sparse'
import { distance, randomMatrix } from './support'

test.each([1, 16, 21])('a pruned factor gives the whole one’s answers among its unknowns, for %i loads', (count) => {
  const side = 40
  const squares = Array.from({ length: (side - 1) ** 2 }, (_, e) =>
    [0, 1, side, side + 1].map((corner) => corner + e + Math.floor(e / (side - 1))),
  )
  const a = SparseSymmetric.fromElements(side * side, [{ unknowns: Int32Array.from(squares.flat()), perElement: 4 }])
  for (const [e, square] of squares.entries())
    a.addElement(
      square,
      new Float64Array(16).map((_, p) => (p % 5 ? -1 : 3.01) * (1 + (e % 7))),
    )
  const [factor, edge] = [new SparseCholesky(a), Array.from({ length: side / 2 }, (_, i) => i)]
  const pruned = factor.prunedTo(edge)
  expect(pruned.size).toBeLessThan(a.size / 4)
  const [loads, part] = [randomMatrix(count, edge.length, 3), matrix(count, pruned.size)]
  for (let k = 0; k < count; k++) for (const i of edge) row(part, k)[pruned.places[i]] = row(loads, k)[i]
  pruned.solveRows(part)
  for (let k = 0; k < count; k++) {
    const whole = factor.solve(new Float64Array(a.size).map((_, i) => row(loads, k)[i] ?? 0))
    const found = Float64Array.from(edge, (i) => row(part, k)[pruned.places[i]])
    expect(distance(found, whole.subarray(0, edge.length))).toBeLessThan(1e-12)
  }
})
