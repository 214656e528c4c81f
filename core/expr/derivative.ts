import {
  binary,
  constant,
  isConstant,
  isWhole,
  unary,
  type BinaryFunction,
  type Curve,
  type Expr,
  type UnaryFunction,
} from './tree'

const [zero, one, two] = [0, 1, 2].map(constant)

const negate = (a: Expr): Expr => (isConstant(a, 0) ? a : unary('negate', a))
export const add = (a: Expr, b: Expr): Expr => (isConstant(a, 0) ? b : isConstant(b, 0) ? a : binary('+', a, b))
export const subtract = (a: Expr, b: Expr): Expr =>
  isConstant(b, 0) ? a : isConstant(a, 0) ? negate(b) : binary('-', a, b)
const divide = (a: Expr, b: Expr): Expr => (isConstant(a, 0) ? a : binary('/', a, b))
const square = (a: Expr): Expr => binary('^', a, two)

export function multiply(a: Expr, b: Expr): Expr {
  if (isConstant(a, 0) || isConstant(b, 1)) return a
  if (isConstant(b, 0) || isConstant(a, 1)) return b
  // Where a branch does not change, the product is 0 even if the other factor is infinite, as in sqrt(max(x, 0)).
  if (b.type !== 'select' || !b.operands.slice(1).some((branch) => isConstant(branch, 0))) return binary('*', a, b)
  return select(b.operands[0], multiply(a, b.operands[1]), multiply(a, b.operands[2]))
}

function select(test: Expr, a: Expr, b: Expr): Expr {
  return isConstant(a, 0) && isConstant(b, 0) ? zero : { type: 'select', operands: [test, a, b] }
}

const arcsineSlope = (x: Expr): Expr => divide(one, unary('sqrt', subtract(one, square(x))))

/** The slope of each function at x, where its value is y. */
const slopes: Record<UnaryFunction, (x: Expr, y: Expr) => Expr> = {
  negate: () => constant(-1),
  sqrt: (_, y) => divide(constant(0.5), y),
  exp: (_, y) => y,
  log: (x) => divide(one, x),
  log10: (x) => divide(one, multiply(x, unary('log', constant(10)))),
  sin: (x) => unary('cos', x),
  cos: (x) => negate(unary('sin', x)),
  tan: (_, y) => add(one, square(y)),
  asin: arcsineSlope,
  acos: (x) => negate(arcsineSlope(x)),
  atan: (x) => divide(one, add(one, square(x))),
  sinh: (x) => unary('cosh', x),
  cosh: (x) => unary('sinh', x),
  tanh: (_, y) => subtract(one, square(y)),
  abs: (x) => unary('sign', x),
  sign: () => zero,
}

function powerSlope(base: Expr, exponent: Expr): Expr {
  if (isConstant(exponent, 0) || isConstant(exponent, 1)) return exponent
  if (isConstant(exponent, 2)) return multiply(two, base)
  const lower = isWhole(exponent) ? constant(exponent.value - 1) : subtract(exponent, one)
  return multiply(exponent, binary('^', base, lower))
}

function ofBinary(operation: BinaryFunction, whole: Expr, [a, b]: Expr[], [da, db]: Expr[]): Expr {
  switch (operation) {
    case '+':
      return add(da, db)
    case '-':
      return subtract(da, db)
    case '*':
      return add(multiply(da, b), multiply(a, db))
    case '/':
      return divide(subtract(da, multiply(whole, db)), b)
    case '^':
      // aᵇ·log a tends to 0 with a, as where a clearance is open.
      return add(multiply(powerSlope(a, b), da), select(a, multiply(multiply(whole, unary('log', a)), db), zero))
    case 'atan2':
      return divide(subtract(multiply(b, da), multiply(a, db)), add(square(a), square(b)))
    case 'max':
      return select(subtract(a, b), da, db)
    case 'min':
      return select(subtract(b, a), da, db)
  }
}

/** How a curve changes at a fixed x when its points move: they lift it, and they shift it sideways. */
function ofMovingPoints(curve: Curve, order: number, x: Expr, name: string): Expr {
  const at = (other: Curve | undefined, degree: number): Expr =>
    other ? { type: 'curve', curve: other, order: degree, operands: [x] } : zero
  const moved = (list: Curve['ordinates'], shape: Curve['shape']): Curve | undefined => {
    const rates = Array.isArray(list) ? list.map((entry) => differentiate(entry, name)) : []
    return rates.some((rate) => !isConstant(rate, 0))
      ? { shape, abscissae: curve.abscissae, ordinates: rates }
      : undefined
  }
  const [lift, shift] = [moved(curve.ordinates, curve.shape), moved(curve.abscissae, 'linear')]
  const stretch = multiply(constant(order), multiply(at(curve, order), at(shift, 1)))
  return subtract(at(lift, order), add(multiply(at(curve, order + 1), at(shift, 0)), stretch))
}

/** With respect to a variable or a parameter. At a corner it is one of the two one-sided slopes, or their mean. */
export function differentiate(tree: Expr, name: string): Expr {
  if (!('operands' in tree)) return 'name' in tree && tree.name === name ? one : zero
  const rates = tree.operands.map((operand) => differentiate(operand, name))
  const [x] = tree.operands
  switch (tree.type) {
    case 'unary':
      return multiply(slopes[tree.operation](x, tree), rates[0])
    case 'binary':
      return ofBinary(tree.operation, tree, tree.operands, rates)
    case 'select':
      return select(x, rates[1], rates[2])
    case 'curve':
      return add(
        multiply({ ...tree, order: tree.order + 1 }, rates[0]),
        ofMovingPoints(tree.curve, tree.order, x, name),
      )
  }
}

/** The rate of change of a tree whose names move at these rates. */
export function differentiateAlong(tree: Expr, rates: readonly (readonly [name: string, rate: number])[]): Expr {
  return rates.reduce((sum, [name, rate]) => add(sum, multiply(constant(rate), differentiate(tree, name))), zero)
}
