import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { SolveError } from '../../../../core/common/problems'
import { seededRandom } from '../../../../core/common/random'
import { axpy, dot, maxAbs } from '../../../../core/linalg'
import { lowestModes, type Pencil } from '../../../../core/solvers/eigen'

const list = (length: number, entry: (k: number) => number) => Array.from({ length }, (_, k) => entry(k))

/** Diagonal K and M, seen through a reflection if `mixed`, so that no mode lies along an axis. */
function diagonal(stiffness: number[], mass = stiffness.map(() => 1), shift = 0, mixed = true): Pencil {
  const random = seededRandom(7)
  const normal = Float64Array.from(stiffness, () => random() + 0.5)
  const reflect = (x: Float64Array) => mixed && axpy((-2 * dot(normal, x)) / dot(normal, normal), normal, x)
  const operator = (factors: number[]) => (x: Float64Array, into: Float64Array) => {
    into.set(x)
    reflect(into)
    for (let i = 0; i < into.length; i++) into[i] *= factors[i]
    reflect(into)
  }
  const solve = operator(stiffness.map((k, i) => 1 / (k + shift * mass[i])))
  return { size: stiffness.length, shift, solve, multiplyMass: operator(mass) }
}

function expectModes(pencil: Pencil, count: number, exact: number[]) {
  const modes = lowestModes(pencil, count)
  const { values, vectors } = modes
  const expected = exact.toSorted((a, b) => a - b).slice(0, count)
  expect(modes.converged).toBe(true)
  expect(values.length).toBe(expected.length)
  expect(maxAbs(values.map((value, k) => (value - expected[k]) / (expected[k] || pencil.shift)))).toBeLessThan(1e-10)
  const momentum = new Float64Array(pencil.size)
  vectors.forEach((vector, k) => {
    pencil.multiplyMass(vector, momentum)
    expect(maxAbs(values.map((_, j) => dot(vectors[j], momentum) - Number(j === k)))).toBeLessThan(1e-11)
  })
  return modes
}

describe('lowestModes', () => {
  it.each([1, 2, 20, 80])('finds all %i modes when asked for more', (size) => {
    const exact = list(size, (k) => (k + 0.5) ** 4)
    expect(expectModes(diagonal(exact), size + 5, exact).unstable).toBe(false)
  })

  it('resolves sixteen decades', () => {
    const exact = list(65, (k) => 10 ** (k / 4))
    expectModes(diagonal(exact), 65, exact)
  })

  it('finds the lowest 300 of a spectrum like that of a beam', () => {
    const exact = list(1000, (k) => (k + 0.5) ** 4)
    expectModes(diagonal(exact), 300, exact)
  })

  it('separates a tight cluster', () => {
    const exact = list(400, (k) => 1 + 1e-6 * k * k)
    expectModes(diagonal(exact), 5, exact)
  })

  it('misses no copy of a repeated eigenvalue, in any units and with any massless motion', () => {
    const entries = fc.array(fc.tuple(fc.integer({ min: 1, max: 25 }), fc.constantFrom(0, 1, 1, 2)), {
      minLength: 1,
      maxLength: 90,
      size: 'max',
    })
    fc.assert(
      fc.property(
        entries,
        fc.integer({ min: 1, max: 60 }),
        fc.integer({ min: -12, max: 12 }),
        fc.boolean(),
        (pairs, count, decade, mixed) => {
          const stiffness = pairs.map(([k]) => k * k * 10 ** decade)
          const mass = pairs.map(([, m]) => m / 10 ** decade)
          const exact = stiffness.map((k, i) => k / mass[i]).filter(Number.isFinite)
          expectModes(diagonal(stiffness, mass, 0, mixed), count, exact)
        },
      ),
      { seed: 1, numRuns: 300 },
    )
  })

  it.each([true, false])('keeps massless motion out of clustered modes (mixed: %s)', (mixed) => {
    const stiffness = list(300, (k) => 1 + k / 1000)
    const pencil = diagonal(
      stiffness,
      list(300, (k) => k % 2),
      0,
      mixed,
    )
    const { values, vectors } = expectModes(
      pencil,
      6,
      stiffness.filter((_, k) => k % 2),
    )
    const [momentum, image] = [new Float64Array(300), new Float64Array(300)]
    vectors.forEach((vector, k) => {
      pencil.multiplyMass(vector, momentum)
      pencil.solve(momentum, image)
      expect(maxAbs(image.map((value, i) => values[k] * value - vector[i]))).toBeLessThan(1e-10)
    })
  })

  it('finds rigid-body modes, or leaves out those that it is given', () => {
    const exact = list(50, (k) => Math.max(0, k - 2) ** 4)
    const pencil = diagonal(exact, undefined, 0.01)
    const { vectors, unstable } = expectModes(pencil, 8, exact)
    expect(unstable).toBe(false)
    expectModes({ ...pencil, known: vectors.slice(0, 3) }, 60, exact.slice(3))
  })

  it.each([0, 100])('reports an unstable structure with a shift of %i', (shift) => {
    const exact = list(50, (k) => (k ? k ** 4 : -40))
    expect(expectModes(diagonal(exact, undefined, shift), 2, exact).unstable).toBe(true)
  })

  it('takes no more solves on a larger structure', () => {
    const [small, large] = [200, 20_000].map((size) => {
      const pencil = diagonal(list(size, (k) => (k + 1) ** 2))
      let solves = 0
      lowestModes({ ...pencil, solve: (b, into) => (solves++, pencil.solve(b, into)) }, 10)
      return solves
    })
    expect(large).toBeLessThan(Math.min(1.2 * small, 80))
  })

  it('reports that it cannot converge on an operator that keeps changing', () => {
    const pencil = diagonal(list(40, (k) => k + 1))
    const random = seededRandom(3)
    const solve = (b: Float64Array, into: Float64Array) => into.set(b.map((value) => value * (1 + random())))
    expect(lowestModes({ ...pencil, solve }, 3).converged).toBe(false)
  })

  it('refuses a singular stiffness', () => {
    expect(() => lowestModes(diagonal([0, 1, 2]), 2)).toThrow(SolveError)
  })
})
