import { isFormula, type Formula } from '../../../expr/formula'
import { axpy } from '../../../linalg'
import { addThermalForces, appliedForces } from '../equations/forces'
import { numberFreedoms, type Freedoms } from '../equations/freedoms'
import { resolveLoads, type Loading } from '../equations/loads'
import { gatherRestraints, type Restraints } from '../equations/restraints'
import type { Description } from '../layout'
import type { Solid } from '../material'
import type { LoadedSolid } from '../solution'
import { appliedOverTime } from './load-history'
import { NearSupports } from './near-supports'
import { prescribedOverTime } from './support-history'

interface Supported {
  restraints: Restraints
  freedoms: Freedoms
}

/** The model at one time. */
export type Step = LoadedSolid & Supported

/** The formulas in a support or a load that vary with time. */
export const timeFormulas = (item: object): Formula[] =>
  Object.values(item)
    .flat()
    .filter(isFormula)
    .filter((formula) => formula.dependsOn('t'))

const vary = (items: readonly object[]): boolean => items.some((item) => timeFormulas(item).length)

/**
 * The supports and loads of a model over its steps. The nodal arrays are quick to get, and are its own: never write
 * into one, and copy it to keep it. Faults are left to the full `step` to name.
 */
export class History {
  readonly first: Step
  readonly supportsVary: boolean
  readonly loadsVary: boolean
  private readonly warmingVaries: boolean
  private nearSupports?: NearSupports
  private appliedAt?: ReturnType<typeof appliedOverTime>
  private prescribedAt?: ReturnType<typeof prescribedOverTime>
  private thermal?: Float64Array

  constructor(
    readonly solid: Solid,
    readonly description: Description,
    readonly parameters: Float64Array,
    readonly times: Float64Array,
  ) {
    const { supports = [], loads = [] } = description
    this.supportsVary = vary(supports)
    this.loadsVary = vary(loads)
    this.warmingVaries = vary(loads.filter((load) => 'temperatureChange' in load))
    this.first = { solid, ...this.supportedAt(0), loading: this.loadingAt(0) }
  }

  get near(): NearSupports {
    return (this.nearSupports ??= new NearSupports(this.solid, this.first.freedoms.nearHeld))
  }

  step(index: number): Step {
    return { ...this.first, ...(index && this.supportsVary && this.supportedAt(index)), loading: this.loading(index) }
  }

  loading(index: number): Loading {
    return index && this.loadsVary ? this.loadingAt(index) : this.first.loading
  }

  prescribed(index: number): Float64Array {
    const { restraints, freedoms } = this.first
    if (!index || !this.supportsVary) return freedoms.prescribed
    this.prescribedAt ??= prescribedOverTime(this.solid.mesh, restraints.list, freedoms, this.parameters)
    return this.prescribedAt(this.times[index]) ?? this.supportedAt(index).freedoms.prescribed
  }

  /** The nodal forces of all loads but the temperature. */
  applied(index: number): Float64Array {
    this.appliedAt ??= appliedOverTime(this.solid, this.description.loads ?? [], this.parameters)
    return this.appliedAt(this.times[index]) ?? appliedForces(this.solid, this.loading(index))
  }

  /** All nodal forces of a step, given the applied ones. */
  forces(index: number, applied = this.applied(index)): Float64Array {
    if (!this.first.loading.warming.size) return applied
    if (!this.thermal || this.warmingVaries) {
      this.thermal = new Float64Array(applied.length)
      addThermalForces(this.solid, this.loading(index), this.thermal)
    }
    const forces = applied.slice()
    axpy(1, this.thermal, forces)
    return forces
  }

  private supportedAt(index: number): Supported {
    const { solid, parameters } = this
    const restraints = gatherRestraints(solid, this.description, { parameters, time: this.times[index] })
    return { restraints, freedoms: numberFreedoms(solid.mesh, restraints) }
  }

  private loadingAt(index: number): Loading {
    const { solid, parameters } = this
    return resolveLoads(solid, this.description.loads ?? [], { parameters, time: this.times[index] })
  }
}
