import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import type { EquationsDescription } from '../../../core/models/equations/schema'

/** One line of the sheet: an item of the model, and the place of its formula. */
export interface Line {
  group: 'states' | 'algebraic' | 'constraints' | 'invariants' | 'outputs'
  path: Path
  name?: string
  /** An algebraic variable has none. */
  formula?: { path: Path; source: Quantity }
}

export function linesOf(model: EquationsDescription): Line[] {
  const { states = {}, algebraic = {}, constraints = [], invariants = [], outputs = {} } = model
  const line = (group: Line['group'], key: string | number, source?: Quantity, ...inner: string[]): Line => ({
    group,
    path: ['model', group, key],
    name: typeof key === 'string' ? key : undefined,
    formula: source === undefined ? undefined : { path: ['model', group, key, ...inner], source },
  })
  return [
    ...Object.entries(states).map(([name, { rate }]) => line('states', name, rate, 'rate')),
    ...Object.keys(algebraic).map((name) => line('algebraic', name)),
    ...constraints.map((source, i) => line('constraints', i, source)),
    ...invariants.map((source, i) => line('invariants', i, source)),
    ...Object.entries(outputs).map(([name, source]) => line('outputs', name, source)),
  ]
}
