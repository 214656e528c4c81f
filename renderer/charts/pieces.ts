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
