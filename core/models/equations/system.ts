import type { Path } from '../../common/problems'
import { createFormula } from '../../expr/compile'
import type { Compiled, Formula, Inputs } from '../../expr/formula'
import type { Measure } from '../../expr/measure'
import { namesIn, type Expr } from '../../expr/tree'
import { siUnit } from '../../expr/units'
import { reduceIndex, type Irreducible } from './reduction'
import type { EquationsDescription } from './schema'

export interface Unknown {
  name: string
  path: Path
  measure: Measure
}

/** A derivative that is not 0 by its form. */
export interface Entry {
  row: number
  column: number
  formula: Formula
}

export const unitOf = (measure: Measure): string => (measure?.written ? siUnit(measure.dimension) : '')

/** The equations in order. Their formulas take t, then the unknowns: the states, then the algebraic variables. */
export class System {
  readonly unknowns: Unknown[]
  readonly initials: Formula[]
  readonly bounds: Formula[][]
  readonly rates: Formula[]
  /** Of index 1: those of a higher index are replaced by their derivatives in time. */
  readonly constraints: Formula[]
  /** The forms that were replaced, each differentiated `order` times. Like the invariants, they stay at 0. */
  readonly hidden: { formula: Formula; order: number }[] = []
  /** Set where no system of index 1 was found. Such a model does not pass its check. */
  readonly irreducible?: Irreducible
  /** For each order, the constraints and the hidden ones up to it. */
  readonly formsByOrder: Formula[][]
  readonly invariants: Formula[]
  readonly outputs: Formula[]
  /** The unknowns, then the outputs. */
  readonly readings: { name: string; unit: string }[]
  private readonly columns: Map<string, number>
  private readonly known = new Map<readonly Formula[], Entry[]>()
  /** The rates, then the constraints. */
  readonly sides: Formula[]
  /** The sides' derivatives by t alone. */
  readonly timeSlopes: Formula[]

  constructor(description: Compiled<EquationsDescription>, inputs?: Inputs) {
    const { states = {}, algebraic = {}, constraints = [], invariants = [], outputs = {} } = description
    const varying = (formula: Formula): Formula => inputs?.apply(formula) ?? formula
    const unknown = (group: string, name: string, like: Formula[]): Unknown => ({
      name,
      path: ['model', group, name],
      measure: like.find(({ measure }) => measure?.written)?.measure,
    })
    this.unknowns = [
      ...Object.entries(states).map(([name, { initial }]) => unknown('states', name, [initial])),
      ...Object.entries(algebraic).map(([name, { within }]) => unknown('algebraic', name, within)),
    ]
    this.columns = new Map(this.unknowns.map(({ name }, column) => [name, column]))
    this.initials = Object.values(states).map(({ initial }) => varying(initial))
    this.bounds = Object.values(algebraic).map(({ within }) => within.map(varying))
    this.rates = Object.values(states).map(({ rate }) => varying(rate))
    this.constraints = constraints.map(varying)
    const reduction = reduceIndex({
      states: Object.keys(states),
      algebraic: Object.keys(algebraic),
      rates: this.rates.map(({ tree }) => tree),
      constraints: this.constraints.map(({ tree }) => tree),
    })
    const formOf = (tree: Expr, row: number): Formula =>
      createFormula(tree, constraints[row].source, { quantity: 'any' }, constraints[row].path)
    if ('reason' in reduction) this.irreducible = reduction
    else if (reduction.hidden.length) {
      this.constraints = reduction.constraints.map(formOf)
      this.hidden = reduction.hidden.map(({ tree, row, order }) => ({ formula: formOf(tree, row), order }))
    }
    this.formsByOrder = Array.from({ length: Math.max(0, ...this.hidden.map(({ order }) => order + 1)) }, (_, most) => [
      ...this.constraints,
      ...this.hidden.filter(({ order }) => order <= most).map(({ formula }) => formula),
    ])
    this.invariants = invariants.map(varying)
    this.outputs = Object.values(outputs).map(varying)
    this.sides = [...this.rates, ...this.constraints]
    this.timeSlopes = this.sides.map((side) => side.derivative('t'))
    this.readings = [
      ...this.unknowns,
      ...Object.entries(outputs).map(([name, { measure }]) => ({ name, measure })),
    ].map(({ name, measure }) => ({ name, unit: unitOf(measure) }))
  }

  /** The derivatives of one of its lists of formulas by the unknowns. */
  slopesOf(formulas: readonly Formula[]): Entry[] {
    const entries =
      this.known.get(formulas) ??
      formulas.flatMap((formula, row) =>
        [...namesIn(formula.tree)]
          .flatMap((name) => this.columns.get(name) ?? [])
          .sort((a, b) => a - b)
          .map((column) => ({ row, column, formula: formula.derivative(this.unknowns[column].name) })),
      )
    this.known.set(formulas, entries)
    return entries
  }
}
