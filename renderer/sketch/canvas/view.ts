import type { Box, Point } from '../../../core/geometry/types'

/** In pixels, y downwards. The model's points are `Point` tuples in metres, y upwards, so the two never mix. */
export interface ScreenPoint {
  sx: number
  sy: number
}

export interface Extent {
  width: number
  height: number
}

/** `centre` lies in the middle of the canvas, and `scale` is in pixels per metre. */
export interface View extends Extent {
  centre: Point
  scale: number
}

const scaleLimits = [1e-3, 1e11]

export function toScreen({ centre, scale, width, height }: View, [x, y]: Point): ScreenPoint {
  return { sx: width / 2 + (x - centre[0]) * scale, sy: height / 2 - (y - centre[1]) * scale }
}

export function toModel({ centre, scale, width, height }: View, { sx, sy }: ScreenPoint): Point {
  return [centre[0] + (sx - width / 2) / scale, centre[1] - (sy - height / 2) / scale]
}

export function shifted({ sx, sy }: ScreenPoint, right: number, down: number): ScreenPoint {
  return { sx: sx + right, sy: sy + down }
}

export function pixelsBetween(a: ScreenPoint, b: ScreenPoint): number {
  return Math.hypot(a.sx - b.sx, a.sy - b.sy)
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high)
}

/** Leaves `margin` free on each side, for symbols and dimensions. */
export function fitted([x0, y0, x1, y1]: Box, { width, height }: Extent, margin: Extent): View {
  const room = (whole: number, side: number): number => Math.max(whole - 2 * side, whole / 3, 1)
  const scale = Math.min(room(width, margin.width) / (x1 - x0), room(height, margin.height) / (y1 - y0))
  return { width, height, centre: [(x0 + x1) / 2, (y0 + y1) / 2], scale: clamp(scale, scaleLimits[0], scaleLimits[1]) }
}

export function panned(view: View, right: number, down: number): View {
  return { ...view, centre: [view.centre[0] - right / view.scale, view.centre[1] + down / view.scale] }
}

/** The model's point under `about` stays there. */
export function zoomed(view: View, factor: number, about: ScreenPoint): View {
  const scaled = { ...view, scale: clamp(view.scale * factor, scaleLimits[0], scaleLimits[1]) }
  const moved = toScreen(scaled, toModel(view, about))
  return panned(scaled, about.sx - moved.sx, about.sy - moved.sy)
}

export function visibleBox(view: View): Box {
  return [...toModel(view, { sx: 0, sy: view.height }), ...toModel(view, { sx: view.width, sy: 0 })]
}

export function boxAround(points: readonly Point[]): Box {
  return points.reduce<Box>(
    ([x0, y0, x1, y1], [x, y]) => [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)],
    [Infinity, Infinity, -Infinity, -Infinity],
  )
}

export function encloses(outer: Box, inner: Box): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3]
}
