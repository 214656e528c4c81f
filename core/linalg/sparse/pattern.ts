/** Lists of integers, end to end: list i is `entries` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array
  readonly entries: Int32Array
}

export interface Connectivity {
  /** Element after element. A negative number is a fixed unknown, and is skipped. Repeats are allowed. */
  unknowns: Int32Array
  perElement: number
}

/** Turns counts, stored one place late, into the starts of their lists. */
export function accumulate(starts: Int32Array): number {
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1]
  return starts[starts.length - 1]
}

/** For each value below `size`, the lists that hold it, in ascending order. */
export function invert({ starts, entries }: Lists, size: number): Lists {
  const inverse = new Int32Array(size + 1)
  for (let p = 0; p < entries.length; p++) if (entries[p] >= 0) inverse[entries[p] + 1]++
  const holders = new Int32Array(accumulate(inverse))
  const next = inverse.slice()
  for (let i = 0; i + 1 < starts.length; i++)
    for (let p = starts[i]; p < starts[i + 1]; p++) if (entries[p] >= 0) holders[next[entries[p]]++] = i
  return { starts: inverse, entries: holders }
}

/** The upper triangle by rows, each ascending from its diagonal, which is always present. */
export function elementPattern(size: number, blocks: readonly Connectivity[]): Lists {
  const elements = joinBlocks(size, blocks)
  const touching = invert(elements, size)
  const starts = new Int32Array(size + 1)
  const seenBy = new Int32Array(size).fill(-1)
  let lower = new Int32Array(16 * size)
  let count = 0
  for (let i = 0; i < size; i++) {
    if (count + size > lower.length) lower = doubled(lower)
    seenBy[i] = lower[count++] = i
    for (let p = touching.starts[i]; p < touching.starts[i + 1]; p++) {
      const element = touching.entries[p]
      for (let q = elements.starts[element], end = elements.starts[element + 1]; q < end; q++) {
        const j = elements.entries[q]
        if (j < 0 || j > i || seenBy[j] === i) continue
        seenBy[j] = i
        lower[count++] = j
      }
    }
    starts[i + 1] = count
  }
  return invert({ starts, entries: lower.subarray(0, count) }, size)
}

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const grown = new Int32Array(2 * array.length)
  grown.set(array)
  return grown
}

function joinBlocks(size: number, blocks: readonly Connectivity[]): Lists {
  const entries = new Int32Array(blocks.reduce((sum, { unknowns }) => sum + unknowns.length, 0))
  const starts = [0]
  for (const { unknowns, perElement } of blocks) {
    const first = starts[starts.length - 1]
    if (unknowns.length % perElement !== 0) throw new RangeError('The last element of a block is incomplete.')
    entries.set(unknowns, first)
    for (let end = perElement; end <= unknowns.length; end += perElement) starts.push(first + end)
  }
  for (let p = 0; p < entries.length; p++)
    if (entries[p] >= size) throw new RangeError(`An element names unknown ${entries[p]} of ${size}.`)
  return { starts: Int32Array.from(starts), entries }
}
