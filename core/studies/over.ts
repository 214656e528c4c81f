import { z } from 'zod'
import { refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { quote } from '../expr/display'
import type { Formula, Parameter, ParameterSpace } from '../expr/formula'
import { labelled, quantity } from '../expr/schema'
import type { StudyContext } from './study'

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

export const rangeSchema = labelled(z.tuple([quantity('any', 'From'), quantity('any', 'To')]), 'Range', {
  description: 'By default, the parameter’s own.',
}).optional()

/** The ends of a study's `range` for this parameter, or else the parameter's own. */
export function rangeAt(
  { parameters: space, path }: StudyContext,
  name: string,
  range: Formula[] | undefined,
  base: Float64Array,
): [number, number] {
  const [low, high] =
    range?.map((end) => space.valueFor(name, end.source, base, end.path)) ??
    space.list[space.indexOf(name)].range ??
    refuse([...path, 'range'], `Give a range here, or give ${name} one.`)
  if (low >= high) refuse([...path, 'range'], 'The range is empty. Put the lower end first.')
  return [low, high]
}
