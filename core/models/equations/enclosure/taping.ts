import { refuse } from '../../../common/problems'
import { quote } from '../../../expr/display'
import { evaluate } from '../../../expr/evaluate'
import type { Formula } from '../../../expr/formula'
import { namesIn, type Expr } from '../../../expr/tree'
import { hull, isBounded, point, type Interval } from '../../../interval/arithmetic'
import { encloseDecimal } from '../../../interval/exact'
import type { Box } from '../../../interval/matrix'
import { Recorder } from '../../../interval/record'
import { Tape, Uses } from '../../../interval/tape'
import type { Fact, TapedEquations } from '../../../solvers/enclosure/system'
import type { EnclosureSettings } from '../../model'
import type { System } from '../system'

/** The case's formulas at their exact values, at one point of its parameters. */
export class Taping {
  private readonly tape = new Tape()
  private readonly recorder: Recorder
  private readonly variables: number[]
  private readonly ranged: number[]
  private readonly known = new Map<string, number>()

  constructor(
    private readonly system: System,
    private readonly parameters: Float64Array,
    private readonly settings: EnclosureSettings,
  ) {
    const { tape } = this
    this.variables = [
      tape.input(Uses.time),
      ...system.rates.map(() => tape.input(Uses.state, Uses.tangent)),
      ...system.bounds.map(() => tape.input(Uses.algebraic, Uses.algebraicTangent)),
    ]
    this.ranged = settings.over.map(() => tape.input(Uses.parameter, Uses.tangent))
    settings.over.forEach((name, i) => this.known.set(name, this.ranged[i]))
    this.recorder = new Recorder(tape, ({ type, name, index }) =>
      type === 'variable' ? this.variables[index] : this.parameter(name, index),
    )
  }

  equations(): TapedEquations {
    const { system, variables } = this
    const record = ({ tree, source }: Formula): number => {
      this.tape.origin = quote(source)
      return this.recorder.record(tree)
    }
    const fact = (formula: Formula): Fact => ({ node: record(formula), text: quote(formula.source) })
    return {
      tape: this.tape,
      time: variables[0],
      states: variables.slice(1, 1 + system.rates.length),
      algebraic: variables.slice(1 + system.rates.length),
      parameters: this.ranged,
      rates: system.rates.map(record),
      constraints: system.constraints.map(record),
      hidden: system.hidden.map(({ formula }) => fact(formula)),
      invariants: system.invariants.map(fact),
      outputs: system.outputs.map(record),
      initials: system.initials.map(record),
      within: system.bounds.map((ends) => ends.map(record)),
    }
  }

  ranges(): Box {
    const { over, space } = this.settings
    return over.map((name) =>
      (space.definitionOf(name).range ?? [])
        .map((tree, i) => this.fixed({ tree, path: ['parameters', name, 'range', i] }))
        .reduce(hull),
    )
  }

  fixed({ tree, path }: Pick<Formula, 'tree' | 'path'>): Interval {
    const id = this.recorder.record(tree)
    if (this.tape.nodes[id].uses) refuse(path, 'This must not depend on a parameter that the enclosure ranges over.')
    const value = this.tape.valueOf(id)
    return value && isBounded(value)
      ? value
      : refuse(path, 'No bound on this value can be proved. Write it more simply.')
  }

  /** Its formula, unless another study has set it. Then it is that double, or the decimal that prints for it. */
  private parameter(name: string, index: number): number {
    const known = this.known.get(name)
    if (known !== undefined) return known
    const value = this.parameters[index]
    const tree = this.settings.space.definitionOf(name).value
    const id =
      tree && evaluate(tree, this.parameters) === value
        ? this.recorder.record(tree)
        : this.tape.constant(hull(point(value), encloseDecimal(String(value))))
    this.known.set(name, id)
    return id
  }
}

/** Every digit that a proof depends on, as text, where a result's key would keep rounded values. */
export function exactInputs(formulas: readonly Formula[], { space, over }: EnclosureSettings): string {
  const trees: Expr[] = formulas.map(({ tree }) => tree)
  const names = new Set(over)
  for (const tree of trees) namesIn(tree, names)
  const definitions: unknown[] = [trees]
  for (const name of names) {
    const { value, range = [] } = space.definitionOf(name)
    const own = [...(value ? [value] : []), ...(over.includes(name) ? range : [])]
    definitions.push(name, own)
    for (const tree of own) namesIn(tree, names)
  }
  const seen = new Map<object, number>()
  return JSON.stringify(definitions, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value
    if (seen.has(value)) return seen.get(value)
    seen.set(value, seen.size)
    return value
  })
}
