import type { Box } from './types'

interface Branch {
  x0: number
  y0: number
  x1: number
  y1: number
  /** The smallest floor among the items. */
  floor: number
  first: number
  end: number
  halves: [Branch, Branch] | undefined
}

const LEAF = 4

/** A hierarchy of bounding boxes. Items are known by their index. */
export class BoxTree {
  private readonly order: Int32Array
  private readonly root: Branch

  /** `floors` are lower bounds of the items' values, for `minimum`. */
  constructor(
    private readonly boxes: readonly Box[],
    private readonly floors?: readonly number[],
  ) {
    this.order = Int32Array.from(boxes.keys())
    this.root = this.build(0, boxes.length, 0)
  }

  /** Visits the items whose boxes meet `box`. */
  search(box: Box, visit: (item: number) => void, branch = this.root): void {
    if (branch.x0 > box[2] || branch.x1 < box[0] || branch.y0 > box[3] || branch.y1 < box[1]) return
    if (branch.halves) {
      this.search(box, visit, branch.halves[0])
      this.search(box, visit, branch.halves[1])
      return
    }
    for (let k = branch.first; k < branch.end; k++) {
      const other = this.boxes[this.order[k]]
      if (other[0] <= box[2] && other[2] >= box[0] && other[1] <= box[3] && other[3] >= box[1]) visit(this.order[k])
    }
  }

  /** The least of `ceiling` and the items' values, each of which is at least its floor + slope × its distance. */
  minimum(x: number, y: number, slope: number, ceiling: number, valueOf: (item: number) => number): number {
    let best = ceiling
    const bound = (branch: Branch): number => {
      const dx = Math.max(branch.x0 - x, 0, x - branch.x1)
      const dy = Math.max(branch.y0 - y, 0, y - branch.y1)
      return branch.floor + slope * Math.sqrt(dx * dx + dy * dy)
    }
    const descend = ({ halves, first, end }: Branch): void => {
      if (!halves) {
        for (let k = first; k < end; k++) best = Math.min(best, valueOf(this.order[k]))
        return
      }
      const low = bound(halves[0])
      const high = bound(halves[1])
      if (Math.min(low, high) < best) descend(halves[low <= high ? 0 : 1])
      if (Math.max(low, high) < best) descend(halves[low <= high ? 1 : 0])
    }
    if (bound(this.root) < best) descend(this.root)
    return best
  }

  private build(first: number, end: number, depth: number): Branch {
    const { order, boxes } = this
    const [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity]
    const branch: Branch = { x0, y0, x1, y1, floor: Infinity, first, end, halves: undefined }
    for (let k = first; k < end; k++) {
      const box = boxes[order[k]]
      branch.x0 = Math.min(branch.x0, box[0])
      branch.y0 = Math.min(branch.y0, box[1])
      branch.x1 = Math.max(branch.x1, box[2])
      branch.y1 = Math.max(branch.y1, box[3])
      branch.floor = Math.min(branch.floor, this.floors?.[order[k]] ?? 0)
    }
    if (end - first <= LEAF) return branch
    let middle = this.partition(first, end)
    if (middle === first || middle === end || depth > 60) middle = (first + end) >> 1
    branch.halves = [this.build(first, middle, depth + 1), this.build(middle, end, depth + 1)]
    return branch
  }

  /** Parts the items at their mean centre, along the axis on which the centres spread most. */
  private partition(first: number, end: number): number {
    const { order, boxes } = this
    const centre = (k: number, axis: number): number => boxes[order[k]][axis] + boxes[order[k]][axis + 2]
    const [x, y] = [0, 1].map((axis) => {
      let [sum, squares] = [0, 0]
      for (let k = first; k < end; k++) {
        const offset = centre(k, axis) - centre(first, axis)
        sum += offset
        squares += offset * offset
      }
      return { axis, mean: centre(first, axis) + sum / (end - first), spread: squares - (sum * sum) / (end - first) }
    })
    const { axis, mean } = x.spread >= y.spread ? x : y
    let middle = first
    for (let k = first; k < end; k++) {
      if (centre(k, axis) >= mean) continue
      const item = order[k]
      order[k] = order[middle]
      order[middle++] = item
    }
    return middle
  }
}
