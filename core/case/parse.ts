import { z } from 'zod'
import { ProblemList, refuse } from '../common/problems'
import { suggest } from '../common/suggest'
import { quote } from '../expr/display'
import type { CaseDocument } from './document'
import { parseJson } from './json'
import { modelKindNamed, registry, type AnyModelKind } from './registry'
import { caseFormat, frameSchema } from './schema'
import { checkStructure } from './structure'

const withFormat = z.looseObject({ format: z.number() })

const probesSchemas = new Map<AnyModelKind, z.ZodType>()

function probesSchema(kind: AnyModelKind): z.ZodType {
  const schema = probesSchemas.get(kind) ?? z.record(z.string(), kind.probeSchema)
  probesSchemas.set(kind, schema)
  return schema
}

/** Checks the keys and types of all but the studies, and gives the model's kind. */
export function checkDocument(value: unknown): AnyModelKind {
  const format = withFormat.safeParse(value).data?.format
  if (format !== undefined && format > caseFormat)
    refuse(['format'], `This case has format ${format}, and this version reads up to ${caseFormat}. Update Vademecum.`)
  checkStructure(frameSchema, value, [])
  const { model, probes = {} } = value
  const kind = modelKindNamed(model.kind)
  if (!kind) {
    const known = [...registry.models.keys()]
    refuse(
      ['model', 'kind'],
      `This version has no model of the kind ${quote(model.kind)}.${suggest(model.kind, known)}`,
    )
  }
  const problems = new ProblemList()
  problems.attempt(() => checkStructure(kind.schema, model, ['model']))
  problems.attempt(() => checkStructure(probesSchema(kind), probes, ['probes']))
  problems.throwIfErrors()
  return kind
}

/**
 * Reads a case from JSON text, or from parsed JSON. It throws `InputError` on a wrong key or type.
 * Formulas and studies are left to `validateCase`, so that an unfinished case still opens.
 */
export function parseCase(source: unknown): CaseDocument {
  const value = typeof source === 'string' ? parseJson(source) : source
  checkDocument(value)
  return value as CaseDocument
}
