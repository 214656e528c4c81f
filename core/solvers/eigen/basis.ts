import { dot, matrix, scale, type Matrix } from '../../linalg'
import { scratch } from '../../linalg/kernels'
import type { Pencil } from './pencil'

const MAX_PASSES = 5
/** So many words of the basis go through the kernel at a time, which keeps them in the cache. */
const BLOCK_WORDS = 2 ** 12

/** A stack of M-orthonormal vectors. */
export class MassBasis {
  /** Lowering it drops the newest vectors. */
  count = 0
  /** M·x, for the x last given to `orthogonalise` or `push`. */
  readonly momentum: Float64Array
  private readonly pencil: Pencil
  private readonly work: Float64Array
  private data: Float64Array

  constructor(pencil: Pencil, capacity: number) {
    this.pencil = pencil
    this.momentum = new Float64Array(pencil.size)
    this.work = new Float64Array(pencil.size)
    this.data = new Float64Array(Math.min(capacity, pencil.size) * pencil.size)
  }

  /** A view, valid until the next `push`. */
  rows(first: number, end = this.count): Matrix {
    const { size } = this.pencil
    return matrix(end - first, size, this.data.subarray(first * size, end * size))
  }

  /** Removes from x all that the basis spans, and returns the M-norm of the rest. */
  orthogonalise(x: Float64Array): number {
    let length = this.measure(x)
    for (let pass = 0; pass < MAX_PASSES && this.count; pass++) {
      this.subtractProjection(x)
      const before = length
      length = this.measure(x)
      // What survives a heavy cancellation is partly rounding error, and needs another pass.
      if (!(length < 0.7 * before)) break
    }
    return length
  }

  /** The M-norm of x. */
  measure(x: Float64Array): number {
    this.pencil.multiplyMass(x, this.momentum)
    return Math.sqrt(Math.max(0, dot(x, this.momentum)))
  }

  /** Normalises in place the vector that was just measured, and adds a copy. */
  push(x: Float64Array, length: number): void {
    scale(1 / length, x)
    scale(1 / length, this.momentum)
    if ((this.count + 1) * x.length > this.data.length) {
      const grown = new Float64Array(2 * (this.count + 1) * x.length)
      grown.set(this.data)
      this.data = grown
    }
    this.data.set(x, this.count++ * x.length)
  }

  /** Overwrites `into` with (K + σ·M)⁻¹·M·x, for the x last measured. */
  applyOperator(into: Float64Array): void {
    this.work.set(this.momentum)
    this.pencil.solve(this.work, into)
  }

  private subtractProjection(x: Float64Array): void {
    const size = x.length
    const block = 4 * Math.ceil(BLOCK_WORDS / (4 * size))
    const { kernels, words, start } = scratch((block + 2) * size)
    words.set(x, start)
    words.set(this.momentum, start + size)
    for (let first = 0; first < this.count; first += block) {
      const end = Math.min(first + block, this.count)
      words.set(this.data.subarray(first * size, end * size), start + 2 * size)
      kernels.subtractProjection(start + 2 * size, end - first, size, start + size, start)
    }
    x.set(words.subarray(start, start + size))
  }
}
