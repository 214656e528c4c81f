import { ProblemList } from '../../../core/common/problems'
import type { QuantityKind } from '../../../core/expr/kinds'
import type { Quantity } from '../../../core/expr/schema'
import type { Point, Segment } from '../../../core/geometry'
import { dot, leftOf, minus, unit } from '../../../core/geometry/segment'
import type { SolidLoad, SolidSupport } from '../../../core/models/solid/schema'
import { namesOf } from '../../document/formulas'
import { loadingSpan } from '../../document/histories'
import { readAt } from '../../document/paths'
import { arrow, circle, placedAt, polyline, together, type Drawing, type Label, type Stroke } from '../canvas/drawing'
import { labelWidth } from '../canvas/labels'
import { pin, roller, target } from '../canvas/symbols'
import { shifted, toScreen, type ScreenPoint, type View } from '../canvas/view'
import { oncePerSheet, type Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { holds, layoutOf } from './layout'
import { attachmentsOf, type Attachment } from './model'
import { edgesOn } from './references'
import { middleOf, stationsOn, stepped, trace, type Station } from './trace'

interface Context extends Attachment {
  sheet: Sheet
  view: View
  /** Of the edge that it is on. */
  curves: Segment[]
  point: Point
  /** How the analyst would say where it is. */
  where: string
}

const arrowLength = 26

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
function strip(stations: Station[], view: View, from: number, to: number): string {
  return stations
    .map(({ at, outward }) => polyline(...[from, to].map((pixels) => stepped(toScreen(view, at), outward, pixels))))
    .join('')
}

/** Hatching where both directions are held; else rollers, which stand in the direction that is held. */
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

const timesOf = oncePerSheet((sheet) => {
  const until = sheet.value(loadingSpan(sheet).until)
  return Array.from({ length: 13 }, (_, k) => (k * until) / 12)
})

/** The value at a place; of a history, its largest. */
function fieldOf(quantity: Quantity, sheet: Sheet): (at: Point) => number {
  const { scope } = sheet
  const times = namesOf(quantity).includes('t') ? timesOf(sheet) : [0]
  const rule = { quantity: 'any', variables: { x: 'length', y: 'length', t: 'time' } } as const
  const bound = new ProblemList().attempt(() => scope.compile(quantity, rule).bind(scope.nominal))
  return (at) =>
    times
      .map((time) => new ProblemList().attempt(() => bound?.(Float64Array.of(...at, time))) || 0)
      .reduce((a, b) => (Math.abs(b) > 1.001 * Math.abs(a) ? b : a))
}

/** It shows a load's one number, which can be typed over, or else both of its components. */
function loadLabel(key: string, kind: QuantityKind, { item, path, sheet }: Context): Omit<Label, 'places'> {
  const value = readAt(item, [key]) as Quantity | Quantity[]
  const parts = Array.isArray(value)
    ? value.map((quantity, i) => ({ quantity, slot: [key, i] }))
    : [{ quantity: value, slot: [key] }]
  const acting = parts.filter(({ quantity }) => sheet.value(quantity) !== 0)
  const text = (acting.length ? acting : parts).map(({ quantity }) => sheet.show(quantity, kind)).join(', ')
  const [only] = acting.length === 1 && !Number.isNaN(sheet.value(acting[0].quantity)) ? acting : []
  const name = key[0].toUpperCase() + key.slice(1)
  const size = only && {
    ...sizeAt([...path, ...only.slot], only.quantity, name, kind === 'force' ? 'F' : 'p', false),
    kind,
  }
  return { text, path, size, ink: 'load' }
}

/** It stays outside the body: it pulls from the edge, pushes onto it, or runs beside it. */
function loadArrow({ at, outward }: Station, force: Point, length: number, view: View): string {
  const way = unit(force)
  const lean = dot(way, outward)
  const foot = stepped(toScreen(view, at), outward, Math.abs(lean) < 0.3 ? 7 : 1)
  const share = Math.abs(lean) < 0.3 ? 0.3 : 0
  const [back, ahead] = share ? [share, share] : lean > 0 ? [0, 1] : [1, 0]
  return arrow(
    stepped(foot, way, -back * length),
    stepped(foot, way, ahead * length),
    Math.min(6, length / 2),
    Math.min(2, length / 6),
  )
}

function edgeLoad(load: SolidLoad, context: Context): Drawing {
  const { curves, view, sheet, path, where } = context
  const key = 'pressure' in load ? 'pressure' : 'traction' in load ? 'traction' : 'force'
  const [first, second] = [readAt(load, [key]) as Quantity | Quantity[]].flat().map((part) => fieldOf(part, sheet))
  const forceAt = ({ at, outward }: Station): Point =>
    second ? [first(at), second(at)] : [-first(at) * outward[0], -first(at) * outward[1]]
  const stations = stationsOn(curves, view, 20)
  const sizes = stations.map((station) => Math.hypot(...forceAt(station)))
  const largest = Math.max(...sizes)
  const arrows = stations.map((station, i) =>
    largest
      ? sizes[i]
        ? loadArrow(station, forceAt(station), (arrowLength * sizes[i]) / largest, view)
        : ''
      : loadArrow(station, minus([0, 0], station.outward), 10, view),
  )
  const label = loadLabel(key, key === 'force' ? 'force' : 'stress', context)
  const line = strip(stationsOn(curves, view, 8), view, 5, arrowLength)
  return {
    figures: [
      { strokes: [{ ink: 'load', d: arrows.join('') }], path, line, name: `${label.size?.name ?? key} ${where}` },
    ],
    labels: [{ ...label, places: placesBeyond(middleOf(curves, view), arrowLength + 3, label.text, view) }],
  }
}

function pointLoad(force: readonly Quantity[], context: Context): Drawing {
  const { point, view, sheet, path, where } = context
  const [x, y] = force.map((part) => fieldOf(part, sheet)(point))
  const back = x || y ? unit([-x, -y]) : ([0, 1] as const)
  const tip = toScreen(view, point)
  const label = loadLabel('force', 'force', context)
  const line = polyline(stepped(tip, back, 6), stepped(tip, back, 44))
  return {
    figures: [
      {
        strokes: [{ ink: 'load', d: arrow(stepped(tip, back, 44), tip, 9) }],
        path,
        line,
        name: `Force ${where}`,
        cursor: 'move',
      },
    ],
    labels: [{ ...label, places: placesBeyond({ at: point, outward: back }, 46, label.text, view) }],
  }
}

/** Gravity, spin and temperature act everywhere, and are listed in a corner. */
function bodyLoad(load: SolidLoad, context: Context, row: number): Drawing {
  const [key, kind, sign] =
    'gravity' in load
      ? (['gravity', 'acceleration', 'Gravity'] as const)
      : 'spin' in load
        ? (['spin', 'speed', 'Spin'] as const)
        : (['temperatureChange', 'temperatureDifference', 'ΔT'] as const)
  const label = loadLabel(key, kind, context)
  const text = `${sign}: ${label.text}`
  const at = { sx: context.view.width - 22, sy: 50 + 30 * row }
  const [x, y] = 'gravity' in load ? load.gravity.map((part) => fieldOf(part, context.sheet)([0, 0])) : []
  const d = x || y ? arrow(stepped(at, unit([x, y]), -11), stepped(at, unit([x, y]), 11)) : ''
  return {
    figures: [{ strokes: [{ ink: 'load', d }], path: context.path }],
    labels: [{ ...label, text, places: [shifted(at, (d ? -14 : 10) - labelWidth(text) / 2, 0)] }],
  }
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
