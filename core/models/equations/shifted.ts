import { Lu, matrix } from '../../linalg'
import { BandLu } from '../../linalg/band'
import type { Slopes } from './bound'

/** shift·M − J, where M is 1 for each state and 0 for each algebraic variable. */
export interface Shifted {
  factor(shift: number): boolean
  solve(x: Float64Array): void
}

function dense({ rows, columns, values }: Slopes, size: number, states: number): Shifted {
  const [a, factors] = [matrix(size, size), new Lu(size)]
  const { data } = a
  return {
    factor(shift) {
      for (let p = 0; p < data.length; p++) data[p] = 0
      for (let k = 0; k < values.length; k++) data[rows[k] * size + columns[k]] = -values[k]
      for (let i = 0; i < states; i++) data[i * size + i] += shift
      return factors.factor(a)
    },
    solve: (x) => void factors.solve(x, x),
  }
}

function banded({ rows, columns, values }: Slopes, size: number, states: number, reach: number): Shifted {
  let factors = new BandLu(size, reach)
  return {
    factor(shift) {
      factors = new BandLu(size, reach)
      for (let k = 0; k < values.length; k++) factors.add(rows[k], columns[k], -values[k])
      for (let i = 0; i < states; i++) factors.add(i, i, shift)
      return factors.factor()
    },
    solve: (x) => factors.solveInPlace(x),
  }
}

/** It factors the values that `jacobian` holds at the time. A chain of many unknowns gets a band. */
export function shiftedOf(jacobian: Slopes, size: number, states: number): Shifted {
  const reach = jacobian.rows.reduce((most, row, k) => Math.max(most, Math.abs(row - jacobian.columns[k])), 1)
  return 8 * reach < size ? banded(jacobian, size, states, reach) : dense(jacobian, size, states)
}
