import { seededRandom } from '../core/common/random'
import type { SeparatedForm } from '../core/vademecum'
import { evaluateArray, evaluateEntry } from '../core/vademecum/form'
import { race, relativeDifference, type Outcome } from './harness'

const [size, count] = [100_000, 20]

/** Four sums at once, so that it waits for the memory and not for the additions. */
function plainPass(values: Float64Array): number {
  let [a, b, c, d] = [0, 0, 0, 0]
  for (let i = 0; i < values.length; i += 4) {
    a += values[i]
    b += values[i + 1]
    c += values[i + 2]
    d += values[i + 3]
  }
  return a + b + c + d
}

export default async function field(): Promise<Outcome> {
  const random = seededRandom(1)
  const some = (length: number): Float64Array => Float64Array.from({ length }, () => random() - 0.5)
  const form = (): SeparatedForm => ({
    rank: 8,
    factors: [0, 1, 2].map(() => ({
      scale: 'linear',
      breaks: Float64Array.of(0, 1),
      degree: 11,
      coefficients: some(96),
    })),
  })
  const reduced = { mean: some(size), modes: some(size * count), forms: Array.from({ length: count }, form) }
  const [point, into] = [[0.2, 0.5, 0.9], new Float64Array(size)]
  const [evaluated, passed] = await race(
    () => evaluateArray(reduced, point, into),
    () => plainPass(reduced.modes),
    100,
  )
  const detail = `${(1e3 * evaluated.seconds).toFixed(2)} ms against ${(1e3 * passed.seconds).toFixed(2)} ms`
  const what = 'A field of 100,000 values from 20 modes, time over a plain pass'
  const last = into.slice(-100)
  const singly = last.map((_, i) => evaluateEntry(reduced, size - last.length + i, point))
  return {
    figures: [{ what, value: evaluated.seconds / passed.seconds, atMost: 2, detail }],
    agreement: { difference: relativeDifference(last, singly), tolerance: 1e-12 },
  }
}
