import { ownScratch, type Scratch } from '../kernels'
import { matrix, type Matrix } from '../matrix'
import type { Analysis } from './analysis'

/** Right-hand sides that share one pass over the factor. */
const COLUMNS = 16

interface Supernode {
  node: number
  /** Its first row among those that are kept. */
  first: number
  width: number
  size: number
  /** The addresses of its panel and of its border's rows. */
  panel: number
  border: number
}

/**
 * The supernodes of a factor that hold some unknowns, with all their ancestors. They are the factor of the Schur
 * complement on their own unknowns, so they solve exactly for right-hand sides that are zero elsewhere.
 */
export class PrunedFactor {
  /** By unknown of the whole: its row of `values`, or −1. */
  readonly places: Int32Array
  /** One right-hand side in each column, which `solve` turns into its solution. */
  readonly values: Matrix
  private readonly kept: Supernode[] = []
  private readonly memory: Scratch

  constructor(analysis: Analysis, panels: Float64Array, unknowns: readonly Int32Array[]) {
    const { order, firstStep, borders, panelStarts, largestFront } = analysis
    const isWanted = new Uint8Array(order.length)
    for (const some of unknowns) for (let k = 0; k < some.length; k++) isWanted[some[k]] = 1
    const places = (this.places = new Int32Array(order.length).fill(-1))
    let [rows, words] = [0, 0]
    for (let node = 0; node + 1 < firstStep.length; node++) {
      let step = firstStep[node]
      while (step < firstStep[node + 1] && !isWanted[order[step]]) step++
      if (step === firstStep[node + 1]) continue
      const width = firstStep[node + 1] - firstStep[node]
      const size = width + borders.starts[node + 1] - borders.starts[node]
      this.kept.push({ node, first: rows, width, size, panel: words, border: words + width * size })
      words += width * size + size
      for (step = firstStep[node]; step < firstStep[node + 1]; step++) places[order[step]] = rows++
      for (let p = borders.starts[node]; p < borders.starts[node + 1]; p++) isWanted[order[borders.entries[p]]] = 1
    }
    const memory = (this.memory = ownScratch((rows + largestFront) * COLUMNS + words))
    const start = memory.start + (rows + largestFront) * COLUMNS
    this.values = matrix(rows, COLUMNS, memory.words.subarray(memory.start, memory.start + rows * COLUMNS))
    for (const own of this.kept) {
      own.panel += start
      own.border += start
      memory.words.set(panels.subarray(panelStarts[own.node], panelStarts[own.node + 1]), own.panel)
      for (let p = borders.starts[own.node], to = 2 * own.border; p < borders.starts[own.node + 1]; p++)
        memory.integers[to++] = places[order[borders.entries[p]]]
    }
  }

  solve(): void {
    const { kept } = this
    const { kernels, start: x } = this.memory
    const local = x + this.values.data.length
    for (const { first, width, size, panel, border } of kept) {
      // Loads close together reach only a few of the branches.
      if (kernels.dotRows(x + first * COLUMNS, x + first * COLUMNS, width * COLUMNS) === 0) continue
      kernels.substitutePanel(panel, width, size, true, x, COLUMNS, first, border, local)
    }
    for (let k = kept.length - 1; k >= 0; k--) {
      const { first, width, size, panel, border } = kept[k]
      kernels.substitutePanel(panel, width, size, false, x, COLUMNS, first, border, local)
    }
  }
}
