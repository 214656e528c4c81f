import type { Quantity } from '../../../core/expr/schema'
import type { Point } from '../../../core/geometry'
import { dot, leftOf, minus } from '../../../core/geometry/segment'
import type { SolidLoad, SolidSupport } from '../../../core/models/solid/schema'
import { readAt } from '../../document/paths'
import { circle, placedAt, polyline, together, type Drawing, type Stroke } from '../canvas/drawing'
import { labelWidth } from '../canvas/labels'
import { pin, roller, target } from '../canvas/symbols'
import { shifted, toScreen, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { placesBeyond, strip, type Context } from './draw-beside'
import { bodyLoad, edgeLoad, pointLoad } from './draw-loads'
import { holds, layoutOf } from './layout'
import { attachmentsOf } from './model'
import { edgesOn } from './references'
import { middleOf, stationsOn, stepped, trace, type Station } from './trace'

function heldEdge(support: SolidSupport, { curves, view, path, where, sheet }: Context): Drawing {
  const held: Point | undefined = 'normal' in support ? undefined : support.ux === undefined ? [0, 1] : [1, 0]
  const isFixed = !('normal' in support) && support.ux !== undefined && support.uy !== undefined
  const stations = stationsOn(curves, view, isFixed ? 7 : 18)
  const strokes = stations.flatMap(({ at, outward }): Stroke[] => {
    const foot = toScreen(view, at)
    if (isFixed) return [{ ink: 'symbol', d: polyline(foot, stepped(stepped(foot, outward, 9), leftOf(outward), -7)) }]
    const way: Point = held ? (dot(held, outward) < 0 ? [-held[0], -held[1]] : held) : outward
    const [floor, side] = [stepped(foot, way, 8), leftOf(way)]
    const hatches = [-6, 0, 6].map((k) =>
      polyline(stepped(floor, side, k + 2), stepped(stepped(floor, way, 4), side, k - 2)),
    )
    return [
      { ink: 'hollow', d: circle(stepped(foot, way, 4), 3.5) },
      { ink: 'symbol', d: polyline(stepped(floor, side, -9), stepped(floor, side, 9)) },
      { ink: 'mesh', d: hatches.join('') },
    ]
  })
  const line = strip(stationsOn(curves, view, 8), view, 5, 14)
  const text = Object.entries(support as Record<string, Quantity>)
    .filter(([key, quantity]) => key !== 'on' && sheet.value(quantity) !== 0)
    .map(([key, quantity]) => `${key}: ${sheet.show(quantity)}`)
    .join(', ')
  return {
    figures: [{ strokes, path, line, name: `${isFixed ? 'Fixed' : 'Roller'} ${where}` }],
    labels: text ? [{ text, path, ink: 'load', places: placesBeyond(middleOf(curves, view), 13, text, view) }] : [],
  }
}

function heldPoint(support: SolidSupport, { point, view, path, where, sheet }: Context): Drawing {
  const [x, y] = ['ux', 'uy'].map((key) => readAt(support, [key]) !== undefined)
  const isFree = (way: Point): boolean => {
    const probe: Point = [point[0] + (8 * way[0]) / view.scale, point[1] + (8 * way[1]) / view.scale]
    return !layoutOf(sheet).bodies.some((body) => holds(body, probe))
  }
  const turn = x && !y ? (isFree([-1, 0]) ? 90 : -90) : isFree([0, -1]) ? 0 : 180
  const transform = placedAt(toScreen(view, point), turn)
  const name = `${x && y ? 'Pin' : 'Roller'} ${where}`
  return together({
    figures: [
      { strokes: x && y ? pin(13) : roller(), transform, path, name, area: 'M-10 4h20v14h-20Z', cursor: 'move' },
    ],
  })
}

function refinement({ item, curves, point, sheet, view, path, where }: Context): Drawing {
  const [size, radius] = ['size', 'radius'].map((key) => readAt(item, [key]) as Quantity)
  const text = `mesh ${sheet.show(size)}`
  const reach = (sheet.value(radius) || 0) * view.scale
  const station: Station = item.at ? { at: point, outward: [0, -1] } : middleOf(curves, view)
  const d = item.at ? circle(toScreen(view, point), Math.max(reach, 5)) : trace(curves, view)
  const inward: Station = { ...station, outward: minus([0, 0], station.outward) }
  return {
    figures: [
      {
        strokes: [{ ink: item.at ? 'hidden' : 'refined', d }],
        path,
        name: `Refinement ${where}`,
        line: item.at && d,
        cursor: 'move',
      },
    ],
    labels: [
      {
        text,
        path,
        ink: 'mesh',
        size: sizeAt([...path, 'size'], size, 'Element size', 'h'),
        places: placesBeyond(item.at ? station : inward, reach + 6, text, view),
      },
    ],
  }
}

function probe({ item, curves, point, view, path, where }: Context): Drawing {
  const text = String(path[1])
  if (!item.at)
    return together({
      labels: [{ text, path, ink: 'probe', places: placesBeyond(middleOf(curves, view), 16, text, view) }],
    })
  const at = toScreen(view, point)
  const side = labelWidth(text) / 2 + 5
  const places = [-13, 13, -29].flatMap((down) => [shifted(at, side, down), shifted(at, -side, down)])
  return {
    figures: [
      {
        strokes: target(),
        transform: placedAt(at),
        path,
        name: `Probe ${text} ${where}`,
        area: circle({ sx: 0, sy: 0 }, 8),
        cursor: 'move',
      },
    ],
    labels: [{ text, path, ink: 'probe', places }],
  }
}

export function drawAttachments(sheet: Sheet, view: View): Drawing {
  let row = 0
  const drawings = attachmentsOf(sheet.document).map((attachment): Drawing | undefined => {
    const { item, path, owner } = attachment
    const curves = item.on ? edgesOn(layoutOf(sheet), item.on, owner).flatMap((edge) => edge.curves) : []
    const point: Point = [sheet.value(item.at?.[0]), sheet.value(item.at?.[1])]
    const where = item.at ? `at ${item.at.map((part) => sheet.show(part)).join(', ')}` : `on ${item.on}`
    const context = { ...attachment, sheet, view, curves, point, where }
    if (path[1] === 'loads' && path[0] === 'model' && !item.at && item.on === undefined)
      return bodyLoad(item as SolidLoad, context, row++)
    if (path[0] === 'model' && (path[1] === 'contacts' || path[1] === 'boundaries')) return undefined
    if (!curves.length && !point.every(Number.isFinite)) return undefined
    if (path[0] === 'probes') return probe(context)
    if (owner !== undefined) return refinement(context)
    if (path[1] === 'supports') return (item.at ? heldPoint : heldEdge)(item as SolidSupport, context)
    return item.at ? pointLoad(readAt(item, ['force']) as Quantity[], context) : edgeLoad(item as SolidLoad, context)
  })
  return together(...drawings)
}
