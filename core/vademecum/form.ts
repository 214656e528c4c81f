import type { Factor, ReducedArray, SeparatedForm } from './types'

let products = new Float64Array(32)
let chebyshev = new Float64Array(32)

/** The piece that holds `x`; the first or the last for an `x` past the ends. */
export function pieceOf(breaks: Float64Array, x: number): number {
  let low = 0
  let high = breaks.length - 1
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (x < breaks[middle]) high = middle
    else low = middle
  }
  return low
}

/** Multiplies each term's product by its function of parameter `index`. */
function applyFactor(factor: Factor, rank: number, point: ArrayLike<number>, index: number): void {
  const { breaks, degree, coefficients } = factor
  const x = factor.scale === 'log' ? Math.log(point[index]) : point[index]
  const piece = pieceOf(breaks, x)
  const t = (2 * (x - breaks[piece])) / (breaks[piece + 1] - breaks[piece]) - 1
  if (chebyshev.length <= degree) chebyshev = new Float64Array(degree + 1)
  const values = chebyshev
  values[0] = 1
  values[1] = t
  if (Math.abs(t) <= 1) for (let k = 2; k <= degree; k++) values[k] = 2 * t * values[k - 1] - values[k - 2]
  // Past the range, follow the tangent: a series of high degree would run away.
  else for (let k = 2; k <= degree; k++) values[k] = Math.sign(t) ** k * (1 + k * k * (Math.abs(t) - 1))
  for (let term = 0, at = piece * rank * (degree + 1); term < rank; term++) {
    let sum = 0
    for (let k = 0; k <= degree; k++) sum += coefficients[at++] * values[k]
    products[term] *= sum
  }
}

export function evaluateForm({ rank, factors }: SeparatedForm, point: ArrayLike<number>): number {
  if (products.length < rank) products = new Float64Array(rank)
  for (let term = 0; term < rank; term++) products[term] = 1
  for (let i = 0; i < factors.length; i++) applyFactor(factors[i], rank, point, i)
  let sum = 0
  for (let term = 0; term < rank; term++) sum += products[term]
  return sum
}

/** The value of each term's function of one parameter. */
export function termsAt(factor: Factor, rank: number, value: number): Float64Array {
  evaluateForm({ rank, factors: [factor] }, [value])
  return products.slice(0, rank)
}

const holdsOn = (form: SeparatedForm, branch: number): boolean => form.branch === undefined || form.branch === branch

/** `branch` is the point's, from `branchAt`. */
export function evaluateEntry(
  { mean, modes, forms }: ReducedArray,
  entry: number,
  point: ArrayLike<number>,
  branch = 0,
): number {
  let sum = mean[entry]
  for (let k = 0; k < forms.length; k++)
    if (holdsOn(forms[k], branch)) sum += evaluateForm(forms[k], point) * modes[k * mean.length + entry]
  return sum
}

/** The modes that hold on a branch: where each starts in `modes`, and its weight at the point. */
export function weightsAt(
  { mean, forms }: ReducedArray,
  point: ArrayLike<number>,
  branch: number,
): { starts: number[]; weights: number[] } {
  const [starts, weights]: number[][] = [[], []]
  forms.forEach((form, k) => {
    if (!holdsOn(form, branch)) return
    starts.push(k * mean.length)
    weights.push(evaluateForm(form, point))
  })
  return { starts, weights }
}

/** So many entries of a sum stay in the cache while the modes stream past them. */
const blockSize = 2048

/** Adds the modes that start at `starts[k]` to `starts[k + 3]`. Four in a pass quarter the traffic through `into`. */
function addFour(
  into: Float64Array,
  modes: Float64Array,
  starts: number[],
  weights: number[],
  k: number,
  from: number,
  to: number,
): void {
  const [p, q, r, s] = [starts[k], starts[k + 1], starts[k + 2], starts[k + 3]]
  const [a, b, c, d] = [weights[k], weights[k + 1], weights[k + 2], weights[k + 3]]
  for (let i = from; i < to; i++) into[i] += a * modes[p + i] + b * modes[q + i] + (c * modes[r + i] + d * modes[s + i])
}

/** `branch` is the point's, from `branchAt`. */
export function evaluateArray(
  reduced: ReducedArray,
  point: ArrayLike<number>,
  into: Float64Array = new Float64Array(reduced.mean.length),
  branch = 0,
): Float64Array {
  const { mean, modes } = reduced
  const size = mean.length
  const { starts, weights } = weightsAt(reduced, point, branch)
  while (weights.length % 4) {
    starts.push(starts[0])
    weights.push(0)
  }
  for (let from = 0; from < size; from += blockSize) {
    const to = Math.min(from + blockSize, size)
    into.set(size > blockSize ? mean.subarray(from, to) : mean, from)
    for (let k = 0; k < weights.length; k += 4) addFour(into, modes, starts, weights, k, from, to)
  }
  return into
}
