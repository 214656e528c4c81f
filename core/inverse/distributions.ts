import { dot } from '../linalg'

export const normal95 = 1.959963984540054

/** The probability that Student's t lies within ±t, by the finite series in θ = atan(t/√ν). */
function within(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom))
  const odd = freedom % 2
  let [sum, term] = [0, odd ? Math.cos(angle) : 1]
  for (let power = odd; power < freedom - 1; power += 2) {
    sum += term
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2)
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum
}

/** Half the width of a 95 % interval, in standard errors that were estimated with this many degrees of freedom. */
export function student95(freedom: number): number {
  if (freedom > 2000) return normal95 + (normal95 ** 3 + normal95) / (4 * freedom)
  let [low, high] = [normal95, 13]
  while (high - low > 1e-9) {
    const middle = (low + high) / 2
    if (within(middle, Math.max(Math.round(freedom), 1)) < 0.95) low = middle
    else high = middle
  }
  return high
}

/** By Box and Muller's transform. */
export function gaussian(random: () => number): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())
}

export const squaresOf = (values: Float64Array): number => dot(values, values)

export function deviationOf(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  return Math.sqrt(squaresOf(values.map((value) => value - mean)) / (values.length - 1))
}

/** The standard deviation of normal noise about 0, from the median of its size, which stray values hardly move. */
export function medianDeviation(values: Float64Array): number {
  const sizes = values.map(Math.abs).sort()
  return (1.4826 * (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1])) / 2
}
