import { cornerCount } from '../element'
import type { RawElement } from './raw'

/** Finds elements' sides by their ends: a hash table with open addressing. A side is 4 × its element + its place. */
export class SideTable {
  /** The ends of every side; −1 for a triangle's fourth. */
  readonly from: Int32Array
  readonly to: Int32Array
  private readonly slots: Int32Array

  constructor(elements: RawElement[]) {
    this.from = new Int32Array(4 * elements.length).fill(-1)
    this.to = new Int32Array(4 * elements.length).fill(-1)
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(8 * elements.length))).fill(-1)
    elements.forEach(({ type, nodes }, e) => {
      const corners = cornerCount(type)
      for (let k = 0; k < corners; k++) {
        this.from[4 * e + k] = nodes[k]
        this.to[4 * e + k] = nodes[(k + 1) % corners]
      }
    })
  }

  /** Enters a side, unless one with the same ends is there. Returns the one that is in the table. */
  enter(side: number): number {
    const slot = this.slotOf(this.from[side], this.to[side])
    if (this.slots[slot] < 0) this.slots[slot] = side
    return this.slots[slot]
  }

  /** −1 if there is none. */
  find(from: number, to: number): number {
    return this.slots[this.slotOf(from, to)]
  }

  private slotOf(from: number, to: number): number {
    const { slots } = this
    const mixed = Math.imul(Math.imul(from, 0x9e3779b1) ^ to, 0x85ebca6b)
    let slot = (mixed ^ (mixed >>> 15)) & (slots.length - 1)
    while (slots[slot] >= 0 && (this.from[slots[slot]] !== from || this.to[slots[slot]] !== to)) {
      slot = (slot + 1) & (slots.length - 1)
    }
    return slot
  }
}
