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

export function evaluateEntry({ mean, modes, forms }: ReducedArray, entry: number, point: ArrayLike<number>): number {
  let sum = mean[entry]
  for (let k = 0; k < forms.length; k++) sum += evaluateForm(forms[k], point) * modes[k * mean.length + entry]
  return sum
}

export function evaluateArray(
  { mean, modes, forms }: ReducedArray,
  point: ArrayLike<number>,
  into: Float64Array = new Float64Array(mean.length),
): Float64Array {
  const size = mean.length
  into.set(mean)
  let k = 0
  // Two modes in a pass halve the traffic through `into`.
  for (; k + 1 < forms.length; k += 2) {
    const a = evaluateForm(forms[k], point)
    const b = evaluateForm(forms[k + 1], point)
    for (let i = 0, at = k * size; i < size; i++, at++) into[i] += a * modes[at] + b * modes[at + size]
  }
  if (k < forms.length) {
    const a = evaluateForm(forms[k], point)
    for (let i = 0, at = k * size; i < size; i++, at++) into[i] += a * modes[at]
  }
  return into
}
