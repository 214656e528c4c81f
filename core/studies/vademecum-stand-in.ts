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
  over: readonly string[],
  space: ParameterSpace,
  build: (base: Float64Array) => Promise<Vademecum>,
): Study {
  const built = new Map<string, Promise<Vademecum>>()

  async function solve(parameters: Float64Array, options?: SolveOptions): Promise<Result> {
    const point = over.map((name) => parameters[space.indexOf(name)])
    const followed = variedTo(space, parameters, over, point)
    const loose = space.list.find((_, i) => !Object.is(followed[i], parameters[i]))
    if (loose) throw new SolveError(`${loose.name} follows the vademecum's parameters, and cannot be set by itself.`)
    const key = variedTo(space, parameters, over, new Float64Array(over.length)).join()
    const pending = built.get(key) ?? build(parameters)
    built.set(key, pending)
    const vademecum = await pending
    const failure = failureOf(vademecum)
    if (failure) throw new SolveError(`The vademecum did not converge. ${failure}`)
    const result = evaluate(vademecum, point, { fields: options?.fields })
    return { ...result, warnings: [...vademecum.warnings, ...result.warnings] }
  }

  return { outputs, check: () => undefined, inputs: () => undefined, solve }
}
