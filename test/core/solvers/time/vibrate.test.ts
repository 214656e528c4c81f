import { expect, test } from 'vitest'
import { silent } from '../../../../core/common/monitor'
import { matrix } from '../../../../core/linalg'
import { vibrate } from '../../../../core/solvers/time/vibrate'

const of = (...values) => Float64Array.from(values)

/** Every size and the second acceleration, at each instant that the integrator shows. */
function follow(system, loads, stops) {
  const n = system.mass.length
  const unit = (i) => new Float64Array(n).fill(1, i, i + 1)
  const structure = { system, loads, law: { forces: 0, motions: 0 }, taps: matrix(0, n), carried() {} }
  const [seen, glimpsed] = [[], []]
  const { failure } = vibrate(
    structure,
    { q: new Float64Array(n), v: new Float64Array(n) },
    { stops, tolerance: 1e-8, leastSize: 1, weights: new Float64Array(n).fill(1) },
    {
      gauges: [...Array.from(system.mass, (_, i) => [unit(i)]), [undefined, undefined, unit(1)]],
      observe: ({ time, q, a }) => !!seen.push([time, ...q, a[1]]),
      glimpse: (time, values, first) => glimpsed.push([time, ...values.subarray(first, first + n + 1)]),
    },
    silent,
  )
  expect(failure).toBeUndefined()
  return { seen, glimpsed }
}

const largestGap = (rows, column, exact) =>
  rows.reduce((largest, row) => Math.max(largest, Math.abs(row[column] - exact(row[0]))), 0)
const evenly = (count, until) => Float64Array.from({ length: count }, (_, i) => (until * (i + 1)) / count)

test('a mode rings on for thousands of cycles under a harmonic load, beside one without mass', () => {
  const system = { mass: of(1, 1, 0), damping: of(0, 0, 0), stiffness: of(1, 1e6, 10) }
  const loads = [{ pattern: of(1, 1e3, 1), size: (t) => Math.cos(3 * t) }]
  const { seen, glimpsed } = follow(system, loads, evenly(100, 10))
  expect(glimpsed.length).toBeGreaterThan(20 * seen.length)
  const fast = 1e3 / (1e6 - 9)
  for (const rows of [seen.slice(1), glimpsed]) {
    expect(largestGap(rows, 1, (t) => (Math.cos(t) - Math.cos(3 * t)) / 8)).toBeLessThan(1e-8)
    expect(largestGap(rows, 2, (t) => fast * (Math.cos(3 * t) - Math.cos(1e3 * t)))).toBeLessThan(1e-3 * fast)
    expect(largestGap(rows, 3, (t) => Math.cos(3 * t) / 10)).toBeLessThan(1e-8)
    expect(largestGap(rows, 4, (t) => fast * (1e6 * Math.cos(1e3 * t) - 9 * Math.cos(3 * t)))).toBeLessThan(1)
  }
})

test('coupled modes whirl on, and a load that ends between two stops is not leapt over', () => {
  // z = q₁ + i·q₂ obeys z̈ − 300i·ż + 1e6·z = 1e3, whose frequencies are these.
  const [forward, backward] = [1, -1].map((sign) => 150 + sign * Math.hypot(150, 1e3))
  const coupling = { damping: matrix(3, 3, of(0, 0, 0, 0, 0, 300, 0, -300, 0)), stiffness: matrix(3, 3) }
  const system = { mass: of(1, 1, 1), damping: of(0, 0, 0), stiffness: of(1, 1e6, 1e6), coupling }
  const loads = [
    { pattern: of(0, 1e3, 0), size: () => 1 },
    { pattern: of(1, 0, 0), size: (t) => Math.max(1 - t / 2.345, 0) },
  ]
  const { seen, glimpsed } = follow(system, loads, evenly(50, 5))
  expect(glimpsed.length).toBeGreaterThan(10 * seen.length)
  const ramp = (t) => (t > 0 ? (t - Math.sin(t)) / 2.345 : 0)
  const across = (t) =>
    (1e-3 * (backward * Math.sin(forward * t) - forward * Math.sin(backward * t))) / (forward - backward)
  for (const rows of [seen, glimpsed]) {
    expect(largestGap(rows, 1, (t) => 1 - Math.cos(t) - ramp(t) + ramp(t - 2.345))).toBeLessThan(1e-8)
    expect(largestGap(rows, 3, across)).toBeLessThan(2e-6)
  }
})
