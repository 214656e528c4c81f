import type { ElementBlock } from '../../common/mesh'
import type { Point } from '../../geometry'
import { referenceElements, type ReferenceElement } from './reference'

/** Lists of indices, end to end: list `i` is `items` from `starts[i]` to before `starts[i + 1]`. */
export interface Lists {
  starts: Int32Array
  items: Int32Array
}

/** The elements of several blocks, numbered in one run. Each list holds an element's nodes. */
export interface Elements extends Lists {
  count: number
  coordinates: Float64Array
}

const bySize: ReferenceElement[] = []
for (const reference of Object.values(referenceElements)) bySize[reference.size] = reference

export function flatten(coordinates: Float64Array, blocks: readonly ElementBlock[]): Elements {
  const count = blocks.reduce((sum, { type, nodes }) => sum + nodes.length / referenceElements[type].size, 0)
  const starts = new Int32Array(count + 1)
  const items = new Int32Array(blocks.reduce((sum, { nodes }) => sum + nodes.length, 0))
  let element = 0
  for (const { type, nodes } of blocks) {
    const { size } = referenceElements[type]
    items.set(nodes, starts[element])
    for (let k = 0; k < nodes.length; k += size, element++) starts[element + 1] = starts[element] + size
  }
  return { count, coordinates, starts, items }
}

export function referenceOf({ starts }: Elements, element: number): ReferenceElement {
  return bySize[starts[element + 1] - starts[element]]
}

export function listAt({ starts, items }: Lists, index: number): Int32Array {
  return items.subarray(starts[index], starts[index + 1])
}

export function pointOf(coordinates: Float64Array, node: number): Point {
  return [coordinates[2 * node], coordinates[2 * node + 1]]
}

/** For each of `count` items, the lists that hold it. Negative items are passed over. */
export function invert({ starts, items }: Lists, count: number): Lists {
  const firsts = new Int32Array(count + 1)
  for (let k = 0; k < items.length; k++) if (items[k] >= 0) firsts[items[k] + 1]++
  for (let i = 0; i < count; i++) firsts[i + 1] += firsts[i]
  const next = firsts.slice(0, count)
  const holders = new Int32Array(firsts[count])
  for (let list = 0; list + 1 < starts.length; list++) {
    for (let k = starts[list]; k < starts[list + 1]; k++) if (items[k] >= 0) holders[next[items[k]]++] = list
  }
  return { starts: firsts, items: holders }
}

/** Of the polygon through an element's corners. */
export function areaOf(elements: Elements, element: number): number {
  const { coordinates: xy, items, starts } = elements
  const at = starts[element]
  const [a, b, c] = [2 * items[at], 2 * items[at + 1], 2 * items[at + 2]]
  const d = referenceOf(elements, element).corners === 4 ? 2 * items[at + 3] : a
  return ((xy[c] - xy[a]) * (xy[d + 1] - xy[b + 1]) - (xy[c + 1] - xy[a + 1]) * (xy[d] - xy[b])) / 2
}

/** The side of a regular element with the same area. */
export function sizeOf(elements: Elements, element: number): number {
  const perArea = referenceOf(elements, element).corners === 3 ? 4 / Math.sqrt(3) : 1
  return Math.sqrt(perArea * Math.abs(areaOf(elements, element)))
}
