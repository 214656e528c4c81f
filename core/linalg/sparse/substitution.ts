import { scratch } from '../kernels'
import type { Matrix } from '../matrix'
import type { Analysis } from './analysis'

/** Right-hand sides that share one pass over the factor. */
const BATCH = 16

/** Solves Uᵀ·U·x = b for each row of `b`. `into` may be its data. */
export function substitute(analysis: Analysis, panels: Float64Array, b: Matrix, into: Float64Array): void {
  const { order, firstStep, borders, panelStarts, largestFront, largestPanel } = analysis
  const n = order.length
  const batch = Math.min(BATCH, b.rows)
  const borderWords = Math.ceil(largestFront / 2)
  const { kernels, words, integers, start: x } = scratch((n + largestFront) * batch + borderWords + largestPanel)
  const local = x + n * batch
  const places = local + largestFront * batch
  const panel = places + borderWords

  const visit = (node: number, columns: number, forward: boolean): void => {
    const width = firstStep[node + 1] - firstStep[node]
    const start = borders.starts[node]
    const border = borders.starts[node + 1] - start
    words.set(panels.subarray(panelStarts[node], panelStarts[node + 1]), panel)
    for (let k = 0; k < border; k++) integers[2 * places + k] = borders.entries[start + k]
    kernels.substitutePanel(panel, width, width + border, forward, x, columns, firstStep[node], places, local)
  }

  for (let first = 0; first < b.rows; first += batch) {
    const m = Math.min(batch, b.rows - first)
    gather(b.data.subarray(first * n), order, m, words.subarray(x))
    for (let node = 0; node < firstStep.length - 1; node++) visit(node, m, true)
    for (let node = firstStep.length - 2; node >= 0; node--) visit(node, m, false)
    scatter(words.subarray(x), order, m, into.subarray(first * n))
  }
}

/** Turns `count` rows into columns, in the order of elimination. */
function gather(rows: Float64Array, order: Int32Array, count: number, columns: Float64Array): void {
  const n = order.length
  for (let step = 0, to = 0; step < n; step++)
    for (let r = 0, from = order[step]; r < count; r++, from += n) columns[to++] = rows[from]
}

function scatter(columns: Float64Array, order: Int32Array, count: number, rows: Float64Array): void {
  const n = order.length
  for (let step = 0, from = 0; step < n; step++)
    for (let r = 0, to = order[step]; r < count; r++, to += n) rows[to] = columns[from++]
}
