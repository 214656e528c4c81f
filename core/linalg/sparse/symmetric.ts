import { expectSize } from '../matrix'
import { elementPattern, type Connectivity, type Lists } from './pattern'

/** A symmetric matrix with a fixed pattern. */
export class SparseSymmetric {
  readonly size: number
  /** The columns of the upper triangle, row by row, ascending from the diagonal. */
  readonly pattern: Lists
  readonly values: Float64Array
  private ranking = new Int32Array(0)

  private constructor(pattern: Lists) {
    this.size = pattern.starts.length - 1
    this.pattern = pattern
    this.values = new Float64Array(pattern.entries.length)
  }

  /** Zeros, with room for the diagonal and for every pair of unknowns that share an element. */
  static fromElements(size: number, blocks: readonly Connectivity[]): SparseSymmetric {
    return new SparseSymmetric(elementPattern(size, blocks))
  }

  /** Another matrix on the same pattern. */
  zeros(): SparseSymmetric {
    return new SparseSymmetric(this.pattern)
  }

  /** Adds to the entry (i, j), which is also (j, i). */
  add(i: number, j: number, value: number): void {
    const row = Math.min(i, j)
    this.values[this.locate(row, Math.max(i, j), this.pattern.starts[row])] += value
  }

  /** Adds a full symmetric matrix, stored by rows. Negative unknowns are skipped. */
  addElement(unknowns: ArrayLike<number>, element: Float64Array): void {
    const { values } = this
    const count = unknowns.length
    const ranking = this.rank(unknowns)
    for (let a = 0; a < count; a++) {
      const i = unknowns[ranking[a]]
      if (i < 0) continue
      const source = ranking[a] * count
      let at = this.pattern.starts[i]
      values[at] += element[source + ranking[a]]
      for (let b = a + 1; b < count; b++) {
        const j = unknowns[ranking[b]]
        at = this.locate(i, j, at)
        values[at] += (i === j ? 2 : 1) * element[source + ranking[b]]
      }
    }
  }

  /** `into` must not be `x`. */
  multiply(x: Float64Array, into: Float64Array = new Float64Array(this.size)): Float64Array {
    const { size, values } = this
    const { starts, entries } = this.pattern
    expectSize(x.length, size)
    into.fill(0)
    for (let i = 0; i < size; i++) {
      const own = x[i]
      let sum = values[starts[i]] * own
      for (let p = starts[i] + 1, end = starts[i + 1]; p < end; p++) {
        sum += values[p] * x[entries[p]]
        into[entries[p]] += values[p] * own
      }
      into[i] += sum
    }
    return into
  }

  diagonal(): Float64Array {
    return new Float64Array(this.size).map((_, i) => this.values[this.pattern.starts[i]])
  }

  /** The place of (i, j), at or after `from`. */
  private locate(i: number, j: number, from: number): number {
    const { starts, entries } = this.pattern
    const end = starts[i + 1]
    // An unknown that ties a whole edge has a long row.
    while (from + 32 < end && entries[from + 32] <= j) from += 32
    for (let p = from; p < end; p++) if (entries[p] === j) return p
    throw new RangeError(`The pattern has no entry (${i}, ${j}).`)
  }

  /** The element's positions by ascending unknown, so that one walk along a row finds them all. */
  private rank(unknowns: ArrayLike<number>): Int32Array {
    if (this.ranking.length < unknowns.length) this.ranking = new Int32Array(unknowns.length)
    const { ranking } = this
    for (let a = 0; a < unknowns.length; a++) {
      let b = a
      for (; b > 0 && unknowns[ranking[b - 1]] > unknowns[a]; b--) ranking[b] = ranking[b - 1]
      ranking[b] = a
    }
    return ranking
  }
}
