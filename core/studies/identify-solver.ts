import { ProblemList } from '../common/problems'
import { createFormula } from '../expr/compile'
import type { Formula } from '../expr/formula'
import type { Expr } from '../expr/tree'
import { joined } from '../inverse/calibration'
import type { Experiment } from '../inverse/experiment'
import type { Solver } from '../inverse/trial'
import type { TransientSettings } from '../models/model'
import { analysisStudy } from './analysis'
import type { Study, StudyContext } from './study'

type Solving = Pick<Study, 'solve'>

function signalsOf({ signals, path }: Experiment): Record<string, Formula> {
  const entries = Object.entries(signals).map(([name, { times, values }]) => {
    const curve = { shape: 'linear' as const, abscissae: times, ordinates: values }
    const tree: Expr = { type: 'curve', curve, order: 0, operands: [{ type: 'variable', name: 't', index: 0 }] }
    return [name, createFormula(tree, 0, { quantity: 'any' }, [...path, 'inputs', name])]
  })
  return Object.fromEntries(entries)
}

/** A transient that runs to a record's last reading, follows its inputs, and gives values at its times. */
function following(
  course: NonNullable<Study['course']>,
  experiment: Experiment,
  context: StudyContext,
  draft: boolean,
): Study {
  const all = joined(experiment.matched.map(({ at }) => at)).toSorted()
  const times = all.filter((time, i) => !i || time > all[i - 1])
  const formulas = { ...course.inputs, ...signalsOf(experiment) }
  const inputs = Object.keys(formulas).length ? context.parameters.inputs(formulas) : undefined
  return analysisStudy('transient', context, (point): TransientSettings => {
    const own = course.settingsAt(point)
    return { ...own, until: times[times.length - 1] || own.until, times, inputs, draft }
  })
}

/** The variable after the time counts the rows. */
const rowVariable = 1

/**
 * A study of plain formulas, at all rows of a batch in one pass. Nothing where an input moves a function's points. It
 * spares each row the cost of a solve, which is a hundred times that of its formulas.
 */
export function alongRows(
  { formulas = [] }: Study,
  batch: Experiment,
  { parameters: space }: StudyContext,
): Solving | undefined {
  const inputs = space.inputs(signalsOf(batch))
  const matched = formulas.filter(({ name }) => batch.matched.some(({ output }) => output === name))
  const outputs = new ProblemList().attempt(() =>
    matched.map((output) => ({ ...output, formula: inputs.apply(output.formula, rowVariable) })),
  )
  if (!outputs) return undefined
  const [{ times: at }] = Object.values(batch.signals)
  const tabulate = (columns: Formula[], point: Float64Array): Float64Array => {
    const [table, variables] = [new Float64Array(at.length * columns.length), new Float64Array(rowVariable + 1)]
    columns.forEach((formula, j) => {
      const valueAt = formula.bind(point)
      for (let row = 0; row < at.length; row++) {
        variables[rowVariable] = row
        table[row * columns.length + j] = valueAt(variables)
      }
    })
    return table
  }
  return {
    async solve(point, { wrt } = {}) {
      const values = outputs.map(({ name, unit, formula }) => [
        name,
        { axis: 'run', at, unit, data: tabulate([formula], point) },
      ])
      const slopes = outputs.map(({ name, formula }) => [
        name,
        tabulate(wrt?.map((direction) => formula.along(direction)) ?? [], point),
      ])
      const jacobian = wrt && Object.fromEntries(slopes)
      return { converged: true, values: Object.fromEntries(values), fields: {}, warnings: [], jacobian }
    },
  }
}

/** Meshes are morphed from those at `base`, since a new mesh would make the misfit jump. */
export function solverOf(study: Study, context: StudyContext, base: Float64Array, draft = false): Solver {
  const prepared = new Map<Experiment, Solving>()
  const prepare = (experiment: Experiment): Solving =>
    study.course && experiment.isTimed
      ? following(study.course, experiment, context, draft)
      : (experiment.isBatch && alongRows(study, experiment, context)) || study
  return (experiment, point, wrt) => {
    const own = prepared.get(experiment) ?? prepare(experiment)
    prepared.set(experiment, own)
    return own.solve(point, { wrt, meshedAt: base })
  }
}
