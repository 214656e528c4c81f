import { accumulate, type Lists } from './pattern'

/** The graph of a matrix, in which consecutive unknowns with the same couplings, as at a node, are one vertex. */
export interface Graph {
  neighbours: Lists
  /** Vertex v stands for the unknowns from `firstUnknown[v]` up to `firstUnknown[v + 1]`. */
  firstUnknown: Int32Array
}

export function compressedGraph(pattern: Lists): Graph {
  const { starts, entries } = pattern
  const { firstUnknown, vertexOf } = groupUnknowns(pattern)
  const count = firstUnknown.length - 1
  const forEachEdge = (visit: (v: number, w: number) => void): void => {
    for (let v = 0; v < count; v++)
      for (let p = starts[firstUnknown[v]], end = starts[firstUnknown[v] + 1], last = v; p < end; p++)
        if (vertexOf[entries[p]] !== last) visit(v, (last = vertexOf[entries[p]]))
  }
  const offsets = new Int32Array(count + 1)
  forEachEdge((v, w) => {
    offsets[v + 1]++
    offsets[w + 1]++
  })
  const adjacent = new Int32Array(accumulate(offsets))
  const next = offsets.slice()
  forEachEdge((v, w) => {
    adjacent[next[v]++] = w
    adjacent[next[w]++] = v
  })
  return { neighbours: { starts: offsets, entries: adjacent }, firstUnknown }
}

/** The graph numbered as a breadth-first search meets it, so that neighbours lie close together in memory. */
export function inSearchOrder({ starts, entries }: Lists): { vertices: Int32Array; renumbered: Lists } {
  const count = starts.length - 1
  const vertices = new Int32Array(count)
  const numberOf = new Int32Array(count).fill(-1)
  const renumbered = { starts: new Int32Array(count + 1), entries: new Int32Array(entries.length) }
  for (let head = 0, tail = 0, root = 0, filled = 0; head < count; head++) {
    if (head === tail) {
      while (numberOf[root] >= 0) root++
      vertices[(numberOf[root] = tail++)] = root
    }
    for (let p = starts[vertices[head]], end = starts[vertices[head] + 1]; p < end; p++) {
      if (numberOf[entries[p]] < 0) vertices[(numberOf[entries[p]] = tail++)] = entries[p]
      renumbered.entries[filled++] = numberOf[entries[p]]
    }
    renumbered.starts[head + 1] = filled
  }
  return { vertices, renumbered }
}

function groupUnknowns({ starts, entries }: Lists): { firstUnknown: Int32Array; vertexOf: Int32Array } {
  const size = starts.length - 1
  const heights = new Int32Array(size)
  for (let p = 0; p < entries.length; p++) heights[entries[p]]++
  // Only the rows must match for the graph to be sound; equal heights make it likely that the columns do too.
  const continues = (i: number): boolean => {
    const length = starts[i + 1] - starts[i]
    if (starts[i] - starts[i - 1] !== length + 1 || heights[i] !== heights[i - 1] + 1) return false
    for (let p = starts[i]; p < starts[i + 1]; p++) if (entries[p] !== entries[p - length]) return false
    return true
  }
  const firstUnknown = new Int32Array(size + 1)
  const vertexOf = new Int32Array(size)
  let count = 0
  for (let i = 0; i < size; i++) {
    if (i === 0 || !continues(i)) firstUnknown[count++] = i
    vertexOf[i] = count - 1
  }
  firstUnknown[count] = size
  return { firstUnknown: firstUnknown.subarray(0, count + 1), vertexOf }
}
