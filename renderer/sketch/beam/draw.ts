import { startsWith, type Path, type Problem } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { readAt } from '../../document/paths'
import { isQuantity } from '../../document/formulas'
import { linearDimension, type Caption } from '../canvas/dimensions'
import {
  arrow,
  placedAt,
  polyline,
  together,
  xy,
  type Drawing,
  type Figure,
  type Label,
  type Stroke,
} from '../canvas/drawing'
import type { DrawOptions } from '../canvas/editor'
import { faultFigures } from '../canvas/faults'
import { labelWidth } from '../canvas/labels'
import { shifted, type ScreenPoint, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { sizeAt } from '../edit/sizes'
import { writeSum } from '../edit/sums'
import { jointSums } from '../edit/chain'
import { drawItems, type ItemDrawing } from './draw-items'
import { drawSpread, loadHeight } from './draw-spread'
import { frameOf, type Frame } from './frame'
import { beamOf, depthKey, nodesOf, outerOf, segmentIndex, segmentPath, type Stretch } from './layout'
import { spansOf } from './spans'

function segmentFigure(stretch: Stretch, index: number, frame: Frame): Figure {
  const { start, end, outer, endOuter, inner, endInner, sleeves, segment } = stretch
  const band = (from: number, to: number, endFrom = from, endTo = to): string =>
    `${polyline(frame.at(start, from), frame.at(end, endFrom), frame.at(end, endTo), frame.at(start, to))}Z`
  const bore = (size: number): number => (size ? frame.half(size) : 0)
  const whole = (left: number, right: number): string => band(-left, left, -right, right)
  const strokes: Stroke[] = [{ ink: 'body', d: whole(frame.half(outer), frame.half(endOuter)) }]
  for (const sleeve of sleeves) {
    const edges = [bore(sleeve.inner), frame.half(sleeve.outer), bore(sleeve.endInner), frame.half(sleeve.endOuter)]
    const side = (sign: number): string => band(sign * edges[0], sign * edges[1], sign * edges[2], sign * edges[3])
    strokes.push({ ink: 'sleeve', d: side(-1) + side(1) })
  }
  if (inner || endInner) strokes.push({ ink: 'hollow', d: whole(bore(inner), bore(endInner)) })
  if ('flange' in segment.section) {
    const web = bore(Math.max(outer - 2 * frame.sheet.value(segment.section.flange), 0) || 0)
    strokes.push({ ink: segment.section.shape === 'box' ? 'hidden' : 'symbol', d: whole(web, web) })
  }
  const reach = Math.max(frame.half(outerOf(stretch)), 6)
  return { strokes, path: segmentPath(index), name: `Segment ${index + 1}`, area: band(-reach, reach) }
}

/** Its right end sets its length, and its top and bottom its depth. They lie outside a thin segment, not over it. */
function segmentGrips({ start, end, outer, endOuter, segment }: Stretch, index: number, frame: Frame): Figure[] {
  const path = segmentPath(index)
  const [left, right] = [outer, endOuter].map((size) => Math.max(frame.half(size), 8))
  const sides = [-1, 1].map((side) => polyline(frame.at(start, side * left), frame.at(end, side * right))).join('')
  const reach = Math.max(frame.surface(end), 6)
  const joint = polyline(frame.at(end, -reach), frame.at(end, reach))
  const depth: Figure = { strokes: [], path, grip: 'depth', cursor: 'ns-resize', line: sides }
  return [
    ...(depthKey(segment.section) ? [depth] : []),
    { strokes: [], path, grip: 'length', cursor: 'ew-resize', line: joint },
  ]
}

function handles({ start, end, outer, endOuter, segment }: Stretch, index: number, frame: Frame): Figure[] {
  const d = 'M-3.5 -3.5h7v7h-7Z'
  const handle = (at: ScreenPoint, grip: string, cursor: Figure['cursor']): Figure => ({
    grip,
    cursor,
    name: `Handle for the ${grip} of segment ${index + 1}`,
    path: segmentPath(index),
    strokes: [{ ink: 'handle', d }],
    transform: placedAt(at),
    area: 'M-6 -6h12v12h-12Z',
  })
  const depth = handle(frame.at((start + end) / 2, -frame.half((outer + endOuter) / 2)), 'depth', 'ns-resize')
  return [handle(frame.at(end), 'length', 'ew-resize'), ...(depthKey(segment.section) ? [depth] : [])]
}

function axis(frame: Frame): Figure {
  return {
    strokes: [{ ink: 'centre', d: polyline(shifted(frame.at(0), -18, 0), shifted(frame.at(frame.length), 18, 0)) }],
  }
}

/** Nodes that crowd closer than the eye can part are thinned out. */
function meshFigure(frame: Frame): Figure {
  const dots: string[] = []
  let previous = -Infinity
  for (const x of nodesOf(frame.sheet, frame.items)) {
    const at = frame.at(x)
    if (at.sx - previous < 2 || at.sx < 0 || at.sx > frame.view.width) continue
    previous = at.sx
    dots.push(`M${xy(at)}h0`)
  }
  return { strokes: [{ ink: 'node', d: dots.join('') }] }
}

function depthLabel(
  { start, end, segment, ...stretch }: Stretch,
  index: number,
  frame: Frame,
  items: ItemDrawing,
): Label[] {
  const key = depthKey(segment.section)
  const path = segmentPath(index)
  const quantity = key && readAt(segment.section, [key])
  if (!key || !isQuantity(quantity)) return []
  const shown = frame.sheet.show(quantity)
  const last = readAt(segment.section, [key === 'diameter' ? 'endDiameter' : 'endHeight'])
  const taper = isQuantity(last) ? ` to ${frame.sheet.show(last)}` : ''
  const text = (key === 'diameter' ? `Ø ${shown}` : shown.includes('=') ? shown : `h ${shown}`) + taper
  const isLoaded = spansOf(frame.sheet).some(({ ends }) => ends[0] < end && ends[1] > start)
  const above = frame.half(outerOf({ start, end, segment, ...stretch })) + 18 + (isLoaded ? loadHeight : 0)
  const clear = ({ sx }: ScreenPoint): boolean =>
    items.reaches.every((item) => item.above < above - 8 || Math.abs(item.sx - sx) > labelWidth(text) / 2 + 8)
  const row = (up: number): ScreenPoint[] =>
    [0.5, 0.3, 0.7, 0.15, 0.85].map((share) => frame.at(start + share * (end - start), -up))
  const size = sizeAt(
    [...path, 'section', key],
    quantity,
    `${key === 'diameter' ? 'Diameter' : 'Height'} of segment ${index + 1}`,
    key[0],
  )
  return [{ text, path, size, places: [...row(above), ...row(above + 16)].filter(clear) }]
}

function lengthDimensions(frame: Frame, items: ItemDrawing): Drawing {
  const row = items.reaches.reduce((most, { below }) => Math.max(most, below + 18), frame.tallest + 66)
  const feature = (x: number): ScreenPoint => {
    const there = items.reaches.filter(({ sx }) => Math.abs(sx - frame.at(x).sx) < 12)
    return frame.at(x, Math.max(frame.surface(x), ...there.map(({ below }) => below)))
  }
  const chain = frame.stretches.map(({ start, end, segment }, index) =>
    linearDimension([frame.at(start, row), frame.at(end, row)], [feature(start), feature(end)], {
      text: frame.sheet.show(segment.length),
      path: segmentPath(index),
      size: sizeAt([...segmentPath(index), 'length'], segment.length, `Length of segment ${index + 1}`, 'L'),
    }),
  )
  if (chain.length < 2) return together(...chain)
  const ends = (down: number): [ScreenPoint, ScreenPoint] => [frame.at(0, down), frame.at(frame.length, down)]
  const total = writeSum(jointSums(beamOf(frame.sheet.document).segments)[chain.length], frame.sheet.unit)
  const text = `(${frame.sheet.show(Number.isNaN(frame.sheet.value(total)) ? frame.length : total)})`
  return together(...chain, linearDimension(ends(row + 42), ends(row), { text, ink: 'mesh' }))
}

/** The position of the selected item, and the size of a disc. */
function itemDimensions(path: Path, frame: Frame): Drawing {
  const placed = frame.items.find((other) => startsWith(path, other.path))
  if (!placed) return together()
  const { x, item } = placed
  const row = -frame.tallest - 84
  const caption = (key: string, quantity: Quantity, name: string, stem: string, sign = ''): Caption => ({
    text: sign + frame.sheet.show(quantity),
    path: placed.path,
    size: sizeAt([...placed.path, key], quantity, name, stem, key !== 'at'),
  })
  const features = [frame.at(0, -frame.surface(0) - 18), frame.at(x, row + 14)] as const
  const position = linearDimension(
    [frame.at(0, row), frame.at(x, row)],
    features,
    caption('at', item.at, 'Position', 'a'),
  )
  if (!('diameter' in item)) return position
  const half = frame.discHalf(item)
  const rim = (right: number): [ScreenPoint, ScreenPoint] => [
    shifted(frame.at(x, -half), right, 0),
    shifted(frame.at(x, half), right, 0),
  ]
  const side = frame.half(frame.sheet.value(item.width) || 0)
  const diameter = linearDimension(
    rim(side + 44),
    rim(side),
    caption('diameter', item.diameter, 'Diameter of the disc', 'D', 'Ø '),
  )
  const labels = diameter.labels.map((label) => ({ ...label, places: label.places.slice(1) }))
  const grip: Figure = {
    strokes: [],
    path: placed.path,
    grip: 'depth',
    cursor: 'ns-resize',
    line: polyline(rim(-side)[0], rim(side)[0]),
  }
  return together(position, { figures: [...diameter.figures, grip], labels })
}

/** What has no place on the beam: its spin, and loads in the shape of a mode. */
function notes(frame: Frame): Drawing {
  const { rotor, loads = [] } = beamOf(frame.sheet.document)
  const modal = loads.flatMap((load, index): Figure[] => {
    if (!('mode' in load)) return []
    const places = [1, 2, 3, 4, 5, 6].map((k) => (frame.length * k) / 7)
    const d = places.map((x) => arrow(frame.at(x, -frame.surface(x)), frame.at(x, -frame.surface(x) - 16), 5)).join('')
    return [
      {
        strokes: [{ ink: 'load', d }],
        line: d,
        path: ['model', 'loads', index],
        name: `Load in the shape of mode ${load.mode}`,
      },
    ]
  })
  if (!rotor) return together({ figures: modal })
  const turn = 'M4.5 -6A5 14 0 1 0 5 2m-3 5l3 -5l2.5 5.5'
  const at = shifted(frame.at(0), -44, 0)
  const name = `Spins at ${frame.sheet.show(rotor.speed, 'speed')}`
  const spin: Figure = {
    strokes: [{ ink: 'symbol', d: turn }],
    transform: placedAt(at),
    area: 'M-8 -15h16v30h-16Z',
    path: ['model', 'rotor'],
    name,
  }
  return together({ figures: [...modal, spin] })
}

function placeOfFault({ path }: Problem, frame: Frame): ScreenPoint | undefined {
  const stretch = frame.stretches[segmentIndex(path) ?? -1]
  if (stretch) return frame.at((stretch.start + stretch.end) / 2, frame.half(outerOf(stretch)) + 14)
  const x = frame.items.find((placed) => startsWith(path, placed.path))?.x
  return x === undefined ? undefined : shifted(frame.at(x, -frame.surface(x) - 12), -20, 0)
}

export function drawBeam(sheet: Sheet, view: View, { selected, problems, mesh, dimensions }: DrawOptions): Drawing {
  const frame = frameOf(sheet, view)
  if (!frame.stretches.length) return together()
  const items = drawItems(frame)
  const inSight = frame.stretches
    .map((stretch, index) => [stretch, index] as const)
    .filter(([{ start, end }]) => frame.at(end).sx >= 0 && frame.at(start).sx <= view.width)
  const chosen = inSight.filter(([, index]) => selected.some((path) => segmentIndex(path) === index))
  return together(
    { figures: inSight.map((each) => segmentFigure(...each, frame)) },
    { figures: [axis(frame), ...(mesh ? [meshFigure(frame)] : [])] },
    { figures: inSight.flatMap((each) => segmentGrips(...each, frame)) },
    dimensions ? lengthDimensions(frame, items) : undefined,
    notes(frame),
    drawSpread(frame, selected),
    items,
    selected.length === 1 ? itemDimensions(selected[0], frame) : undefined,
    dimensions ? { labels: inSight.flatMap((each) => depthLabel(...each, frame, items)) } : undefined,
    { figures: chosen.flatMap((each) => handles(...each, frame)) },
    { figures: faultFigures(problems, (problem) => placeOfFault(problem, frame)) },
  )
}
