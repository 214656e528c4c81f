import type { PlaneMesh } from '../../../core/common/mesh'
import type { Point } from '../../../core/geometry'
import { along, distance, dot, leftOf, minus, unit } from '../../../core/geometry/segment'
import type { Obstacle } from '../../../core/models/solid/contact/details'
import { longestSide, type Box } from '../figure'

/** Points of its face and of its back, in pairs, with the solid on the right of the face. */
type Band = [face: Point, back: Point][]

const arcParts = 96

function cornersOf({ low, high }: Box): Point[] {
  return [low[0], high[0]].flatMap((x) => [low[1], high[1]].map((y): Point => [x, y]))
}

/** A slab that reaches a little past the bodies. */
function slab([x0, y0, x1, y1]: Float64Array, bodies: Box): Band {
  const [start, way, size] = [[x0, y0] as const, unit([x1 - x0, y1 - y0]), longestSide(bodies)]
  const reach = cornersOf(bodies).map((corner) => dot(minus(corner, start), way))
  return [Math.min(...reach) - size / 10, Math.max(...reach) + size / 10].map((length) => {
    const face = along(start, way, length)
    return [face, along(face, leftOf(way), -size / 12)]
  })
}

/** A whole pin or ring; of a pin much larger than the bodies, the part of its rim that is near them. */
function ring({ shape, sizes: [x, y, radius] }: Obstacle, bodies: Box): Band {
  const [centre, size] = [[x, y] as const, longestSide(bodies)]
  const middle: Point = [(bodies.low[0] + bodies.high[0]) / 2, (bodies.low[1] + bodies.high[1]) / 2]
  const isLarge = radius > size && distance(middle, centre) > size / 2
  const half = isLarge ? Math.asin((0.65 * size) / radius) : Math.PI
  const facing = Math.atan2(middle[1] - y, middle[0] - x)
  const back = shape === 'bore' ? radius + size / 12 : isLarge ? radius - size / 12 : 0
  return Array.from({ length: arcParts + 1 }, (_, k) => {
    const angle = facing + (shape === 'bore' ? half : -half) * ((2 * k) / arcParts - 1)
    const way: Point = [Math.cos(angle), Math.sin(angle)]
    return [along(centre, way, radius), along(centre, way, back)]
  })
}

/** An obstacle as a mesh like that of the `bodies`, so that it is extruded or revolved as they are. */
export function obstacleMesh(obstacle: Obstacle, like: PlaneMesh, bodies: Box): PlaneMesh {
  const band = obstacle.shape === 'line' ? slab(obstacle.sizes, bodies) : ring(obstacle, bodies)
  const least = like.plane === 'axisymmetric' ? 0 : -Infinity
  const coordinates = Float64Array.from(band.flat().flatMap(([x, y]) => [Math.max(x, least), y]))
  const isClosed = distance(band[0][0], band[band.length - 1][0]) < 1e-9 * longestSide(bodies)
  const count = 2 * (band.length - Number(isClosed))
  const nodes = Int32Array.from(band.slice(1).flatMap((_, k) => [1, 3, 2, 0].map((i) => (2 * k + i) % count)))
  return { ...like, coordinates, bodies: [{ name: 'obstacle', blocks: [{ type: 'quad4', nodes }] }], edges: [] }
}
