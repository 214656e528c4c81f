import type { CustomSeriesRenderItem } from 'echarts'
import type { Range } from '../results/motion'
import type { Curve, Points } from './chart'
import { entriesOver, partOf } from './thinning'

const mostEntries = 1000

/** The outlines of the band between `low` and `high`, parted by NaN. A long one takes the widest of each short stretch. */
export function bandOutline(
  x: ArrayLike<number>,
  low: ArrayLike<number>,
  high: ArrayLike<number>,
): Points & Pick<Curve, 'within'> {
  const stride = Math.ceil(x.length / mostEntries)
  const outline: number[][] = []
  let piece: number[][] = []
  for (let start = 0; start < x.length + stride; start += stride) {
    let [least, greatest] = [Infinity, -Infinity]
    for (let i = start; i < Math.min(start + stride, x.length); i++)
      if (Number.isFinite(high[i] - low[i])) [least, greatest] = [Math.min(least, low[i]), Math.max(greatest, high[i])]
    if (least <= greatest) piece.push([x[start], least, greatest])
    else if (piece.length) {
      outline.push(...piece.map(([at, , top]) => [at, top]), ...piece.reverse(), [NaN, NaN])
      piece = []
    }
  }
  const within = stride > 1 ? (range: Range) => bandWithin([x, low, high], range) : undefined
  return { x: outline.map(([at]) => at), y: outline.map(([, value]) => value), within }
}

export function bandWithin(
  columns: [x: ArrayLike<number>, low: ArrayLike<number>, high: ArrayLike<number>],
  range: Range,
): Points {
  const entries = entriesOver(columns[0], range)
  const [x, low, high] = columns.map((values) => partOf(values, entries))
  return bandOutline(x, low, high)
}

export function bandRenderer({ x, y, faint }: Curve, fill: string): CustomSeriesRenderItem {
  return (_, api) => {
    const steps = Array.from(x, (at, i) =>
      Number.isNaN(at)
        ? 'Z'
        : `${i && !Number.isNaN(x[i - 1]) ? 'L' : 'M'}${api
            .coord([at, y[i]])
            .map((pixel) => pixel.toFixed(1))
            .join(' ')}`,
    )
    return {
      type: 'path',
      shape: { pathData: steps.join('') },
      style: { fill, opacity: faint ? 0.14 : 0.28 },
      silent: true,
    }
  }
}
