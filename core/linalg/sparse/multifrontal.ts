import { SolveError } from '../../common/problems'
import { scratch, type Scratch } from '../kernels'
import { triangleSize, type Analysis } from './analysis'

export class NotPositiveDefinite extends SolveError {
  /** An unknown that takes part in a motion with no stiffness, or a negative one. */
  readonly unknown: number

  constructor(unknown: number) {
    super(`The matrix is singular or not positive definite, at unknown ${unknown}.`)
    this.unknown = unknown
  }
}

/** A pivot below this fraction of its diagonal entry is rounding error. */
const LEAST_PIVOT = 1e-13

/** Each supernode gathers its rows and its children's updates in a dense front, and leaves an update on a stack. */
export class Multifrontal {
  readonly panels: Float64Array
  private readonly analysis: Analysis
  private readonly values: Float64Array
  private readonly memory: Scratch
  /** The column of the current front that holds each step. */
  private readonly columnOf: Int32Array
  private readonly front: number
  private readonly places: number
  private top: number

  constructor(analysis: Analysis, values: Float64Array) {
    const { largestFront, stackSize, panelStarts, order } = analysis
    this.analysis = analysis
    this.values = values
    this.panels = new Float64Array(panelStarts[panelStarts.length - 1])
    this.columnOf = new Int32Array(order.length)
    this.memory = scratch(largestFront ** 2 + largestFront + stackSize)
    this.front = this.memory.start
    this.places = this.front + largestFront ** 2
    this.top = this.places + largestFront
  }

  run(): this {
    const { firstStep, borders, childCounts, panelStarts } = this.analysis
    const { kernels, words } = this.memory
    const { front } = this
    const waiting = new Int32Array(childCounts.length)
    for (let node = 0, depth = 0; node < childCounts.length; node++) {
      const width = firstStep[node + 1] - firstStep[node]
      const size = width + borders.starts[node + 1] - borders.starts[node]
      this.openFront(node, width, size)
      for (let k = 0; k < childCounts[node]; k++) this.takeUpdate(waiting[--depth], size)
      kernels.factorUpper(front, size, width)
      this.checkPivots(firstStep[node], width, size)
      this.panels.set(words.subarray(front, front + width * size), panelStarts[node])
      kernels.packUpdate(front, size, width, this.top)
      this.top += triangleSize(size - width)
      waiting[depth++] = node
    }
    return this
  }

  private openFront(node: number, width: number, size: number): void {
    const { firstStep, borders, rows, sources } = this.analysis
    const { columnOf, front, values } = this
    const { words } = this.memory
    const first = firstStep[node]
    for (let k = 0; k < width; k++) columnOf[first + k] = k
    for (let k = width, p = borders.starts[node]; k < size; k++) columnOf[borders.entries[p++]] = k
    words.fill(0, front, front + size * size)
    for (let k = 0; k < width; k++)
      for (let p = rows.starts[first + k], end = rows.starts[first + k + 1]; p < end; p++)
        words[front + k * size + columnOf[rows.entries[p]]] = values[sources[p]]
  }

  private takeUpdate(child: number, size: number): void {
    const { starts, entries } = this.analysis.borders
    const { kernels, integers } = this.memory
    const count = starts[child + 1] - starts[child]
    for (let k = 0; k < count; k++) integers[2 * this.places + k] = this.columnOf[entries[starts[child] + k]]
    this.top -= triangleSize(count)
    kernels.addUpdate(this.top, count, this.places, this.front, size)
  }

  private checkPivots(first: number, width: number, size: number): void {
    const { order, pattern } = this.analysis
    for (let k = 0; k < width; k++) {
      const root = this.memory.words[this.front + k * (size + 1)]
      const ratio = (root * root) / this.values[pattern.starts[order[first + k]]]
      if (!(ratio > LEAST_PIVOT)) throw new NotPositiveDefinite(order[first + k])
    }
  }
}
