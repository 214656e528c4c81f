import type { ElementType } from '../common/mesh'
import type { Point } from './types'

export const NODE_COUNT: Record<ElementType, number> = { tri3: 3, tri6: 6, quad4: 4, quad8: 8, quad9: 9 }

export const cornerCount = (type: ElementType): 3 | 4 => (type === 'tri3' || type === 'tri6' ? 3 : 4)

export const isQuadratic = (type: ElementType): boolean => type !== 'tri3' && type !== 'quad4'

/** Signed, with parabolic sides where the element has mid-side nodes. `first` is its place in `nodes`. */
export function elementArea(
  type: ElementType,
  coordinates: Float64Array,
  nodes: ArrayLike<number>,
  first: number,
): number {
  const corners = cornerCount(type)
  const wedge = (o: number, a: number, b: number): number =>
    (coordinates[2 * a] - coordinates[2 * o]) * (coordinates[2 * b + 1] - coordinates[2 * o + 1]) -
    (coordinates[2 * a + 1] - coordinates[2 * o + 1]) * (coordinates[2 * b] - coordinates[2 * o])
  let area = 0
  for (let k = 0; k < corners; k++) {
    const from = nodes[first + k]
    const to = nodes[first + ((k + 1) % corners)]
    area += wedge(nodes[first], from, to) / 2
    if (isQuadratic(type)) area += (2 / 3) * wedge(from, nodes[first + corners + k], to)
  }
  return area
}

export function elementCentre(
  type: ElementType,
  coordinates: Float64Array,
  nodes: ArrayLike<number>,
  first: number,
): Point {
  const corners = Array.from({ length: cornerCount(type) }, (_, k) => nodes[first + k])
  const mean = (axis: number): number =>
    corners.reduce((sum, node) => sum + coordinates[2 * node + axis], 0) / corners.length
  return [mean(0), mean(1)]
}

/** The natural coordinates of a quadrilateral's nodes. */
const SQUARE: Point[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, 0],
]

const lagrange = (node: number, s: number): number => (node ? (s * (s + node)) / 2 : 1 - s * s)

const SHAPES: Record<ElementType, (r: number, s: number) => number[]> = {
  tri3: (r, s) => [1 - r - s, r, s],
  tri6: (r, s, q = 1 - r - s) => [q * (2 * q - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * q * r, 4 * r * s, 4 * s * q],
  quad4: (r, s) => SQUARE.slice(0, 4).map(([a, b]) => ((1 + a * r) * (1 + b * s)) / 4),
  quad8: (r, s) => {
    const full = SHAPES.quad9(r, s)
    return full.slice(0, 8).map((value, k) => value + full[8] * (k < 4 ? -0.25 : 0.5))
  },
  quad9: (r, s) => SQUARE.map(([a, b]) => lagrange(a, r) * lagrange(b, s)),
}

/** The shape functions' slopes on a grid that includes the nodes. Central differences are exact for quadratics. */
function sampledSlopes(type: ElementType): { alongR: number[]; alongS: number[] }[] {
  const steps = isQuadratic(type) ? [0, 0.25, 0.5, 0.75, 1] : [0, 1]
  const grid = steps.flatMap((r) => steps.map((s): Point => [r, s]))
  const points =
    cornerCount(type) === 3 ? grid.filter(([r, s]) => r + s <= 1) : grid.map(([r, s]) => [2 * r - 1, 2 * s - 1])
  const slope = (r: number, s: number, dr: number, ds: number): number[] =>
    SHAPES[type](r + dr, s + ds).map((value, k) => (value - SHAPES[type](r - dr, s - ds)[k]) / 2)
  return points.map(([r, s]) => ({ alongR: slope(r, s, 1, 0), alongS: slope(r, s, 0, 1) }))
}

const slopes: Partial<Record<ElementType, ReturnType<typeof sampledSlopes>>> = {}

/** The least sampled Jacobian over the largest in size: 1 for an affine element, negative where it folds. */
export function leastJacobian(
  type: ElementType,
  coordinates: Float64Array,
  nodes: ArrayLike<number>,
  first: number,
): number {
  const origin = 2 * nodes[first]
  let least = Infinity
  let largest = 0
  for (const { alongR, alongS } of (slopes[type] ??= sampledSlopes(type))) {
    let xr = 0
    let yr = 0
    let xs = 0
    let ys = 0
    for (let k = 1; k < alongR.length; k++) {
      const x = coordinates[2 * nodes[first + k]] - coordinates[origin]
      const y = coordinates[2 * nodes[first + k] + 1] - coordinates[origin + 1]
      xr += alongR[k] * x
      yr += alongR[k] * y
      xs += alongS[k] * x
      ys += alongS[k] * y
    }
    least = Math.min(least, xr * ys - yr * xs)
    largest = Math.max(largest, Math.abs(xr * ys - yr * xs))
  }
  return largest ? least / largest : -1
}
