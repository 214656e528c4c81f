import { expect, test } from 'vitest'
import {
  acrossRange,
  bestDesign,
  histogramOf,
  normal,
  quantileOf,
  sobolIndices,
  spreadOf,
  uniform,
} from '../../../core/exploration'

const between = (low, high) => acrossRange({ range: [low, high], scale: 'linear' })
const ishigami = ([x, y, z]) => Math.sin(x) + 7 * Math.sin(y) ** 2 + 0.1 * z ** 4 * Math.sin(x)
const [alone, second, joint] = [(1 + Math.PI ** 4 / 50) ** 2 / 2, 49 / 8, (8 * Math.PI ** 8) / 22500]
const cube = [0, 1, 2].map(() => uniform(0, Math.PI))

function expectIndices(found, first, total, within) {
  const gaps = [...first, ...total].map((exact, i) => Math.abs([...found.first, ...found.total][i] - exact))
  expect(Math.max(...gaps)).toBeLessThan(Math.min(within, 4 * found.error))
  expect(found.error).toBeLessThan(within)
}

test("Ishigami's indices, whatever is added to the function", () => {
  const share = (part) => part / (alone + second + joint)
  const found = sobolIndices((point) => 1e6 + ishigami(point), cube)
  expectIndices(found, [alone, second, 0].map(share), [alone + joint, second, joint].map(share), 0.02)
})

test('the indices of a sum of twenty normal parameters, one of them certain', () => {
  const laws = Array.from({ length: 20 }, (_, d) => (d ? normal(5, 1 / d) : 3))
  const parts = laws.map((_, d) => (d ? d ** -2 : 0))
  const exact = parts.map((part) => part / parts.reduce((a, b) => a + b))
  expectIndices(
    sobolIndices((point) => point.reduce((a, b) => a + b), laws),
    exact,
    exact,
    0.03,
  )
})

test('what does not vary has no indices', () => expect(sobolIndices(() => 0.1, cube)).toBeUndefined())

test('the spread of a lognormal product, and the share that is doubtful', () => {
  const spread = spreadOf(
    ([x, y]) => Math.exp(x + y),
    [normal(0, 0.3), normal(1, 0.4)],
    ([x]) => x > 0.3 * 1.959964,
  )
  expect(spread.mean / Math.exp(1.125)).toBeCloseTo(1, 3)
  expect(spread.deviation / (Math.exp(1.125) * Math.sqrt(Math.expm1(0.25)))).toBeCloseTo(1, 2)
  expect(quantileOf(spread, 0.95) / Math.exp(1 + 0.5 * 1.644854)).toBeCloseTo(1, 2)
  expect(spread.doubtful).toBeCloseTo(0.025, 3)
})

test('normal quantiles reach into the tails', () => {
  const quantile = normal(0, 1) as (share: number) => number
  expect([0.5, 0.975, 1e-6].map(quantile)).toEqual([0, 1.959963985, -4.753424309].map((x) => expect.closeTo(x, 7)))
  expect(quantile(0)).toBeCloseTo(-5.9978, 3)
})

test('a logarithmic range is even in its logarithm', () => {
  const spread = spreadOf(
    ([x]) => Math.log10(x),
    [acrossRange({ range: [1, 1e4], scale: 'log' })],
    () => false,
  )
  expect([...histogramOf(spread, [0, 4], 4)]).toEqual(new Array(4).fill(expect.closeTo(0.25, 3)))
})

test('the can of least area for its volume', () => {
  const { point, feasible } = bestDesign({
    cost: ([r, h]) => r * r + r * h,
    excesses: [([r, h]) => 1 - (r * r * h) / 2],
    ranges: [between(0.1, 5), between(0.1, 5), 7],
  })
  expect([feasible, ...point]).toEqual([true, expect.closeTo(1, 4), expect.closeTo(2, 4), 7])
})

test("the deepest of Rastrigin's many minima, and one on the ends of the ranges", () => {
  const rastrigin = (point) => point.reduce((sum, x) => sum + x * x - 10 * Math.cos(2 * Math.PI * x), 0)
  const { point } = bestDesign({ cost: rastrigin, excesses: [], ranges: [0, 1, 2].map(() => between(-4, 5.12)) })
  expect(Math.hypot(...point)).toBeLessThan(1e-5)
  const corner = bestDesign({ cost: ([x, y]) => x - y, excesses: [], ranges: [between(1, 2), between(1, 2)] })
  expect([...corner.point]).toEqual([1, 2])
})

test('ten parameters on a sphere', () => {
  const ranges = Array.from({ length: 10 }, () => between(-2, 2))
  const { point } = bestDesign({
    cost: (x) => x.reduce((a, b) => a + b),
    excesses: [(x) => Math.hypot(...x) - 1],
    ranges,
  })
  expect([...point]).toEqual(ranges.map(() => expect.closeTo(-Math.sqrt(0.1), 3)))
})

test('limits that cannot be met give the closest point, and say so', () => {
  const design = bestDesign({ cost: ([x]) => x, excesses: [([x]) => 3 - x], ranges: [between(0, 2)] })
  expect([design.feasible, design.point[0]]).toEqual([false, 2])
})
