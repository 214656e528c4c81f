import { maxAbs } from '../../../linalg'
import { addThermalForces, appliedForces } from '../equations/forces'
import { numberFreedoms, type Freedoms } from '../equations/freedoms'
import { resolveLoads, type Loading } from '../equations/loads'
import { gatherRestraints, type Restraints } from '../equations/restraints'
import { isFormula, type Formula } from '../../../expr/formula'
import type { Description } from '../layout'
import type { Solid } from '../material'
import type { LoadedSolid } from '../solution'
import { NearSupports } from './near-supports'

interface Supported {
  restraints: Restraints
  freedoms: Freedoms
  near: NearSupports
  /** The nodal forces that hold the prescribed displacements alone; absent if those are all 0. */
  lifting?: Float64Array
}

interface Loaded {
  loading: Loading
  applied: Float64Array
}

/** The model at one time. Its arrays are shared between steps, so never write into them. */
export type Step = LoadedSolid & Supported & Loaded

/** The formulas in a support or a load that vary with time. */
export const timeFormulas = (item: object): Formula[] =>
  Object.values(item)
    .flat()
    .filter(isFormula)
    .filter((formula) => formula.dependsOn('t'))

/** How many nodes' worth of steps are kept for the second pass over them. */
const room = 400_000

/** Evaluates the supports and loads at any time; what does not vary, only once. */
export function stepsOf(solid: Solid, description: Description, parameters: Float64Array): (time: number) => Step {
  const { supports = [], loads = [] } = description
  const remembered = <Value>(items: readonly object[], make: (time: number) => Value): ((time: number) => Value) => {
    const [varies, known] = [items.flatMap(timeFormulas).length > 0, new Map<number, Value>()]
    return (time) => {
      const key = varies ? time : 0
      const value = known.get(key) ?? make(key)
      if (known.size * solid.mesh.nodeCount < room) known.set(key, value)
      return value
    }
  }
  let near: NearSupports | undefined
  const supportedAt = remembered(supports, (time): Supported => {
    const restraints = gatherRestraints(solid, description, { parameters, time })
    const freedoms = numberFreedoms(solid.mesh, restraints)
    near ??= new NearSupports(solid, freedoms.nearHeld)
    const lifting = maxAbs(freedoms.prescribed) ? near.forces(freedoms.prescribed) : undefined
    return { restraints, freedoms, near, lifting }
  })
  const loadedAt = remembered(loads, (time): Loaded => {
    const loading = resolveLoads(solid, loads, { parameters, time })
    return { loading, applied: appliedForces(solid, loading) }
  })
  return (time) => ({ solid, ...supportedAt(time), ...loadedAt(time) })
}

/** All nodal forces of a step, in a new array. */
export function forcesOf({ solid, loading, applied }: Step): Float64Array {
  const forces = applied.slice()
  addThermalForces(solid, loading, forces)
  return forces
}
