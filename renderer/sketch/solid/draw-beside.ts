import type { Point, Segment } from '../../../core/geometry'
import { leftOf } from '../../../core/geometry/segment'
import { polyline } from '../canvas/drawing'
import { labelWidth } from '../canvas/labels'
import { toScreen, type ScreenPoint, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import type { Attachment } from './model'
import { stepped, type Station } from './trace'

export interface Context extends Attachment {
  sheet: Sheet
  view: View
  /** Of the edge that it is on. */
  curves: Segment[]
  point: Point
  /** How the analyst would say where it is. */
  where: string
}

/** Places for a label beyond a symbol that reaches `pixels` out from a station. */
export function placesBeyond({ at, outward }: Station, pixels: number, text: string, view: View): ScreenPoint[] {
  const home = stepped(
    toScreen(view, at),
    outward,
    pixels + Math.abs(outward[0]) * (labelWidth(text) / 2) + Math.abs(outward[1]) * 9,
  )
  const aside = Math.abs(outward[0]) > 0.7 ? 17 : labelWidth(text) + 4
  return [0, 1, -1].map((k) => stepped(home, leftOf(outward), k * aside))
}

/** A strip beside the edge, in which a symbol takes the pointer without hiding the edge from it. */
export function strip(stations: Station[], view: View, from: number, to: number): string {
  return stations
    .map(({ at, outward }) => polyline(...[from, to].map((pixels) => stepped(toScreen(view, at), outward, pixels))))
    .join('')
}

/** Hatching where both directions are held; else rollers, which stand in the direction that is held. */
