import { openScope, type Case, type CaseDocument, type Scope } from '../../core/case'
import { ProblemList } from '../../core/common/problems'
import { formatQuantity, withUnit } from '../../core/expr/display'
import type { Quantity } from '../../core/expr/schema'
import { displayUnit } from '../../core/expr/units'
import type { EditContext, Quantities } from '../kinds/kind'
import { isQuantity, plainLiteral, typeset } from './formulas'
import { freshName } from './names'
import { readAt, writeAt } from './paths'

let latest: { inputs: unknown[]; scope: Scope } | undefined

/** The same scope is given until a parameter, a function or a file changes. */
export function scopeOf(source: Case): Scope {
  const { parameters, functions, data, model } = source.document
  const inputs = [parameters, functions, data, source.files]
  if (!latest?.inputs.every((input, i) => input === inputs[i])) {
    const scope = new ProblemList().attempt(() => openScope(source))
    latest = { inputs, scope: scope ?? openScope({ document: { format: 1, model }, files: {} }) }
  }
  return latest.scope
}

const mostKnown = 50_000
const known = new WeakMap<Scope, Map<Quantity, number>>()

/** The tree and the sketch read every size after each edit, and nearly all are as they were. */
function valueIn(scope: Scope, quantity: Quantity): number {
  let values = known.get(scope)
  if (!values || values.size > mostKnown) known.set(scope, (values = new Map()))
  const value = values.get(quantity) ?? new ProblemList().attempt(() => scope.evaluate(quantity)) ?? NaN
  values.set(quantity, value)
  return value
}

export function quantitiesOf(source: Case): Quantities {
  const scope = scopeOf(source)
  const { units } = source.document
  const value = (quantity: Quantity | undefined): number => valueIn(scope, quantity ?? '')
  return {
    value,
    show: (quantity, kind) =>
      plainLiteral(quantity) ? typeset(formatQuantity(value(quantity), kind, units, 4)) : String(quantity ?? ''),
    write: (size, kind, digits = 6) => withUnit(formatQuantity(size, kind, units, digits), displayUnit(kind, units)),
  }
}

/** For making new items and presets in `draft`, which is being edited from `before`. */
export function editContext(before: Case, draft: CaseDocument): EditContext {
  return {
    ...quantitiesOf(before),
    files: before.files,
    parameter(name, value) {
      draft.parameters ??= {}
      draft.parameters[name] ??= { value }
      return name
    },
    curve(stem, points) {
      const name = freshName(stem, Object.keys({ ...draft.parameters, ...draft.functions }))
      writeAt(draft, ['functions', name], { points })
      return name
    },
    held: (path) => [readAt(before.document, path)].find(isQuantity),
  }
}
