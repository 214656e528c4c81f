/**
 * The entries that keep a long record's outline: the least and the greatest of each stretch, in order, so that no spike
 * is lost. Entries with no number are left out.
 */
export function outlineEntries(values: ArrayLike<number>, stretches: number): number[] {
  const stride = Math.ceil(values.length / stretches)
  const entries: number[] = []
  for (let start = 0; start < values.length; start += stride) {
    let [least, greatest] = [-1, -1]
    for (let i = start; i < Math.min(start + stride, values.length); i++) {
      if (Number.isNaN(values[i])) continue
      if (least < 0 || values[i] < values[least]) least = i
      if (greatest < 0 || values[i] > values[greatest]) greatest = i
    }
    if (least >= 0) entries.push(...new Set([Math.min(least, greatest), Math.max(least, greatest)]))
  }
  return entries
}

export function picked(values: ArrayLike<number>, entries: ArrayLike<number>): Float64Array {
  return Float64Array.from(entries, (entry) => values[entry])
}
