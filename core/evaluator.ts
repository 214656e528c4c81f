// The public `vademecum/evaluator`. It must load neither zod nor a solver.
import { refuse } from './common/problems'
import { unpackVdm } from './formats/vdm-manifest'
import { evaluate, nominalPoint, type Vademecum } from './vademecum'

export { InputError } from './common/problems'
export type { Field, Result, Series } from './common/result'
export { evaluate, flagsAt, outside, scalarEvaluator, type Vademecum } from './vademecum'

function answers(vademecum: Vademecum): boolean {
  try {
    const { values, fields } = evaluate(vademecum, nominalPoint(vademecum), { fields: true })
    return [...Object.values(values), ...Object.values(fields)].every(({ data }) => data.every(Number.isFinite))
  } catch {
    return false
  }
}

/** It checks the file's checksums and format, and that it answers at its nominal point. */
export function readVademecum(bytes: Uint8Array, name = 'The file'): Vademecum {
  const vademecum = unpackVdm(bytes, name) as Vademecum
  return answers(vademecum) ? vademecum : refuse([], `${name} is damaged: it cannot be evaluated. Export it again.`)
}
