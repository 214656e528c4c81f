import { expect, test } from 'vitest'
import { seededRandom } from '../../../core/common/random'
import { quickEvaluator, scalarEvaluator } from '../../../core/vademecum'
import { reduceFormula } from '../reduction/closed-form'

test('the tables agree with the series, on both branches and past the ranges', { timeout: 60_000 }, async () => {
  const parameters = [
    { name: 'x', unit: '', value: 0, range: [0, 1] as [number, number], scale: 'linear' as const },
    { name: 'k', unit: '', value: 1, range: [1, 1e3] as [number, number], scale: 'log' as const },
  ]
  const f = ([x, k]: Float64Array) => (x > 0.6 ? 4 : 0) + k / (k + 30 + 100 * x)
  const { vademecum } = await reduceFormula(f, [], { parameters, budget: 80 })
  expect(vademecum.atlas?.branches).toHaveLength(2)
  const [quick, exact] = [quickEvaluator(vademecum, 'f'), scalarEvaluator(vademecum, 'f')]
  const random = seededRandom(1)
  const points = [[1, 1e3], ...Array.from({ length: 2000 }, () => [1.2 * random() - 0.1, 1100 ** random()])]
  const largest = Math.max(...points.map((point) => Math.abs(quick(point) - exact(point))))
  expect(largest).toBeGreaterThan(0)
  expect(largest).toBeLessThan(0.02 * vademecum.error * 5)
})
