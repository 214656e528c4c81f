import { dissect, type Dissection } from './dissection'
import { compressedGraph, type Graph } from './graph'
import { accumulate, doubled, type Lists } from './pattern'
import type { SparseSymmetric } from './symmetric'

/**
 * All that a factorisation needs to know of a pattern. Unknowns are renumbered as steps of the elimination. A
 * supernode is a run of steps whose rows of U are stored as one dense panel: its own columns, then its border.
 */
export interface Analysis {
  pattern: Lists
  /** The unknown of each step. */
  order: Int32Array
  /** The first step of each supernode, then the total. Children come before their parent. */
  firstStep: Int32Array
  childCounts: Int32Array
  /** The later steps that each supernode is coupled to, ascending. */
  borders: Lists
  /** Where each panel starts in the factor, then the total. */
  panelStarts: Float64Array
  /** For each step, the later steps in its row of the matrix; `sources` says where their values are. */
  rows: Lists
  sources: Int32Array
  largestFront: number
  largestPanel: number
  /** The most words that the updates waiting for their parents ever take. */
  stackSize: number
}

/** Reads the pattern only, so one analysis serves every matrix that shares it. */
export function analyse({ pattern }: SparseSymmetric): Analysis {
  const graph = compressedGraph(pattern)
  const dissection = dissect(graph.neighbours)
  const { childCounts } = dissection
  const { order, firstStep } = numberSteps(graph, dissection)
  const { rows, sources } = permute(pattern, order)
  const borders = findBorders(rows, firstStep, childCounts)
  return { pattern, order, firstStep, childCounts, borders, rows, sources, ...measure(firstStep, childCounts, borders) }
}

export function triangleSize(side: number): number {
  return (side * (side + 1)) / 2
}

function numberSteps({ firstUnknown }: Graph, { blocks }: Dissection): Pick<Analysis, 'order' | 'firstStep'> {
  const order = new Int32Array(firstUnknown[firstUnknown.length - 1])
  const firstStep = new Int32Array(blocks.starts.length)
  for (let node = 0, step = 0; node + 1 < firstStep.length; node++) {
    for (let p = blocks.starts[node]; p < blocks.starts[node + 1]; p++)
      for (let i = firstUnknown[blocks.entries[p]]; i < firstUnknown[blocks.entries[p] + 1]; i++) order[step++] = i
    firstStep[node + 1] = step
  }
  return { order, firstStep }
}

function permute({ starts, entries }: Lists, order: Int32Array): Pick<Analysis, 'rows' | 'sources'> {
  const size = order.length
  const stepOf = new Int32Array(size)
  for (let step = 0; step < size; step++) stepOf[order[step]] = step
  const offsets = new Int32Array(size + 1)
  for (let i = 0; i < size; i++)
    for (let p = starts[i]; p < starts[i + 1]; p++) offsets[Math.min(stepOf[i], stepOf[entries[p]]) + 1]++
  const columns = new Int32Array(accumulate(offsets))
  const sources = new Int32Array(columns.length)
  const next = offsets.slice()
  for (let i = 0; i < size; i++)
    for (let p = starts[i]; p < starts[i + 1]; p++) {
      const at = next[Math.min(stepOf[i], stepOf[entries[p]])]++
      columns[at] = Math.max(stepOf[i], stepOf[entries[p]])
      sources[at] = p
    }
  return { rows: { starts: offsets, entries: columns }, sources }
}

/** A border is what remains of a supernode's own rows and of its children's borders. */
function findBorders(rows: Lists, firstStep: Int32Array, childCounts: Int32Array): Lists {
  const size = rows.starts.length - 1
  const starts = new Int32Array(firstStep.length)
  const seenBy = new Int32Array(size).fill(-1)
  const waiting: number[] = []
  let entries = new Int32Array(8 * size)
  let count = 0
  const include = (node: number, steps: Int32Array, from: number, to: number): void => {
    for (let p = from, end = firstStep[node + 1]; p < to; p++) {
      if (steps[p] < end || seenBy[steps[p]] === node) continue
      seenBy[steps[p]] = node
      entries[count++] = steps[p]
    }
  }
  for (let node = 0; node < childCounts.length; node++) {
    if (count + size > entries.length) entries = doubled(entries)
    include(node, rows.entries, rows.starts[firstStep[node]], rows.starts[firstStep[node + 1]])
    for (const child of waiting.splice(waiting.length - childCounts[node]))
      include(node, entries, starts[child], starts[child + 1])
    entries.subarray(starts[node], count).sort()
    starts[node + 1] = count
    waiting.push(node)
  }
  return { starts, entries: entries.slice(0, count) }
}

function measure(
  firstStep: Int32Array,
  childCounts: Int32Array,
  { starts }: Lists,
): Pick<Analysis, 'panelStarts' | 'largestFront' | 'largestPanel' | 'stackSize'> {
  const panelStarts = new Float64Array(firstStep.length)
  const tops = [0]
  let largestFront = 0
  let largestPanel = 0
  let stackSize = 0
  for (let node = 0; node < childCounts.length; node++) {
    const width = firstStep[node + 1] - firstStep[node]
    const border = starts[node + 1] - starts[node]
    panelStarts[node + 1] = panelStarts[node] + width * (width + border)
    largestFront = Math.max(largestFront, width + border)
    largestPanel = Math.max(largestPanel, width * (width + border))
    tops.length -= childCounts[node]
    tops.push(tops[tops.length - 1] + triangleSize(border))
    stackSize = Math.max(stackSize, tops[tops.length - 1])
  }
  return { panelStarts, largestFront, largestPanel, stackSize }
}
