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
  return (rule) => (rule.declared ? { ...rule, variables: { ...rule.variables, ...own } } : rule)
}
