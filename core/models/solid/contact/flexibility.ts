import { axpy, dot, matrix, row } from '../../../linalg'
import type { FreeMode } from '../equations/balance'
import { expand, reduce, type Freedoms } from '../equations/freedoms'
import type { Factorised } from '../equations/system'

/** The bodies without their contacts, factorised. */
export interface Flexibility extends Factorised {
  freedoms: Freedoms
  free: readonly FreeMode[]
}

/** Load cases that share a pass over the sparse factor. */
export const batchSize = 16

export function* batches<Item>(items: readonly Item[], size = batchSize): Generator<Item[]> {
  for (let first = 0; first < items.length; first += size) yield items.slice(first, first + size)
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
  // A full batch is solved sooner than more than a few cases of one.
  const values = matrix(loads.length > 3 ? Math.max(loads.length, batchSize) : loads.length, freedoms.size)
  loads.forEach((forces, k) => reduce(freedoms, forces, row(values, k)))
  if (loads.length) factor.solveRows(values, values)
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
