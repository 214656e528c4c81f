import type { Case } from '../../core/case'
import type { Path } from '../../core/common/problems'
import type { Quantity } from '../../core/expr/schema'
import { displayUnit, fromUnit } from '../../core/expr/units'
import { kindViewOf } from '../kinds'
import { calibrationSeed } from './calibration'
import { fits, isLoose, type Form, type FormOf } from './form'
import { isQuantity } from './formulas'
import { keyOf, rangeAround } from './parameters'
import { isContainer, readAt } from './paths'
import { quantitiesOf } from './quantities'
import { namesFor, subjectOf } from './references'

/** A parameter's range, or one around its value. */
function endsOf(source: Case, name: string): Quantity[] {
  const { value, range } = source.document.parameters?.[name] ?? { value: 0 }
  return range ?? rangeAround(value) ?? [value, value]
}

function quantitySeed({ label }: Form, source: Case, path: Path): Quantity {
  const { quantity: kind = 'any', whole, sign } = label
  const setting = calibrationSeed(source, path)
  if (setting !== undefined) return setting
  const subject = kind === 'any' ? subjectOf(source, path) : undefined
  if (subject) return endsOf(source, subject)[path.at(-1) === 'to' || path.at(-1) === 1 ? 1 : 0]
  if (isQuantity(label.default)) return label.default
  const fallback = whole ? 5 : sign === 'positive' ? fromUnit(1, displayUnit(kind, source.document.units)) : 0
  return quantitiesOf(source).write(kindViewOf(source.document).typical[keyOf(path) ?? ''] ?? fallback, kind, 3)
}

function objectSeed(form: FormOf<'object'>, source: Case, path: Path, previous: unknown): object {
  // One coefficient becomes the diagonal of a matrix.
  const inherited = (key: string): unknown =>
    isQuantity(previous) && isLoose(form) && /^(.)\1$/.test(key) ? previous : readAt(previous, [key])
  const entries = [...form.fields].flatMap(([key, field]) => {
    const kept = inherited(key)
    if (kept !== undefined && fits(field, kept)) return [[key, kept]]
    return field.optional ? [] : [[key, seedOf(field, source, [...path, key])]]
  })
  return Object.fromEntries(entries)
}

/** A sound value for a form at `path`. It keeps what it can of a `previous` value of another variant. */
export function seedOf(form: Form, source: Case, path: Path, previous?: unknown): unknown {
  const starter = kindViewOf(source.document).starter(path, source.document.model, quantitiesOf(source))
  if (previous === undefined && starter !== undefined && fits(form, starter)) return starter
  const parts = isContainer(previous) ? Object.values(previous) : []
  switch (form.type) {
    case 'quantity':
      return parts.find(isQuantity) ?? quantitySeed(form, source, path)
    case 'text':
      return namesFor(source, form.label.refersTo, path).at(0) ?? (form.label.refersTo ? '' : 'name')
    case 'choice':
      return form.label.default ?? form.values[0]
    case 'boolean':
      return form.label.default ?? false
    case 'number':
      return form.label.default ?? 0
    case 'object':
      return objectSeed(form, source, path, previous)
    case 'union':
      return seedOf(form.variants[0], source, path)
    case 'tuple':
      return form.items.map((item, i) => seedOf(item, source, [...path, i]))
    case 'list':
      return form.item.type === 'quantity' ? [0, 1].map((i) => seedOf(form.item, source, [...path, i])) : []
    default:
      return {}
  }
}
