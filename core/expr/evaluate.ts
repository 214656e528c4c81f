import { curveFunction } from './curves'
import { binaryFunctions, unaryFunctions, type BinaryFunction, type Curve, type Expr, type UnaryFunction } from './tree'

export type OfVariables = (variables: Float64Array) => number

/** By variable: its value, if that is known already. */
type Fixed = readonly (number | undefined)[]

/** A part of a formula that holds no variable is worked out at once. */
type Bound = number | OfVariables

const noVariables = new Float64Array(16)
const asFunction = (part: Bound): OfVariables => (typeof part === 'number' ? () => part : part)

function applyUnary(operation: UnaryFunction, a: OfVariables): OfVariables {
  if (operation === 'negate') return (v) => -a(v)
  const apply = unaryFunctions[operation]
  return (v) => apply(a(v))
}

function raise(a: OfVariables, exponent: Bound): OfVariables {
  if (typeof exponent !== 'number') return (v) => a(v) ** exponent(v)
  if (exponent !== 2 && exponent !== 3 && exponent !== 4) return (v) => a(v) ** exponent
  return (v) => {
    const base = a(v)
    return exponent === 2 ? base * base : exponent === 3 ? base * base * base : base * base * (base * base)
  }
}

function applyBinary(operation: BinaryFunction, left: Bound, right: Bound): OfVariables {
  const [a, b] = [asFunction(left), asFunction(right)]
  switch (operation) {
    case '+':
      return (v) => a(v) + b(v)
    case '-':
      return (v) => a(v) - b(v)
    case '*':
      return typeof left === 'number' ? (v) => left * b(v) : (v) => a(v) * b(v)
    case '/':
      return (v) => a(v) / b(v)
    case '^':
      return raise(a, right)
    default: {
      const apply = binaryFunctions[operation]
      return (v) => apply(a(v), b(v))
    }
  }
}

/** Binds trees to one set of parameters. A curve's points are worked out once, however often it is called. */
class Binder {
  private readonly parameters: Float64Array
  private readonly fixed: Fixed
  private readonly points = new Map<Expr[], Float64Array>()

  constructor(parameters: Float64Array, fixed: Fixed = []) {
    this.fixed = fixed
    this.parameters = parameters
  }

  bind(tree: Expr): Bound {
    if (tree.type === 'constant') return tree.value
    if (!('operands' in tree)) {
      const { index } = tree
      return tree.type === 'parameter' ? this.parameters[index] : (this.fixed[index] ?? ((v) => v[index]))
    }
    const parts = tree.operands.map((operand) => this.bind(operand))
    const whole = this.join(tree, parts)
    return parts.every((part) => typeof part === 'number') ? whole(noVariables) : whole
  }

  numbers(list: Curve['ordinates']): Float64Array {
    if (!Array.isArray(list)) return list
    const values =
      this.points.get(list) ?? Float64Array.from(list, (entry) => asFunction(this.bind(entry))(noVariables))
    this.points.set(list, values)
    return values
  }

  private join(tree: Extract<Expr, { operands: unknown }>, parts: Bound[]): OfVariables {
    if (tree.type === 'binary') return applyBinary(tree.operation, parts[0], parts[1])
    const [a, b, c] = parts.map(asFunction)
    if (tree.type === 'unary') return applyUnary(tree.operation, a)
    if (tree.type === 'select') return (v) => (a(v) > 0 ? b(v) : c(v))
    const { shape, abscissae, ordinates } = tree.curve
    const curve = curveFunction(shape, this.numbers(abscissae), this.numbers(ordinates), tree.order)
    return (v) => curve(a(v))
  }
}

export function bind(tree: Expr, parameters: Float64Array, fixed?: Fixed): OfVariables {
  return asFunction(new Binder(parameters, fixed).bind(tree))
}

/** With any variables at 0. */
export function evaluate(tree: Expr, parameters: Float64Array): number {
  if (tree.type === 'constant') return tree.value
  return tree.type === 'parameter' ? parameters[tree.index] : bind(tree, parameters)(noVariables)
}

export function evaluateAll(list: Curve['ordinates'], parameters: Float64Array): Float64Array {
  return new Binder(parameters).numbers(list)
}
