import { Matrix as RivalMatrix } from 'ml-matrix'
import { seededRandom } from '../core/common/random'
import { matrix, multiply } from '../core/linalg'
import { race, relativeDifference, type Outcome } from './harness'
import { simdPeak } from './simd-peak'

const SIZE = 512

export default async function product(): Promise<Outcome> {
  const [a, b] = [1, 2].map((seed) => matrix(SIZE, SIZE, new Float64Array(SIZE * SIZE).map(seededRandom(seed))))
  const [rivalA, rivalB] = [a, b].map(({ data }) => RivalMatrix.from1DArray(SIZE, SIZE, data))
  const [ours, theirs] = await race(
    () => multiply(a, b),
    () => rivalA.mmul(rivalB),
    8,
  )
  const { operations, work } = await simdPeak()
  const into = matrix(SIZE, SIZE)
  const [near, peak] = await race(() => multiply(a, b, { into }), work, 100)
  const [rate, peakRate] = [(2 * SIZE ** 3) / near.seconds / 1e9, operations / peak.seconds / 1e9]
  const detail = `${(1e3 * ours.seconds).toFixed(1)} ms against ${(1e3 * theirs.seconds).toFixed(0)} ms`
  return {
    figures: [
      { what: '512×512 product, speed over ml-matrix', value: theirs.seconds / ours.seconds, atLeast: 15, detail },
      {
        what: 'The same into a given matrix, over the 128-bit SIMD peak',
        value: rate / peakRate,
        atLeast: 0.8,
        detail: `${rate.toFixed(1)} against ${peakRate.toFixed(1)} GFLOP/s`,
      },
    ],
    agreement: { difference: relativeDifference(ours.answer.data, theirs.answer.to1DArray()), tolerance: 1e-13 },
  }
}
