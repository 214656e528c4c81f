import { axpy, dot, fromRows, leastSquares, norm, transpose } from '../../linalg'
import type { ContactProblem } from './problem'

/** The edges of each node's cone of forces, as unit vectors of the work that they do in the rigid motions. */
export function coneEdges({ rigid, friction }: Pick<ContactProblem, 'rigid' | 'friction'>): Float64Array[] {
  const work = (node: number, normal: number, tangential: number): Float64Array =>
    Float64Array.from({ length: rigid.rows }, (_, k) => {
      const at = k * rigid.columns + 2 * node
      return normal * rigid.data[at] + tangential * rigid.data[at + 1]
    })
  const edges = Array.from(friction).flatMap((mu, node) =>
    [1, -1].flatMap((sign) =>
      mu < Infinity ? [work(node, 1, sign * mu)] : [work(node, sign, 0), work(node, 0, sign)],
    ),
  )
  const longest = edges.reduce((most, edge) => Math.max(most, norm(edge)), 0)
  return edges.flatMap((edge) => {
    const length = norm(edge)
    return length > 1e-9 * longest ? [edge.map((part) => part / length)] : []
  })
}

/**
 * What is left of the loads' drive once the contacts have done their best, by Lawson and Hanson's non-negative least
 * squares. Unless it is zero there is no equilibrium, and it is the rigid motion by which the bodies get away.
 */
export function escape(edges: readonly Float64Array[], drive: Float64Array): Float64Array {
  let used: { edge: Float64Array; amount: number }[] = []
  const [rest, negligible] = [drive.slice(), 1e-12 * norm(drive)]
  for (let round = 0; round < 20 * drive.length; round++) {
    let [best, gain] = [-1, negligible]
    edges.forEach((edge, k) => {
      const own = -dot(edge, rest)
      if (own > gain) [best, gain] = [k, own]
    })
    if (best < 0) break
    used.push({ edge: edges[best], amount: 0 })
    while (used.length) {
      const wanted = leastSquares(transpose(fromRows(used.map(({ edge }) => edge)))).solve(drive.map((part) => -part))
      const shares = used.map(({ amount }, k) => (wanted[k] > 0 ? 1 : amount / (amount - wanted[k]) || 0))
      const share = Math.min(...shares)
      used.forEach((entry, k) => (entry.amount += share * (wanted[k] - entry.amount)))
      used = used.filter((_, k) => wanted[k] > 0 || shares[k] > share)
      if (share === 1) break
    }
    rest.set(drive)
    for (const { edge, amount } of used) axpy(amount, edge, rest)
  }
  return rest
}
