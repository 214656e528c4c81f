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
  const ends = Float64Array.of(start, end, slopes[0](start - width), slopes[0](end + width))
  return () => fillCubics(terms, ends, at(), out)
}

/** `ends` holds the span, and the values below and above it. Neighbours mostly share an interval, and so its terms. */
function fillCubics(terms: Float64Array, ends: Float64Array, xs: Float64Array, out: Float64Array): Float64Array {
  const start = ends[0]
  const end = ends[1]
  const intervals = terms.length >> 2
  const width = (end - start) / intervals
  const perWidth = 1 / width
  for (let i = 0, count = out.length; i < count;) {
    let x = xs[i]
    if (!(x >= start && x <= end)) {
      out[i++] = x < start ? ends[2] : x > end ? ends[3] : NaN
      continue
    }
    const interval = Math.min(((x - start) * perWidth) | 0, intervals - 1)
    const low = start + interval * width
    const high = Math.min(low + width, end)
    const middle = low + width / 2
    // prettier-ignore
    const c0 = terms[4 * interval], c1 = terms[4 * interval + 1], c2 = terms[4 * interval + 2], c3 = terms[4 * interval + 3]
    for (;;) {
      const s = (x - middle) * perWidth
      out[i] = c0 + s * (c1 + s * (c2 + s * c3))
      if (++i === count) break
      x = xs[i]
      if (!(x >= low && x < high)) break
    }
  }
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
  const [xs, ys] = [evaluateAll(abscissae, parameters), evaluateAll(ordinates, parameters)]
  return shape === 'spline'
    ? cubics(xs, ys, tree.order, a, out)
    : eachOf(curveFunction(shape, xs, ys, tree.order), a, out)
}
