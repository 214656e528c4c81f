import { placed, type Placement, type Surface, type Vector } from './figure'

/** The line of sight through a pixel: `right` and `up` span the screen, and `forward` points into it. */
export interface Sight {
  origin: Vector
  right: Vector
  up: Vector
  forward: Vector
}

export interface Hit {
  depth: number
  /** The point that was hit, on the surface at rest and before its placement. */
  rest: Vector
  value: number
}

let projected = new Float32Array(0)

/** The nearest point of these surfaces along a line of sight. */
export function pick(surfaces: readonly Surface[], sight: Sight): Hit | undefined {
  let nearest: Hit | undefined
  for (const surface of surfaces) {
    for (const placement of surface.placements) {
      project(surface.positions, seenFrom(placement, sight))
      nearest = nearestHit(surface, nearest)
    }
  }
  return nearest
}

function seenFrom({ turn, shift }: Placement, { origin, right, up, forward }: Sight): Sight {
  const back = (vector: Vector): Vector => placed(vector, { turn: -turn, shift: 0 })
  const [x, y, z] = origin
  return { origin: back([x, y, z - shift]), right: back(right), up: back(up), forward: back(forward) }
}

function project(positions: Float32Array, { origin, right, up, forward }: Sight): void {
  if (projected.length < positions.length) projected = new Float32Array(positions.length)
  for (let i = 0; i < positions.length; i += 3) {
    const x = positions[i] - origin[0]
    const y = positions[i + 1] - origin[1]
    const z = positions[i + 2] - origin[2]
    projected[i] = x * right[0] + y * right[1] + z * right[2]
    projected[i + 1] = x * up[0] + y * up[1] + z * up[2]
    projected[i + 2] = x * forward[0] + y * forward[1] + z * forward[2]
  }
}

/** After `project`, the line of sight is the origin of a plane, so most triangles fall to a test of signs. */
function nearestHit({ triangles, rest, values }: Surface, nearest: Hit | undefined): Hit | undefined {
  const p = projected
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i]
    const b = 3 * triangles[i + 1]
    const c = 3 * triangles[i + 2]
    if (p[a] * p[b] > 0 && p[a] * p[c] > 0) continue
    const wa = p[b] * p[c + 1] - p[c] * p[b + 1]
    const wb = p[c] * p[a + 1] - p[a] * p[c + 1]
    const wc = p[a] * p[b + 1] - p[b] * p[a + 1]
    const area = wa + wb + wc
    if (!(wa / area >= 0 && wb / area >= 0 && wc / area >= 0) || area === 0) continue
    const blend = (data: Float32Array, k: number): number =>
      (wa * data[a + k] + wb * data[b + k] + wc * data[c + k]) / area
    const depth = blend(p, 2)
    if (nearest && nearest.depth <= depth) continue
    const value = (wa * values[a / 3] + wb * values[b / 3] + wc * values[c / 3]) / area
    nearest = { depth, rest: [blend(rest, 0), blend(rest, 1), blend(rest, 2)], value }
  }
  return nearest
}
