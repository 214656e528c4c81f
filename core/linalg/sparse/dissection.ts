import { inSearchOrder } from './graph'
import type { Lists } from './pattern'

/** A tree of separators, children first. Each is eliminated as one dense block. */
export interface Dissection {
  /** The vertices of each block. Together they are the order of elimination. */
  blocks: Lists
  childCounts: Int32Array
}

/** Parts this small are not divided. */
const LEAF = 12
/** Parts this large repay a third search for a separator. */
const LARGE = 2000
const TAKEN = 2 ** 31 - 1

/**
 * Nested dissection. Separators are fronts of breadth-first searches from the far ends of a part: they count
 * elements rather than lengths, so they follow graded meshes and need no coordinates.
 */
export function dissect(neighbours: Lists): Dissection {
  const { vertices, renumbered } = inSearchOrder(neighbours)
  const dissection = new Dissector(renumbered).run()
  const { entries } = dissection.blocks
  for (let p = 0; p < entries.length; p++) entries[p] = vertices[entries[p]]
  return dissection
}

interface Cut {
  cost: number
  vertices: Int32Array
}

class Dissector {
  private readonly neighbours: Lists
  /** Each part is a stretch of this, with its separator moved to the end. */
  private readonly order: Int32Array
  private readonly queue: Int32Array
  /** The level at which a vertex was last reached. Levels never repeat, so nothing needs clearing. */
  private readonly levels: Int32Array
  /** The vertices of the last search that lead to a further level. */
  private readonly leading: Int32Array
  private clock = 1
  private reached = 0
  private readonly blockStarts = [0]
  private readonly childCounts: number[] = []

  constructor(neighbours: Lists) {
    const count = neighbours.starts.length - 1
    this.neighbours = neighbours
    this.order = new Int32Array(count).map((_, v) => v)
    this.queue = new Int32Array(count)
    this.levels = new Int32Array(count)
    this.leading = new Int32Array(count)
  }

  run(): Dissection {
    const { order } = this
    const { starts, entries } = this.neighbours
    // A vertex that ties many others would be a short cut for every search.
    const crowded = 30 + (5 * entries.length) / order.length
    this.separate(
      0,
      order.length,
      order.filter((v) => starts[v + 1] - starts[v] > crowded),
    )
    return {
      blocks: { starts: Int32Array.from(this.blockStarts), entries: order },
      childCounts: Int32Array.from(this.childCounts),
    }
  }

  /** Orders the connected parts that the separator leaves, then the separator. */
  private separate(first: number, end: number, separator: Int32Array): void {
    const { order, levels } = this
    for (let k = 0; k < separator.length; k++) levels[separator[k]] = TAKEN
    const parts: { first: number; end: number; cut?: Cut }[] = []
    const before = this.clock
    let filled = first
    for (let p = first; p < end; p++) {
      if (levels[order[p]] >= before) continue
      const cut = this.search(order[p], filled, end - first > LARGE ? Infinity : 0)
      parts.push({ first: filled, end: this.reached, cut })
      filled = this.reached
    }
    for (let p = first; p < filled; p++) order[p] = this.queue[p]
    order.set(separator, filled)
    for (const part of parts) this.divide(part.first, part.end, part.cut)
    if (separator.length) this.addBlock(end, parts.length)
  }

  /** The part is connected, and in the order of a search, so its last vertex is a far one. */
  private divide(first: number, end: number, best: Cut | undefined): void {
    if (end - first <= LEAF) return this.addBlock(end, 0)
    best = this.search(this.order[end - 1], first, best?.cost ?? Infinity) ?? best
    if (end - first > LARGE) best = this.search(this.queue[end - 1], first, best?.cost ?? Infinity) ?? best
    if (best) this.separate(first, end, best.vertices)
    else this.addBlock(end, 0)
  }

  private addBlock(end: number, childCount: number): void {
    this.blockStarts.push(end)
    this.childCounts.push(childCount)
  }

  /** Queues from `first` on all that `root` reaches, and returns the best of its fronts if that is under `limit`. */
  private search(root: number, first: number, limit: number): Cut | undefined {
    const { queue, levels, leading } = this
    const { starts, entries } = this.neighbours
    const base = this.clock
    const levelEnds: number[] = []
    const leadingEnds = [0]
    let tail = first
    let leaders = 0
    queue[tail++] = root
    levels[root] = base
    for (let head = first; head < tail;) {
      const next = ++this.clock
      for (const levelEnd = tail; head < levelEnd; head++) {
        const v = queue[head]
        const before = tail
        let leads = 0
        for (let p = starts[v], end = starts[v + 1]; p < end; p++) {
          const level = levels[entries[p]]
          if (level < base) levels[(queue[tail++] = entries[p])] = next
          leads |= Number(level === next)
        }
        if (leads || tail > before) leading[leaders++] = v
      }
      levelEnds.push(head - first)
      leadingEnds.push(leaders)
    }
    this.reached = tail
    return this.bestFront(levelEnds, leadingEnds, limit)
  }

  /** Weighs the size of each front against the balance of the two sides that it leaves. */
  private bestFront(levelEnds: number[], leadingEnds: number[], limit: number): Cut | undefined {
    const total = levelEnds[levelEnds.length - 1]
    let best = 0
    for (let level = 1; level < levelEnds.length - 1; level++) {
      const size = leadingEnds[level + 1] - leadingEnds[level]
      const cost = size / ((levelEnds[level] - size) * (total - levelEnds[level]))
      if (cost >= limit) continue
      limit = cost
      best = level
    }
    return best ? { cost: limit, vertices: this.leading.slice(leadingEnds[best], leadingEnds[best + 1]) } : undefined
  }
}
