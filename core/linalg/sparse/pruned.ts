import type { Matrix } from '../matrix'
import type { Analysis } from './analysis'
import { substitute, type Panels } from './substitution'

/**
 * The supernodes of a factor that hold some unknowns, with all their ancestors. They are the factor of the Schur
 * complement on their own steps, so they solve exactly for right-hand sides that are zero elsewhere.
 */
export class PrunedFactor {
  readonly size: number
  /** By unknown of the whole: its place among those that are kept, or −1. */
  readonly places: Int32Array
  private readonly layout: Panels
  private readonly panels: Float64Array

  constructor(analysis: Analysis, panels: Float64Array, unknowns: Iterable<number>) {
    const { order, firstStep, borders, panelStarts } = analysis
    const isWanted = new Uint8Array(order.length)
    for (const unknown of unknowns) isWanted[unknown] = 1
    const places = (this.places = new Int32Array(order.length).fill(-1))
    const [steps, starts, entries, kept]: number[][] = [[0], [0], [], []]
    let size = 0
    for (let node = 0; node + 1 < firstStep.length; node++) {
      let step = firstStep[node]
      while (step < firstStep[node + 1] && !isWanted[order[step]]) step++
      if (step === firstStep[node + 1]) continue
      for (step = firstStep[node]; step < firstStep[node + 1]; step++) places[order[step]] = size++
      for (let p = borders.starts[node]; p < borders.starts[node + 1]; p++) {
        entries.push(order[borders.entries[p]])
        isWanted[order[borders.entries[p]]] = 1
      }
      steps.push(size)
      starts.push(entries.length)
      kept.push(panelStarts[node])
    }
    this.size = size
    this.panels = panels
    this.layout = {
      ...analysis,
      order: new Int32Array(size).map((_, step) => step),
      firstStep: Int32Array.from(steps),
      borders: { starts: Int32Array.from(starts), entries: new Int32Array(entries).map((unknown) => places[unknown]) },
      panelStarts: Float64Array.from(kept),
    }
  }

  /** Solves for each row, in place. */
  solveRows(b: Matrix): void {
    substitute(this.layout, this.panels, b, b.data)
  }
}
