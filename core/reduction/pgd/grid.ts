import type { Place } from '../domain'
import { chebyshevCoefficients } from './chebyshev'

/** The nodes along one parameter are Clenshaw and Curtis's: 1, 3, 5, 9 … 4,097. Each level holds those before. */
const highestLevel = 12
const finest = 2 ** highestLevel
const countAt = (level: number): number => (level ? 2 ** level + 1 : 1)
const nodeAt = (level: number, i: number): number => (level ? i << (highestLevel - level) : finest / 2)

/** The Chebyshev coefficients of what a level's polynomials add to those of the level before. Both run by node. */
function addedAlong(level: number, values: Float64Array): Float64Array {
  const n = countAt(level) - 1
  const width = values.length / (n + 1)
  const at = (node: number): Float64Array => values.subarray(node * width, (node + 1) * width)
  const added = chebyshevCoefficients(n, width, at)
  const coarse = level > 1 ? chebyshevCoefficients(n / 2, width, (node) => at(2 * node)) : at(1)
  for (let k = 0; k < coarse.length; k++) added[k] -= coarse[k]
  return added
}

/** All lists of whole numbers below these counts, the last running fastest. */
function indices(counts: number[]): number[][] {
  return counts.reduce<number[][]>(
    (all, count) => all.flatMap((start) => Array.from({ length: count }, (_, i) => [...start, i])),
    [[]],
  )
}

/** The product of one level of each parameter. */
interface Block {
  levels: number[]
  nodes: number[]
  /** The size of what it adds to each entry of the nodes' values. */
  surplus: Float64Array
  isExpanded?: boolean
}

/** A Chebyshev series in several parameters: the orders of each term, and its coefficient for each entry. */
export interface Series {
  orders: number[][]
  coefficients: Float64Array[]
}

/** A sparse grid on the cube that grows along the parameters, and the pairs of them, that matter. */
export class SparseGrid {
  /** By node, in the order in which they were read. */
  readonly values: Float64Array[] = []
  private readonly nodes = new Map<string, number>()
  private readonly blocks = new Map<string, Block>()

  constructor(
    dimensions: number,
    private readonly read: (place: Place) => Float64Array,
  ) {
    // Pairs are there from the start, since a product of two parameters that range about 0 shows along neither.
    const unit = (...chosen: number[]): number[] =>
      Array.from({ length: dimensions }, (_, d) => Number(chosen.includes(d)))
    for (let a = 0; a < dimensions; a++) for (let b = 0; b <= a; b++) this.include(unit(a, b))
  }

  /** Grows until no block at its edge adds more than 1 to any entry times its weight, or it has `budget` nodes. */
  refine(weights: () => Float64Array, budget: number, report: () => void): void {
    while (this.values.length < budget) {
      const now = weights()
      const open = [...this.blocks.values()].filter(({ isExpanded }) => !isExpanded)
      const sizes = open.map(({ surplus }) => surplus.reduce((most, value, i) => Math.max(most, value * now[i]), 0))
      const largest = sizes.reduce((a, b) => Math.max(a, b), 0)
      if (!(largest > 1)) return
      for (const block of open.filter((_, i) => sizes[i] > Math.max(1, largest / 4))) {
        block.isExpanded = true
        block.levels.forEach((level, d) => {
          const next = block.levels.with(d, level + 1)
          if (level === highestLevel || !this.isWorthwhile(next, now)) return
          if (this.values.length < budget) this.include(next)
          else block.isExpanded = false
        })
        report()
      }
    }
  }

  /** The polynomial through other values at the same nodes. */
  series(values: readonly Float64Array[]): Series {
    const terms = new Map<string, number>()
    const series: Series = { orders: [], coefficients: [] }
    const { length } = values[0]
    for (const block of this.blocks.values()) {
      const added = this.addedBy(block, values)
      indices(block.levels.map(countAt)).forEach((orders, i) => {
        const term = terms.get(orders.join()) ?? series.orders.push(orders) - 1
        terms.set(orders.join(), term)
        const sum = (series.coefficients[term] ??= new Float64Array(length))
        for (let k = 0; k < length; k++) sum[k] += added[i * length + k]
      })
    }
    return series
  }

  /** A block adds little where one of those just below it did, unless that lies where a parameter is at its middle. */
  private isWorthwhile(levels: number[], weights: Float64Array): boolean {
    return levels.every((level, d) => {
      if (level < 2) return true
      const below = this.blocks.get(levels.with(d, level - 1).join())
      return !below || below.surplus.some((value, i) => value * weights[i] > 1)
    })
  }

  private include(levels: number[]): void {
    if (this.blocks.has(levels.join())) return
    levels.forEach((level, d) => level && this.include(levels.with(d, level - 1)))
    const nodes = indices(levels.map(countAt)).map((index) => {
      const steps = index.map((i, d) => nodeAt(levels[d], i))
      const place = (): Place => Float64Array.from(steps, (step) => Math.sin(Math.PI * (0.5 - step / finest)))
      const node = this.nodes.get(steps.join()) ?? this.values.push(this.read(place())) - 1
      this.nodes.set(steps.join(), node)
      return node
    })
    const surplus = new Float64Array(this.values[0].length)
    const added = this.addedBy({ levels, nodes }, this.values)
    for (let at = 0; at < added.length; at++) surplus[at % surplus.length] += added[at] ** 2
    this.blocks.set(levels.join(), { levels, nodes, surplus: surplus.map(Math.sqrt) })
  }

  /** Chebyshev coefficients: by orders, then entry. */
  private addedBy({ levels, nodes }: Pick<Block, 'levels' | 'nodes'>, values: readonly Float64Array[]): Float64Array {
    const tensor = new Float64Array(nodes.length * values[0].length)
    nodes.forEach((node, i) => tensor.set(values[node], i * values[0].length))
    let stretch = tensor.length
    for (const level of levels.filter(Boolean)) {
      for (let start = 0; start < tensor.length; start += stretch)
        tensor.set(addedAlong(level, tensor.subarray(start, start + stretch)), start)
      stretch /= countAt(level)
    }
    return tensor
  }
}
