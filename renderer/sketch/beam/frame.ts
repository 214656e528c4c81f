import { clamp, toScreen, type ScreenPoint, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { layoutOf, outerOf, profileOf, type BeamLayout, type ItemOf } from './layout'

/** A beam as it lies on the screen. Its heights are in pixels, from the axis. */
export interface Frame extends BeamLayout {
  sheet: Sheet
  view: View
  /** The point `down` pixels below the axis. */
  at(x: number, down?: number): ScreenPoint
  half(size: number): number
  discHalf(disc: ItemOf<'discs'>): number
  /** Of the segment or its sleeves at `x`. */
  shaft(x: number): number
  /** Of whatever is outermost at `x`: segment, sleeve or disc. */
  surface(x: number): number
  /** The greatest of all. */
  tallest: number
}

export function frameOf(sheet: Sheet, view: View): Frame {
  const layout = layoutOf(sheet)
  // A thin wire still shows, and a section that is given by its stiffness gets a token height.
  const half = (size: number): number => (size ? Math.max((size * view.scale) / 2, 1) : 4)
  const near = 0.5 / view.scale
  const shaft = layout.stretches.map((stretch) => ({ ...stretch, half: half(outerOf(stretch)) }))
  const highest = (parts: typeof spans): number => parts.reduce((most, part) => Math.max(most, part.half), 1)
  const discHalf = (disc: ItemOf<'discs'>): number =>
    'diameter' in disc ? half(profileOf(disc, sheet).outer) : highest(shaft) + 22
  const discs = layout.items.flatMap(({ group, item, x }) =>
    group === 'discs' ? [{ start: x, end: x, half: discHalf(item) }] : [],
  )
  const spans: { start: number; end: number; half: number }[] = [...shaft, ...discs]
  const there = <Part extends { start: number; end: number }>(parts: Part[], x: number): Part[] =>
    parts.filter(({ start, end }) => start - near <= x && x <= end + near)
  const shaftAt = (x: number): number =>
    Math.max(
      1,
      ...there(shaft, x).map((part) => half(outerOf(part, clamp((x - part.start) / (part.end - part.start), 0, 1)))),
    )

  return {
    ...layout,
    sheet,
    view,
    half,
    discHalf,
    tallest: highest(spans),
    shaft: shaftAt,
    surface: (x) => Math.max(shaftAt(x), highest(there(discs, x))),
    at(x, down = 0) {
      const { sx, sy } = toScreen(view, [x, 0])
      return { sx, sy: sy + down }
    },
  }
}
