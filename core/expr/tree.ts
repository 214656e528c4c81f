export type Operator = '+' | '-' | '*' | '/' | '^'

export const unaryFunctions = {
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  abs: Math.abs,
  sign: Math.sign,
}
export const binaryFunctions = { atan2: Math.atan2, min: Math.min, max: Math.max }

export type UnaryFunction = keyof typeof unaryFunctions | 'negate'
export type BinaryFunction = keyof typeof binaryFunctions | Operator

export const builtInNames: readonly string[] = ['pi', ...Object.keys(unaryFunctions), ...Object.keys(binaryFunctions)]

/** A user's function: straight lines through points, or a cubic B-spline whose two abscissae are its span. */
export interface Curve {
  shape: 'linear' | 'spline'
  abscissae: Expr[] | Float64Array
  ordinates: Expr[] | Float64Array
  /** The numbers of a table as it gives them, before their unit rounded them. */
  columns?: Partial<Record<'abscissae' | 'ordinates', { values: Float64Array; unit?: string }>>
}

/** A formula whose names are resolved. Each back end is a walk over it. */
export type Expr =
  /** `written` keeps the decimal and its unit, which `value` has rounded. */
  | { type: 'constant'; value: number; written?: string }
  | { type: 'parameter' | 'variable'; name: string; index: number }
  | { type: 'unary'; operation: UnaryFunction; operands: [Expr] }
  | { type: 'binary'; operation: BinaryFunction; operands: [Expr, Expr] }
  /** The second operand where the first is positive, else the third. */
  | { type: 'select'; operands: [Expr, Expr, Expr] }
  /** The curve's derivative of this order. */
  | { type: 'curve'; curve: Curve; order: number; operands: [Expr] }

export const constant = (value: number): Expr => ({ type: 'constant', value })
export const unary = (operation: UnaryFunction, a: Expr): Expr => ({ type: 'unary', operation, operands: [a] })
export const binary = (operation: BinaryFunction, a: Expr, b: Expr): Expr => ({
  type: 'binary',
  operation,
  operands: [a, b],
})

/** A whole number as written, or zero in any unit that has no offset. */
const writtenWhole = /^-?(\d{1,15}(\.0*)?$|0*\.?0*( |$))/

/** Whether a constant is a whole number, and has not merely been rounded to one. Proofs rest on what is simplified by it. */
export const isWhole = (tree: Expr): tree is Extract<Expr, { type: 'constant' }> =>
  tree.type === 'constant' &&
  Number.isSafeInteger(tree.value) &&
  (!tree.written || (writtenWhole.test(tree.written) && parseFloat(tree.written) === tree.value))

/** For a whole `value`. */
export const isConstant = (tree: Expr, value: number): boolean => isWhole(tree) && tree.value === value

/** The names of the parameters and variables in a tree, those in its curves included. */
export function namesIn(tree: Expr, names = new Set<string>(), seen = new Set<Expr | Curve>()): Set<string> {
  if (seen.has(tree)) return names
  seen.add(tree)
  if ('name' in tree) names.add(tree.name)
  if ('operands' in tree) for (const operand of tree.operands) namesIn(operand, names, seen)
  if (tree.type === 'curve' && !seen.has(tree.curve)) {
    seen.add(tree.curve)
    for (const list of [tree.curve.abscissae, tree.curve.ordinates])
      if (Array.isArray(list)) for (const entry of list) namesIn(entry, names, seen)
  }
  return names
}

/** The degree of a tree as a polynomial in these variables; infinite if it is none. */
export function degreeIn(tree: Expr, names: readonly string[]): number {
  if (!('operands' in tree)) return tree.type === 'variable' && names.includes(tree.name) ? 1 : 0
  const degrees = tree.operands.map((operand) => degreeIn(operand, names))
  const highest = Math.max(...degrees)
  if (highest === 0 || !('operation' in tree)) return highest && Infinity
  const exponent = tree.operands[1]
  switch (tree.operation) {
    case 'negate':
    case '+':
    case '-':
      return highest
    case '*':
      return degrees[0] + degrees[1]
    case '/':
      return degrees[1] ? Infinity : degrees[0]
    case '^':
      return exponent?.type === 'constant' && Number.isInteger(exponent.value) && exponent.value > 0
        ? degrees[0] * exponent.value
        : Infinity
    default:
      return Infinity
  }
}
