import { SolveError } from '../common/problems'
import type { Result } from '../common/result'
import type { ParameterSpace } from '../expr/formula'
import type { SolveOptions } from '../models/model'
import { failureOf } from '../reduction/report'
import { evaluate, type Vademecum } from '../vademecum'
import { variedTo } from './over'
import type { Study } from './study'

/**
 * A study that answers from a vademecum. One holds only for the values that its other parameters had, so another is
 * built where those change.
 */
export function standInFor(
  outputs: readonly string[],
  space: ParameterSpace,
  build: (base: Float64Array) => Promise<Vademecum>,
): Study {
  const built: Vademecum[] = []

  async function solve(parameters: Float64Array, options?: SolveOptions): Promise<Result> {
    const valueOf = ({ name }: { name: string }): number => parameters[space.indexOf(name)]
    let vademecum = built.find(({ fixed }) => fixed.every((parameter) => parameter.value === valueOf(parameter)))
    if (!vademecum) built.push((vademecum = await build(parameters)))
    const failure = failureOf(vademecum)
    if (failure) throw new SolveError(`The vademecum did not converge. ${failure}`)
    const point = vademecum.parameters.map(valueOf)
    const followed = variedTo(
      space,
      parameters,
      vademecum.parameters.map(({ name }) => name),
      point,
    )
    const loose = space.list.find((_, i) => !Object.is(followed[i], parameters[i]))
    if (loose) throw new SolveError(`${loose.name} follows the vademecum's parameters, and cannot be set by itself.`)
    const result = evaluate(vademecum, point, { fields: options?.fields })
    return { ...result, warnings: [...vademecum.warnings, ...result.warnings] }
  }

  return { outputs, check: () => undefined, inputs: () => undefined, solve }
}
