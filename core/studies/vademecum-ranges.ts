import { ProblemList, refuse } from '../common/problems'
import type { Scale, VademecumParameter } from '../vademecum'
import { checkParameter } from './over'
import type { StudyContext } from './study'

export const maxSamples = 3000
export const maxParameters = 20
/** A positive range whose ends lie this many times apart is sampled and fitted along its logarithm. */
const logarithmicFrom = 100

export function scaleFor([low, high]: readonly [number, number]): Scale {
  return low > 0 && high >= logarithmicFrom * low ? 'log' : 'linear'
}

export function rangesOf(over: string[], { parameters, path }: StudyContext, base: Float64Array): VademecumParameter[] {
  if (!over.length) refuse([...path, 'over'], 'Name at least one parameter, and give it a range.')
  if (over.length > maxParameters) refuse([...path, 'over'], `A vademecum takes at most ${maxParameters} parameters.`)
  const problems = new ProblemList()
  const ranged = (name: string, i: number): VademecumParameter => {
    const place = [...path, 'over', i]
    const { unit, range, scale: chosen } = checkParameter(parameters, name, place)
    if (over.indexOf(name) < i) refuse(place, `${name} is named twice. Name it once.`)
    const [low, high] = range ?? refuse(place, `${name} has no range. Give the parameter one.`)
    if (!(high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high))))
      refuse(place, `The range of ${name} is empty. Make its upper end larger than its lower.`)
    const scale = chosen ?? (low > 0 && high >= logarithmicFrom * low ? 'log' : 'linear')
    return {
      name,
      unit,
      value: base[parameters.indexOf(name)],
      range: [low, high],
      scale: scale ?? scaleFor([low, high]),
    }
  }
  const ranges = over.flatMap((name, i) => problems.attempt(() => ranged(name, i)) ?? [])
  problems.throwIfErrors()
  return ranges
}
