import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fromRows, matrix, multiply, multiplyVector, row } from '../../../core/linalg'
import { analyse, NotPositiveDefinite, SparseCholesky, SparseSymmetric } from '../../../core/linalg/sparse'
import { distance, randomMatrix } from './support'

function assemble(size: number, elements: number[][], element: (count: number, e: number) => Float64Array) {
  const blocks = elements.map((unknowns) => ({ unknowns: Int32Array.from(unknowns), perElement: unknowns.length }))
  const a = SparseSymmetric.fromElements(size, blocks)
  elements.forEach((unknowns, e) => a.addElement(unknowns, element(unknowns.length, e)))
  return a
}

function randomElement(count: number, seed: number) {
  const root = randomMatrix(count, count, seed)
  return multiply(root, root, { transposeB: true }).data
}

/** Equal springs between all the unknowns of an element, which leave it free to translate. */
const springs = (count: number) =>
  new Float64Array(count * count).map((_, p) => (p % (count + 1) ? -0.1 : 0.1 * (count - 1)))

/** Squares with two unknowns at each corner. */
function grid(side: number, unknownOf = (node: number, axis: number) => 2 * node + axis) {
  return Array.from({ length: (side - 1) ** 2 }, (_, e) => {
    const corner = e + Math.floor(e / (side - 1))
    return [corner, corner + 1, corner + side, corner + side + 1].flatMap((node) =>
      [0, 1].map((axis) => unknownOf(node, axis)),
    )
  })
}

function expectSolves(a: SparseSymmetric, factors: SparseCholesky, count: number) {
  const x = randomMatrix(count, a.size, 5)
  const b = fromRows(Array.from({ length: count }, (_, k) => a.multiply(row(x, k))))
  expect(distance(factors.solveRows(b).data, x.data)).toBeLessThan(1e-10)
  expect(distance(factors.solve(row(b, 0), row(b, 0)), row(x, 0))).toBeLessThan(1e-10)
}

const factorSize = (a: SparseSymmetric) => analyse(a).panelStarts.at(-1)!

describe('sparse matrices', () => {
  it('assemble and solve any connectivity, with fixed, repeated and lone unknowns', () => {
    const cases = fc.nat(150).chain((size) => {
      const element = fc.array(fc.integer({ min: -1, max: size - 1 }), { minLength: 1, maxLength: 5 })
      return fc.tuple(fc.constant(size), fc.array(element, { maxLength: 150, size: 'max' }))
    })
    fc.assert(
      fc.property(cases, ([size, elements]) => {
        const a = assemble(size, elements, randomElement)
        const dense = matrix(size, size)
        elements.forEach((unknowns, e) =>
          randomElement(unknowns.length, e).forEach((value, p) => {
            const [i, j] = [unknowns[Math.floor(p / unknowns.length)], unknowns[p % unknowns.length]]
            if (i >= 0 && j >= 0) dense.data[i * size + j] += value
          }),
        )
        const x = randomMatrix(1, size).data
        expect(distance(a.multiply(x), multiplyVector(dense, x))).toBeLessThan(1e-11)
        expect(
          distance(
            a.diagonal(),
            x.map((_, i) => dense.data[i * size + i]),
          ),
        ).toBeLessThan(1e-11)
        for (let i = 0; i < size; i++) a.add(i, i, 1)
        expectSolves(a, new SparseCholesky(a), 3)
      }),
      { seed: 1, numRuns: 200 },
    )
  })

  it('keep two factorisations of one analysis apart', () => {
    const stiffness = assemble(2 * 50 ** 2, grid(50), randomElement)
    const shifted = stiffness.zeros()
    shifted.values.set(stiffness.values)
    for (let i = 0; i < shifted.size; i++) shifted.add(i, i, 3)
    const analysis = analyse(stiffness)
    const [first, second] = [stiffness, shifted].map((a) => new SparseCholesky(a, analysis))
    expect(shifted.diagonal()[7]).toBe(stiffness.diagonal()[7] + 3)
    expectSolves(stiffness, first, 21)
    expectSolves(shifted, second, 1)
  })

  it('fill in as n·log n on a grid, even with its boundary tied to one unknown', () => {
    const [coarse, fine] = [50, 100].map((side) => factorSize(assemble(2 * side ** 2, grid(side), springs)))
    const onBoundary = (node: number) => node < 100 || node >= 9900 || (node + 1) % 100 < 2
    const tied = grid(100, (node, axis) => (axis === 0 && onBoundary(node) ? 0 : 2 * node + axis))
    // A band would grow eightfold.
    expect(fine / coarse).toBeLessThan(5.5)
    expect(factorSize(assemble(20_000, tied, springs)) / fine).toBeLessThan(1.2)
  })

  it('name an unknown of the part that nothing holds', () => {
    const held = grid(20)
    const a = assemble(1600, [...held, ...held.map((unknowns) => unknowns.map((i) => i + 800))], springs)
    a.add(0, 0, 1)
    expect(() => new SparseCholesky(a)).toThrow(NotPositiveDefinite)
    expect(() => new SparseCholesky(a)).toThrow(expect.objectContaining({ unknown: expect.toSatisfy((i) => i >= 800) }))
    a.add(900, 900, 1e-6)
    expect(() => new SparseCholesky(a)).not.toThrow()
    a.add(33, 33, -100)
    expect(() => new SparseCholesky(a)).toThrow(expect.objectContaining({ unknown: 33 }))
  })

  it('refuse what lies outside their pattern', () => {
    const a = assemble(3, [[0, 1]], springs)
    expect(() => a.add(0, 2, 1)).toThrow(RangeError)
    expect(() => assemble(3, [[0, 3]], springs)).toThrow(RangeError)
    expect(() => new SparseCholesky(a, analyse(assemble(3, [[1, 2]], springs)))).toThrow(RangeError)
  })
})
