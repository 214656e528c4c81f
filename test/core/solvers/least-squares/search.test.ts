import { describe, expect, test } from 'vitest'
import { seededRandom } from '../../../../core/common/random'
import { combineRows, fromRows, matrix, multiply } from '../../../../core/linalg'
import { levenbergMarquardt, quasiNewton, Spread } from '../../../../core/solvers/least-squares'
import { triangleOf } from '../../../../core/solvers/least-squares/triangle'

type Rows = (x: Float64Array) => [residual: number, ...slopes: number[]][] | undefined

function problemOf(rows: Rows, size: number, lower?: number[], upper?: number[]) {
  return {
    lower: Float64Array.from(lower ?? Array(size).fill(-Infinity)),
    upper: Float64Array.from(upper ?? Array(size).fill(Infinity)),
    evaluate(x: Float64Array) {
      const found = rows(x)
      return (
        found && {
          residuals: Float64Array.from(found, ([residual]) => residual),
          jacobian: () => fromRows(found.map(([, ...slopes]) => slopes)),
        }
      )
    },
  }
}

const valley: Rows = ([x, y]) => [
  [10 * (y - x * x), -20 * x, 10],
  [1 - x, -1, 0],
]

describe.each([
  ['Levenberg–Marquardt', levenbergMarquardt],
  ['quasi-Newton', quasiNewton],
])('%s', (_, search) => {
  test('follows a curved valley, whatever the units', async () => {
    for (const unit of [1, 1e-9, 1e12]) {
      const rows: Rows = ([x, y]) => valley(Float64Array.of(x / unit, y))!.map(([r, a, b]) => [r, a / unit, b])
      const found = (await search(problemOf(rows, 2), Float64Array.of(-1.2 * unit, 1)))!
      expect(found.stop).toBe('minimum')
      expect(found.x[0] / unit).toBeCloseTo(1, 8)
      expect(found.x[1]).toBeCloseTo(1, 8)
    }
  })

  test('meets the conditions of a minimum in a box', async () => {
    const random = seededRandom(4)
    for (let run = 0; run < 40; run++) {
      const table = Array.from({ length: 9 }, () => Array.from({ length: 6 }, () => 2 * random() - 1))
      const rows: Rows = (x) => table.map(([b, ...a]) => [a.reduce((sum, v, j) => sum + v * x[j], 2 * b), ...a])
      const problem = problemOf(rows, 5, [-0.3, -0.3, 0, 0.1, -Infinity], [0.3, 0.3, 1, 0.1, 0.2])
      const { x, stop } = (await search(problem, new Float64Array(5)))!
      expect(stop).toBe('minimum')
      x.forEach((value, j) => {
        const slope = rows(x)!.reduce((sum, [r, ...a]) => sum + r * a[j], 0)
        const projected = Math.min(Math.max(value - slope, problem.lower[j]), problem.upper[j])
        expect(projected).toBeCloseTo(value, 6)
      })
    }
  })

  test('shortens a step at which the model fails, and says when failures bar the way', async () => {
    const logarithm: Rows = ([x]) => (x > 0 ? [[Math.log(x) + 6, 1 / x]] : undefined)
    expect((await search(problemOf(logarithm, 1), Float64Array.of(5)))!.x[0]).toBeCloseTo(Math.exp(-6), 10)
    const walled: Rows = ([x]) => (x > 2 ? [[x - 1, 1]] : undefined)
    expect((await search(problemOf(walled, 1), Float64Array.of(5)))!.stop).toBe('stuck')
    expect(await search(problemOf(walled, 1), Float64Array.of(0))).toBeUndefined()
  })
})

test('a null direction frees only what takes part in it', () => {
  const spread = new Spread(fromRows([0, 1, 2].map((t) => [1, 2 * t, 6 * t])))
  expect(spread.errorOf(Float64Array.of(1, 0, 0))).toBeCloseTo(Math.sqrt(5 / 6), 12)
  expect(spread.errorOf(Float64Array.of(0, 1, 0))).toBe(Infinity)
  expect(spread.errorOf(Float64Array.of(0, 2, 6))).toBeCloseTo(Math.sqrt(1 / 2), 12)
})

test.each([2, 512, 1300])('the triangle of %i rows keeps the normal equations', (rows) => {
  const random = seededRandom(rows)
  const jacobian = matrix(
    rows,
    4,
    Float64Array.from({ length: 4 * rows }, (_, e) => (random() - 0.3) * 1e5 ** (e % 4)),
  )
  const residuals = Float64Array.from({ length: rows }, random)
  const { r, lengths, rotated } = triangleOf(jacobian, (j) => j !== 1, residuals)
  const [given, kept] = [jacobian, r].map((a) => multiply(a, a, { transposeA: true }).data)
  const [pull, keptPull] = [combineRows(jacobian, residuals), combineRows(r, rotated)]
  for (const i of [0, 2, 3]) {
    expect(keptPull[i]).toBeCloseTo(pull[i] / lengths[i], 10)
    for (const j of [0, 2, 3]) expect(kept[4 * i + j]).toBeCloseTo(given[4 * i + j] / lengths[i] / lengths[j], 12)
  }
  expect([lengths[1], kept[5]]).toEqual([0, 0])
})
