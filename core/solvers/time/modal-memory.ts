import { ownScratch, type Scratch } from '../../linalg/kernels'

/**
 * Vectors over a structure's coordinates, which stay in the kernels' memory for a whole run and are known by their
 * addresses. Each takes an even number of words. A state is two in a row: the sizes, then the rates.
 */
export class ModalMemory {
  readonly kernels: Scratch['kernels']
  readonly words: Float64Array
  readonly stride: number
  /** A state that stays 0. */
  readonly zero: number
  private readonly integers: Int32Array
  private free: number

  /** With room for so many vectors, or rows of lists. */
  constructor(
    readonly size: number,
    vectors: number,
  ) {
    this.stride = size + (size % 2)
    const { kernels, words, integers, start } = ownScratch((vectors + 2) * (this.stride + 4))
    this.kernels = kernels
    this.words = words
    this.integers = integers
    this.free = start + (start % 2)
    this.zero = this.vectors(2)
  }

  /** So many words of zeros. */
  take(count: number): number {
    const address = this.free
    this.free += count + (count % 2)
    return address
  }

  vectors(count: number): number {
    return this.take(count * this.stride)
  }

  holding(values: Float64Array): number {
    const address = this.vectors(1)
    this.words.set(values, address)
    return address
  }

  view(address: number, length = this.size): Float64Array {
    return this.words.subarray(address, address + length)
  }

  /** A list of vectors, as `addRows` takes it. */
  list(addresses: number[]): number {
    const list = this.take(addresses.length)
    this.integers.set(addresses, 2 * list)
    return list
  }

  /** into = x + factor·y, over so many words. */
  add(into: number, length: number, x: number, factor: number, y: number): void {
    const { zero } = this
    this.kernels.mixVectors(into, length, x, factor, y, 0, zero, 0, zero, 0, zero)
  }
}
