import { SolveError } from '../../common/problems'
import type { Result } from '../../common/result'
import { createFormula } from '../../expr/compile'
import type { Formula, Inputs } from '../../expr/formula'
import { binary, namesIn, type Expr } from '../../expr/tree'
import type { Analysis, Model, TransientSettings } from '../../models/model'
import { columnsRead, drivesAt, fedBy, parametersAt, type Drives } from './drives'
import { lengthOf } from './problem'
import type { Arrival, Leg, Plant } from './types'

const anything = { quantity: 'any' } as const
const isSummary = (name: string): boolean => /\.(max|min|final)$/.test(name)

/** Of a result's values, those that have one number at the end of an interval. Summaries count only where matched. */
export const isTracked = (name: string, axis: string, matched: readonly string[]): boolean =>
  name !== 'times' && (axis === 'time' || axis === 'none') && (!isSummary(name) || matched.includes(name))

function sound(result: Result): Result {
  if (!result.converged) throw new SolveError(result.failure ?? 'It did not converge.')
  return result
}

const outputsIn = ({ values }: Result, matched: readonly string[]): Plant['outputs'] =>
  Object.entries(values).flatMap(([name, { axis, unit }]) => (isTracked(name, axis, matched) ? [{ name, unit }] : []))

const lastOf = ({ values }: Result, outputs: Plant['outputs']): Float64Array =>
  Float64Array.from(outputs, ({ name }) => values[name].data[values[name].data.length - 1])

/**
 * Each interval is run from t = 0. The time of its start, and each drive's value and rate, stand in slots after the
 * case's parameters, so the model's formulas are derived once for all intervals.
 */
function inputsFor(drives: Drives, own: Record<string, Formula>): Inputs {
  const slot = (name: string, offset: number): Expr => ({ type: 'parameter', name, index: drives.base.length + offset })
  const later = (tree: Expr): Expr => {
    if ('operands' in tree) return { ...tree, operands: tree.operands.map(later) } as Expr
    return tree.type === 'variable' && tree.name === 't' ? binary('+', tree, slot('start of the interval', 0)) : tree
  }
  const shifted = (formula: Formula): Formula =>
    namesIn(formula.tree).has('t')
      ? createFormula(later(formula.tree), formula.source, anything, formula.path)
      : formula
  const ramps = [drives.unknown, ...drives.inputs.map(({ name }) => name)].map((name, i) => {
    const rise = binary('*', slot(`rate of ${name}`, 2 * i + 2), { type: 'variable', name: 't', index: 0 })
    return [name, createFormula(binary('+', slot(`start of ${name}`, 2 * i + 1), rise), 0, anything, [])]
  })
  const given = Object.entries(own).map(([name, formula]) => [name, shifted(formula)])
  const inputs = drives.space.inputs(Object.fromEntries([...given, ...ramps]))
  return { touches: inputs.touches, apply: (formula, time) => inputs.apply(shifted(formula), time) }
}

export interface Transient {
  model: Model
  analysis: Analysis<TransientSettings>
  settings: TransientSettings
  /** The study's own parameters that are formulas of `t`. */
  inputs: Record<string, Formula>
}

/** The model itself, integrated over each interval. */
export function modelPlant(transient: Transient, drives: Drives, first: Leg, matched: readonly string[]): Plant {
  const { analysis, settings, model } = transient
  const inputs = inputsFor(drives, transient.inputs)
  const isCarried = !drives.restart.length

  function run(leg: Leg, until: number, state?: Float64Array, fields?: boolean): Result {
    const [from, to] = [drivesAt(drives, leg.from, leg.before), drivesAt(drives, leg.to, leg.after)]
    const slots = Array.from(from).flatMap((value, i) => [value, (to[i] - value) / lengthOf(leg)])
    const parameters = Float64Array.from([...parametersAt(drives, leg), leg.before.time, ...slots])
    const carry = isCarried ? { from: state } : undefined
    return sound(
      analysis.solve(parameters, { ...settings, until, times: Float64Array.of(until), inputs, carry }, { fields }),
    )
  }

  const opening = run(first, 1e-12 * lengthOf(first))
  const outputs = outputsIn(opening, matched)
  const none = new Float64Array()
  return {
    method: 'model',
    outputs,
    start: opening.state ?? none,
    reads: columnsRead(drives),
    isField: model.carries === 'field',
    errorOf: (_, spread) => settings.tolerance * spread,
    advance(state, leg, fields): Arrival {
      const result = run(leg, lengthOf(leg), state, fields)
      return { state: result.state ?? none, outputs: lastOf(result, outputs), fields: result.fields }
    },
  }
}

/** A study with no course in time, such as a static one, solved for each reading by itself. */
export async function steadyPlant(
  solve: (parameters: Float64Array, fields?: boolean) => Promise<Result>,
  drives: Drives,
  first: Leg,
  matched: readonly string[],
): Promise<Plant> {
  const { space, base, unknown, inputs, restart } = drives
  const run = async ({ before, after, to }: Leg, fields?: boolean): Promise<Result> =>
    sound(await solve(space.vary(base, { [unknown]: to, ...fedBy(inputs, after), ...fedBy(restart, before) }), fields))
  const outputs = outputsIn(await run(first), matched)
  return {
    method: 'model',
    outputs,
    start: new Float64Array(),
    reads: columnsRead(drives),
    errorOf: (_, spread) => 1e-8 * spread,
    async advance(state, leg, fields) {
      const result = await run(leg, fields)
      return { state, outputs: lastOf(result, outputs), fields: result.fields }
    },
  }
}
