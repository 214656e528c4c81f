export interface Division {
  length: number
  elements: number
}

export interface BeamNodes {
  /** Ascending. */
  x: Float64Array
  /** The segment that each element belongs to. */
  segmentOf: Int32Array
  /** The node that carries each item, in the order of the positions given. */
  nodeOf: number[]
}

/** Positions closer than this share of the beam's length are the same place. */
export const samePlace = 1e-9

/** The index of the interval of ascending `x` that holds a position; the nearest one for a position outside. */
export function intervalAt(x: ArrayLike<number>, position: number): number {
  let [low, high] = [0, x.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (position < x[middle]) high = middle
    else low = middle
  }
  return low
}

/**
 * Divides each segment evenly, then gives each item a node: one that is there already, else an unused inner
 * node within a quarter of an element, which moves to it, else a new one.
 */
export function beamNodes(segments: readonly Division[], positions: readonly number[]): BeamNodes {
  const even = [0]
  const joints = [0]
  const used = new Set([0])
  for (const { length, elements } of segments) {
    const start = joints[joints.length - 1]
    for (let i = 1; i < elements; i++) even.push(start + (length * i) / elements)
    joints.push(start + length)
    used.add(even.push(start + length) - 1)
  }
  const total = joints[segments.length]
  const nearestIn = (x: ArrayLike<number>, position: number): number => {
    const left = intervalAt(x, position)
    return position - x[left] <= x[left + 1] - position ? left : left + 1
  }

  const homeless = positions.filter((position) => {
    const node = nearestIn(even, position)
    const isThere = Math.abs(even[node] - position) <= samePlace * total
    if (isThere) used.add(node)
    return !isThere && position > 0 && position < total
  })
  const placed = [...even]
  let previous = -Infinity
  for (const position of homeless.sort((a, b) => a - b)) {
    if (position - previous <= samePlace * total) continue
    previous = position
    const node = nearestIn(even, position)
    if (used.has(node) || Math.abs(even[node] - position) > (even[node + 1] - even[node]) / 4) placed.push(position)
    else {
      placed[node] = position
      used.add(node)
    }
  }

  const x = new Float64Array(placed).sort()
  const segmentOf = new Int32Array(x.length - 1)
  for (let i = 0; i < segmentOf.length; i++) segmentOf[i] = intervalAt(joints, (x[i] + x[i + 1]) / 2)
  return { x, segmentOf, nodeOf: positions.map((position) => nearestIn(x, position)) }
}

/** `beamNodes`, which keeps its last answer: most parameters move no node. */
export function keptNodes(): typeof beamNodes {
  let last: { numbers: number[]; nodes: BeamNodes } | undefined
  return (segments, positions) => {
    const numbers = [segments.length, ...positions]
    for (const { length, elements } of segments) numbers.push(length, elements)
    if (last?.numbers.length !== numbers.length || last.numbers.some((value, i) => value !== numbers[i]))
      last = { numbers, nodes: beamNodes(segments, positions) }
    return last.nodes
  }
}
