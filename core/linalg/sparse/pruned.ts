import { borrowScratch, returnScratch, type Scratch } from '../kernels'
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
  /** Where its panel and its border's rows start, in `words` from the first panel. */
  panel: number
  border: number
}

/**
 * The supernodes of a factor that hold some unknowns, with all their ancestors. They are the factor of the Schur
 * complement on their own unknowns, so they solve exactly for right-hand sides that are zero elsewhere.
 */
export class PrunedFactor {
  /** By unknown of the whole: its row among those that are kept, or −1. */
  readonly places: Int32Array
  readonly rows: number
  private readonly kept: Supernode[] = []
  private readonly words: number

  constructor(
    private readonly analysis: Analysis,
    private readonly panels: Float64Array,
    unknowns: readonly Int32Array[],
  ) {
    const { order, firstStep, borders } = analysis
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
    this.rows = rows
    this.words = words
  }

  /** `work` puts a right-hand side in each column of `values`, and calls `solve`, as often as it likes. */
  use(work: (values: Matrix, solve: () => void) => void): void {
    const { order, borders, panelStarts, largestFront } = this.analysis
    const room = (this.rows + largestFront) * COLUMNS
    const memory = borrowScratch(room + this.words)
    const { words, integers, start } = memory
    for (const { node, panel, border } of this.kept) {
      words.set(this.panels.subarray(panelStarts[node], panelStarts[node + 1]), start + room + panel)
      for (let p = borders.starts[node], to = 2 * (start + room + border); p < borders.starts[node + 1]; p++)
        integers[to++] = this.places[order[borders.entries[p]]]
    }
    const values = matrix(this.rows, COLUMNS, words.subarray(start, start + this.rows * COLUMNS))
    work(values, () => this.solve(memory, start + room))
    returnScratch(memory)
  }

  private solve({ kernels, start: x }: Scratch, panels: number): void {
    const { kept } = this
    const local = x + this.rows * COLUMNS
    for (const { first, width, size, panel, border } of kept) {
      // Loads close together reach only a few of the branches.
      if (kernels.dotRows(x + first * COLUMNS, x + first * COLUMNS, width * COLUMNS) === 0) continue
      kernels.substitutePanel(panels + panel, width, size, true, x, COLUMNS, first, panels + border, local)
    }
    for (let k = kept.length - 1; k >= 0; k--) {
      const { first, width, size, panel, border } = kept[k]
      kernels.substitutePanel(panels + panel, width, size, false, x, COLUMNS, first, panels + border, local)
    }
  }
}
