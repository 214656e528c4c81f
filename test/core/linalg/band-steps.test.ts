import { expect, test } from 'vitest'
import { seededRandom } from '../../../core/common/random'
import { BandLu } from '../../../core/linalg/band'
import { BandSteps } from '../../../core/linalg/band-steps'

test.each([1, 2, 5])('the steps of a band of reach %d, with zeros and row exchanges, solve as it does', (reach) => {
  const [size, random] = [30, seededRandom(reach)]
  const band = new BandLu(size, reach)
  for (let i = 0; i < size; i++)
    for (let j = Math.max(0, i - reach); j <= Math.min(size - 1, i + reach); j++)
      if (i === j || random() < 0.6) band.add(i, j, random() - 0.5)
  expect(band.factor()).toBe(true)
  const [plain, x] = [Float64Array.from({ length: size }, random), new Float64Array(size)]
  const steps = new BandSteps(band)
  plain.forEach((value, i) => (x[steps.places[i]] = value))
  steps.run(x)
  band.solveInPlace(plain)
  plain.forEach((value, k) => expect((x[k] * steps.scales[k]) / value).toBeCloseTo(1, 9))
})
