import type { Curve } from './chart'

/**
 * A line as a solid curve and a dashed one, which share a colour. `styleOf` tells how the step from an entry to the
 * next is drawn, if at all. `dashedAs` says what the dashes mean.
 */
export function solidAndDashed(
  line: Curve,
  dashedAs: string,
  styleOf: (entry: number) => 'solid' | 'dashed' | undefined,
): Curve[] {
  const styles = Array.from({ length: line.x.length - 1 }, (_, entry) => styleOf(entry))
  return (['solid', 'dashed'] as const).flatMap((style): Curve[] => {
    // −1 stands for a gap.
    const entries = styles.flatMap((own, i) => (own !== style ? [] : styles[i + 1] === style ? [i] : [i, i + 1, -1]))
    const [x, y] = [line.x, line.y].map((values) => entries.slice(0, -1).map((entry) => values[entry] ?? NaN))
    const piece: Curve = {
      ...line,
      x,
      y,
      name: style === 'dashed' ? `${line.name}, ${dashedAs}` : line.name,
      family: line.name,
      dashed: style === 'dashed',
      remark: (i) => line.remark?.(entries[i]),
      choose: (i) => line.choose?.(entries[i]),
    }
    return entries.length ? [piece] : []
  })
}

/** A line of reference between two points. */
export function guide(label: string, [x1, y1]: [number, number], [x2, y2]: [number, number]): Curve {
  return { name: label, label, x: [x1, x2], y: [y1, y2], style: 'guide' }
}

const mostEntries = 4000

/** A long history as the least and the greatest of each short stretch, which draws the same. */
export function thinned(x: ArrayLike<number>, y: ArrayLike<number>): Pick<Curve, 'x' | 'y'> {
  if (x.length <= mostEntries) return { x, y }
  const stride = Math.ceil((2 * x.length) / mostEntries)
  const kept = new Set([0])
  for (let start = 0; start < x.length; start += stride) {
    let [least, greatest] = [start, start]
    for (let i = start; i < Math.min(start + stride, x.length); i++) {
      if (y[i] < y[least]) least = i
      if (y[i] > y[greatest]) greatest = i
    }
    kept.add(Math.min(least, greatest)).add(Math.max(least, greatest))
  }
  kept.add(x.length - 1)
  return { x: Float64Array.from(kept, (i) => x[i]), y: Float64Array.from(kept, (i) => y[i]) }
}
