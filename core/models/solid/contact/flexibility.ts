import type { Monitor } from '../../../common/monitor'
import { axpy, dot, matrix, row } from '../../../linalg'
import type { Compliance } from '../../../solvers/contact'
import type { FreeMode } from '../equations/balance'
import { expand, reduce, type Freedoms } from '../equations/freedoms'
import type { Factorised } from '../equations/system'
import type { Interface } from './interface'

/** The bodies without their contacts, factorised. */
export interface Flexibility extends Factorised {
  freedoms: Freedoms
  free: readonly FreeMode[]
}

/** Load cases that share a pass over the sparse factor. */
export const batchSize = 16

export function* batches<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let first = 0; first < items.length; first += batchSize) yield items.slice(first, first + batchSize)
}

/**
 * The displacements under nodal forces, in the same arrays. Inertia takes whatever is out of balance, and the
 * answers hold no free motion, so the map is symmetric.
 */
export function deflections(
  { factor, freedoms, free }: Flexibility,
  loads: readonly Float64Array[],
  prescribed: readonly (Float64Array | undefined)[] = [],
): Float64Array[] {
  for (const forces of loads) for (const { motion, momentum } of free) axpy(-dot(motion, forces), momentum, forces)
  const values = matrix(loads.length, freedoms.size)
  loads.forEach((forces, k) => reduce(freedoms, forces, row(values, k)))
  factor.solveRows(values, values)
  return loads.map((forces, k) => {
    const displacement = expand(freedoms, row(values, k), forces)
    if (prescribed[k]) axpy(1, prescribed[k], displacement)
    return anchored({ free }, displacement)
  })
}

/** Takes the free motions out of a displacement, in place. */
export function anchored({ free }: Pick<Flexibility, 'free'>, displacement: Float64Array): Float64Array {
  for (const { motion, momentum } of free) axpy(-dot(momentum, displacement), motion, displacement)
  return displacement
}

/** B·K⁺·Bᵀ. The rows that are made are kept in `rows`, which may come from an earlier solve. */
export function complianceOf(
  flexibility: Flexibility,
  contacts: Interface,
  rows: (Float64Array | undefined)[],
  monitor: Monitor,
): Compliance {
  const unitLoad = (entry: number): Float64Array => {
    const forces = new Float64Array(flexibility.freedoms.unknowns.length)
    contacts.addForce(entry, 1, forces)
    return forces
  }
  return {
    rows,
    fetch(indices) {
      const missing = indices.filter((entry) => !rows[entry])
      let done = 0
      for (const entries of batches(missing)) {
        deflections(flexibility, entries.map(unitLoad)).forEach((own, k) => (rows[entries[k]] = contacts.motionOf(own)))
        done += entries.length
        if (missing.length > 4 * batchSize)
          monitor.report({ stage: 'Condensing to the contacts', fraction: done / missing.length })
      }
      return indices.map((entry) => rows[entry] as Float64Array)
    },
  }
}
