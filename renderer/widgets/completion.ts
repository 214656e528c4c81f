import type { Scope } from '../../core/case'
import { formatInUnit } from '../../core/expr/display'
import { builtInNames } from '../../core/expr/tree'

export interface Completion {
  label: string
  detail: string
  accept(): void
}

/** The name that ends at the caret. A word that follows a number is a unit. */
export function wordAt(text: string, caret: number): string {
  const before = text.slice(0, caret)
  const inUnit = /(^|[^\p{L}\d_])[\d.]+(e[-+]?\d+)?\s*\p{L}[^\s+,)-]*$/iu.test(before)
  return inUnit ? '' : (/[\p{L}_][\p{L}\d_]*$/u.exec(before)?.[0] ?? '')
}

/** The names that a formula may use here, with the text that each inserts. */
export function namesInScope(scope: Scope, variables: string[]): { label: string; detail: string; text: string }[] {
  const called = (label: string, detail: string): { label: string; detail: string; text: string } => ({
    label,
    detail,
    text: label === 'pi' ? label : `${label}(`,
  })
  return [
    ...scope.list.map(({ name, unit }, i) => ({
      label: name,
      detail: formatInUnit(scope.nominal[i], unit, 4),
      text: name,
    })),
    ...variables.map((name) => ({ label: name, detail: 'variable', text: name })),
    ...scope.names.filter((name) => scope.indexOf(name) < 0).map((name) => called(name, 'function')),
    ...builtInNames.filter((name) => !scope.names.includes(name)).map((name) => called(name, 'built in')),
  ]
}
