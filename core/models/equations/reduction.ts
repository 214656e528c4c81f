import { add, differentiate, multiply, subtract } from '../../expr/derivative'
import { constant, degreeIn, isConstant, namesIn, type Expr } from '../../expr/tree'

/** states′ = rates, and constraints = 0, in `t`, the states and the algebraic variables. */
export interface Equations {
  states: readonly string[]
  algebraic: readonly string[]
  rates: readonly Expr[]
  constraints: readonly Expr[]
}

/** A form of the constraint `row` that has been differentiated `order` times. Every solution keeps it at 0. */
export interface Hidden {
  row: number
  order: number
  tree: Expr
}

export interface Reduction {
  /** One for each that was given. With the same rates and unknowns they form a system of index 1. */
  constraints: Expr[]
  /** The forms that were given up on the way, which the initial values must meet. None at index 1. */
  hidden: Hidden[]
}

/** The constraint that determines nothing, or whose derivatives outgrow `mostTerms`. */
export interface Irreducible {
  row: number
  reason: 'singular' | 'long'
}

const mostTerms = 50_000
const [zero, one] = [0, 1].map(constant)

/** Shared parts count as often as they are evaluated. */
function termsIn(tree: Expr, known = new Map<Expr, number>()): number {
  if (!('operands' in tree)) return 1
  const count = known.get(tree) ?? tree.operands.reduce((sum, operand) => sum + termsIn(operand, known), 1)
  known.set(tree, count)
  return count
}

/** Its derivative in time while the algebraic variables stand still. */
function driftOf(tree: Expr, { states, rates }: Equations): Expr {
  const names = namesIn(tree)
  return states.reduce(
    (sum, name, i) => (names.has(name) ? add(sum, multiply(differentiate(tree, name), rates[i])) : sum),
    differentiate(tree, 't'),
  )
}

/** By minors, because a pivot that a formula divides by could pass through 0. Undefined if they are too many. */
function determinantOf(rows: Expr[][]): Expr | undefined {
  const known = new Map<string, Expr>()
  const minor = (columns: number[]): Expr => {
    if (!columns.length || known.size > mostTerms) return one
    const [key, row] = [columns.join(), rows[rows.length - columns.length]]
    const value =
      known.get(key) ??
      columns.reduce((sum, column, k) => {
        if (isConstant(row[column], 0)) return sum
        return (k % 2 ? subtract : add)(sum, multiply(row[column], minor(columns.filter((other) => other !== column))))
      }, zero)
    known.set(key, value)
    return value
  }
  const whole = minor(rows.map((_, i) => i))
  return known.size > mostTerms ? undefined : whole
}

/** Gives each row one of the names that it holds, moving earlier rows where that makes room. */
class Matching {
  private readonly owners = new Map<string, number>()

  constructor(readonly choices: string[][]) {}

  /** Where no room can be made: the names that were tried, each with the row that needs it. */
  seat(row: number): [name: string, row: number][] | undefined {
    const tried = new Set<string>()
    return this.place(row, tried) ? undefined : [...this.owners].filter(([name]) => tried.has(name))
  }

  private place(row: number, tried: Set<string>): boolean {
    return this.choices[row].some((name) => {
      if (tried.has(name)) return false
      tried.add(name)
      const owner = this.owners.get(name)
      if (owner !== undefined && !this.place(owner, tried)) return false
      this.owners.set(name, row)
      return true
    })
  }
}

function among(names: readonly string[], tree: Expr): string[] {
  const held = namesIn(tree)
  return names.filter((name) => held.has(name))
}

/** The first constraint for which no unknown is left, even when states may pass their rates on, or −1. */
function superfluous({ states, algebraic, rates, constraints }: Equations): number {
  const unknowns = [...algebraic, ...states]
  const matching = new Matching([...rates, ...constraints].map((tree) => among(unknowns, tree)))
  states.forEach((name, i) => {
    matching.choices[i].unshift(name)
    matching.seat(i)
  })
  return constraints.findIndex((_, row) => matching.seat(states.length + row))
}

/**
 * Pantelides' method. Where k + 1 constraints hold only k algebraic variables, they are differentiated in time. The
 * determinant of the derivatives is free of those variables' rates, so it replaces one constraint and adds no unknown.
 */
export function reduceIndex(equations: Equations): Reduction | Irreducible {
  const { algebraic } = equations
  const constraints = [...equations.constraints]
  const orders = constraints.map(() => 0)
  const hidden: Hidden[] = []
  const matching = new Matching(constraints.map((tree) => among(algebraic, tree)))
  // Linear constraints are seated first and so are kept: they are the least likely to turn singular.
  const degrees = constraints.map((tree) => Math.min(degreeIn(tree, algebraic), 2))
  for (const row of [...degrees.keys()].sort((a, b) => degrees[a] - degrees[b]))
    for (let rivals = matching.seat(row); rivals; rivals = matching.seat(row)) {
      const extra = hidden.length ? -1 : superfluous(equations)
      if (extra >= 0) return { row: extra, reason: 'singular' }
      // Each hidden constraint takes one freedom from the states.
      if (hidden.length === equations.states.length) return { row, reason: 'singular' }
      const [names, rows] = [rivals.map(([name]) => name), [...rivals.map(([, other]) => other), row]]
      const next = determinantOf(
        rows.map((i) => [
          ...names.map((name) => differentiate(constraints[i], name)),
          driftOf(constraints[i], equations),
        ]),
      )
      if (!next || termsIn(next) > mostTerms) return { row, reason: 'long' }
      const order = Math.max(...rows.map((i) => orders[i]))
      hidden.push({ row, order, tree: constraints[row] })
      constraints[row] = next
      orders[row] = order + 1
      matching.choices[row] = among(algebraic, next)
    }
  return { constraints, hidden }
}
