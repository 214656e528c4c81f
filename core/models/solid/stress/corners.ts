import { cross, dot, leftOf } from '../../../geometry/segment'
import type { Material, Solid } from '../material'
import { turnAt, type Side } from '../mesh/boundary'
import type { Surface, SurfaceState } from './surface'

/** A singularity within this angle of its threshold grows too slowly to be seen on any mesh. */
const margin = (2 * Math.PI) / 180

/**
 * The boundary nodes at which a wedge of the same angle and supports has unbounded stress (Williams' eigenvalues),
 * each with a name for the place. Whether the loads excite it is not asked here.
 */
export function sharpCorners(solid: Solid, surface: Surface): Map<number, string> {
  const corners = new Map<number, string>()
  const isMixed = solid.materials.some(({ E, nu }) => E !== solid.materials[0].E || nu !== solid.materials[0].nu)
  const isWarped = isMixed || solid.materials.some(({ beta }) => beta !== solid.materials[0].beta)
  for (const { boundary, index } of solid.mesh.bodies) {
    for (const side of boundary) {
      if (!side.before) continue
      const joint = side.bonded || side.before.bonded
      const name = joint
        ? (side.corner || side.bonded !== side.before.bonded) &&
          isWarped &&
          'a corner of the joint between two materials'
        : classify(side, surface.at(side.before, 1), surface.at(side, 0), clampLimit(solid.materials[index]))
      if (name) corners.set(side.nodes[0], name)
    }
  }
  return corners
}

/** The widest wedge between a clamped and a free side that has bounded stress: sin²α = (κ + 1)/4. */
function clampLimit({ lambda, mu }: Material): number {
  return Math.asin(Math.sqrt(Math.min(1, (lambda + 2 * mu) / (2 * lambda + 2 * mu))))
}

function classify(side: Side, before: SurfaceState, after: SurfaceState, clampedToFree: number): string | false {
  const angle = side.corner ? Math.PI - turnAt(side) : Math.PI
  if (angle > Math.PI + margin) return 'a sharp inner corner'
  const [fewer, more] = [before.free.length, after.free.length].sort()
  if (fewer === 0 && more === 2) return angle > clampedToFree + margin && 'the end of a clamped edge'
  if (fewer !== more) return angle > Math.PI / 2 + margin && 'the end of a support'
  if (more === 1) {
    const isAlike = !side.corner && Math.abs(cross(before.free[0], after.free[0])) < 0.1
    return !isAlike && angle > Math.PI / 2 + margin && 'a corner between two supports'
  }
  return more === 2 && !side.corner && shearJumps(before, after) && 'the end of a shear load'
}

function shearJumps(...states: SurfaceState[]): boolean {
  const [first, second] = states.map(({ traction = [0, 0], normal }) => dot(traction, leftOf(normal)))
  const size = Math.max(...states.map(({ traction = [0, 0] }) => Math.hypot(...traction)))
  return (first === 0 || second === 0 || first * second > 0) && Math.abs(first - second) > 0.1 * size
}
