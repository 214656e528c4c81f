import { closestOn, pointOn, type Point } from '../../geometry'
import { distance } from '../../geometry/segment'
import type { Side } from '../solid/mesh/boundary'
import type { Body } from '../solid/mesh/join'
import { gauss3 } from '../solid/quadrature'
import { lineShape, lineSlope } from '../solid/reference'

/** The ends, then the middle, on [−1, 1]. */
const places = [-1, 1, 0]

/** A side's shape functions at the share `t` of its length, and its area per unit of `t` there. */
export type SideSampler = (side: Side, t: number) => { values: number[]; area: number }

export function sideSampler(coordinates: Float64Array, depthAt: (x: number) => number): SideSampler {
  return ({ nodes }, t) => {
    const [values, slopes] = [lineShape, lineSlope].map((of) =>
      nodes.map((_, a) => of(nodes.length - 1, places[a], 2 * t - 1)),
    )
    const along = (weights: number[], axis: number): number =>
      weights.reduce((sum, weight, a) => sum + weight * coordinates[2 * nodes[a] + axis], 0)
    return { values, area: 2 * Math.hypot(along(slopes, 0), along(slopes, 1)) * depthAt(along(values, 0)) }
  }
}

/** The jump in temperature across a contact, integrated against one node's hat function: a weight for each point. */
export interface Joint {
  area: number
  weights: Map<number, number>
  /** That of its sides. */
  length: number
}

const lengthOf = ({ curve }: Side): number => distance(curve.from, curve.to)

/** Straight sides cut the corners of a curve, so two meshes of one curve miss each other by a little. */
function touches(side: Side, other: Side, point: Point, size: number): boolean {
  const isFacet = (each: Side): boolean => each.nodes.length === 2 && isBent(each)
  const reach = 2e-4 * size + 0.05 * Math.max(...[side, other].map((each) => (isFacet(each) ? lengthOf(each) : 0)))
  const { t, distance: gap } = closestOn(other.curve, point)
  return gap <= reach && t > 0 && t < 1
}

/** Whether the boundary turns a little at one of its ends, as along a curve. */
function isBent(side: Side): boolean {
  const heading = ({ curve: { from, to } }: Side): number => Math.atan2(to[1] - from[1], to[0] - from[0])
  return [side.before, side.after].some((next) => {
    const cosine = next ? Math.cos(heading(next) - heading(side)) : 1
    return cosine < 1 - 1e-9 && cosine > 0.8
  })
}

function faces({ curve: a }: Side, { curve: b }: Side): boolean {
  const along = (a.to[0] - a.from[0]) * (b.to[0] - b.from[0]) + (a.to[1] - a.from[1]) * (b.to[1] - b.from[1])
  const [own, theirs] = [distance(a.from, a.to), distance(b.from, b.to)]
  return along < -0.5 * own * theirs && distance(a.from, b.from) < 1.5 * (own + theirs)
}

/** Where a body touches earlier ones, whose meshes need not match: a mortar, with one joint at each corner node. */
export function jointsOf(
  body: Body,
  earlier: readonly Body[],
  sample: SideSampler,
  skips: (side: Side) => boolean,
): Joint[] {
  const joints = new Map<number, Joint>()
  const others = earlier.flatMap(({ boundary }) => boundary)
  for (const side of body.boundary.filter((each) => !skips(each)))
    for (const other of others.filter((each) => faces(side, each))) {
      const [start, end] = [other.curve.to, other.curve.from].map((point) => closestOn(side.curve, point).t)
      if (end - start < 1e-9 || !touches(side, other, pointOn(side.curve, (start + end) / 2), body.size)) continue
      for (const [s, weight] of gauss3) {
        const t = start + ((end - start) * (s + 1)) / 2
        const [own, theirs] = [sample(side, t), sample(other, closestOn(other.curve, pointOn(side.curve, t)).t)]
        for (const [corner, hat] of [1 - t, t].entries()) {
          const joint = joints.get(side.nodes[corner]) ?? { area: 0, weights: new Map(), length: lengthOf(side) }
          const area = (hat * own.area * weight * (end - start)) / 2
          const add = (point: number, value: number): unknown =>
            joint.weights.set(point, (joint.weights.get(point) ?? 0) + area * value)
          joint.area += area
          side.nodes.forEach((point, a) => add(point, own.values[a]))
          other.nodes.forEach((point, a) => add(point, -theirs.values[a]))
          joints.set(side.nodes[corner], joint)
        }
      }
    }
  return [...joints.values()].filter(({ area }) => area > 0)
}
