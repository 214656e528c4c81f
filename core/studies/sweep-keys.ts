import { z } from 'zod'
import { InputError, refuse, type Path } from '../common/problems'
import type { Parameter, ParameterSpace } from '../expr/formula'
import { labelled } from '../expr/schema'

export const ofSchema = labelled(z.string(), 'Of study', { refersTo: 'study' })

export const outputsSchema = labelled(z.array(labelled(z.string(), 'Output', { refersTo: 'output' })), 'Outputs', {
  description: 'All of them, unless some are named. A probe keeps its whole history, with .max, .min and .final.',
  refersTo: 'output',
}).optional()

export function checkParameter(space: ParameterSpace, name: string, path: Path): Parameter {
  const index = space.indexOf(name)
  if (index >= 0) return space.list[index]
  const known = space.list.map((parameter) => parameter.name).join(', ')
  refuse(path, `There is no parameter "${name}". ${known ? `The case has ${known}.` : 'Make a number into one first.'}`)
}

/** All of the case's parameters at a point, or why one that is a formula of the others has no value there. */
export function tryVarying(
  space: ParameterSpace,
  base: Float64Array,
  varied: readonly { name: string }[],
  point: ArrayLike<number>,
): Float64Array | string {
  try {
    return space.vary(base, Object.fromEntries(varied.map(({ name }, i) => [name, point[i]])))
  } catch (error) {
    if (error instanceof InputError) return error.message
    throw error
  }
}
