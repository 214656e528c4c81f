import type { z } from 'zod'
import { ProblemList, refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { compileFormula, createFormula, resolveQuantity, type ResolvedQuantity, type Rule } from '../expr/compile'
import { differentiateAlong } from '../expr/derivative'
import { quote } from '../expr/display'
import { evaluate } from '../expr/evaluate'
import type { Direction, Formula, Inputs, Parameter, ParameterSpace, Spline } from '../expr/formula'
import { createInputs } from '../expr/inputs'
import { clash, describe } from '../expr/measure'
import type { Quantity } from '../expr/schema'
import { namesIn, type Expr } from '../expr/tree'
import { siUnit } from '../expr/units'
import { entryOf, type Case } from './document'
import { checkCurve } from './functions'
import type { parameterSchema } from './schema'
import { CaseSymbols } from './symbols'

export const maxParameters = 2000
const anyQuantity: Rule = { quantity: 'any' }

/** The parameters and functions of a case. It opens despite faults: a faulty parameter is NaN, and refuses its uses. */
export class Scope implements ParameterSpace {
  readonly list: Parameter[]
  readonly nominal: Float64Array
  readonly problems = new ProblemList()
  private readonly symbols: CaseSymbols
  private readonly functions: Case['document']['functions']
  private readonly ranges = new Map<string, Expr[]>()
  /** The parameters that are formulas of others, each after those that it names. */
  readonly derived: { name: string; tree: Expr; uses: string[] }[] = []

  constructor(source: Case, set: Readonly<Record<string, Quantity>> = {}) {
    const { parameters = {}, functions = {} } = source.document
    const symbols = (this.symbols = new CaseSymbols(source, set, this.problems))
    const names = symbols.parameterNames
    this.functions = functions
    if (symbols.names.length > maxParameters)
      refuse(['parameters'], `A case may have ${maxParameters} parameters and functions.`)
    for (const name of Object.keys(set))
      if (!entryOf(parameters, name))
        this.problems.error(['parameters'], `No parameter is named ${quote(name)}.${suggest(name, names)}`)

    for (const name of names) this.problems.attempt(() => symbols.parameter(name))
    for (const name of Object.keys(functions)) this.problems.attempt(() => symbols.userFunction(name))
    this.nominal = new Float64Array(symbols.slots.length).fill(NaN)
    for (const [name, { tree }] of symbols.definitions) {
      const written = entryOf(set, name) ?? entryOf(parameters, name)?.value
      const value = (): number =>
        written === undefined
          ? evaluate(tree, this.nominal)
          : createFormula(tree, written, anyQuantity, ['parameters', name, 'value']).value(this.nominal)
      this.nominal[this.indexOf(name)] = this.problems.attempt(value) ?? NaN
      const uses = [...namesIn(tree)]
      if (uses.length) this.derived.push({ name, tree, uses })
    }
    this.list = names.map(
      (name) => this.problems.attempt(() => this.describe(name, parameters[name])) ?? { name, unit: '' },
    )
    for (const name of Object.keys(functions))
      this.problems.attempt(() => {
        const curve = symbols.userFunction(name)?.curve
        if (curve) checkCurve(curve, this.nominal, ['functions', name])
      })
  }

  /** The parameters and functions that formulas may name. */
  get names(): readonly string[] {
    return this.symbols.names
  }

  compile(source: Quantity, rule: Rule, path: Path = [], problems?: ProblemList): Formula {
    return compileFormula(source, rule, path, this.symbols, problems)
  }

  /** In SI units, with any variables at 0. It throws `InputError`. */
  evaluate(source: Quantity, rule: Rule = anyQuantity): number {
    return this.compile(source, rule).value(this.nominal)
  }

  indexOf(name: string): number {
    return this.symbols.slots.indexOf(name)
  }

  definitionOf(name: string): { value?: Expr; range?: Expr[] } {
    return { value: this.symbols.definitions.get(name)?.tree, range: this.ranges.get(name) }
  }

  coefficientsOf(name: string): string[] {
    return this.symbols.coefficientsOf(name)
  }

  splineOf(name: string): Spline | undefined {
    const entry = entryOf(this.functions, name)
    const own = entry && 'spline' in entry ? this.symbols.userFunction(name) : undefined
    if (!own || !entry || !('spline' in entry) || !entry.spline.range) return own
    const path = ['functions', name, 'spline', 'range']
    const [low, high] = entry.spline.range.map((end, i) => {
      const formula = this.compile(end, anyQuantity, [...path, i])
      if (clash(formula.measure, own.gives))
        refuse(formula.path, `${name} gives ${describe(own.gives)}, but ${quote(end)} is ${describe(formula.measure)}.`)
      return formula.value(this.nominal)
    })
    if (low >= high) refuse(path, 'The range is empty. Put the lower end first.')
    return { ...own, range: [low, high] }
  }

  direction(leader: string, point: Float64Array, pinned: readonly string[] = []): Direction {
    const rates: [string, number][] = [[leader, 1]]
    for (const { name, tree, uses } of this.derived)
      if (name !== leader && !pinned.includes(name) && rates.some(([moved]) => uses.includes(moved)))
        rates.push([name, evaluate(differentiateAlong(tree, rates), point)])
    return { size: Math.abs(point[this.indexOf(leader)]), rates }
  }

  vary(base: Float64Array, changes: Readonly<Record<string, number>>): Float64Array {
    const point = base.slice()
    const moved = new Set(Object.keys(changes))
    for (const name of moved) point[this.indexOf(name)] = changes[name]
    for (const { name, tree, uses } of this.derived) {
      if (moved.has(name) || !uses.some((used) => moved.has(used))) continue
      point[this.indexOf(name)] = evaluate(tree, point)
      moved.add(name)
    }
    return point
  }

  inputs(formulas: Readonly<Record<string, Formula>>): Inputs {
    for (const [name, { source, path }] of Object.entries(formulas)) {
      if (this.indexOf(name) < 0)
        refuse(path, `No parameter is named ${quote(name)}.${suggest(name, this.symbols.parameterNames)}`)
      this.standingFor(name, source, path, { ...anyQuantity, variables: { t: 'time' } })
    }
    return createInputs(formulas, this.derived)
  }

  valueFor(name: string, source: Quantity, base: Float64Array, path: Path): number {
    return createFormula(this.standingFor(name, source, path).tree, source, anyQuantity, path).value(base)
  }

  private standingFor(name: string, source: Quantity, path: Path, rule = anyQuantity): ResolvedQuantity {
    const resolved = resolveQuantity(source, rule, path, this.symbols)
    const wanted = this.symbols.parameter(name)?.measure
    if (clash(resolved.measure, wanted))
      refuse(
        path,
        `${name} is set to ${describe(wanted)}, but ${quote(source)} is ${describe(resolved.measure)}. Give both the same kind of unit.`,
      )
    return resolved
  }

  private describe(name: string, { value, range, scale }: z.infer<typeof parameterSchema>): Parameter {
    const path = ['parameters', name, 'range']
    const written = [
      this.standingFor(name, value, ['parameters', name, 'value']),
      ...(range ?? []).map((end, i) => this.standingFor(name, end, [...path, i])),
    ]
    const dimension = written.find(({ measure }) => measure)?.measure?.dimension
    const unit = written.find((entry) => entry.unit)?.unit ?? (dimension ? siUnit(dimension) : '')
    if (!range) return { name, unit, ...(scale && { scale }) }
    this.ranges.set(
      name,
      written.slice(1).map(({ tree }) => tree),
    )
    const [low, high] = range.map((end, i) => this.valueFor(name, end, this.nominal, [...path, i]))
    if (low >= high) refuse(path, `The range is empty: ${range[0]} is not below ${range[1]}. Put the lower end first.`)
    if (scale === 'log' && low <= 0)
      refuse(path, 'A logarithmic range must lie above zero. Raise its lower end, or make the scale linear.')
    return { name, unit, range: [low, high], ...(scale && { scale }) }
  }
}

export function openScope(source: Case): Scope {
  return new Scope(source)
}
