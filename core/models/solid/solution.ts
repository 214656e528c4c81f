import { formatCount } from '../../common/numbers'
import type { Monitor } from '../../common/monitor'
import { axpy, dot } from '../../linalg'
import { checkBalance, freeModes, type FreeMode } from './equations/balance'
import { equilibrate } from './equations/equilibrium'
import { addThermalForces, appliedForces, internalForces } from './equations/forces'
import { numberFreedoms, type Freedoms } from './equations/freedoms'
import type { Loading } from './equations/loads'
import { volume } from './equations/matrices'
import { splitReactions, type Reactions } from './equations/reactions'
import type { Restraints } from './equations/restraints'
import type { StiffnessCache } from './equations/system'
import type { Solid } from './material'
import type { Body } from './mesh/join'
import { sharpCorners } from './stress/corners'
import { estimateError, type ErrorEstimate } from './stress/error'
import { matchTractions, recoverStress } from './stress/recover'
import { findSingularities, type Singularity } from './stress/singularities'
import { Surface } from './stress/surface'

/** A meshed model with its supports and loads in place. */
export interface LoadedSolid {
  solid: Solid
  restraints: Restraints
  loading: Loading
  /** Whether a contact passes forces between two bodies. */
  arePaired?(a: Body, b: Body): boolean
}

export interface Solution extends LoadedSolid {
  unknowns: number
  displacement: Float64Array
  /** σxx, σyy, σxy and σzz for each node. */
  stress: Float64Array
  reactions: Reactions
  estimate: ErrorEstimate
  singularities: Singularity[]
  /** The motions that nothing holds, and the share of the loads that was out of balance in them. */
  free: FreeMode[]
  imbalance: number
  /** The sum of the sizes of all nodal loads and reactions. */
  grossForce: number
}

/** The imbalance that the mesh alone can give loads that are in balance, by the order of its elements. */
export const balanceTolerance = { 1: 2e-3, 2: 1e-4 }

export const toleranceOf = ({ mesh }: Solid): number =>
  balanceTolerance[mesh.bodies.some(({ boundary }) => boundary[0].nodes.length === 2) ? 1 : 2]

export function solveStatic(loaded: LoadedSolid, cache: StiffnessCache, monitor: Monitor): Solution {
  const { solid, restraints, loading } = loaded
  const freedoms = numberFreedoms(solid.mesh, restraints)
  const forces = appliedForces(solid, loading)
  const groups = freeModes(solid, restraints, volume)
  const imbalance = Math.max(0, ...groups.map((modes) => checkBalance(solid, modes, forces, toleranceOf(solid))))
  const free = groups.flat()
  for (const { motion, momentum } of free) axpy(-dot(motion, forces), momentum, forces)
  const applied = sumOfSizes(forces)
  addThermalForces(solid, loading, forces)

  monitor.report({ stage: `Solving for ${formatCount(freedoms.size)} unknowns` })
  const displacement = equilibrate(solid, freedoms, cache.factorise(solid, freedoms, free), free, forces)

  monitor.report({ stage: 'Recovering stresses' })
  return completeSolution(loaded, { freedoms, displacement, forces, free, imbalance }, applied)
}

interface Equilibrium extends Pick<Solution, 'displacement' | 'free' | 'imbalance'> {
  freedoms: Freedoms
  forces: Float64Array
}

/** Adds the stresses and reactions. `applied` is the sum of the sizes of the loads. */
export function completeSolution(loaded: LoadedSolid, equilibrium: Equilibrium, applied: number): Solution {
  const { solid, loading } = loaded
  const { freedoms, displacement, forces, free, imbalance } = equilibrium
  const { stress, estimate, corners } = stressesOf(loaded, displacement)
  if (estimate.isUnstressed) stress.fill(0)
  const unbalanced = internalForces(solid, displacement, freedoms.nearHeld)
  axpy(-1, forces, unbalanced)
  const reactions = splitReactions(solid, freedoms, unbalanced, stress)
  const grossForce = [...reactions.values()].reduce((sum, force) => sum + Math.abs(force), applied)
  const singularities = findSingularities(
    solid.mesh,
    corners,
    loading,
    reactions,
    toleranceOf(solid) * grossForce,
    estimate,
  )
  return {
    ...loaded,
    unknowns: freedoms.size,
    displacement,
    stress,
    reactions,
    estimate,
    singularities,
    free,
    imbalance,
    grossForce,
  }
}

/** The recovered stresses of any displacement, with their estimated error. */
export function stressesOf(
  loaded: LoadedSolid,
  displacement: Float64Array,
): { stress: Float64Array; estimate: ErrorEstimate; corners: Map<number, string> } {
  const { stress, corners } = recoveredStress(loaded, displacement)
  return { stress, estimate: estimateError(loaded.solid, displacement, stress, loaded.loading), corners }
}

export function recoveredStress(
  { solid, restraints, loading }: LoadedSolid,
  displacement: Float64Array,
): { stress: Float64Array; corners: Map<number, string> } {
  const surface = new Surface(solid, restraints, loading)
  const corners = sharpCorners(solid, surface)
  const stress = recoverStress(solid, displacement, loading, surface)
  matchTractions(solid, surface, stress, corners)
  return { stress, corners }
}

function sumOfSizes(forces: Float64Array): number {
  let sum = 0
  for (let k = 0; k < forces.length; k += 2) sum += Math.sqrt(forces[k] ** 2 + forces[k + 1] ** 2)
  return sum
}
