import { z } from 'zod'
import { refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { quote } from '../expr/display'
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
  const known = space.list.map((parameter) => parameter.name)
  const cure = known.length ? suggest(name, known) : ' Make a number into one first.'
  refuse(path, `No parameter is named ${quote(name)}.${cure}`)
}

/** All of the case's parameters, with those in `names` at this point. */
export function variedTo(
  space: ParameterSpace,
  base: Float64Array,
  names: readonly string[],
  point: ArrayLike<number>,
): Float64Array {
  return space.vary(base, Object.fromEntries(names.map((name, i) => [name, point[i]])))
}
