import { createFormula } from '../expr/compile'
import type { Formula } from '../expr/formula'
import type { Expr } from '../expr/tree'
import { joined } from '../inverse/calibration'
import type { Experiment } from '../inverse/experiment'
import type { Solver } from '../inverse/trial'
import type { TransientSettings } from '../models/model'
import { analysisStudy } from './analysis'
import type { Study, StudyContext } from './study'

function signalsOf({ signals, path }: Experiment): Record<string, Formula> {
  const entries = Object.entries(signals).map(([name, { times, values }]) => {
    const curve = { shape: 'linear' as const, abscissae: times, ordinates: values }
    const tree: Expr = { type: 'curve', curve, order: 0, operands: [{ type: 'variable', name: 't', index: 0 }] }
    return [name, createFormula(tree, 0, { quantity: 'any' }, [...path, 'inputs', name])]
  })
  return Object.fromEntries(entries)
}

/** A transient that runs to a record's last reading, follows its inputs, and gives values at its times. */
function following(course: NonNullable<Study['course']>, experiment: Experiment, context: StudyContext): Study {
  const all = joined(experiment.matched.map(({ at }) => at)).sort()
  const times = all.filter((time, i) => !i || time > all[i - 1])
  const formulas = { ...course.inputs, ...signalsOf(experiment) }
  const inputs = Object.keys(formulas).length ? context.parameters.inputs(formulas) : undefined
  return analysisStudy('transient', context, (point): TransientSettings => {
    const own = course.settingsAt(point)
    return { ...own, until: times[times.length - 1] || own.until, times, inputs }
  })
}

/** Meshes are morphed from those at `base`, since a new mesh would make the misfit jump. */
export function solverOf(study: Study, context: StudyContext, base: Float64Array): Solver {
  const prepared = new Map<Experiment, Study>()
  return (experiment, point, wrt) => {
    const own =
      prepared.get(experiment) ??
      (study.course && experiment.isTimed ? following(study.course, experiment, context) : study)
    prepared.set(experiment, own)
    return own.solve(point, { wrt, meshedAt: base })
  }
}
