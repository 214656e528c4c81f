import { leftOf } from '../../../geometry/segment'
import type { SolidMesh } from '../mesh/join'
import { dualPair, reconcile, type Held } from './reconcile'
import type { Restraints } from './restraints'

/**
 * The unknowns that the restraints leave. Each node has two slots, and moves by its `prescribed` displacement plus
 * each slot's unknown times that slot's direction.
 */
export interface Freedoms {
  size: number
  /** By node and slot; −1 where the slot has none. */
  unknowns: Int32Array
  /** By node and slot, as x and y. */
  directions: Float64Array
  prescribed: Float64Array
  /** By the node that carries them. */
  held: Map<number, Held>
  /** 1 for each element with a node that is held. In the others, all slots are x and y. */
  nearHeld: Uint8Array
}

export function numberFreedoms(mesh: SolidMesh, restraints: Restraints): Freedoms {
  const { nodeCount, carrier, elementsAt } = mesh
  const held = reconcile(mesh, restraints)
  const unknowns = new Int32Array(2 * nodeCount)
  const directions = new Float64Array(4 * nodeCount)
  const prescribed = new Float64Array(2 * nodeCount)
  const nearHeld = new Uint8Array(mesh.count)
  let size = restraints.tieCount
  for (let node = 0; node < nodeCount; node++) {
    const from = carrier[node]
    const kept = held.get(from)?.independent
    if (kept)
      for (let k = elementsAt.starts[node]; k < elementsAt.starts[node + 1]; k++) nearHeld[elementsAt.items[k]] = 1
    if (from !== node) {
      unknowns.copyWithin(2 * node, 2 * from, 2 * from + 2)
      directions.copyWithin(4 * node, 4 * from, 4 * from + 4)
      prescribed.copyWithin(2 * node, 2 * from, 2 * from + 2)
    } else if (kept) {
      const [a, b] = dualPair(kept[0].direction, kept[1]?.direction ?? leftOf(kept[0].direction))
      const [first, second] = [kept[0].value, kept[1]?.value ?? 0]
      unknowns[2 * node] = kept[0].tie ?? -1
      unknowns[2 * node + 1] = kept[1] ? (kept[1].tie ?? -1) : size++
      for (let axis = 0; axis < 2; axis++) {
        directions[4 * node + axis] = a[axis]
        directions[4 * node + 2 + axis] = b[axis]
        prescribed[2 * node + axis] = first * a[axis] + second * b[axis]
      }
    } else {
      unknowns[2 * node] = size++
      unknowns[2 * node + 1] = size++
      directions[4 * node] = directions[4 * node + 3] = 1
    }
  }
  return { size, unknowns, directions, prescribed, held, nearHeld }
}

/** Nodal forces as forces on the unknowns. */
export function reduce(
  { size, unknowns, directions }: Freedoms,
  forces: Float64Array,
  into?: Float64Array,
): Float64Array {
  const reduced = into?.fill(0) ?? new Float64Array(size)
  for (let slot = 0; slot < unknowns.length; slot += 2) {
    const x = forces[slot]
    const y = forces[slot + 1]
    if (x === 0 && y === 0) continue
    for (let own = slot; own < slot + 2; own++)
      if (unknowns[own] >= 0) reduced[unknowns[own]] += directions[2 * own] * x + directions[2 * own + 1] * y
  }
  return reduced
}

/** The nodal displacements for these values of the unknowns, without the prescribed part. */
export function expand({ unknowns, directions }: Freedoms, values: Float64Array, into?: Float64Array): Float64Array {
  const displacement = into ?? new Float64Array(unknowns.length)
  for (let slot = 0; slot < unknowns.length; slot += 2) {
    const first = unknowns[slot] < 0 ? 0 : values[unknowns[slot]]
    const second = unknowns[slot + 1] < 0 ? 0 : values[unknowns[slot + 1]]
    displacement[slot] = directions[2 * slot] * first + directions[2 * slot + 2] * second
    displacement[slot + 1] = directions[2 * slot + 1] * first + directions[2 * slot + 3] * second
  }
  return displacement
}

/** The inverse of `expand`, for a motion that the restraints allow. */
export function restrict({ size, unknowns, directions }: Freedoms, motion: Float64Array): Float64Array {
  const values = new Float64Array(size)
  for (let slot = 0; slot < unknowns.length; slot++) {
    if (unknowns[slot] < 0) continue
    const x = directions[2 * (slot ^ 1)]
    const y = directions[2 * (slot ^ 1) + 1]
    const along = directions[2 * slot] * y - directions[2 * slot + 1] * x
    values[unknowns[slot]] = (motion[slot & ~1] * y - motion[slot | 1] * x) / along
  }
  return values
}
