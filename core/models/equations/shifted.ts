import { Lu, matrix } from '../../linalg'
import type { Slopes } from './bound'
import { leastDegreeOrder, SparseLu } from './sparse-lu'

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

function sparse(jacobian: Slopes, states: number, order: Int32Array): Shifted {
  const slopes = jacobian.values
  const [rows, columns] = [jacobian.rows, jacobian.columns].map((given) => {
    const all = new Int32Array(given.length + states)
    for (let i = 0; i < states; i++) all[given.length + i] = i
    all.set(given)
    return all
  })
  const factors = new SparseLu(rows, columns, order)
  const [values, rowScales] = [new Float64Array(rows.length), new Float64Array(order.length)]
  return {
    factor(shift) {
      for (let k = 0; k < values.length; k++) values[k] = k < slopes.length ? -slopes[k] : shift
      // Rows of one size keep the units of an equation from swaying the pivots.
      rowScales.fill(0)
      for (let k = 0; k < values.length; k++) rowScales[rows[k]] += Math.abs(values[k])
      for (let i = 0; i < rowScales.length; i++) rowScales[i] = 1 / rowScales[i]
      for (let k = 0; k < values.length; k++) values[k] *= rowScales[rows[k]]
      return factors.factor(values)
    },
    solve(x) {
      for (let i = 0; i < x.length; i++) x[i] *= rowScales[i]
      factors.solveInPlace(x)
    },
  }
}

/** Sparse factors pay from this size on, and where they take under this share of size³ multiplications. */
const leastSize = 10
const mostWork = 0.01

/** It factors the values that `jacobian` holds at the time. */
export function shiftedOf(jacobian: Slopes, size: number, states: number): Shifted {
  const order = size >= leastSize && leastDegreeOrder(size, jacobian.rows, jacobian.columns, mostWork * size ** 3)
  return order ? sparse(jacobian, states, order) : dense(jacobian, size, states)
}
