import { startsWith, type Problem } from '../../../core/common/problems'
import { arrow, placedAt, polyline, together, xy, type Drawing, type Figure, type Stroke } from '../canvas/drawing'
import type { DrawOptions } from '../canvas/editor'
import { faultFigures } from '../canvas/faults'
import { shifted, type ScreenPoint, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { depthLabel, itemDimensions, lengthDimensions } from './draw-dimensions'
import { drawItems } from './draw-items'
import { drawSpread } from './draw-spread'
import { frameOf, type Frame } from './frame'
import { beamOf, depthKey, nodesOf, outerOf, segmentIndex, segmentPath, type Stretch } from './layout'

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

/** Among other thin segments, its grips and dimensions would only blot the drawing. A zoom brings them back. */
function isCrowded(index: number, frame: Frame): boolean {
  const { stretches } = frame
  const first = Math.min(Math.max(index - 2, 0), stretches.length - 5)
  return first >= 0 && frame.at(stretches[first + 4].end).sx - frame.at(stretches[first].start).sx < 25
}

export function drawBeam(sheet: Sheet, view: View, { selected, problems, mesh, dimensions }: DrawOptions): Drawing {
  const frame = frameOf(sheet, view)
  if (!frame.stretches.length) return together()
  const items = drawItems(frame)
  const inSight = frame.stretches
    .map((stretch, index) => [stretch, index] as const)
    .filter(([{ start, end }]) => frame.at(end).sx >= 0 && frame.at(start).sx <= view.width)
  const chosen = inSight.filter(([, index]) => selected.some((path) => segmentIndex(path) === index))
  const distinct = inSight.filter((each) => !isCrowded(each[1], frame) || chosen.includes(each))
  return together(
    { figures: inSight.map((each) => segmentFigure(...each, frame)) },
    { figures: [axis(frame), ...(mesh ? [meshFigure(frame)] : [])] },
    { figures: distinct.flatMap((each) => segmentGrips(...each, frame)) },
    dimensions ? lengthDimensions(distinct, frame, items) : undefined,
    notes(frame),
    drawSpread(frame, selected),
    items,
    selected.length === 1 ? itemDimensions(selected[0], frame) : undefined,
    dimensions ? { labels: distinct.flatMap((each) => depthLabel(...each, frame, items)) } : undefined,
    { figures: chosen.flatMap((each) => handles(...each, frame)) },
    { figures: faultFigures(problems, (problem) => placeOfFault(problem, frame)) },
  )
}
