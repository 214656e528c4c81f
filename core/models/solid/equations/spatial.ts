import { refuse } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import type { Formula } from '../../../expr/formula'
import { bindMany } from '../../../expr/many'
import type { Point } from '../../../geometry'
import { depthAt, type Solid } from '../material'
import type { Side } from '../mesh/boundary'
import { formatPoint } from '../mesh/places'
import { gauss4 } from '../quadrature'
import { lineShape, lineSlope } from '../reference'

/** Where formulas are evaluated. */
export interface Instant {
  parameters: Float64Array
  time: number
}

export type Spatial = (x: number, y: number) => number

const notFinite = ({ source }: Formula, where: string): string =>
  `${quote(source)} has no finite value at ${where}. Look for a division by 0, or the root of a negative number.`

/** A formula of x, y and t as a function of place. It refuses a value that is not finite. */
export function spatial(formula: Formula, { parameters, time }: Instant): Spatial {
  const evaluate = formula.bind(parameters, [undefined, undefined, time])
  const variables = Float64Array.of(0, 0, time)
  return (x, y) => {
    variables[0] = x
    variables[1] = y
    const value = evaluate(variables)
    if (Number.isFinite(value)) return value
    return refuse(formula.path, notFinite(formula, formatPoint([x, y])), { at: [x, y] })
  }
}

/** A formula of x, y and t at these places, as a function of time. It may fill the same array each time. */
export function overTime(
  { tree }: Formula,
  places: readonly Point[],
  parameters: Float64Array,
): (time: number) => Float64Array {
  const own = [0, 1].map((axis) => new Float64Array(places.map((at) => at[axis])))
  const shared = new Float64Array(3)
  const values = bindMany(tree, parameters, { count: places.length, own, shared })
  return (time) => {
    shared[2] = time
    return values()
  }
}

/** A formula of t alone. */
export function temporal(formula: Formula, { parameters, time }: Instant): number {
  if (!time) return formula.value(parameters)
  const value = formula.bind(parameters)(Float64Array.of(time))
  return Number.isFinite(value) ? value : refuse(formula.path, notFinite(formula, `t = ${formatNumber(time, 4)}`))
}

export interface SidePoint {
  at: Point
  /** Outwards. */
  normal: Point
  /** The length and the area that the point stands for. */
  length: number
  area: number
  /** Of the side's nodes. */
  shape: number[]
}

/** Where a side's nodes lie on [−1, 1]. */
export const sidePlaces = [-1, 1, 0] as const

export function sidePoint(solid: Solid, { nodes }: Side, s: number, weight = 1): SidePoint {
  const { coordinates } = solid.mesh
  const order = nodes.length - 1
  const shape: number[] = []
  let x = 0
  let y = 0
  let dx = 0
  let dy = 0
  for (let a = 0; a <= order; a++) {
    const slope = lineSlope(order, sidePlaces[a], s)
    shape.push(lineShape(order, sidePlaces[a], s))
    x += shape[a] * coordinates[2 * nodes[a]]
    y += shape[a] * coordinates[2 * nodes[a] + 1]
    dx += slope * (coordinates[2 * nodes[a]] - coordinates[2 * nodes[0]])
    dy += slope * (coordinates[2 * nodes[a] + 1] - coordinates[2 * nodes[0] + 1])
  }
  const stretch = Math.hypot(dx, dy)
  const length = weight * stretch
  return { at: [x, y], normal: [dy / stretch, -dx / stretch], length, area: length * depthAt(solid, x), shape }
}

const integrated = new WeakMap<Solid, Map<Side, readonly SidePoint[]>>()

/** The points at which a side is integrated. */
export function sidePoints(solid: Solid, side: Side): readonly SidePoint[] {
  const known = integrated.get(solid) ?? new Map<Side, readonly SidePoint[]>()
  const earlier = known.get(side)
  if (earlier) return earlier
  const points = gauss4.map(([s, weight]) => sidePoint(solid, side, s, weight))
  integrated.set(solid, known.set(side, points))
  return points
}
