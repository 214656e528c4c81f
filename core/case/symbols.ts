import { InputError, ProblemList, refuse, type Path } from '../common/problems'
import { resolveQuantity, type ResolvedQuantity } from '../expr/compile'
import type { Measure } from '../expr/measure'
import type { Resolved, Symbols, UserFunction } from '../expr/resolve'
import type { Quantity } from '../expr/schema'
import { constant, namesIn, type Expr } from '../expr/tree'
import { declarationsOf } from './declared'
import { entryOf, type Case } from './document'
import { resolveFunction } from './functions'
import { nameFault } from './rename'

const longestChain = 100

/** A case's parameters and functions, each resolved when first named. One that is faulty refuses each use. */
export class CaseSymbols implements Symbols {
  readonly names: string[]
  readonly parameterNames: string[]
  /** The parameters, then the splines' coefficients: the entries of a point. */
  readonly slots: string[]
  /** The sound parameters' formulas, each after those that it names. */
  readonly definitions = new Map<string, ResolvedQuantity>()
  private readonly functions = new Map<string, UserFunction>()
  private readonly faults = new Map<string, InputError>()
  private readonly chain: string[] = []
  private declared?: Map<string, Quantity[]>

  constructor(
    private readonly source: Case,
    private readonly set: Readonly<Record<string, Quantity>>,
    private readonly problems: ProblemList,
  ) {
    this.parameterNames = Object.keys(source.document.parameters ?? {})
    this.names = [...this.parameterNames, ...Object.keys(source.document.functions ?? {})]
    this.slots = [...this.parameterNames, ...this.names.flatMap((name) => this.slotsOf(name))]
  }

  /** Those that are formulas of parameters follow them, and are left out. */
  coefficientsOf(name: string): string[] {
    const { ordinates = [] } = this.functions.get(name)?.curve ?? {}
    return this.slotsOf(name).filter(
      (slot, i) => Array.isArray(ordinates) && ordinates[i] && namesIn(ordinates[i]).has(slot),
    )
  }

  private slotsOf(name: string): string[] {
    const entry = entryOf(this.source.document.functions, name)
    return entry && 'spline' in entry ? entry.spline.coefficients.map((_, i) => `${name}[${i}]`) : []
  }

  parameter(name: string): Resolved | undefined {
    const entry = entryOf(this.source.document.parameters, name)
    if (!entry) return undefined
    const path = ['parameters', name, 'value']
    const formula = entryOf(this.set, name) ?? entry.value
    const { measure, cyclic } = this.once(this.definitions, name, path, () =>
      resolveQuantity(formula, { quantity: 'any' }, path, this, this.problems),
    )
    return { tree: { type: 'parameter', name, index: this.parameterNames.indexOf(name) }, measure, cyclic }
  }

  variableMeasure(name: string): Measure {
    this.declared ??= new Map(declarationsOf(this.source.document).map((entry) => [entry.name, entry.like ?? []]))
    return (this.declared.get(name) ?? [])
      .map((source) => new ProblemList().attempt(() => resolveQuantity(source, { quantity: 'any' }, [], this).measure))
      .find((measure) => measure?.written)
  }

  userFunction(name: string): UserFunction | undefined {
    const entry = entryOf(this.source.document.functions, name)
    if (!entry) return undefined
    const path = ['functions', name]
    if (this.parameterNames.includes(name)) refuse(path, `A parameter is named "${name}" too. Rename one of them.`)
    return this.once(this.functions, name, path, () =>
      this.withSlots(name, resolveFunction(entry, path, this.source, this)),
    )
  }

  /** A spline reads its coefficients from the point, so that a study can vary them as it does parameters. */
  private withSlots(name: string, own: UserFunction): UserFunction {
    const { shape, ordinates: trees } = own.curve
    if (shape !== 'spline' || !Array.isArray(trees)) return own
    const first = this.slots.indexOf(`${name}[0]`)
    const ordinates = trees.map((tree, i): Expr => {
      const isTied = namesIn(tree).size > 0
      this.definitions.set(this.slots[first + i], { tree: isTied ? constant(0) : tree, measure: own.gives })
      return isTied ? tree : { type: 'parameter', name: this.slots[first + i], index: first + i }
    })
    return { ...own, curve: { ...own.curve, ordinates } }
  }

  private once<Value>(known: Map<string, Value>, name: string, path: Path, resolve: () => Value): Value {
    const [value, earlier] = [known.get(name), this.faults.get(name)]
    if (value) return value
    if (earlier) throw earlier
    const fault = nameFault('parameters', name) ?? this.circleThrough(name)
    if (fault) refuse(path, fault)
    this.chain.push(name)
    try {
      const resolved = resolve()
      known.set(name, resolved)
      return resolved
    } catch (error) {
      if (error instanceof InputError) this.faults.set(name, error)
      throw error
    } finally {
      this.chain.pop()
    }
  }

  private circleThrough(name: string): string | undefined {
    const start = this.chain.indexOf(name)
    if (start >= 0)
      return `The formula is circular: ${[...this.chain.slice(start), name].join(' → ')}. Give one of these a value of its own.`
    return this.chain.length < longestChain
      ? undefined
      : `At most ${longestChain} parameters may wait on one another. List each after those that it uses.`
  }
}
