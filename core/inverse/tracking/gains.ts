import { axpy, dot, matrix, multiply, row, type Matrix } from '../../linalg'
import type { Tangent } from './tangents'
import type { TrackSettings } from './types'

/**
 * How one estimate's error follows from the sources: the errors of the state and of the previous estimate, and then the
 * noise of each reading from the interval's start to the last that is fitted. Two more columns follow those: the
 * estimate's own error, and a unit of drift that the hold does not allow for.
 */
export interface Gains {
  /** The entries of the state's error and the previous estimate's. */
  carried: number
  /** The noisy columns of one reading. */
  width: number
  /** Of the misfits, by the unknown. */
  slope: Float64Array
  /** The estimate's error. */
  gain: Float64Array
  /** What is carried to the next interval, but for what the estimate's error adds, which is that times `spill`. */
  onward: Matrix
  spill: Float64Array
  /** The misfits that the fit leaves. */
  residuals: Matrix
}

/** How far the truth leaves the hold's shape by the end of the jth interval ahead, for a unit slope or bend. */
export const driftAt = (hold: TrackSettings['hold'], j: number): number => (hold === 'linear' ? (j * (j + 1)) / 2 : j)

export function gainsOf(
  tangents: readonly Tangent[],
  lengths: readonly number[],
  { hold, matches }: TrackSettings,
): Gains {
  const states = tangents[0].rows - matches.length
  const width = (tangents[0].columns - states - 2) / 2
  const carried = states + 1
  const own = carried + (tangents.length + 1) * width
  const columns = own + 2
  const causes = matrix(tangents[0].columns, columns)
  for (let i = 0; i < states; i++) causes.data[i * columns + i] = 1
  const [from, to] = [row(causes, states), row(causes, carried)]
  to[states] = 1
  const onward = matrix(carried, columns)
  const residuals = matrix(tangents.length * matches.length, columns)

  let reach = 0
  tangents.forEach((tangent, j) => {
    reach += lengths[j] / lengths[0]
    from.set(to)
    to[own] = hold === 'linear' ? reach : 1
    to[states] = 1 - to[own]
    to[own + 1] = -driftAt(hold, j)
    causes.data.fill(0, (states + 2) * columns)
    for (let k = 0; k < 2 * width; k++) causes.data[(states + 2 + k) * columns + carried + j * width + k] = 1
    const { data } = multiply(tangent, causes)
    causes.data.set(data.subarray(0, states * columns))
    residuals.data.set(data.subarray(states * columns), j * matches.length * columns)
    if (!j) onward.data.set(data.subarray(0, states * columns))
  })

  const ownColumn = ({ rows, data }: Matrix): Float64Array =>
    Float64Array.from({ length: rows }, (_, i) => data[i * columns + own])
  const [slope, spill] = [ownColumn(residuals), ownColumn(onward)]
  spill[states] = 1
  const squared = dot(slope, slope)
  const gain = new Float64Array(columns)
  if (squared > 0) slope.forEach((share, i) => axpy(-share / squared, row(residuals, i), gain))
  slope.forEach((share, i) => axpy(share, gain, row(residuals, i)))
  gain[own] = 0
  return { carried, width, slope, gain, onward, spill, residuals }
}
