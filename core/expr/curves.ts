import type { Curve } from './tree'

/** The index of the interval of ascending `xs` that holds x, taking the right-hand one at a corner. */
function intervalOf(xs: Float64Array, x: number): number {
  let [low, high] = [0, xs.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (x < xs[middle]) high = middle
    else low = middle
  }
  return low
}

function polyline(xs: Float64Array, ys: Float64Array, order: number): (x: number) => number {
  const last = xs.length - 1
  let i = 0
  return (x) => {
    if (x < xs[0] || x >= xs[last]) return order ? 0 : ys[x < xs[0] ? 0 : last]
    // Most calls walk along the table, which may have a million rows.
    if (!(x >= xs[i] && x < xs[i + 1])) i = x >= xs[i + 1] && x < xs[i + 2] ? i + 1 : intervalOf(xs, x)
    const slope = (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])
    return order === 0 ? ys[i] + slope * (x - xs[i]) : order === 1 ? slope : 0
  }
}

/** On clamped uniform knots, by de Boor's recursion; constant past the ends of its span. */
function spline([start, end]: Float64Array, coefficients: Float64Array, order: number): (x: number) => number {
  if (order > 3) return () => 0
  const intervals = coefficients.length - 3
  const knot = (i: number): number => Math.min(Math.max(i - 3, 0), intervals)
  const perLength = intervals / (end - start)
  const local = new Float64Array(4)
  return (x) => {
    if (order && (x < start || x > end)) return 0
    const s = Math.min(Math.max((x - start) * perLength, 0), intervals)
    const first = Math.min(Math.floor(s), intervals - 1)
    for (let j = 0; j < 4; j++) local[j] = coefficients[first + j]
    for (let level = 1; level <= 3; level++)
      for (let j = 3; j >= level; j--) {
        const left = knot(first + j)
        const slope = (local[j] - local[j - 1]) / (knot(first + j + 4 - level) - left)
        local[j] = level <= order ? (4 - level) * slope * perLength : local[j - 1] + (s - left) * slope
      }
    return local[3]
  }
}

/** A curve's derivative of this order, as a function. */
export function curveFunction(
  shape: Curve['shape'],
  xs: Float64Array,
  ys: Float64Array,
  order = 0,
): (x: number) => number {
  return (shape === 'linear' ? polyline : spline)(xs, ys, order)
}
