import type { Point } from '../../../geometry'
import { along, distance, dot, minus, unit } from '../../../geometry/segment'
import { pointOf } from '../elements'
import type { Side } from '../mesh/boundary'
import type { SolidMesh } from '../mesh/join'
import type { Surface } from './surface'

/**
 * On edges that nothing holds, takes the strain along the edge from the edge's own nodes. A patch of elements has to
 * reach out to the boundary, across the steepest gradient; at a hole its error is some ten times larger.
 */
export function matchStretch(
  { bodies, coordinates }: SolidMesh,
  surface: Surface,
  displacement: Float64Array,
  gradient: Float64Array,
): void {
  const match = (node: number, chain: number[]): void => {
    const [tangent, change] = [coordinates, displacement].map((field) => slopeAt(node, chain, coordinates, field))
    const [x, y] = unit(tangent)
    const parts = [x * x, x * y, x * y, y * y]
    const strain = dot(tangent, change) / dot(tangent, tangent)
    const missing = parts.reduce((rest, part, k) => rest - part * gradient[4 * node + k], strain)
    parts.forEach((part, k) => (gradient[4 * node + k] += part * missing))
  }
  for (const side of bodies.flatMap(({ boundary }) => boundary)) {
    if (!surface.isFree(side)) continue
    const own = inOrder(side)
    const [start, end, middle] = side.nodes
    if (!side.before || !surface.isFree(side.before)) match(start, own)
    else if (!side.corner) match(start, [...inOrder(side.before).slice(-2), own[1]])
    if (!side.after || !surface.isFree(side.after)) match(end, own)
    if (own.length === 3) match(middle, own)
  }
}

export const inOrder = ({ nodes: [start, end, ...middle] }: Side): number[] => [start, ...middle, end]

/** The derivative, by the length along a chain of two or three nodes, of the polynomial through a field's values. */
export function slopeAt(node: number, chain: readonly number[], coordinates: Float64Array, field: Float64Array): Point {
  return slopeWeights(node, chain, coordinates).reduce<Point>(
    (sum, weight, k) => along(sum, minus(pointOf(field, chain[k]), pointOf(field, node)), weight),
    [0, 0],
  )
}

/** What the value at each node of the chain adds to `slopeAt`. */
export function slopeWeights(node: number, chain: readonly number[], coordinates: Float64Array): number[] {
  const [first, second] = chain
    .slice(1)
    .map((to, k) => distance(pointOf(coordinates, to), pointOf(coordinates, chain[k])))
  if (chain.length === 2) return [-1 / first, 1 / first]
  const share = [-first, first, first + 2 * second][chain.indexOf(node)] / (first + second)
  return [(share - 1) / first, (1 - share) / first - share / second, share / second]
}
