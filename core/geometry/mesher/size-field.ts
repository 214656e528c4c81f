import { BoxTree } from '../box-tree'
import { boxAround, boxOf, closestOn, type Segment } from '../segment'
import type { Point } from '../types'

/** How fast the size grows with the distance from a fine place. */
export const GRADE = 0.2

/** The smallest size, as a share of the body. */
export const FINEST = 5e-8

/** A place that needs small elements: a segment, or a disc. */
export type Source = { size: number; segment: Segment } | { size: number; at: Point; radius: number }

/** The size wanted at each place: the largest that obeys every source and the grade. */
export class SizeField {
  private readonly sources: Source[]
  private readonly tree: BoxTree

  constructor(
    private readonly ceiling: number,
    sources: readonly Source[],
    private readonly custom?: (x: number, y: number) => number,
  ) {
    this.sources = sources.filter(({ size }) => size < ceiling)
    this.tree = new BoxTree(
      this.sources.map((source) => ('at' in source ? boxAround(source.at, source.radius) : boxOf([source.segment]))),
      this.sources.map(({ size }) => size),
    )
  }

  with(more: readonly Source[]): SizeField {
    return more.length ? new SizeField(this.ceiling, [...this.sources, ...more], this.custom) : this
  }

  at(x: number, y: number): number {
    const custom = this.custom?.(x, y) ?? NaN
    const ceiling = custom > 0 ? Math.min(custom, this.ceiling) : this.ceiling
    const sizeFrom = (item: number): number => {
      const source = this.sources[item]
      return source.size + GRADE * distanceFrom(source, x, y)
    }
    return Math.max(FINEST, this.tree.minimum(x, y, GRADE, ceiling, sizeFrom))
  }
}

function distanceFrom(source: Source, x: number, y: number): number {
  if ('segment' in source) return closestOn(source.segment, [x, y]).distance
  return Math.max(0, Math.sqrt((x - source.at[0]) ** 2 + (y - source.at[1]) ** 2) - source.radius)
}
