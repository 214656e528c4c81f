import { curveLength, pointOn, tangentOn, type Point, type Segment } from '../../../core/geometry'
import { xy } from '../canvas/drawing'
import { clamp, shifted, toScreen, type ScreenPoint, type View } from '../canvas/view'

/** SVG path data. A chain goes on from one curve to the next where they meet. */
export function trace(curves: readonly Segment[], view: View): string {
  let pen = ''
  return curves
    .map(({ from, to, arc }) => {
      const [start, end] = [from, to].map((point) => xy(toScreen(view, point)))
      const move = start === pen ? '' : `M${start}`
      pen = end
      if (!arc) return `${move}L${end}`
      const radius = arc.radius * view.scale
      return `${move}A${radius} ${radius} 0 ${Number(Math.abs(arc.sweep) > Math.PI)} ${Number(arc.sweep < 0)} ${end}`
    })
    .join('')
}

/** A place on a boundary, with the direction out of the body. */
export interface Station {
  at: Point
  outward: Point
}

export function stationOn(curve: Segment, t: number): Station {
  const [x, y] = tangentOn(curve, t)
  return { at: pointOn(curve, t), outward: [y, -x] }
}

const mostStations = 300

/** Evenly along the curves, about `pixels` apart. The curves have the body on their left. */
export function stationsOn(curves: readonly Segment[], view: View, pixels: number): Station[] {
  const lengths = curves.map(curveLength)
  const total = lengths.reduce((sum, length) => sum + length, 0)
  const count = total ? clamp(Math.round((total * view.scale) / pixels), 1, mostStations) : 0
  let [index, passed] = [0, 0]
  return Array.from({ length: count }, (_, k) => {
    const along = ((k + 0.5) * total) / count
    while (passed + lengths[index] < along) passed += lengths[index++]
    return stationOn(curves[index], (along - passed) / lengths[index])
  })
}

export function middleOf(curves: readonly Segment[], view: View): Station {
  return stationsOn(curves, view, Infinity).at(0) ?? { at: curves[0].from, outward: [0, 1] }
}

/** Some pixels from a place on the screen, in a direction of the model. */
export function stepped(from: ScreenPoint, [x, y]: Point, pixels: number): ScreenPoint {
  return shifted(from, x * pixels, -y * pixels)
}
