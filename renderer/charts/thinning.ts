import type { Range } from '../results/motion'
import type { Curve, Points } from './chart'

/**
 * The entries that keep a long record's outline: the least and the greatest of each stretch, in order, so that no spike
 * is lost. Entries with no number are left out, but `withGaps` keeps one for a stretch that has no other.
 */
export function outlineEntries(values: ArrayLike<number>, stretches: number, withGaps = false): number[] {
  const stride = Math.ceil(values.length / stretches)
  const entries: number[] = []
  for (let start = 0; start < values.length; start += stride) {
    let [least, greatest] = [-1, -1]
    for (let i = start, end = Math.min(start + stride, values.length); i < end; i++) {
      if (Number.isNaN(values[i])) continue
      if (least < 0 || values[i] < values[least]) least = i
      if (greatest < 0 || values[i] > values[greatest]) greatest = i
    }
    if (least >= 0) entries.push(...new Set([Math.min(least, greatest), Math.max(least, greatest)]))
    else if (withGaps) entries.push(start)
  }
  return entries
}

export function picked(values: ArrayLike<number>, entries: ArrayLike<number>): Float64Array {
  return Float64Array.from(entries, (entry) => values[entry])
}

/** The entries that reach into the range, with one more at each end. `values` must rise or fall throughout. */
export function entriesOver(values: ArrayLike<number>, [low, high]: Range): [start: number, end: number] {
  const last = values.length - 1
  const [sign, from, to] = values[last] < values[0] ? [-1, -high, -low] : [1, low, high]
  let [start, end] = [0, last]
  while (start < last - 1 && sign * values[start + 1] <= from) start++
  while (end > start + 1 && sign * values[end - 1] >= to) end--
  return [start, end + 1]
}

export function partOf(values: ArrayLike<number>, [start, end]: [number, number]): Float64Array {
  return (values instanceof Float64Array ? values : new Float64Array(values)).subarray(start, end)
}

const mostEntries = 4000

/** A long history as its ends and its outline, which draws the same. */
export function thinned(x: ArrayLike<number>, y: ArrayLike<number>): Points & Pick<Curve, 'whole'> {
  if (x.length <= mostEntries) return { x, y }
  const entries = [...new Set([0, ...outlineEntries(y, mostEntries / 2, true), x.length - 1])]
  return { x: picked(x, entries), y: picked(y, entries), whole: () => ({ x, y }) }
}
