/** The indices of the values from the least up. Equal ones keep their order. */
export function ascendingOrder(values: Float64Array): number[] {
  return [...values.keys()].sort((a, b) => values[a] - values[b])
}

/** Rearranges the array's equal stretches in place, so that stretch k becomes what stretch `order[k]` was. */
export function rearrange(values: Float64Array, order: readonly number[]): Float64Array {
  if (order.every((from, k) => from === k)) return values
  const [before, size] = [values.slice(), values.length / order.length]
  order.forEach((from, k) => values.set(before.subarray(from * size, (from + 1) * size), k * size))
  return values
}
