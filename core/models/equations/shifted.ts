import { Lu, matrix } from '../../linalg'
import { BandLu } from '../../linalg/band'
import { narrow, type Narrowing } from '../../linalg/narrow'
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

function banded(
  { rows, columns, values }: Slopes,
  size: number,
  states: number,
  { places, reach }: Narrowing,
): Shifted {
  let factors = new BandLu(size, reach)
  const [rowScales, ordered] = [new Float64Array(size), new Float64Array(size)]
  return {
    factor(shift) {
      // Rows of one size keep the units of an equation from swaying the pivots.
      rowScales.fill(shift, 0, states).fill(0, states)
      for (let k = 0; k < values.length; k++) rowScales[rows[k]] += Math.abs(values[k])
      for (let i = 0; i < size; i++) rowScales[i] = 1 / rowScales[i]
      factors = new BandLu(size, reach)
      for (let k = 0; k < values.length; k++)
        factors.add(places[rows[k]], places[columns[k]], -values[k] * rowScales[rows[k]])
      for (let i = 0; i < states; i++) factors.add(places[i], places[i], shift * rowScales[i])
      return factors.factor()
    },
    solve(x) {
      for (let i = 0; i < size; i++) ordered[places[i]] = x[i] * rowScales[i]
      factors.solveInPlace(ordered)
      for (let i = 0; i < size; i++) x[i] = ordered[places[i]]
    },
  }
}

/** A band pays where the unknowns outnumber its reach this many times. */
const leastSlenderness = 8

/** It factors the values that `jacobian` holds at the time. A chain of many unknowns gets a band, in any order. */
export function shiftedOf(jacobian: Slopes, size: number, states: number): Shifted {
  const band = size > leastSlenderness ? narrow(size, jacobian.rows, jacobian.columns) : undefined
  return band && leastSlenderness * band.reach < size
    ? banded(jacobian, size, states, band)
    : dense(jacobian, size, states)
}
