import { matrix, maxAbs, row, svd } from '../../linalg'
import type { SeparatedForm } from '../../vademecum'
import type { Domain } from '../domain'

/** One Chebyshev series for each parameter, from some parameter on. */
type Term = Float64Array[]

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
    const lengths = terms.map((term) => {
      const size = d + 1 < term.length ? maxAbs(term[term.length - 1]) : 1
      return 1 + term[d].findLastIndex((value) => Math.abs(value) * size > allowance / 100)
    })
    const count = lengths.reduce((a, b) => Math.max(a, b), 1)
    const all = new Float64Array(terms.length * count)
    terms.forEach((term, r) => all.set(term[d].subarray(0, count), r * count))
    return domain.factor(d, { breaks: Float64Array.of(-1, 1), degree: count - 1, coefficients: all })
  })
  return { rank: terms.length, factors }
}
