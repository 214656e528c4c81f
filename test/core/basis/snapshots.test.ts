import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Snapshots, type Pod } from '../../../core/basis'
import { seededRandom } from '../../../core/common/random'
import { dot, maxAbs, multiply, norm, row } from '../../../core/linalg'

function podOf(snapshots: Float64Array[], most = 200) {
  const store = new Snapshots(snapshots[0], 1e-12)
  for (const snapshot of snapshots) store.add(snapshot)
  return store.pod(most)
}

function worstMiss({ mean, modes, amplitudes }: Pod, snapshots: Float64Array[]) {
  const rebuilt = multiply(amplitudes, modes, { transposeA: true })
  return Math.max(...snapshots.map((s, j) => maxAbs(s.map((value, i) => value - mean[i] - row(rebuilt, j)[i]))))
}

test('finds the rank of the snapshots, with orthonormal modes that rebuild them, at any scale', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 6 }), fc.integer({ min: -12, max: 12 }), fc.nat(), (rank, decade, seed) => {
      const random = seededRandom(seed)
      const snapshots = Array.from({ length: 20 }, () => {
        const weights = Array.from({ length: rank }, random)
        return Float64Array.from(
          { length: 30 },
          (_, i) => 10 ** decade * weights.reduce((s, w, k) => s + w * Math.sin((k + 1) * i), 1),
        )
      })
      const pod = podOf(snapshots)
      expect(pod.modes.rows).toBe(rank)
      expect(worstMiss(pod, snapshots)).toBeLessThan(1e-11 * 10 ** decade)
      for (let k = 0; k < rank; k++) expect(dot(row(pod.modes, 0), row(pod.modes, k))).toBeCloseTo(k ? 0 : 1, 12)
      for (let k = 1; k < rank; k++) expect(norm(row(pod.amplitudes, k))).toBeLessThan(norm(row(pod.amplitudes, k - 1)))
    }),
    { seed: 1, numRuns: 20 },
  )
})

test('an array that never varies has no modes and its exact value', () => {
  const values = Float64Array.of(0.1, 0.2, 0.3)
  const { mean, modes } = podOf([values, values, values])
  expect([mean, modes.rows]).toEqual([values, 0])
})

test('a full basis gives up only its weakest directions', () => {
  const random = seededRandom(3)
  const snapshots = Array.from({ length: 200 }, (_, j) =>
    Float64Array.from({ length: 250 }, (_, i) => Math.sin(i / 9 + j) + 1e-6 * random()),
  )
  const pod = podOf(snapshots)
  expect(pod.modes.rows).toBeLessThanOrEqual(160)
  expect(worstMiss(pod, snapshots)).toBeLessThan(1e-6)
})
