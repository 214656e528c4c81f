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

/** Four modes in a pass quarter the traffic through `into`. */
function addFour(into: Float64Array, [p, q, r, s]: Float64Array[], [a, b, c, d]: number[]): void {
  for (let i = 0; i < into.length; i++) into[i] += a * p[i] + b * q[i] + (c * r[i] + d * s[i])
}

/** `branch` is the point's, from `branchAt`. */
export function evaluateArray(
  { mean, modes, forms }: ReducedArray,
  point: ArrayLike<number>,
  into: Float64Array = new Float64Array(mean.length),
  branch = 0,
): Float64Array {
  const size = mean.length
  const [vectors, weights]: [Float64Array[], number[]] = [[], []]
  into.set(mean)
  forms.forEach((form, k) => {
    if (!holdsOn(form, branch)) return
    vectors.push(modes.subarray(k * size, (k + 1) * size))
    if (weights.push(evaluateForm(form, point)) === 4) addFour(into, vectors.splice(0), weights.splice(0))
  })
  vectors.forEach((vector, k) => {
    for (let i = 0, weight = weights[k]; i < size; i++) into[i] += weight * vector[i]
  })
  return into
}
