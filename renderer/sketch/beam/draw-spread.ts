import { startsWith, type Path } from '../../../core/common/problems'
import { namesOf, substitute } from '../../document/formulas'
import { arrow, placedAt, polyline, rectangle, together, type Drawing, type Figure } from '../canvas/drawing'
import { shifted } from '../canvas/view'
import type { Frame } from './frame'
import { beamOf, segmentPath } from './layout'
import { spanEnds, spansOf } from './spans'

export const loadHeight = 26

/** Places from `start` to `end`, about this many pixels apart. */
function spread(start: number, end: number, pixels: number, frame: Frame): number[] {
  const steps = Math.min(Math.max(Math.round(((end - start) * frame.view.scale) / pixels), 1), 300)
  return Array.from({ length: steps + 1 }, (_, i) => start + ((end - start) * i) / steps)
}

/** A row of arrows, as tall as its shape. Its ends are handles while it is selected. */
function lineLoad(
  { path, load, ends }: ReturnType<typeof spansOf>[number],
  frame: Frame,
  isSelected: boolean,
): Drawing {
  const { sheet } = frame
  const force = load.u ?? load.v ?? 0
  const varies = namesOf(force).includes('t')
  const places = spread(ends[0], ends[1], 18, frame)
  const factors = places.map((x) => sheet.value(substitute(load.shape ?? 1, 'x', x)) || 0)
  const tallest = Math.max(...factors.map(Math.abs)) || 1
  const feet = places.map((x) => frame.at(x, -frame.shaft(x) - 1))
  const tops = feet.map((foot, i) => shifted(foot, 0, (-loadHeight * Math.abs(factors[i])) / tallest))
  const arrows = feet.map((foot, i) => {
    if (foot.sy - tops[i].sy < 7) return ''
    const [up, down] = [arrow(foot, tops[i], 6), arrow(tops[i], foot, 6)]
    return varies ? up + down : sheet.value(force) * factors[i] > 0 ? up : down
  })
  const roof = tops.slice(1).map((top, i) => polyline(tops[i], top))
  const figure: Figure = {
    path,
    name: `Distributed load from ${sheet.show(load.from)} to ${sheet.show(load.to)}`,
    strokes: [{ ink: 'load', d: [...arrows, ...roof].join('') }],
    area: `${polyline(...feet.map((foot) => shifted(foot, 0, -loadHeight)), ...feet.toReversed())}Z`,
    cursor: 'move',
  }
  const handles = spanEnds.map((grip, i): Figure => ({
    path,
    grip,
    name: `Handle for the ${i ? 'end' : 'start'} of the distributed load`,
    strokes: [{ ink: 'handle', d: 'M-3.5 -3.5h7v7h-7Z' }],
    transform: placedAt(shifted(feet[i * (feet.length - 1)], 0, -loadHeight)),
    area: 'M-6 -6h12v12h-12Z',
    cursor: 'ew-resize',
  }))
  const value = varies ? String(force) : sheet.show(force, 'lineLoad')
  const above = [0.5, 0.25, 0.75, 0.1, 0.9].map((share) =>
    shifted(feet[Math.round(share * (feet.length - 1))], 0, -loadHeight - 11),
  )
  return {
    figures: [figure, ...(isSelected ? handles : [])],
    labels: [{ text: load.u === undefined ? `v: ${value}` : value, ink: 'load', path, places: above }],
  }
}

/** An arrow beside the right end. */
function gravities(frame: Frame): Figure[] {
  const loads = (beamOf(frame.sheet.document).loads ?? []).flatMap((load, index) =>
    'gravity' in load ? [{ ...load, index }] : [],
  )
  return loads.map(({ gravity: { u, v }, index }, i) => {
    const [top, foot] = [-34, -6].map((down) => shifted(frame.at(frame.length), 44 + 22 * i, down))
    const letter = `M${top.sx + 11} ${top.sy + 11}h-2.5a2.5 2.5 0 0 1 0 -5h2.5v7a2.5 2.5 0 0 1 -4.5 1.5`
    return {
      path: ['model', 'loads', index],
      name: `Gravity, ${frame.sheet.show(u ?? v ?? 0, 'acceleration')} along ${u === undefined ? 'v' : 'u'}`,
      strokes: [
        { ink: 'load', d: frame.sheet.value(u ?? v) > 0 ? arrow(foot, top) : arrow(top, foot) },
        { ink: 'symbol', d: letter },
      ],
      area: rectangle(shifted(top, -6, 0), shifted(foot, 14, 0)),
    }
  })
}

/** A bed of small springs on hatched ground. */
function foundations(frame: Frame): Figure[] {
  return frame.stretches.flatMap(({ segment, start, end }, index): Figure[] => {
    if (!segment.foundation) return []
    const places = spread(start, end, 14, frame)
    const middles = places.slice(1).map((x, i) => (x + places[i]) / 2)
    const floor = Math.max(...middles.map(frame.shaft)) + 18
    const coils = middles.map(
      (x) => `${polyline(frame.at(x, frame.shaft(x)), frame.at(x, floor - 15))}l3 1.5l-6 3l6 3l-6 3l3 1.5v3`,
    )
    const hatches = spread(start, end, 6, frame).map((x) => `${polyline(frame.at(x, floor))}l-5 6`)
    const ground = polyline(frame.at(start, floor), frame.at(end, floor))
    return [
      {
        path: [...segmentPath(index), 'foundation'],
        name: `Foundation of segment ${index + 1}`,
        strokes: [
          { ink: 'symbol', d: coils.join('') + ground },
          { ink: 'mesh', d: hatches.join('') },
        ],
        line: ground,
      },
    ]
  })
}

/** What is spread along the beam: foundations, distributed loads and gravity. */
export function drawSpread(frame: Frame, selected: readonly Path[]): Drawing {
  const loads = spansOf(frame.sheet).map((span) =>
    lineLoad(
      span,
      frame,
      selected.some((path) => startsWith(path, span.path)),
    ),
  )
  return together({ figures: [...foundations(frame), ...gravities(frame)] }, ...loads)
}
