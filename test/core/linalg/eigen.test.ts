import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  generalEigen,
  generalEigenvalues,
  lu,
  matrix,
  maxAbs,
  multiply,
  norm,
  row,
  svd,
  symmetricEigen,
  type Matrix,
} from '../../../core/linalg'
import { distance, mapEntries, orthonormalityError, randomMatrix } from './support'

describe('symmetric eigenproblem', () => {
  it('finds the spectrum of a chain of springs', () => {
    const n = 60
    const { values } = symmetricEigen(mapEntries(matrix(n, n), (_, i, j) => (i === j ? 2 : i === j + 1 ? -1 : 0)))
    const exact = values.map((_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)))
    expect(distance(values, exact)).toBeLessThan(1e-14)
  })

  it('diagonalises matrices of any rank', () => {
    fc.assert(
      fc.property(fc.nat(40), fc.nat(40), (n, rank) => {
        const root = randomMatrix(n, rank)
        const a = multiply(root, root, { transposeB: true })
        const { values, vectors } = symmetricEigen(a)
        expect(orthonormalityError(vectors)).toBeLessThan(1e-13)
        expect(distance(multiply(vectors, a).data, mapEntries(vectors, (x, k) => x * values[k]).data)).toBeLessThan(
          1e-12,
        )
      }),
      { seed: 1 },
    )
  })
})

function residual(a: Matrix) {
  const { values, vectors } = generalEigen(a)
  const [x, y] = [vectors.real, vectors.imaginary]
  const at = (part: Matrix, k: number, j: number) => part.data[k * a.rows + j]
  const real = mapEntries(x, (value, k, j) => values.real[k] * value - values.imaginary[k] * at(y, k, j))
  const imaginary = mapEntries(y, (value, k, j) => values.real[k] * value + values.imaginary[k] * at(x, k, j))
  for (let k = 0; k < a.rows; k++) expect(Math.hypot(norm(row(x, k)), norm(row(y, k)))).toBeCloseTo(1, 12)
  const image = (part: Matrix) => multiply(part, a, { transposeB: true }).data
  return (distance(image(x), real.data) + distance(image(y), imaginary.data)) / (maxAbs(a.data) || 1)
}

describe('general eigenproblem', () => {
  it.each([1, 2, 3, 4, 11, 50, 150])('satisfies A·x = λ·x at size %i', (n) => {
    expect(residual(randomMatrix(n, n, n))).toBeLessThan(1e-12)
  })

  it('copes with sparse integer matrices, which are often defective', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(), (n, seed) => {
        expect(residual(mapEntries(randomMatrix(n, n, seed), (x) => Math.round(0.7 * x)))).toBeLessThan(1e-12)
      }),
      { seed: 1, numRuns: 1000 },
    )
  })

  it('finds the roots of unity of a cyclic shift, in any units', () => {
    const n = 12
    const a = mapEntries(matrix(n, n), (_, i, j) => (j === (i + 1) % n ? 1e5 ** ((i % 3) - (j % 3)) : 0))
    const { real, imaginary } = generalEigenvalues(a)
    const exact = real.map((_, k) => Math.cos((2 * Math.PI * k) / n))
    expect(distance(real.toSorted(), exact.sort())).toBeLessThan(1e-13)
    expect(maxAbs(real.map((x, k) => Math.hypot(x, imaginary[k]) - 1))).toBeLessThan(1e-13)
  })

  it('gives independent vectors for repeated real and complex eigenvalues', () => {
    const n = 24
    const blocks = mapEntries(matrix(n, n), (_, i, j) => {
      if (i >= 16) return i === j ? i % 2 : 0
      return i === j ? -0.1 : (i ^ 1) === j ? (i - j) * (i < 8 ? 1 : 30) : 0
    })
    for (let seed = 0; seed < 30; seed++) {
      const mixing = mapEntries(randomMatrix(n, n, seed), (value, i, j) => value + (i === j ? 5 : 0))
      const a = lu(mixing)!.solveMatrix(multiply(blocks, mixing))
      const { values, vectors } = generalEigen(a)
      const span = mapEntries(vectors.real, (x, k, j) =>
        values.imaginary[k] < 0 ? vectors.imaginary.data[k * n + j] : x,
      )
      expect(residual(a)).toBeLessThan(1e-12)
      expect(svd(span).values[n - 1]).toBeGreaterThan(0.01)
    }
  })
})
