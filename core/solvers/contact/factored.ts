import { borrowScratch, returnScratch, type Scratch } from '../../linalg/kernels'
import type { ContactProblem } from './problem'

/**
 * Each entry has a law. It is `closed` if the entry's motion is given. Any other law is a number: the entry's force
 * as a share of the one before it, which is 0 where a node is open and ±μ along a node that slips.
 */
export const closed = Infinity

/**
 * The stiffness that holds a body while no contact does, and the compliance of a node that the supports hold already.
 * It keeps the equations regular, and is too small to show in the answer.
 */
export const slack = 1e-11

/** How many entries on either side of one that carries a force are kept at hand. */
const reach = 64

/** NaN if a pivot is. */
export function leastPivot(words: Float64Array, factors: number, size: number): number {
  let least = Infinity
  for (let k = 0; k < size; k++) least = Math.min(least, Math.abs(words[factors + k * (size + 1)]))
  return least
}

/**
 * The equations of one set of laws, factored in memory of their own. A vector holds the forces of all entries and
 * then the drifts, and is known by its address there.
 */
export class Factored {
  memory: Scratch
  readonly length: number
  readonly laws: Float64Array
  /** By entry or drift: the address of the motions and net forces that it gives, or 0 if they are not here. */
  readonly rows: Int32Array
  /** By entry: the compliance that is added to its own. */
  readonly slacks: Float64Array
  /** The entries that are closed, and then the drifts: the unknowns. */
  private readonly places: Int32Array
  private readonly problem: ContactProblem
  private size = 0
  private readonly amounts: number
  private readonly list: number
  private readonly swaps: number
  /** It follows the last row. */
  private factors: number

  constructor(problem: ContactProblem) {
    const { rows, columns, data } = problem.rigid
    const length = (this.length = columns + rows)
    this.problem = problem
    this.laws = new Float64Array(columns)
    this.slacks = new Float64Array(columns)
    this.rows = new Int32Array(length)
    this.places = new Int32Array(length)
    this.memory = borrowScratch((3 + rows) * length)
    this.amounts = this.memory.start
    this.list = this.amounts + length
    this.swaps = this.list + length
    this.factors = this.swaps + length
    for (let k = 0; k < rows; k++, this.factors += length) {
      this.rows[columns + k] = this.factors
      this.memory.words.fill(0, this.factors + columns, this.factors + length)
      this.memory.words.set(data.subarray(k * columns, (k + 1) * columns), this.factors)
    }
  }

  /** Ends its use. */
  release(): void {
    returnScratch(this.memory)
  }

  /** The first of the free words that `factor` was asked for. */
  get spare(): number {
    return this.factors + this.size ** 2
  }

  /** A spring of this stiffness holds the drifts. False if the equations are singular. */
  factor(laws: Float64Array, spring: number, spareWords: number): boolean {
    const { length, places, rows, slacks } = this
    const loaded: number[] = []
    let size = 0
    for (let at = 0; at < length; at++) {
      if (laws[at]) loaded.push(at)
      if (at >= laws.length || laws[at] === closed) places[size++] = at
    }
    this.size = size
    this.laws.set(laws)
    this.takeRows(loaded, size * size + spareWords)
    const { kernels, words } = this.memory
    const drags = this.amounts
    for (let b = 0; b < size; b++) words[drags + b] = this.dragAfter(places[b])
    for (let a = 0, to = this.factors; a < size; a++, to += size) {
      // The compliance is symmetric, so an entry's row also gives its motion under every force.
      const own = rows[places[a]]
      for (let b = 0; b < size; b++) {
        const drag = words[drags + b]
        const from = own + places[b]
        words[to + b] = drag ? words[from] + drag * words[from + 1] : words[from]
      }
      words[to + a] += places[a] < laws.length ? slacks[places[a]] : -spring
    }
    kernels.factorLu(this.factors, size, 0, size, this.swaps)
    return leastPivot(words, this.factors, size) > 0
  }

  /** The vector that gives the closed entries these motions, and the bodies these net forces. */
  solve(targets: Float64Array, into: number): void {
    const { words } = this.memory
    for (let a = 0; a < this.size; a++) words[this.amounts + a] = targets[this.places[a]]
    this.substitute(into)
  }

  /** The vector that breaks the law of this entry by 1, and keeps all others. */
  violate(entry: number, into: number): void {
    const { amounts, places } = this
    const { words } = this.memory
    const own = this.rows[entry]
    if (this.laws[entry] === closed)
      for (let a = 0; a < this.size; a++) words[amounts + a] = Number(places[a] === entry)
    else for (let a = 0; a < this.size; a++) words[amounts + a] = -words[own + places[a]]
    this.substitute(into)
    if (this.laws[entry] !== closed) words[into + entry] += 1
  }

  /** The motions and net forces that a vector gives. */
  apply(vector: number, into: number): void {
    const { amounts, list, length, rows } = this
    const { kernels, words, integers } = this.memory
    let count = 0
    for (let at = 0; at < length; at++) {
      if (words[vector + at] === 0) continue
      words[amounts + count] = words[vector + at]
      integers[2 * list + count++] = rows[at]
    }
    words.fill(0, into, into + length)
    kernels.addRows(list, amounts, count, into, length)
  }

  /** The share of a normal force that acts along the next entry too, as friction. */
  private dragAfter(entry: number): number {
    const { laws } = this
    return entry & 1 || entry >= laws.length || laws[entry + 1] === closed ? 0 : laws[entry + 1]
  }

  private substitute(into: number): void {
    const { amounts, places, size } = this
    const { kernels, words } = this.memory
    kernels.solveLu(this.factors, size, this.swaps, amounts)
    words.fill(0, into, into + this.length)
    for (let a = 0; a < size; a++) {
      const drag = this.dragAfter(places[a])
      words[into + places[a]] = words[amounts + a]
      if (drag) words[into + places[a] + 1] = drag * words[amounts + a]
    }
  }

  /** Brings in the rows of these entries, and of the nodes near them, which may close next. */
  private takeRows(loaded: readonly number[], moreWords: number): void {
    const { compliance, rigid } = this.problem
    const { rows, length } = this
    compliance.fetch(loaded)
    const fresh: number[] = []
    for (let at = 0, k = 0; at < rigid.columns && k < loaded.length; at++) {
      if (!rows[at] && compliance.rows[at] && at >= loaded[k] - reach) fresh.push(at)
      if (at >= loaded[k] + reach) k++
    }
    const [earlier, end] = [this.memory, this.factors + fresh.length * length + moreWords]
    if (end > earlier.words.length) {
      this.memory = borrowScratch(Math.max(end, Math.min(2 * end, 3 * length ** 2)))
      this.memory.words.set(earlier.words.subarray(earlier.start, this.factors), earlier.start)
      returnScratch(earlier)
    }
    const { words } = this.memory
    for (const at of fresh) {
      const own = (rows[at] = this.factors)
      words.set(compliance.rows[at] as Float64Array, own)
      for (let k = 0; k < rigid.rows; k++) words[own + rigid.columns + k] = rigid.data[k * rigid.columns + at]
      this.slacks[at] = slack + 1e-13 * words[own + at]
      this.factors += length
    }
  }
}
