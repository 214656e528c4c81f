/** The interval of ascending `x` that holds `position`, and how far along it lies. */
export function bracket(x: ArrayLike<number>, position: number): [index: number, share: number] {
  let [low, high] = [0, x.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (x[middle] <= position) low = middle
    else high = middle
  }
  const width = x[high] - x[low]
  return [low, width > 0 ? Math.min(1, Math.max(0, (position - x[low]) / width)) : 0]
}
