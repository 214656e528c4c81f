import type { QuantityRule } from '../expr/schema'
import type { Declaration } from '../models/model'
import type { CaseDocument } from './document'
import { modelKindNamed } from './registry'

export function declarationsOf({ model }: CaseDocument): Declaration[] {
  return modelKindNamed(model.kind)?.declares?.(model) ?? []
}

/** Adds the model's own variables to the rules that ask for them. */
export function ruleCompleter(source: CaseDocument): (rule: QuantityRule) => QuantityRule {
  const own = Object.fromEntries(
    declarationsOf(source).flatMap(({ name, like }) => (like ? [[name, 'any' as const]] : [])),
  )
  // A thousand formulas share a rule, and copying a thousand names for each would take most of a minute.
  const whole = new Map<object | undefined, typeof own>()
  return (rule) => {
    if (!rule.declared) return rule
    if (!whole.has(rule.variables)) whole.set(rule.variables, Object.assign({}, rule.variables, own))
    return { ...rule, variables: whole.get(rule.variables) }
  }
}
