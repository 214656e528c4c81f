import { matrix, maxAbs, multiply, row, svd, type Matrix } from '../../linalg'
import type { Factor, SeparatedForm } from '../../vademecum'
import type { Domain } from '../domain'
import { chebyshevPieces } from '../spgd/pieces'

/** One Chebyshev series for each parameter, from some parameter on. */
type Term = Float64Array[]

/** A longer series is cut into pieces, which are quicker to evaluate. */
const mostOrders = 65

function inPieces(series: Matrix, allowances: Float64Array): Omit<Factor, 'scale'> {
  const valuesAt = (nodes: Float64Array): Matrix => {
    const polynomials = matrix(series.columns, nodes.length)
    const { data } = polynomials
    data.fill(1, 0, nodes.length).set(nodes, nodes.length)
    for (let at = 2 * nodes.length; at < data.length; at++)
      data[at] = 2 * nodes[at % nodes.length] * data[at - nodes.length] - data[at - 2 * nodes.length]
    return multiply(series, polynomials)
  }
  const reachable = allowances.map((allowance, r) =>
    Math.max(allowance / 3, 1e-13 * series.columns * maxAbs(row(series, r))),
  )
  return chebyshevPieces(valuesAt, reachable, (isRough, _, half) => isRough && half > 1e-6)
}

/** Splits off parameter `d` by a singular value decomposition, and then each of the rest in turn. */
function termsOf(orders: number[][], coefficients: Float64Array, d: number, allowance: number): Term[] {
  const kept = [...coefficients.keys()].filter((i) => Math.abs(coefficients[i]) > allowance / 100)
  if (!kept.length) return []
  const degree = kept.reduce((most, i) => Math.max(most, orders[i][d]), 0)
  const columns = new Map<string, number>()
  const rests: number[][] = []
  const columnOf = kept.map((i) => {
    const key = orders[i].slice(d + 1).join()
    if (!columns.has(key)) columns.set(key, rests.push(orders[i]) - 1)
    return columns.get(key) ?? 0
  })
  const table = matrix(degree + 1, rests.length)
  kept.forEach((i, k) => (row(table, orders[i][d])[columnOf[k]] = coefficients[i]))
  if (d + 1 === orders[0].length) return [[table.data]]
  const { values, left, right } = svd(table)
  return [...values].flatMap((value, k) => {
    if (value <= allowance) return []
    const rest = row(right, k).map((entry) => value * entry)
    return termsOf(rests, rest, d + 1, allowance).map((term) => [row(left, k), ...term])
  })
}

/** A series in all parameters as a short sum of products. Terms under `allowance` are left out; it may all be. */
export function formOf(
  orders: number[][],
  coefficients: Float64Array,
  domain: Domain,
  allowance: number,
): SeparatedForm | undefined {
  const terms = termsOf(orders, coefficients, 0, allowance)
  if (!terms.length) return undefined
  const factors = domain.parameters.map((_, d) => {
    // All of a term's size lies in its last series.
    const allowances = Float64Array.from(
      terms,
      (term) => allowance / (d + 1 < term.length ? maxAbs(term[term.length - 1]) : 1),
    )
    const lengths = terms.map((term, r) => 1 + term[d].findLastIndex((value) => Math.abs(value) > allowances[r] / 100))
    const series = matrix(
      terms.length,
      lengths.reduce((a, b) => Math.max(a, b), 1),
    )
    terms.forEach((term, r) => row(series, r).set(term[d].subarray(0, series.columns)))
    if (series.columns > mostOrders) return domain.factor(d, inPieces(series, allowances))
    return domain.factor(d, { breaks: Float64Array.of(-1, 1), degree: series.columns - 1, coefficients: series.data })
  })
  return { rank: terms.length, factors }
}
