import { combineRows, leastSquares, matrix, multiplyVector, type Matrix } from '../../linalg'

/** With the unknowns that are not free kept where they are. */
function freeMinimum(a: Matrix, b: Float64Array, damping: number, d: Float64Array, free: number[]): Float64Array {
  const tall = matrix(a.rows + free.length, free.length)
  const target = new Float64Array(tall.rows)
  const held = d.map((value, j) => (free.includes(j) ? 0 : value))
  multiplyVector(a, held).forEach((value, i) => (target[i] = -value - b[i]))
  free.forEach((j, k) => {
    for (let i = 0; i < a.rows; i++) tall.data[i * free.length + k] = a.data[i * a.columns + j]
    tall.data[(a.rows + k) * free.length + k] = Math.sqrt(damping)
  })
  if (free.length)
    leastSquares(tall)
      .solve(target)
      .forEach((value, k) => (held[free[k]] = value))
  return held
}

/** The least ‖a·d + b‖² + damping·‖d‖² in a box that holds 0, by a primal active set. */
export function minimumInBox(
  a: Matrix,
  b: Float64Array,
  damping: number,
  lower: Float64Array,
  upper: Float64Array,
): Float64Array {
  const d = new Float64Array(a.columns)
  const all = [...d.keys()]
  let free = all.filter((j) => lower[j] < 0 && upper[j] > 0)
  for (let round = 0; round < 5 * a.columns + 5; round++) {
    const target = freeMinimum(a, b, damping, d, free)
    let [share, blocked] = [1, -1]
    for (const j of free) {
      const end = Math.min(Math.max(target[j], lower[j]), upper[j])
      const reach = end === target[j] ? 1 : (end - d[j]) / (target[j] - d[j])
      if (reach < share) [share, blocked] = [reach, j]
    }
    for (const j of free) d[j] += share * (target[j] - d[j])
    if (blocked >= 0) {
      d[blocked] = target[blocked] < lower[blocked] ? lower[blocked] : upper[blocked]
      free = free.filter((j) => j !== blocked)
      continue
    }
    const gradient = combineRows(
      a,
      multiplyVector(a, d).map((value, i) => value + b[i]),
    ).map((slope, j) => slope + damping * d[j])
    const pulled = all.filter((j) => !free.includes(j) && (gradient[j] > 0 ? d[j] > lower[j] : d[j] < upper[j]))
    const [freed] = pulled.sort((i, j) => Math.abs(gradient[j]) - Math.abs(gradient[i]))
    if (freed === undefined || !gradient[freed]) break
    free.push(freed)
  }
  return d
}
