import { dot } from '../../../geometry/segment'
import { Lu, matrix } from '../../../linalg'
import type { Loading } from '../equations/loads'
import { axisTolerance } from '../equations/restraints'
import { applyHooke, type Material, type Solid } from '../material'
import { turnAt } from '../mesh/boundary'
import type { Body } from '../mesh/join'
import { recoverGradient } from './gradient'
import { smoothMeanStress } from './pressure'
import { matchStretch } from './stretch'
import type { Surface, SurfaceState } from './surface'

/** Above this Poisson's ratio, the mean stress needs a recovery of its own. */
const nearlyIncompressible = 0.4

/** Smooth stresses from the displacements: σxx, σyy, σxy and σzz for each node. */
export function recoverStress(
  solid: Solid,
  displacement: Float64Array,
  { warming }: Loading,
  surface: Surface,
): Float64Array {
  const { mesh, plane } = solid
  const gradient = recoverGradient(mesh, displacement)
  matchStretch(mesh, surface, displacement, gradient)
  const [stress, strain] = [new Float64Array(4 * mesh.nodeCount), new Float64Array(4)]
  for (const body of mesh.bodies) {
    const change = warming.get(body)
    for (let node = body.firstNode; node < body.endNode; node++) {
      const x = mesh.coordinates[2 * node]
      strain[0] = gradient[4 * node]
      strain[1] = gradient[4 * node + 3]
      strain[2] = gradient[4 * node + 1] + gradient[4 * node + 2]
      // On the axis, u/r tends to ∂u/∂r.
      if (plane === 'axisymmetric') strain[3] = x > axisTolerance * body.size ? displacement[2 * node] / x : strain[0]
      const warmer = change ? change(x, mesh.coordinates[2 * node + 1]) : 0
      applyHooke(solid.materials[body.index], plane, strain, warmer, stress, 4 * node)
    }
    if (plane !== 'stress' && solid.materials[body.index].nu > nearlyIncompressible)
      smoothMeanStress(solid, body, displacement, change, stress)
  }
  return stress
}

/**
 * Makes the stress on the boundary carry the applied tractions, with the least change in energy. That keeps the strain
 * along the surface, which the mesh knows best. The nodes in `except` have no one traction.
 */
export function matchTractions(
  solid: Solid,
  surface: Surface,
  stress: Float64Array,
  except: ReadonlyMap<number, unknown>,
): void {
  for (const body of solid.mesh.bodies) {
    for (const [node, states] of statesByNode(body, surface)) {
      if (!except.has(node))
        correct(solid, solid.materials[body.index], states, stress.subarray(4 * node, 4 * node + 4))
    }
  }
}

function statesByNode({ boundary }: Body, surface: Surface): [number, SurfaceState[]][] {
  return boundary.flatMap((side) => {
    const found: [number, SurfaceState[]][] = side.nodes.length === 3 ? [[side.nodes[2], [surface.at(side, 2)]]] : []
    // At a blunt corner, the two tractions rule only a vanishing neighbourhood.
    const isBlunt = side.corner && turnAt(side) < Math.PI / 4.1
    if (side.before && !isBlunt) found.push([side.nodes[0], [surface.at(side.before, 1), surface.at(side, 0)]])
    return found
  })
}

const penalty = 1e9
const [equations, factors] = [matrix(3, 3), new Lu(3)]

/** Solves (1 + w·CᵀC·D)·Δε = w·Cᵀ(t − C·σ), where each row of C takes one component of a traction. */
function correct({ plane }: Solid, material: Material, states: readonly SurfaceState[], stress: Float64Array): void {
  const { lambda, mu } = material
  const weight = penalty / (lambda + 2 * mu)
  const misfit = new Float64Array(3)
  equations.data.set([1, 0, 0, 0, 1, 0, 0, 0, 1])
  for (const { normal, free, traction } of states) {
    const [nx, ny] = normal
    if (!traction) continue
    for (const [dx, dy] of free) {
      const row = [dx * nx, dy * ny, dx * ny + dy * nx]
      const spread = lambda * (row[0] + row[1])
      const response = [spread + 2 * mu * row[0], spread + 2 * mu * row[1], mu * row[2]]
      const missing = dot([dx, dy], traction) - row.reduce((sum, entry, k) => sum + entry * stress[k], 0)
      for (let i = 0; i < 3; i++) {
        misfit[i] += weight * row[i] * missing
        for (let j = 0; j < 3; j++) equations.data[3 * i + j] += weight * row[i] * response[j]
      }
    }
  }
  if (!factors.factor(equations)) return
  const change = new Float64Array(4)
  applyHooke(material, plane, Float64Array.of(...factors.solve(misfit), 0), 0, change)
  change.forEach((part, k) => (stress[k] += part))
}
