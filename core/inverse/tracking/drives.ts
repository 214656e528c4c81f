import type { ParameterSpace } from '../../expr/formula'
import type { Leg, Reading } from './types'

/** A parameter that follows a column. */
export interface Feed {
  name: string
  column: number
}

/** The parameters that tracking sets. */
export interface Drives {
  space: ParameterSpace
  base: Float64Array
  unknown: string
  inputs: readonly Feed[]
  restart: readonly Feed[]
}

export const columnsRead = ({ inputs, restart }: Drives): number[] =>
  [...inputs, ...restart].map(({ column }) => column)

export const fedBy = (feeds: readonly Feed[], { values }: Reading): Record<string, number> =>
  Object.fromEntries(feeds.map(({ name, column }) => [name, values[column]]))

/** The unknown's value and then the inputs', at one end of an interval. */
export function drivesAt({ inputs }: Drives, unknown: number, { values }: Reading): Float64Array {
  const point = new Float64Array(1 + inputs.length)
  point[0] = unknown
  for (let i = 0; i < inputs.length; i++) point[i + 1] = values[inputs[i].column]
  return point
}

/** The case's parameters at an interval's start. */
export function parametersAt(drives: Drives, { before, from }: Pick<Leg, 'before' | 'from'>): Float64Array {
  const { space, base, unknown, inputs, restart } = drives
  return space.vary(base, { [unknown]: from, ...fedBy([...inputs, ...restart], before) })
}
