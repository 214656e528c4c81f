import type { LinearSolver } from './network'
import type { Tangent } from './tangent'

function substitute(lower: Float64Array, inverse: Float64Array, upper: Float64Array, x: Float64Array): void {
  let last = 0
  for (let i = 0; i < x.length; i++) x[i] = last = inverse[i] * x[i] + lower[i] * last
  for (let i = x.length - 2; i >= 0; i--) x[i] = last = x[i] + upper[i] * last
}

/** For a wall, whose nodes form a chain. Conduction makes the matrix dominant, so it needs no pivoting. */
export function chainSolver({ diagonal, forward, backward, balance: { starts } }: Tangent): LinearSolver {
  const size = diagonal.length
  const factors = new Float64Array(3 * size)
  const [lower, inverse, upper] = [0, 1, 2].map((k) => factors.subarray(k * size, (k + 1) * size))
  return {
    chainFactors: factors,
    factor(shift) {
      for (let link = 0; link < starts.length; link++) {
        upper[starts[link]] = forward[link]
        lower[starts[link] + 1] = backward[link]
      }
      let carried = 0
      for (let i = 0; i < size; i++) {
        const own = 1 / (shift - diagonal[i] - lower[i] * carried)
        if (!own || !Number.isFinite(own)) return false
        inverse[i] = own
        lower[i] *= own
        carried = upper[i] *= own
      }
      return true
    },
    solve(block, columns) {
      if (columns === 1) return substitute(lower, inverse, upper, block)
      for (let j = 0; j < columns; j++) block[j] *= inverse[0]
      for (let i = 1, at = columns; i < size; i++) {
        const own = inverse[i]
        const before = lower[i]
        for (const end = at + columns; at < end; at++) block[at] = own * block[at] + before * block[at - columns]
      }
      for (let i = size - 2, at = (size - 1) * columns - 1; i >= 0; i--) {
        const after = upper[i]
        for (const end = at - columns; at > end; at--) block[at] += after * block[at + columns]
      }
    },
  }
}
