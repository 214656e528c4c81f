import { z } from 'zod'
import { refuse, type ProblemList } from '../../common/problems'
import { historyNames } from '../../common/result'
import type { Compiled, Inputs } from '../../expr/formula'
import { equationsFootprint } from '../footprints'
import type { Model, ModelKind } from '../model'
import { fixedRun } from '../separation'
import { checkSystem } from './checks'
import { enclosureAnalysis } from './enclosure'
import { declarationsIn, equationsSchema, type EquationsDescription } from './schema'
import { separateTransient } from './separated'
import { Start } from './start'
import { solveStatic } from './static'
import { System } from './system'
import { solveTransient } from './transient'

function checkStart(system: System, parameters: Float64Array, problems: ProblemList): void {
  const start = new Start(system, parameters)
  start.point()
  for (const doubt of [start.moved, start.rival()]) if (doubt) problems.warn(doubt.path, doubt.message)
}

function startersOf({ initials, unknowns }: System): Model['starters'] {
  const pairs = initials.flatMap(({ tree }, i) => (tree.type === 'parameter' ? [[unknowns[i].name, tree.name]] : []))
  return new Set(pairs.map(([, name]) => name)).size === initials.length ? Object.fromEntries(pairs) : undefined
}

function prepare(description: Compiled<EquationsDescription>): Model {
  const plain = new System(description)
  const varying = new WeakMap<Inputs, System>()
  const systemWith = (inputs: Inputs | undefined): System => {
    if (!inputs) return plain
    const system = varying.get(inputs) ?? new System(description, inputs)
    varying.set(inputs, system)
    return system
  }
  const names = plain.readings.map(({ name }) => name)
  const inputs = (): unknown => [description, plain.readings]
  return {
    kind: 'equations',
    carries: 'states',
    starters: startersOf(plain),
    check: (_, problems) => checkSystem(plain, problems),
    footprint: () => equationsFootprint(plain.unknowns.length),
    analyses: {
      enclosure: enclosureAnalysis(plain),
      static: {
        check(parameters, _, problems) {
          if (plain.rates.length)
            refuse(
              ['model', 'states'],
              'A static study takes equations without states. Use a transient study, or write the equilibrium as constraints.',
            )
          checkStart(plain, parameters, problems)
        },
        outputs: () => names,
        formulas: plain.unknowns.length
          ? undefined
          : plain.readings.map((reading, r) => ({ ...reading, formula: plain.outputs[r] })),
        inputs,
        solve: (parameters, _, { wrt }) => solveStatic(plain, parameters, wrt),
      },
      transient: {
        check: (parameters, settings, problems) => checkStart(systemWith(settings.inputs), parameters, problems),
        outputs: () => historyNames(names),
        inputs,
        solve: (parameters, settings, options) =>
          solveTransient(systemWith(settings.inputs), parameters, settings, options),
        separate(variation, settingsAt) {
          const settings = fixedRun(variation, settingsAt)
          return separateTransient(systemWith(settings.inputs), variation, settings)
        },
      },
    },
  }
}

export const equationsKind: ModelKind<EquationsDescription, never> = {
  kind: 'equations',
  title: 'Equations',
  schema: equationsSchema,
  probeSchema: z.never(
    'States, algebraic variables and outputs are probes by themselves. Write this one as an output.',
  ),
  declares: declarationsIn,
  prepare,
}
