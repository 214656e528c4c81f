import type { Quantity } from '../../../core/expr/schema'
import type { QuantityKind } from '../../../core/expr/kinds'
import { isQuantity, namesOf, typeset } from '../../document/formulas'
import { arrow, circle, placedAt, rectangle, type Drawing, type Ink, type Stroke } from '../canvas/drawing'
import { labelWidth } from '../canvas/labels'
import * as symbol from '../canvas/symbols'
import { shifted, type ScreenPoint } from '../canvas/view'
import type { Frame } from './frame'
import { beamOf, type ItemOf } from './layout'

/** An item's symbol, about the point of the axis where it sits. */
interface Glyph {
  name: string
  strokes: Stroke[]
  /** Where it takes the pointer: left, top, right, bottom. */
  box: [number, number, number, number]
  /** Symbols on one side of one place stand side by side. */
  side?: 'above' | 'below'
  /** How far its origin lies below the axis. */
  drop?: number
  caption?: { text: string; ink: Ink; down: number }
}

const point = (sx: number, sy: number): ScreenPoint => ({ sx, sy })

function support({ type, acceleration, ...item }: ItemOf<'supports'>, x: number, frame: Frame): Glyph {
  const motion = item.motion ?? acceleration
  const half = frame.surface(x)
  const moving = (at: number, middle: number): Stroke[] =>
    motion ? [-1, 1].map((way) => ({ ink: 'load', d: arrow(point(at, middle), point(at, middle + 12 * way), 5) })) : []
  if (type === 'pinned')
    return {
      name: 'Pin',
      strokes: [...symbol.pin(), ...moving(22, 14)],
      box: [-14, 0, 14, 24],
      side: 'below',
      drop: half,
    }
  const wall = (at: number, way: number): Stroke[] => {
    const reach = half + 16
    const hatches = Array.from(
      { length: Math.floor(Math.min(reach, 2000) / 3) },
      (_, i) => `M${at} ${6 * i - reach}l${7 * way} 6`,
    )
    return [
      { ink: 'symbol', d: `M${at} ${-reach}V${reach}` },
      { ink: 'mesh', d: hatches.join('') },
      ...moving(18 * way, 0),
    ]
  }
  if (x <= 1e-9 * frame.length) return { name: 'Clamp', strokes: wall(0, -1), box: [-14, -half - 16, 3, half + 16] }
  if (x >= (1 - 1e-9) * frame.length)
    return { name: 'Clamp', strokes: wall(0, 1), box: [-3, -half - 16, 14, half + 16] }
  const jaws: Stroke[] = [symbol.block(-half - 10, 8), symbol.block(half, 8), ...symbol.ground(half + 10, 14)]
  return { name: 'Clamp', strokes: [...jaws, ...moving(22, half + 8)], box: [-9, -half - 10, 9, half + 16] }
}

/** Springs and dampers side by side, 30 high from `top`. */
function inParallel(parts: ((x: number, top: number) => Stroke[])[], top: number): Stroke[] {
  const half = 8.5 * (parts.length - 1)
  const bar: Stroke = { ink: 'symbol', d: `M${-half} ${top}H${half}` }
  return [bar, ...parts.flatMap((part, i) => part(17 * i - half, top))]
}

const springPart = (x: number, top: number): Stroke[] => [symbol.spring(x, top)]
const damperPart = (x: number, top: number): Stroke[] => [symbol.damper(x, top)]

function link(item: ItemOf<'links'>, x: number, frame: Frame): Glyph {
  const { stiffness, damping, force, rotationalStiffness, pedestal, mass, seal } = item
  const half = frame.surface(x)
  const nonlinear = force?.u ?? force?.v
  const parts = [
    ...(stiffness || nonlinear
      ? [(at: number, top: number) => [symbol.spring(at, top), ...(nonlinear ? [symbol.nonlinearMark(at, top)] : [])]]
      : []),
    ...(damping ? [damperPart] : []),
    ...(rotationalStiffness ? [(at: number, top: number) => [symbol.spiral(at, top)]] : []),
  ]
  const lump: Stroke[] = mass || !parts.length ? [{ ink: 'filled', d: circle(point(0, 0), 5.5) }] : []
  const show = (quantity: unknown, kind: QuantityKind): string | undefined =>
    quantity && isQuantity(quantity) ? frame.sheet.show(quantity, kind) : undefined
  const text = show(stiffness, 'stiffness') ?? (stiffness ? '' : (show(damping, 'damping') ?? show(mass, 'mass')))
  const captionAt = (down: number): Glyph['caption'] => (text ? { text, ink: 'mesh', down } : undefined)
  if (!parts.length) return { name: 'Mass', strokes: lump, box: [-8, -8, 8, 8], caption: captionAt(half + 16) }

  const isBearing = Boolean(beamOf(frame.sheet.document).rotor && stiffness && !seal)
  const top = half + (isBearing || seal ? 14 : 5)
  const width = 8.5 * parts.length + 5
  const rings = isBearing ? [symbol.bearing(-half - 10), symbol.bearing(half)] : []
  const teeth = [-1, 1].map((side): Stroke => ({
    ink: 'symbol',
    d: `M-7 ${side * (half + 8)}h14${[-7, -2.3, 2.3, 7].map((at) => `M${at} ${side * (half + 8)}v${-6 * side}`).join('')}`,
  }))
  const housing = seal ? teeth : rings
  const base = pedestal
    ? [symbol.block(top + 30, 18), ...inParallel(pedestal.damping ? [springPart, damperPart] : [springPart], top + 40)]
    : []
  const floor = top + (pedestal ? 70 : 30)
  const stem: Stroke = { ink: 'symbol', d: `M0 ${half}V${top}` }
  return {
    name: seal
      ? 'Seal'
      : nonlinear
        ? 'Nonlinear spring'
        : isBearing
          ? 'Bearing'
          : stiffness || !damping
            ? 'Spring'
            : 'Damper',
    strokes: [
      stem,
      ...housing,
      ...inParallel(parts, top),
      ...base,
      ...symbol.ground(floor, pedestal ? 22 : width),
      ...lump,
    ],
    box: [-width, half + 2, width, floor + 6],
    side: 'below',
    caption: captionAt(floor + 16),
  }
}

function disc(item: ItemOf<'discs'>, frame: Frame): Glyph {
  const half = frame.discHalf(item)
  const side = 'width' in item ? frame.half(frame.sheet.value(item.width) || 0) : 3
  const strokes: Stroke[] = [{ ink: 'disc', d: rectangle(point(-side, -half), point(side, half)) }]
  const bore = 'width' in item ? ((frame.sheet.value(item.innerDiameter) || 0) * frame.view.scale) / 2 : 0
  if (bore) strokes.push({ ink: 'hidden', d: `M${-side} ${-bore}H${side}M${-side} ${bore}H${side}` })
  return { name: 'Disc', strokes, box: [-side - 2, -half, side + 2, half] }
}

function unbalance(item: ItemOf<'unbalances'>, x: number, frame: Frame): Glyph {
  const half = frame.surface(x)
  return {
    name: 'Unbalance',
    strokes: [{ ink: 'load', d: `M0 ${-half}v-16${circle(point(0, -half - 21), 4.5)}` }],
    box: [-8, -half - 28, 8, -half - 2],
    side: 'above',
    caption: {
      text: 'mass' in item ? frame.sheet.show(item.mass, 'mass') : typeset(frame.sheet.show(item.amount, 'unbalance')),
      ink: 'load',
      down: -half - 38,
    },
  }
}

/** It points along the force, or both ways with a wave where the force varies. */
function load(item: ItemOf<'loads'>, x: number, frame: Frame): Glyph {
  const { u, v } = 'gravity' in item ? item.gravity : item
  const force: Quantity = u ?? v ?? 0
  const half = frame.surface(x)
  const [foot, top] = [point(0, -half - 1), point(0, -half - 46)]
  const varies = namesOf(force).includes('t')
  const wave = `M6 ${-half - 23}q3 -9 6 0q3 9 6 0q-3 9 -6 0q-3 -9 -6 0`
  const single = frame.sheet.value(force) > 0 ? arrow(foot, top, 9) : arrow(top, foot, 9)
  const value = varies ? String(force) : frame.sheet.show(force, 'force')
  return {
    name: 'Load',
    strokes: [
      {
        ink: 'load',
        d: varies ? arrow(point(0, top.sy + 9), foot, 9) + arrow(point(0, foot.sy - 9), top, 9) + wave : single,
      },
    ],
    box: [-8, top.sy, 8, foot.sy - 2],
    side: 'above',
    caption: { text: u === undefined ? `v: ${value}` : value, ink: 'load', down: top.sy - 11 },
  }
}

function probe(name: string, x: number, frame: Frame, earlier: number): Glyph {
  const rise = frame.surface(x) + 14 + 18 * earlier
  const flag = point(26, -rise)
  return {
    name: `Probe ${name}`,
    strokes: [
      {
        ink: 'probe',
        d: `M0 0L${flag.sx - 3} ${flag.sy + 3}${circle(flag, 4.5)}${circle(flag, 0.75)}${circle(point(0, 0), 1.25)}`,
      },
    ],
    box: [flag.sx - 9, flag.sy - 9, flag.sx + 9, flag.sy + 9],
    caption: { text: name, ink: 'probe', down: flag.sy },
  }
}

function glyphOf(placed: Frame['items'][number], frame: Frame, earlier: number): Glyph {
  const { group, item, x, path } = placed
  if (group === 'supports') return support(item, x, frame)
  if (group === 'links') return link(item, x, frame)
  if (group === 'discs') return disc(item, frame)
  if (group === 'unbalances') return unbalance(item, x, frame)
  return group === 'loads' ? load(item, x, frame) : probe(String(path[1]), x, frame, earlier)
}

export interface ItemDrawing extends Drawing {
  /** How far each symbol reaches below the axis, and above it. */
  reaches: { sx: number; below: number; above: number }[]
}

export function drawItems(frame: Frame): ItemDrawing {
  const drawing: ItemDrawing = { figures: [], labels: [], reaches: [] }
  const taken = new Map<string, number>()
  const takeTurn = (kind: string, { sx }: ScreenPoint): number => {
    const key = `${kind} ${Math.round(sx)}`
    return taken.set(key, (taken.get(key) ?? -1) + 1).get(key) ?? 0
  }
  for (const placed of frame.items) {
    const { path, x, group } = placed
    const seat = frame.at(x)
    const { name, strokes, box, side, drop = 0, caption } = glyphOf(placed, frame, takeTurn(group, seat))
    const aside = side ? takeTurn(side, seat) * (x > frame.length / 2 ? 42 : -42) : 0
    const origin = shifted(seat, aside, drop)
    const edge = (side === 'above' ? -1 : 1) * frame.surface(x) - drop
    const tie: Stroke[] = aside ? [{ ink: 'hidden', d: `M0 ${edge}H${-aside}` }] : []
    drawing.figures.push({
      path,
      name: `${name} at ${frame.sheet.show(placed.item.at)}`,
      strokes: [...tie, ...strokes],
      transform: placedAt(origin),
      area: rectangle(point(box[0], box[1]), point(box[2], box[3])),
      cursor: 'move',
    })
    drawing.reaches.push({ sx: origin.sx, below: drop + Math.max(box[3], (caption?.down ?? 0) + 8), above: -box[1] })
    if (!caption) continue
    const width = labelWidth(caption.text)
    const home = shifted(origin, group === 'probes' ? 32 + width / 2 : 0, caption.down)
    const away = Math.sign(caption.down) * 16
    const places = [home, shifted(home, -width / 2, 0), shifted(home, width / 2, 0), shifted(home, 0, away)]
    drawing.labels.push({ text: caption.text, ink: caption.ink, path, places })
  }
  return drawing
}
