import { InputError, refuse, type Path, type ProblemList } from '../common/problems'
import { resolveQuantity, type ResolvedQuantity } from '../expr/compile'
import type { Resolved, Symbols, UserFunction } from '../expr/resolve'
import type { Quantity } from '../expr/schema'
import { entryOf, type Case } from './document'
import { resolveFunction } from './functions'
import { nameFault } from './rename'

const longestChain = 100

/** A case's parameters and functions, each resolved when first named. One that is faulty refuses each use. */
export class CaseSymbols implements Symbols {
  readonly names: string[]
  readonly parameterNames: string[]
  /** The sound parameters' formulas, each after those that it names. */
  readonly definitions = new Map<string, ResolvedQuantity>()
  private readonly functions = new Map<string, UserFunction>()
  private readonly faults = new Map<string, InputError>()
  private readonly chain: string[] = []

  constructor(
    private readonly source: Case,
    private readonly set: Readonly<Record<string, Quantity>>,
    private readonly problems: ProblemList,
  ) {
    this.parameterNames = Object.keys(source.document.parameters ?? {})
    this.names = [...this.parameterNames, ...Object.keys(source.document.functions ?? {})]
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

  userFunction(name: string): UserFunction | undefined {
    const entry = entryOf(this.source.document.functions, name)
    if (!entry) return undefined
    const path = ['functions', name]
    if (this.parameterNames.includes(name)) refuse(path, `A parameter is named "${name}" too. Rename one of them.`)
    return this.once(this.functions, name, path, () => resolveFunction(entry, path, this.source, this))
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
