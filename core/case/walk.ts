import { z } from 'zod'
import type { Path } from '../common/problems'
import type { Label, Quantity, QuantityRule } from '../expr/schema'
import { ruleCompleter } from './declared'
import type { CaseDocument } from './document'
import { modelKindNamed, studyKindNamed } from './registry'
import { frameSchema } from './schema'

type Reference = NonNullable<Label['refersTo']>

/** What to put in the place of each quantity, and of each name that refers to something. */
export interface Visitor {
  quantity?(source: Quantity, rule: QuantityRule, path: Path): unknown
  reference?(name: string, target: Reference, path: Path): string
}

/** A copy of a value in which the visitor has replaced the leaves. Parts that do not fit the schema are kept. */
export function walk(
  schema: z.core.$ZodType | undefined,
  value: unknown,
  path: Path,
  visitor: Visitor,
  outer?: Reference,
): unknown {
  if (!schema || value === undefined || value === null) return value
  const label = z.globalRegistry.get(schema) as Partial<QuantityRule> | undefined
  if (label?.quantity && (typeof value === 'string' || typeof value === 'number'))
    return visitor.quantity ? visitor.quantity(value, label as QuantityRule, path) : value
  const target = label?.refersTo ?? outer
  if (schema instanceof z.ZodOptional) return walk(schema.unwrap(), value, path, visitor, target)
  if (schema instanceof z.ZodUnion) {
    const variant = schema.options.find((option) => z.safeParse(option, value).success)
    return walk(variant, value, path, visitor, target)
  }
  if (typeof value === 'string') return target && visitor.reference ? visitor.reference(value, target, path) : value
  if (Array.isArray(value)) {
    const itemAt = (i: number): z.core.$ZodType | undefined =>
      schema instanceof z.ZodTuple ? schema.def.items[i] : schema instanceof z.ZodArray ? schema.element : undefined
    return value.map((item, i) => walk(itemAt(i), item, [...path, i], visitor, target))
  }
  if (typeof value !== 'object') return value
  const entries = Object.entries(value).map(([key, item]) => {
    const place = [...path, key]
    if (schema instanceof z.ZodRecord)
      return [walk(schema.keyType, key, place, visitor, target), walk(schema.valueType, item, place, visitor)]
    const known = schema instanceof z.ZodObject && Object.hasOwn(schema.shape, key)
    return [key, walk(known ? schema.shape[key] : undefined, item, place, visitor)]
  })
  return Object.fromEntries(entries)
}

const unknownStudy = z.looseObject({ of: z.string().meta({ refersTo: 'study' }) })

/** `walk` over a whole case, each model, probe and study by the schema of its kind. */
export function walkDocument(source: CaseDocument, visitor: Visitor): CaseDocument {
  const kind = modelKindNamed(source.model.kind)
  const studies = Object.entries(source.studies ?? {}).map(([name, study]) => [
    name,
    studyKindNamed(study.kind)?.schema ?? unknownStudy,
  ])
  const schema = z.object({
    ...frameSchema.shape,
    model: kind?.schema ?? z.unknown(),
    probes: z.record(z.string(), kind?.probeSchema ?? z.unknown()),
    studies: z.object(Object.fromEntries(studies)),
  })
  const complete = ruleCompleter(source)
  const { quantity } = visitor
  return walk(schema, source, [], {
    ...visitor,
    quantity: quantity && ((formula, rule, path) => quantity(formula, complete(rule), path)),
  }) as CaseDocument
}

/** Each file that a case names, with the place that names it. */
export function referencedFiles(source: CaseDocument): { path: Path; file: string }[] {
  const found: { path: Path; file: string }[] = []
  walkDocument(source, {
    reference(file, target, path) {
      if (target === 'file') found.push({ path, file })
      return file
    },
  })
  return found
}
