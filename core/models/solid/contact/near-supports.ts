import { ElementCursor } from '../equations/cursor'
import { stiffness } from '../equations/matrices'
import type { Solid } from '../material'

/** The matrices of the elements at the supports, which a history multiplies at every step. */
export class NearSupports {
  private readonly elements: { entries: number[]; matrix: Float64Array }[] = []

  constructor(solid: Solid, nearHeld: Uint8Array) {
    const cursor = new ElementCursor(solid)
    for (const { index, firstElement, endElement } of solid.mesh.bodies) {
      for (let element = firstElement; element < endElement; element++) {
        if (!nearHeld[element]) continue
        cursor.enter(element)
        const entries = [...cursor.nodes.subarray(0, cursor.reference.size)].flatMap((node) => [2 * node, 2 * node + 1])
        const matrix = new Float64Array(entries.length ** 2)
        stiffness(cursor, solid.materials[index], matrix)
        this.elements.push({ entries, matrix })
      }
    }
  }

  /** K·u. It is whole at the held nodes, and everywhere if only those move. */
  forces(displacement: Float64Array): Float64Array {
    const forces = new Float64Array(displacement.length)
    for (const { entries, matrix } of this.elements) {
      const width = entries.length
      for (let i = 0; i < width; i += 2) {
        let x = 0
        let y = 0
        for (let j = 0, at = i * width; j < width; j++, at++) {
          const moved = displacement[entries[j]]
          x += matrix[at] * moved
          y += matrix[at + width] * moved
        }
        forces[entries[i]] += x
        forces[entries[i + 1]] += y
      }
    }
    return forces
  }
}
