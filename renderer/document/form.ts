import { z } from 'zod'
import { entryOf, modelKindNamed, studyKindNamed, type CaseDocument } from '../../core/case'
import { frameSchema } from '../../core/case/schema'
import type { Path } from '../../core/common/problems'
import type { Label, QuantityRule } from '../../core/expr/schema'
import { isContainer, readAt } from './paths'

type Shape =
  | { type: 'quantity' | 'text' | 'number' | 'boolean' | 'opaque' }
  | { type: 'choice'; values: unknown[] }
  | { type: 'object'; fields: Map<string, Form> }
  | { type: 'union'; variants: Form[] }
  | { type: 'tuple'; items: Form[] }
  | { type: 'list'; item: Form }
  | { type: 'record'; item: Form }

/** A schema, as the inspector reads it. A key or a variant without a title is not offered. */
export type Form = Shape & { label: Partial<QuantityRule>; optional: boolean; schema: z.core.$ZodType }
export type FormOf<Type> = Extract<Form, { type: Type }>

function shapeOf(schema: z.core.$ZodType, label: Form['label']): Shape {
  if (label.quantity) return { type: 'quantity' }
  if (schema instanceof z.ZodString) return { type: 'text' }
  if (schema instanceof z.ZodNumber) return { type: 'number' }
  if (schema instanceof z.ZodBoolean) return { type: 'boolean' }
  if (schema instanceof z.ZodEnum) return { type: 'choice', values: schema.options }
  if (schema instanceof z.ZodLiteral) return { type: 'choice', values: [...schema.values] }
  if (schema instanceof z.ZodUnion) return { type: 'union', variants: schema.options.map((option) => formOf(option)) }
  if (schema instanceof z.ZodTuple) return { type: 'tuple', items: schema.def.items.map((item) => formOf(item)) }
  if (schema instanceof z.ZodArray) return { type: 'list', item: formOf(schema.element) }
  if (schema instanceof z.ZodRecord) return { type: 'record', item: formOf(schema.valueType) }
  if (!(schema instanceof z.ZodObject)) return { type: 'opaque' }
  return { type: 'object', fields: new Map(Object.entries(schema.shape).map(([key, field]) => [key, formOf(field)])) }
}

const forms = new WeakMap<object, Form>()

export function formOf(schema: z.core.$ZodType): Form {
  const known = forms.get(schema)
  if (known) return known
  const keys = schema instanceof z.ZodRecord ? formOf(schema.keyType).label.refersTo : undefined
  const label = { ...(keys && { refersTo: keys }), ...z.globalRegistry.get(schema) } as Partial<Label>
  const inner = schema instanceof z.ZodOptional ? formOf(schema.unwrap()) : undefined
  const form = inner
    ? { ...inner, label: { ...inner.label, ...label }, optional: true }
    : { ...shapeOf(schema, label), label, optional: false, schema }
  forms.set(schema, form)
  return form
}

/** Every field of a body asks which variant the body is, and its outline may be long. */
const verdicts = new WeakMap<object, Map<object, boolean>>()

export function fits({ schema }: Form, value: unknown): boolean {
  if (!isContainer(value) || !Object.isFrozen(value)) return z.safeParse(schema, value).success
  const known = verdicts.get(value) ?? new Map<object, boolean>()
  const verdict = known.get(schema) ?? z.safeParse(schema, value).success
  verdicts.set(value, known.set(schema, verdict))
  return verdict
}

/** The variant of a union that a value is, or comes nearest to. Any other form is its own. */
export function variantOf(form: Form, value: unknown): Form {
  if (form.type !== 'union') return form
  const keys = isContainer(value) ? Object.keys(value) : []
  const shared = (variant: Form): number =>
    keys.filter((key) => variant.type === 'object' && variant.fields.has(key)).length
  return (
    form.variants.find((variant) => fits(variant, value)) ??
    form.variants.reduce((a, b) => (shared(b) > shared(a) ? b : a))
  )
}

function childOf(form: Form, key: string | number): Form | undefined {
  if (form.type === 'object') return form.fields.get(String(key))
  if (form.type === 'tuple') return form.items[Number(key)]
  return 'item' in form ? form.item : undefined
}

/** The schema that holds a place, and how many keys of the path lead to it. */
function rootOf(document: CaseDocument, [section, name]: Path): [z.ZodType | undefined, number] {
  const kind = modelKindNamed(document.model.kind)
  if (section === 'model') return [kind?.schema, 1]
  if (section === 'probes' && name !== undefined) return [kind?.probeSchema, 2]
  if (section !== 'studies' || name === undefined) return [frameSchema, 0]
  return [studyKindNamed(entryOf(document.studies, String(name))?.kind ?? '')?.schema, 2]
}

export function formAt(document: CaseDocument, path: Path): Form | undefined {
  const [schema, depth] = rootOf(document, path)
  let form = schema && formOf(schema)
  for (let i = depth; form && i < path.length; i++)
    form = childOf(variantOf(form, readAt(document, path.slice(0, i))), path[i])
  return form
}

/** Whether the inspector gives it a page of its own when it stands in a list. */
export function isCompound(form: Form): boolean {
  return form.type === 'object' || (form.type === 'union' && form.variants.every(isCompound))
}

/** A group whose keys are all optional needs no switch: it exists while one of them does. */
export function isLoose(form: Form): boolean {
  return form.type === 'object' && [...form.fields.values()].every(({ optional }) => optional)
}

/** What one of an enumeration's values is called. A plain word takes a capital, and a symbol stays as it is. */
export function choiceLabel(value: string, names: Readonly<Record<string, string>>): string {
  const isWord = /^[a-z]{4,}$/.test(value) && /[aeiou]/.test(value)
  return entryOf(names, value) ?? (isWord ? value[0].toUpperCase() + value.slice(1) : value)
}
