import { startsWith, type Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { isQuantity } from '../../document/formulas'
import { readAt } from '../../document/paths'
import { linearDimension, type Caption } from '../canvas/dimensions'
import { polyline, together, type Drawing, type Figure, type Label } from '../canvas/drawing'
import { labelWidth } from '../canvas/labels'
import { shifted, type ScreenPoint } from '../canvas/view'
import { jointSums } from '../edit/chain'
import { sizeAt } from '../edit/sizes'
import { writeSum } from '../edit/sums'
import type { ItemDrawing } from './draw-items'
import { loadHeight } from './draw-spread'
import type { Frame } from './frame'
import { beamOf, depthKey, outerOf, segmentPath, type Stretch } from './layout'
import { spansOf } from './spans'

export function depthLabel(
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

export function lengthDimensions(segments: (readonly [Stretch, number])[], frame: Frame, items: ItemDrawing): Drawing {
  const row = items.reaches.reduce((most, { below }) => Math.max(most, below + 18), frame.tallest + 66)
  const feature = (x: number): ScreenPoint => {
    const there = items.reaches.filter(({ sx }) => Math.abs(sx - frame.at(x).sx) < 12)
    return frame.at(x, Math.max(frame.surface(x), ...there.map(({ below }) => below)))
  }
  const chain = segments.map(([{ start, end, segment }, index]) =>
    linearDimension([frame.at(start, row), frame.at(end, row)], [feature(start), feature(end)], {
      text: frame.sheet.show(segment.length),
      path: segmentPath(index),
      size: sizeAt([...segmentPath(index), 'length'], segment.length, `Length of segment ${index + 1}`, 'L'),
    }),
  )
  if (frame.stretches.length < 2) return together(...chain)
  const ends = (down: number): [ScreenPoint, ScreenPoint] => [frame.at(0, down), frame.at(frame.length, down)]
  const total = writeSum(jointSums(beamOf(frame.sheet.document).segments)[frame.stretches.length], frame.sheet.unit)
  const text = `(${frame.sheet.show(Number.isNaN(frame.sheet.value(total)) ? frame.length : total)})`
  return together(...chain, linearDimension(ends(row + 42), ends(row), { text, ink: 'mesh' }))
}

/** The position of the selected item, and the size of a disc. */
export function itemDimensions(path: Path, frame: Frame): Drawing {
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
