import { cubicsOf, fillCubics } from './cubics'
import { curveFunction } from './curves'
import { bind, evaluateAll } from './evaluate'
import { binaryFunctions, unaryFunctions, type BinaryFunction, type Expr } from './tree'

/** By a variable's index: its value at each point, or else in `shared` its one value for all of them. */
export interface Points {
  count: number
  own: readonly (Float64Array | undefined)[]
  shared: Float64Array
}

/** The values at all points as they stand now. The array is its own, and the next call writes over it. */
export type AtPoints = () => Float64Array

function hasVariable(tree: Expr, counts: (index: number) => boolean): boolean {
  if ('operands' in tree) return tree.operands.some((operand) => hasVariable(operand, counts))
  return tree.type === 'variable' && counts(tree.index)
}

function combine(operation: BinaryFunction, a: Float64Array, b: Float64Array, out: Float64Array): Float64Array {
  const count = out.length
  if (operation === '+') for (let i = 0; i < count; i++) out[i] = a[i] + b[i]
  else if (operation === '-') for (let i = 0; i < count; i++) out[i] = a[i] - b[i]
  else if (operation === '*') for (let i = 0; i < count; i++) out[i] = a[i] * b[i]
  else if (operation === '/') for (let i = 0; i < count; i++) out[i] = a[i] / b[i]
  else if (operation === '^')
    for (let i = 0; i < count; i++) out[i] = b[i] === 2 ? a[i] * a[i] : b[i] === 3 ? a[i] * a[i] * a[i] : a[i] ** b[i]
  else for (let i = 0, apply = binaryFunctions[operation]; i < count; i++) out[i] = apply(a[i], b[i])
  return out
}

/** The coefficients of a sum of powers of variable `index`. No bracket is multiplied out, which might cancel. */
function powersOf(tree: Expr, index: number, parameters: Float64Array): number[] | undefined {
  if (!hasVariable(tree, () => true)) return [bind(tree, parameters)(parameters)]
  if (tree.type === 'variable') return tree.index === index ? [0, 1] : undefined
  if (tree.type !== 'binary') return undefined
  const [a, b] = tree.operands.map((operand) => powersOf(operand, index, parameters))
  if (!a || !b) return undefined
  const { operation } = tree
  const single = (power: number, factor: number): number[] | undefined =>
    [0, 1, 2, 3].includes(power) ? [...Array<number>(power).fill(0), factor] : undefined
  if (operation === '+' || operation === '-')
    return (a.length > b.length ? a : b).map((_, k) => (a[k] ?? 0) + (operation === '+' ? 1 : -1) * (b[k] ?? 0))
  if ([a, b].some((terms) => terms.slice(0, -1).some((term) => term !== 0))) return undefined
  const [m, n] = [a.length - 1, b.length - 1]
  if (operation === '*') return single(m + n, a[m] * b[n])
  return operation === '^' && !n && Number.isInteger(b[0]) ? single(m * b[0], a[m] ** b[0]) : undefined
}

function cubic(terms: number[], xs: Float64Array, out: Float64Array): AtPoints {
  const padded = new Float64Array(4)
  padded.set(terms)
  return () => {
    // prettier-ignore
    const c0 = padded[0], c1 = padded[1], c2 = padded[2], c3 = padded[3]
    for (let i = 0; i < out.length; i++) {
      const x = xs[i]
      out[i] = c0 + x * (c1 + x * (c2 + x * c3))
    }
    return out
  }
}

function eachOf(apply: (x: number) => number, at: AtPoints, out: Float64Array): AtPoints {
  return () => {
    const xs = at()
    for (let i = 0; i < out.length; i++) out[i] = apply(xs[i])
    return out
  }
}

/** `bind` for many points at once, with one tight loop for each operation. It fills `out`, unless it is a bare variable. */
export function bindMany(
  tree: Expr,
  parameters: Float64Array,
  points: Points,
  out: Float64Array = new Float64Array(points.count),
): AtPoints {
  const own = tree.type === 'variable' ? points.own[tree.index] : undefined
  if (own) return () => own
  if (!('operands' in tree) || !hasVariable(tree, (index) => !!points.own[index])) {
    const value = bind(tree, parameters)
    if (hasVariable(tree, () => true)) return () => out.fill(value(points.shared))
    out.fill(value(points.shared))
    return () => out
  }
  const first = points.own[0]
  const powers = first && powersOf(tree, 0, parameters)
  if (first && powers) return cubic(powers, first, out)
  const [a, b, c] = tree.operands.map((operand) => bindMany(operand, parameters, points))
  if (tree.type === 'binary') return () => combine(tree.operation, a(), b(), out)
  if (tree.type === 'unary')
    return eachOf(tree.operation === 'negate' ? (x) => -x : unaryFunctions[tree.operation], a, out)
  if (tree.type === 'select')
    return () => {
      const [test, above, below] = [a(), b(), c()]
      for (let i = 0; i < out.length; i++) out[i] = test[i] > 0 ? above[i] : below[i]
      return out
    }
  const { shape, abscissae, ordinates } = tree.curve
  if (shape === 'spline') {
    const cubics = cubicsOf(tree.curve, tree.order, parameters)
    return () => fillCubics(cubics, a(), out)
  }
  const [xs, ys] = [evaluateAll(abscissae, parameters), evaluateAll(ordinates, parameters)]
  return eachOf(curveFunction(shape, xs, ys, tree.order), a, out)
}
