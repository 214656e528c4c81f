import { curveLength, pointOn, type Point } from '../../../geometry'
import { carrierCrossings, carrierOf } from '../../../geometry/intersect'
import { parameterOf } from '../../../geometry/segment'
import { cholesky, matrix } from '../../../linalg'
import { pointOf } from '../elements'
import { sidePlaces, sidePoint, sidePoints, type SidePoint } from '../equations/spatial'
import type { Solid } from '../material'
import type { Side } from '../mesh/boundary'
import { gauss4 } from '../quadrature'
import { lineShape } from '../reference'
import { outwardOn, type EdgeFace, type Facing } from './facing'
import type { Pair } from './pairs'

/** Weights on the nodes' displacements, by node. */
export type Terms = Map<number, number>

/** What one side gives to the condition at one of its nodes. */
export interface Share {
  node: number
  facing: Facing
  /** Whether `facing` is the node's own, and not that of a point near it. */
  isOwn: boolean
  area: number
  /** The relative displacement, times `weight`. */
  terms: Terms
  weight: number
}

/** Edges are bonded where they are closer than this share of the smaller body's size. */
export const bondReach = 1e-3

/** A side that is covered less than this would give its dual functions weights near zero, or below. */
const nearlyWhole = 0.95

/** Where a side's nodes lie on its curve. */
export const curvePlaces = [0, 1, 0.5] as const

export const shapeOn = ({ nodes }: Side, t: number): number[] =>
  nodes.map((_, a) => lineShape(nodes.length - 1, sidePlaces[a], 2 * t - 1))

export function addTerm(terms: Terms, node: number, weight: number): void {
  terms.set(node, (terms.get(node) ?? 0) + weight)
}

function withinReach({ friction, body, other }: Pair, facing: Facing | undefined): Facing | undefined {
  const reach = friction < Infinity ? Infinity : bondReach * Math.min(body.size, other?.body.size ?? Infinity)
  return facing && Math.abs(facing.gap) <= reach ? facing : undefined
}

/** Against a rigid obstacle, each node answers for itself. */
export function nodalShares(solid: Solid, pair: Pair, side: Side): Share[] {
  const points = sidePoints(solid, side)
  return side.nodes.flatMap((node, a) => {
    const outward = outwardOn(side.curve, curvePlaces[a])
    const facing = withinReach(pair, pair.counterface.facing(pointOf(solid.mesh.coordinates, node), outward))
    const area = points.reduce((sum, point) => sum + point.shape[a] * point.area, 0)
    return facing ? [{ node, facing, isOwn: true, area, terms: new Map([[node, 1]]), weight: 1 }] : []
  })
}

interface Sample extends SidePoint {
  t: number
  facing: Facing
}

/** Where the normals from the ends of the other edge's sides cut this one, so that each part is smooth. */
function cutsOf({ curve }: Side, face: EdgeFace, near: readonly number[]): number[] {
  const cuts = near.flatMap((k) =>
    [0, 1].flatMap((end) => {
      const ray = { through: pointOn(face.curves[k], end), direction: outwardOn(face.curves[k], end) }
      return carrierCrossings(ray, carrierOf(curve)).map((point: Point) => parameterOf(curve, point))
    }),
  )
  const inner = cuts.filter((t) => t > 1e-9 && t < 1 - 1e-9).sort((a, b) => a - b)
  return [0, ...inner.filter((t, k) => !k || t - inner[k - 1] > 1e-9), 1]
}

/**
 * Between bodies, the relative displacement is averaged with test functions that add up to 1, so a uniform pressure
 * passes exactly. They are the duals of the side's shape functions; on a side that the other edge covers only in
 * part, each point counts for the nearest covered node.
 */
export function mortarShares(
  solid: Solid,
  pair: Pair,
  { face, sides }: NonNullable<Pair['other']>,
  side: Side,
): Share[] {
  const { curve, nodes } = side
  const near = face.near(pointOn(curve, 0.5), curveLength(curve) / 2)
  const facingAt = (t: number): Facing | undefined =>
    withinReach(pair, face.facing(pointOn(curve, t), outwardOn(curve, t), near))
  const cuts = cutsOf(side, face, near)
  const samples = cuts.slice(1).flatMap((end, k) =>
    gauss4.flatMap(([s, weight]): Sample[] => {
      const t = cuts[k] + ((end - cuts[k]) * (s + 1)) / 2
      const facing = facingAt(t)
      return facing ? [{ ...sidePoint(solid, side, 2 * t - 1, weight * (end - cuts[k])), t, facing }] : []
    }),
  )
  if (!samples.some(({ area }) => area > 0)) return []
  const own = nodes.map((_, a) => facingAt(curvePlaces[a]))
  const covered = samples.reduce((sum, { length }) => sum + length, 0) / sidePoint(solid, side, 0, 2).length
  const tests = (covered > nearlyWhole && dualTests(samples)) || lumpedTests(samples, own)
  return nodes.flatMap((node, a) => {
    const terms: Terms = new Map()
    let weight = 0
    samples.forEach(({ shape, area, facing: { on = { curve: 0, t: 0 } } }, k) => {
      const share = tests[k][a] * area
      weight += share
      shape.forEach((value, b) => addTerm(terms, nodes[b], share * value))
      shapeOn(sides[on.curve], on.t).forEach((value, b) => addTerm(terms, sides[on.curve].nodes[b], -share * value))
    })
    const nearest = (): Sample => samples[leastAt(samples.map(({ t }) => Math.abs(t - curvePlaces[a])))]
    const facing = own[a] ?? nearest().facing
    return weight > 0 ? [{ node, facing, isOwn: !!own[a], area: weight, terms, weight }] : []
  })
}

/** With a `sign` of −1, where the greatest is. */
export function leastAt(values: ArrayLike<number>, sign = 1): number {
  let best = 0
  for (let k = 1; k < values.length; k++) if (sign * values[k] < sign * values[best]) best = k
  return best
}

/** By sample, then node. */
function dualTests(samples: readonly Sample[]): Float64Array[] | undefined {
  const size = samples[0].shape.length
  const [mass, areas] = [matrix(size, size), new Float64Array(size)]
  for (const { shape, area } of samples) {
    shape.forEach((value, a) => {
      areas[a] += value * area
      shape.forEach((other, b) => (mass.data[a * size + b] += value * other * area))
    })
  }
  const factors = cholesky(mass)
  // At order 2, a node on the axis has no area, but it still must not pass through.
  const least = 1e-12 * Math.max(...areas)
  return (
    factors &&
    samples.map(({ shape }) =>
      factors.solve(Float64Array.from(shape)).map((part, a) => part * Math.max(areas[a], least)),
    )
  )
}

function lumpedTests(samples: readonly Sample[], own: readonly (Facing | undefined)[]): Float64Array[] {
  const middle = (samples[0].t + samples[samples.length - 1].t) / 2
  const isBare = !own.some(Boolean)
  return samples.map(({ t }) => {
    const apart = own.map((facing, a) => (facing || isBare ? Math.abs((isBare ? middle : t) - curvePlaces[a]) : 2))
    return Float64Array.from(own, (_, a) => Number(a === leastAt(apart)))
  })
}
