import { Anchor, ArrowRightFromLine, Equal, Sigma, TrendingUp, X } from '@lucide/vue'
import type { CaseDocument } from '../../core/case'
import type { Quantity } from '../../core/expr/schema'
import type { EquationsDescription as Model } from '../../core/models/equations/schema'
import { typeset } from '../document/formulas'
import { counted } from '../document/names'
import type { ItemGroup, KindView } from './kind'

type Entry<Key extends 'states' | 'algebraic'> = NonNullable<Model[Key]>[string]

const firstState = ({ states = {} }: Model): Quantity => Object.keys(states).at(0) ?? 0
const algebraicOf = ({ model }: CaseDocument): string[] =>
  model.kind === 'equations' ? Object.keys(model.algebraic ?? {}) : []
const written = (formula: Quantity): string => typeset(String(formula))

const states: ItemGroup<Model, Entry<'states'>> = {
  key: 'states',
  stem: 'y',
  icon: TrendingUp,
  additions: [{ label: 'State', make: () => ({ rate: 0, initial: 0 }) }],
  summarise: ({ initial }) => ({ title: 'State', detail: `from ${written(initial)}` }),
}

const algebraic: ItemGroup<Model, Entry<'algebraic'>> = {
  key: 'algebraic',
  stem: 'z',
  icon: X,
  additions: [{ label: 'Algebraic variable', make: () => ({ within: [-10, 10] }) }],
  summarise: ({ within }) => ({ title: 'Algebraic variable', detail: within.map(written).join(' to ') }),
}

function zeros(key: string, label: string, icon: ItemGroup['icon']): ItemGroup<Model, Quantity> {
  return {
    key,
    icon,
    additions: [{ label, make: () => 0 }],
    summarise: (formula, index) => ({ title: `${label} ${index + 1}`, detail: written(formula) }),
  }
}

const outputs: ItemGroup<Model, Quantity> = {
  key: 'outputs',
  stem: 'output',
  icon: ArrowRightFromLine,
  additions: [{ label: 'Output', make: firstState }],
  summarise: (formula) => ({ title: 'Output', detail: written(formula) }),
}

export const equations: KindView<Model, never> = {
  kind: 'equations',
  title: 'Equations',
  summary: 'Differential and algebraic equations, typed as formulas.',
  icon: Sigma,
  isShapeless: true,
  blank: () => ({
    format: 1,
    parameters: { k: { value: 1, range: [0.5, 2] } },
    model: { kind: 'equations', states: { y: { rate: '-k*y', initial: 1 } } },
    studies: { transient: { kind: 'transient', until: 5 } },
  }),
  studies: ['static', 'transient', 'enclosure'],
  describe: (model) => (model.states ? counted(Object.keys(model.states).length, 'state') : 'algebraic'),
  groups: [
    states,
    algebraic,
    zeros('constraints', 'Constraint', Equal),
    zeros('invariants', 'Invariant', Anchor),
    outputs,
  ],
  probes: { name: 'probe', additions: [], describe: () => '' },
  typical: {},
  starter: () => undefined,
  symbols: { initial: 'start' },
  choices: {},
  presets: () => [],
  isIdle: () => false,
  /** A new algebraic variable brings the constraint that it needs. */
  follow(before, draft) {
    const [earlier, names, { model }] = [algebraicOf(before), algebraicOf(draft), draft]
    if (model.kind !== 'equations' || names.length <= Math.max(earlier.length, model.constraints?.length ?? 0)) return
    model.constraints = [...(model.constraints ?? []), ...names.filter((name) => !earlier.includes(name))]
  },
}
