import type { Point } from '../../../geometry'
import { along, cross, dot, minus } from '../../../geometry/segment'
import type { Solid } from '../material'
import type { Freedoms } from './freedoms'
import { parallel, type Restraint } from './restraints'
import { sidePoints } from './spatial'

/** The force that each restraint puts on the body, along its direction. */
export type Reactions = Map<Restraint, number>

/**
 * Splits each node's unbalanced force among its restraints. Where they overlap, as at the corner between a clamp and
 * a roller, each first takes what the stress on its own side asks for, and the rest goes by the sides' lengths.
 */
export function splitReactions(
  solid: Solid,
  { held }: Freedoms,
  unbalanced: Float64Array,
  stress: Float64Array,
): Reactions {
  const { carrier } = solid.mesh
  const totals = new Map<number, Point>()
  for (let node = 0; node < carrier.length; node++) {
    if (!held.has(carrier[node])) continue
    totals.set(
      carrier[node],
      along(totals.get(carrier[node]) ?? [0, 0], [unbalanced[2 * node], unbalanced[2 * node + 1]], 1),
    )
  }
  const reactions: Reactions = new Map()
  for (const [node, { all }] of held) {
    const claims = all.map((restraint) => claimOf(solid, restraint, stress))
    const shortest = Math.min(...claims.map(({ length }) => length || Infinity))
    const weights = claims.map(({ length }) => (length ? length / shortest : 1))
    const claimed = all.reduce<Point>((sum, { direction }, k) => along(sum, direction, claims[k].force), [0, 0])
    const rest = shareOut(all, weights, minus(totals.get(node) ?? [0, 0], claimed))
    all.forEach((restraint, k) =>
      reactions.set(restraint, claims[k].force + weights[k] * dot(restraint.direction, rest)),
    )
  }
  return reactions
}

function claimOf(
  solid: Solid,
  { node, direction, on }: Restraint,
  stress: Float64Array,
): { force: number; length: number } {
  const claim = { force: 0, length: 0 }
  if (!on) return claim
  const [xx, yy, xy] = stress.subarray(4 * node, 4 * node + 3)
  for (const {
    normal: [nx, ny],
    area,
    length,
    shape,
  } of sidePoints(solid, on.side)) {
    claim.force += shape[on.place] * area * dot(direction, [xx * nx + xy * ny, xy * nx + yy * ny])
    claim.length += length
  }
  return claim
}

/** The vector m for which Σ weight·d·(d·m) is `force`. */
function shareOut(all: readonly Restraint[], weights: readonly number[], force: Point): Point {
  const first = all[0].direction
  if (all.every(({ direction }) => Math.abs(cross(direction, first)) < parallel)) {
    return along([0, 0], first, dot(first, force) / weights.reduce((sum, weight) => sum + weight))
  }
  const sum = (i: number, j: number): number =>
    all.reduce((total, { direction: d }, k) => total + weights[k] * d[i] * d[j], 0)
  const [xx, yy, xy] = [sum(0, 0), sum(1, 1), sum(0, 1)]
  const determinant = xx * yy - xy * xy
  return [(yy * force[0] - xy * force[1]) / determinant, (xx * force[1] - xy * force[0]) / determinant]
}

export function resultant(reactions: Reactions, restraints: readonly Restraint[]): Point {
  return restraints.reduce<Point>(
    (sum, restraint) => along(sum, restraint.direction, reactions.get(restraint) ?? 0),
    [0, 0],
  )
}
