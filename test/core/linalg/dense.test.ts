import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  cholesky,
  combineRows,
  ComplexLu,
  fromRows,
  identity,
  leastSquares,
  Lu,
  lu,
  matrix,
  maxAbs,
  multiply,
  multiplyVector,
  norm,
  svd,
  transpose,
} from '../../../core/linalg'
import { distance, mapEntries, orthonormalityError, randomMatrix } from './support'

const sizes = [1, 2, 3, 7, 16, 17, 33, 64, 65, 131, 300]

describe('multiply', () => {
  it('agrees with the definition for every shape and transposition', () => {
    const side = fc.oneof(fc.integer({ min: 0, max: 40 }), fc.constantFrom(129, 270))
    fc.assert(
      fc.property(side, side, side, fc.boolean(), fc.boolean(), (m, n, depth, transposeA, transposeB) => {
        const [a, b] = [randomMatrix(m, depth, 1), randomMatrix(depth, n, 2)]
        const expected = mapEntries(matrix(m, n), (sum, i, j) => {
          for (let k = 0; k < depth; k++) sum += a.data[i * depth + k] * b.data[k * n + j]
          return sum
        })
        const options = { transposeA, transposeB, into: randomMatrix(m, n) }
        const product = multiply(transposeA ? transpose(a) : a, transposeB ? transpose(b) : b, options)
        expect(distance(product.data, expected.data)).toBeLessThan(1e-12)
      }),
      { seed: 1, numRuns: 80 },
    )
  })

  it('refuses shapes that do not fit', () => {
    expect(() => multiply(matrix(2, 3), matrix(2, 3))).toThrow(RangeError)
  })
})

it('measures lengths whose squares are out of range', () => {
  expect(norm(Float64Array.of(3e200, 4e200)) / 5e200).toBeCloseTo(1, 14)
  expect(norm(Float64Array.of(3e-200, 4e-200)) / 5e-200).toBeCloseTo(1, 14)
})

describe('Cholesky', () => {
  it.each(sizes)('solves %i equations from the lower triangle', (n) => {
    const root = randomMatrix(n, 2 * n + 3)
    const a = multiply(root, root, { transposeB: true })
    const factors = cholesky(mapEntries(a, (value, i, j) => (j > i ? NaN : value)))!
    const x = randomMatrix(n, 19, 2)
    expect(distance(multiply(factors.lower, factors.lower, { transposeB: true }).data, a.data)).toBeLessThan(1e-11)
    expect(distance(factors.solveMatrix(multiply(a, x)).data, x.data)).toBeLessThan(1e-12)
    const b = multiplyVector(a, x.data.subarray(0, n))
    expect(distance(factors.solve(b, b), x.data.subarray(0, n))).toBeLessThan(1e-12)
  })

  it.each([2, 100])('refuses indefinite and singular matrices of size %i', (n) => {
    expect(cholesky(mapEntries(identity(n), (value, i) => (i === n - 1 ? -value : value)))).toBeUndefined()
    expect(cholesky(mapEntries(identity(n), (value) => 0.1 * (value - 1 / n)))).toBeUndefined()
  })
})

describe('LU', () => {
  it.each(sizes)('solves %i equations in wildly different units', (n) => {
    const a = mapEntries(randomMatrix(n, n), (value, i) => value * 10 ** (((7 * i) % 40) - 20))
    const x = randomMatrix(n, 19, 2)
    const factors = lu(a)!
    expect(distance(factors.solveMatrix(multiply(a, x)).data, x.data)).toBeLessThan(1e-10)
    const b = multiplyVector(a, x.data.subarray(0, n))
    expect(distance(factors.solve(b, b), x.data.subarray(0, n))).toBeLessThan(1e-10)
  })

  it('reports singular matrices, and can be used again', () => {
    const factors = new Lu(3)
    expect(factors.factor(matrix(3, 3, Float64Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9)))).toBe(false)
    expect(factors.factor(matrix(3, 3))).toBe(false)
    expect(factors.factor(mapEntries(identity(3), (value, i, j) => (j > i ? NaN : value)))).toBe(false)
    expect(factors.factor(identity(3))).toBe(true)
    expect(lu(mapEntries(randomMatrix(90, 90), (value, _, j) => (j === 40 ? 0 : value)))).toBeUndefined()
  })

  it('gives the sign of the determinant', () => {
    const sign = (...entries: number[]) => lu(matrix(2, 2, Float64Array.from(entries)))!.determinantSign()
    expect([sign(0, 1, 1, 0), sign(0, -1, 1, 0), sign(2, 1, 1, 2), sign(1, 2, 3, 4)]).toEqual([-1, 1, 1, -1])
  })

  it.each([1, 2, 9, 40])('solves %i complex equations', (n) => {
    const [a, b] = [randomMatrix(n, n, 1), randomMatrix(n, n, 2)]
    const [x, y] = [randomMatrix(1, n, 3).data, randomMatrix(1, n, 4).data]
    const real = multiplyVector(a, x).map((value, i) => value - multiplyVector(b, y)[i])
    const imaginary = multiplyVector(a, y).map((value, i) => value + multiplyVector(b, x)[i])
    const factors = new ComplexLu(n)
    expect(factors.factor(matrix(n, n), matrix(n, n))).toBe(false)
    expect(factors.factor(a, b)).toBe(true)
    factors.solveInPlace(real, imaginary)
    expect(distance(real, x) + distance(imaginary, y)).toBeLessThan(1e-12)
  })
})

describe('least squares', () => {
  it('leaves a residual orthogonal to every column, whatever their units', () => {
    const plain = randomMatrix(50, 8)
    const a = mapEntries(plain, (value, _, j) => value * 1e6 ** j)
    const b = randomMatrix(1, 50, 2).data
    const { rank, solve } = leastSquares(a)
    const residual = multiplyVector(a, solve(b)).map((value, i) => value - b[i])
    expect(rank).toBe(8)
    expect(maxAbs(combineRows(plain, residual))).toBeLessThan(1e-13)
  })

  it.each([
    [30, 9],
    [6, 12],
  ])('finds the rank of a deficient %i×%i matrix', (m, n) => {
    const a = multiply(randomMatrix(m, 4), randomMatrix(4, n, 2))
    const b = multiplyVector(a, randomMatrix(1, n, 3).data)
    const { rank, solve } = leastSquares(a)
    expect(rank).toBe(4)
    expect(distance(multiplyVector(a, solve(b)), b)).toBeLessThan(1e-13)
  })
})

describe('SVD', () => {
  it('rebuilds matrices of any shape and rank from orthonormal vectors', () => {
    const side = fc.integer({ min: 1, max: 40 })
    fc.assert(
      fc.property(side, side, fc.nat(40), fc.boolean(), (m, n, rank, constant) => {
        const a = mapEntries(multiply(randomMatrix(m, rank), randomMatrix(rank, n, 2)), (x) => (constant ? 1 : x))
        const { values, left, right } = svd(a)
        const rebuilt = multiply(
          left,
          mapEntries(right, (value, k) => value * values[k]),
          { transposeA: true },
        )
        expect(distance(rebuilt.data, a.data)).toBeLessThan(1e-12)
        expect(orthonormalityError(left) + orthonormalityError(right)).toBeLessThan(1e-13)
        expect(values).toEqual(values.toSorted().reverse())
      }),
      { seed: 1, numRuns: 150 },
    )
  })

  it('keeps a tiny singular value accurate', () => {
    const { values } = svd(
      fromRows([
        [1, 1e-30],
        [1, -1e-30],
      ]),
    )
    expect(values[1] / 1e-30).toBeCloseTo(Math.SQRT2, 14)
  })
})
