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

/** A spline as one cubic for each interval, about its middle. */
function cubics(span: Float64Array, ys: Float64Array, order: number, at: AtPoints, out: Float64Array): AtPoints {
  const [start, end] = span
  const intervals = ys.length - 3
  const width = (end - start) / intervals
  const slopes = [0, 1, 2, 3].map((k) => curveFunction('spline', span, ys, order + k))
  const terms = new Float64Array(4 * intervals).map(
    (_, i) => (slopes[i % 4](start + ((i >> 2) + 0.5) * width) * width ** (i % 4)) / [1, 1, 2, 6][i % 4],
  )
  const [below, above] = [slopes[0](start - width), slopes[0](end + width)]
  const perWidth = 1 / width
  return () => {
    const xs = at()
    for (let i = 0; i < out.length; i++) {
      const x = xs[i]
      if (x < start || x > end) out[i] = x < start ? below : above
      else {
        const along = (x - start) * perWidth
        const interval = Math.min(along | 0, intervals - 1)
        const s = along - interval - 0.5
        const k = 4 * interval
        out[i] = terms[k] + s * (terms[k + 1] + s * (terms[k + 2] + s * terms[k + 3]))
      }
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

/** `bind` for many points at once, with one tight loop for each operation. */
export function bindMany(tree: Expr, parameters: Float64Array, points: Points): AtPoints {
  const own = tree.type === 'variable' ? points.own[tree.index] : undefined
  if (own) return () => own
  const out = new Float64Array(points.count)
  if (!('operands' in tree) || !hasVariable(tree, (index) => !!points.own[index])) {
    const value = bind(tree, parameters)
    if (hasVariable(tree, () => true)) return () => out.fill(value(points.shared))
    out.fill(value(points.shared))
    return () => out
  }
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
  const [xs, ys] = [evaluateAll(abscissae, parameters), evaluateAll(ordinates, parameters)]
  return shape === 'spline'
    ? cubics(xs, ys, tree.order, a, out)
    : eachOf(curveFunction(shape, xs, ys, tree.order), a, out)
}
