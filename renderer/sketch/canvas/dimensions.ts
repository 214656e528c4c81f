import { arrow, polyline, type Drawing, type Label } from './drawing'
import { labelHeight, labelWidth } from './labels'
import { pixelsBetween, shifted, type ScreenPoint } from './view'

export type Caption = Omit<Label, 'places'>

const between = (a: ScreenPoint, b: ScreenPoint, share: number): ScreenPoint =>
  shifted(a, share * (b.sx - a.sx), share * (b.sy - a.sy))

function extension(feature: ScreenPoint, end: ScreenPoint): string {
  const length = pixelsBetween(feature, end)
  return length > 4 ? polyline(between(feature, end, 3 / length), between(feature, end, 1 + 4 / length)) : ''
}

/** A dimension line from `a` to `b`, with extension lines from the `features` that it measures. */
export function linearDimension(
  [a, b]: readonly [ScreenPoint, ScreenPoint],
  features: readonly [ScreenPoint, ScreenPoint],
  caption: Caption,
): Drawing {
  const length = pixelsBetween(a, b)
  const middle = between(a, b, 0.5)
  const line = length > 18 ? arrow(middle, a, 7, 1.8) + arrow(middle, b, 7, 1.8) : polyline(a, b)
  const d = line + extension(features[0], a) + extension(features[1], b)
  const width = labelWidth(caption.text)
  const level = Math.abs(b.sx - a.sx) > Math.abs(b.sy - a.sy)
  const outwards = Math.sign(level ? a.sy - features[0].sy : a.sx - features[0].sx) || 1
  const beside = (row: number): ScreenPoint => {
    const pixels = outwards * (row * labelHeight - 5)
    return level ? shifted(middle, 0, pixels) : shifted(middle, pixels, 0)
  }
  const fits = length > width + 16
  const onLine = fits ? [middle, between(a, b, 0.3), between(a, b, 0.7)] : []
  return {
    figures: [{ strokes: [{ ink: 'dimension', d }] }],
    labels: [{ ...caption, turned: !level, places: [...onLine, beside(1), beside(2)] }],
  }
}

/** An arrow that points at `tip` from `degrees` anticlockwise of the right, as for a radius. */
export function leader(tip: ScreenPoint, degrees: number, caption: Caption): Drawing {
  const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)]
  const tail = shifted(tip, 30 * dx, 30 * dy)
  const place = shifted(tail, (Math.sign(dx) * labelWidth(caption.text)) / 2, 0)
  return {
    figures: [{ strokes: [{ ink: 'dimension', d: arrow(tail, tip, 7, 1.8) }] }],
    labels: [{ ...caption, places: [0, -1, 1].map((row) => shifted(place, 0, row * labelHeight)) }],
  }
}
