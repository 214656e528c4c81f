import { expect, test } from 'vitest'
import { silent } from '../../../../core/common/monitor'
import { seededRandom } from '../../../../core/common/random'
import { matrix } from '../../../../core/linalg'
import { Balance } from '../../../../core/solvers/harmonic/balance'
import { raiseLoad } from '../../../../core/solvers/harmonic/raise'
import { PhaseGrid, rangeOf, rateOf, valueAt } from '../../../../core/solvers/harmonic/fourier'
import { harmonicModalHybrid } from '../../../../core/solvers/harmonic/hmh'
import { Newton } from '../../../../core/solvers/harmonic/newton'

/** ü + 0.02·u̇ + u = cos t − u³ − 0.01·u²·u̇ + 0.1, at resonance. */
function duffing(harmonics = 7) {
  const receptance = Array.from({ length: harmonics + 1 }, (_, k) => {
    const square = (1 - k * k) ** 2 + (0.02 * k) ** 2
    const [real, imaginary] = [1 - k * k, -0.02 * k].map((part) => matrix(1, 1, Float64Array.of(part / square)))
    return { real, imaginary }
  })
  const linear = new Float64Array(2 * harmonics + 1)
  linear[2] = -50
  const evaluate = (_, [u], [rate], force, slopes) => {
    force[0] = 0.1 - u ** 3 - 0.01 * u * u * rate
    slopes?.set([-3 * u * u - 0.02 * u * rate, -0.01 * u * u])
  }
  return {
    frequency: 1,
    harmonics,
    receptance,
    linear,
    props: new Float64Array(1),
    law: { forces: 1, motions: 1, degree: 3, feelsRates: true, evaluate },
  }
}

test('the tangent matches differences', () => {
  const balance = new Balance({ ...duffing(3), props: Float64Array.of(0.3) })
  const random = seededRandom(5)
  const point = Float64Array.from({ length: 8 }, () => random() - 0.5)
  const residual = (at, tangent?) => {
    const into = new Float64Array(7)
    balance.residual(at.subarray(0, 7), at[7], into, tangent)
    return into
  }
  const tangent = matrix(8, 8)
  residual(point, tangent)
  for (let j = 0; j < 8; j++) {
    const [above, below] = [1e-6, -1e-6].map((h) => residual(point.map((value, i) => value + (i === j ? h : 0))))
    for (let i = 0; i < 7; i++) expect(tangent.data[8 * i + j]).toBeCloseTo((above[i] - below[i]) / 2e-6, 6)
  }
})

test.each([0.3, 1, 5])(
  'with virtual damping %d, the hybrid iteration alone reaches Newton’s motion at resonance',
  (damping) => {
    const { point } = raiseLoad(new Newton(new Balance(duffing()), silent), duffing().linear)
    const settled = harmonicModalHybrid(new Balance(duffing()), silent, damping)
    expect(settled).toHaveLength(point.length)
    settled.forEach((term, i) => expect(term).toBeCloseTo(point[i], 9))
  },
)

test('no phase lies above the peak of a series, and some come close', () => {
  const random = seededRandom(7)
  for (let trial = 0; trial < 30; trial++) {
    const series = Float64Array.from({ length: 19 }, () => random() - 0.5)
    const highest = Math.max(...Array.from({ length: 20_000 }, (_, i) => valueAt(series, (i * Math.PI) / 10_000)))
    expect(rangeOf(series)[1] - highest).toBeGreaterThan(-1e-14)
    expect(rangeOf(series)[1] - highest).toBeLessThan(1e-5)
  }
})

test.each([1, 2, 4, 8, 64])('a grid of %d phases samples a series and its rate, and finds its terms again', (size) => {
  const [random, grid, harmonics] = [seededRandom(size), PhaseGrid.of(size), (size - 1) >> 1]
  const series = Float64Array.from({ length: 2 * harmonics + 1 }, () => random() - 0.5)
  const [samples, rates] = [grid.sample(series), new Float64Array(size)]
  grid.sampleAt(series, 0, harmonics, rates, 3)
  samples.forEach((value, i) => {
    expect(value).toBeCloseTo(valueAt(series, (2 * Math.PI * i) / size), 12)
    expect(rates[i]).toBeCloseTo(valueAt(rateOf(series, 3), (2 * Math.PI * i) / size), 10)
  })
  grid.analyse(samples, new Float64Array(series.length)).forEach((term, i) => expect(term).toBeCloseTo(series[i], 13))
})
