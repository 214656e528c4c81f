import { scratch } from '../kernels'
import type { Matrix } from '../matrix'
import { axpyAt, dotAt } from '../vector'
import type { Analysis } from './analysis'

/** Right-hand sides that share one pass over the factor. */
const BATCH = 16

/** Overwrites x, in the order of the steps, with (Uᵀ·U)⁻¹·x. */
export function substitute(analysis: Analysis, panels: Float64Array, x: Float64Array): void {
  const { firstStep, borders, panelStarts } = analysis
  const local = new Float64Array(analysis.largestFront)
  const count = firstStep.length - 1
  for (let turn = 0; turn < 2 * count; turn++) {
    const forward = turn < count
    const node = forward ? turn : 2 * count - 1 - turn
    const first = firstStep[node]
    const width = firstStep[node + 1] - first
    const border = borders.starts[node] - width
    const size = borders.starts[node + 1] - border
    for (let k = 0; k < width; k++) local[k] = x[first + k]
    for (let k = width; k < size; k++) local[k] = x[borders.entries[border + k]]
    if (forward) {
      forwardPanel(panels, panelStarts[node], width, size, local)
      for (let k = width; k < size; k++) x[borders.entries[border + k]] = local[k]
    } else backwardPanel(panels, panelStarts[node], width, size, local)
    for (let k = 0; k < width; k++) x[first + k] = local[k]
  }
}

function forwardPanel(u: Float64Array, start: number, width: number, size: number, x: Float64Array): void {
  for (let k = 0, p = start; k < width; k++, p += size + 1) {
    x[k] /= u[p]
    axpyAt(-x[k], u, p + 1, x, k + 1, size - k - 1)
  }
}

function backwardPanel(u: Float64Array, start: number, width: number, size: number, x: Float64Array): void {
  for (let k = width - 1, p = start + k * (size + 1); k >= 0; k--, p -= size + 1)
    x[k] = (x[k] - dotAt(u, p + 1, x, k + 1, size - k - 1)) / u[p]
}

/** Solves for each row of `b`, in the order of the unknowns, with the kernels. */
export function substituteRows(analysis: Analysis, panels: Float64Array, b: Matrix, into: Float64Array): void {
  const { order, firstStep, borders, panelStarts, largestFront } = analysis
  const n = order.length
  const { kernels, words, integers, start: panel } = scratch(largestFront * (largestFront + 1 + BATCH) + n * BATCH)
  const places = panel + largestFront ** 2
  const gathered = places + largestFront
  const x = gathered + largestFront * BATCH

  const visit = (node: number, m: number, forward: boolean): void => {
    const width = firstStep[node + 1] - firstStep[node]
    const border = borders.starts[node + 1] - borders.starts[node]
    const size = width + border
    const own = x + firstStep[node] * m
    words.set(panels.subarray(panelStarts[node], panelStarts[node + 1]), panel)
    for (let k = 0; k < border; k++) integers[2 * places + k] = borders.entries[borders.starts[node] + k]
    kernels.gatherRows(x, places, border, m, gathered)
    if (forward) {
      kernels.solveTriangle(panel, 1, size, width, false, own, m, m)
      kernels.addProduct(border, m, width, -1, panel + width, 1, size, own, m, 1, gathered, m, false)
      kernels.scatterRows(x, places, border, m, gathered)
    } else {
      kernels.addProduct(width, m, border, -1, panel + width, size, 1, gathered, m, 1, own, m, false)
      kernels.solveTriangle(panel + (width - 1) * (size + 1), -size, -1, width, false, own + (width - 1) * m, -m, m)
    }
  }

  for (let first = 0; first < b.rows; first += BATCH) {
    const m = Math.min(BATCH, b.rows - first)
    for (let step = 0; step < n; step++)
      for (let r = 0; r < m; r++) words[x + step * m + r] = b.data[(first + r) * n + order[step]]
    for (let node = 0; node < firstStep.length - 1; node++) visit(node, m, true)
    for (let node = firstStep.length - 2; node >= 0; node--) visit(node, m, false)
    for (let step = 0; step < n; step++)
      for (let r = 0; r < m; r++) into[(first + r) * n + order[step]] = words[x + step * m + r]
  }
}
