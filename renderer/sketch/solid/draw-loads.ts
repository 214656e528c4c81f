import { ProblemList } from '../../../core/common/problems'
import type { QuantityKind } from '../../../core/expr/kinds'
import type { Quantity } from '../../../core/expr/schema'
import type { Point } from '../../../core/geometry'
import { dot, minus, unit } from '../../../core/geometry/segment'
import type { SolidLoad } from '../../../core/models/solid/schema'
import { namesOf } from '../../document/formulas'
import { loadingSpan } from '../../document/histories'
import { readAt } from '../../document/paths'
import { arrow, polyline, type Drawing, type Label } from '../canvas/drawing'
import { labelWidth } from '../canvas/labels'
import { shifted, toScreen, type View } from '../canvas/view'
import { oncePerSheet, type Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { placesBeyond, strip, type Context } from './draw-beside'
import { middleOf, stationsOn, stepped, type Station } from './trace'

const arrowLength = 26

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

export function edgeLoad(load: SolidLoad, context: Context): Drawing {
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

export function pointLoad(force: readonly Quantity[], context: Context): Drawing {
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
export function bodyLoad(load: SolidLoad, context: Context, row: number): Drawing {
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
