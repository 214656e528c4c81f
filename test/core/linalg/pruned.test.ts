import { expect, test } from 'vitest'
import { row } from '../../../core/linalg'
import { SparseCholesky, SparseSymmetric } from '../../../core/linalg/sparse'
import { distance, randomMatrix } from './support'

test('a pruned factor gives the whole one’s answers among its unknowns', () => {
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
  const pruned = factor.prunedTo([Int32Array.from(edge)])
  expect(pruned.rows).toBeLessThan(a.size / 4)
  expect.assertions(17)
  pruned.use(({ columns, data }, solve) => {
    const [loads, loaded] = [randomMatrix(columns, 5, 3), edge.slice(0, 5)]
    data.fill(0)
    for (let k = 0; k < columns; k++) for (const i of loaded) data[pruned.places[i] * columns + k] = row(loads, k)[i]
    solve()
    for (let k = 0; k < columns; k++) {
      const whole = factor.solve(new Float64Array(a.size).map((_, i) => row(loads, k)[i] ?? 0))
      const found = Float64Array.from(edge, (i) => data[pruned.places[i] * columns + k])
      expect(distance(found, whole.subarray(0, edge.length))).toBeLessThan(1e-12)
    }
  })
})
