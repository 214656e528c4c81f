import { startsWith, type Path, type Problem } from '../../../core/common/problems'
import type { Point } from '../../../core/geometry'
import { samePath } from '../../document/paths'
import { circle, placedAt, polyline, together, type Drawing, type Figure, type Label } from '../canvas/drawing'
import type { DrawOptions } from '../canvas/editor'
import { faultFigures } from '../canvas/faults'
import { toScreen, type View } from '../canvas/view'
import type { Sheet } from '../edit/sheet'
import { drawObstacles, drawPairs } from './contacts/draw'
import { chosenDimensions, standingDimensions } from './draw-dimensions'
import { placesBeyond } from './draw-beside'
import { drawAttachments } from './draw-items'
import { layoutOf, type BodyLayout, type Edge, type Loop, type Vertex } from './layout'
import { attachmentsOf, bodyIndex, bodyPath, solidOf } from './model'
import { edgesOn } from './references'
import { middleOf, trace } from './trace'

/** Above this, corners get handles only where something is selected. */
const mostHandles = 200

function bodyFigure({ boundary, index, name, loops, wire = [] }: BodyLayout, view: View): Figure {
  const d = boundary.map((chain) => `${trace(chain, view)}Z`).join('')
  const outline: Figure['strokes'] = loops.length
    ? []
    : [
        { ink: 'edge', d },
        { ink: 'mesh', d: trace(wire, view) },
      ]
  return {
    strokes: [{ ink: 'area', d }, ...outline],
    area: d,
    path: bodyPath(index),
    name: `Body ${name}`,
    grip: 'body',
  }
}

function edgeFigure({ curves, path, names }: Edge, view: View): Figure {
  const d = trace(curves, view)
  return {
    strokes: [{ ink: 'edge', d }],
    line: d,
    path,
    name: names.length ? `Edge ${names[0]}` : 'Unnamed edge',
    grip: 'edge',
    cursor: 'pointer',
  }
}

function handle({ at, path }: Vertex, name: string, d: string, view: View): Figure {
  const transform = placedAt(toScreen(view, at))
  return {
    strokes: [{ ink: 'handle', d }],
    area: circle({ sx: 0, sy: 0 }, 6),
    transform,
    path,
    name,
    grip: 'vertex',
    cursor: 'move',
  }
}

function handles({ sides, circle: round }: Loop, view: View): Figure[] {
  if (round) return [handle(round.centre, 'Centre', 'M-5 0h10M0 -5v10', view)]
  return sides.map(({ from }) => handle(from, 'Corner', 'M-2 -2h4v4h-4Z', view))
}

/** One for each name, inside the body. The numbered names of an imported drawing would only hide it. */
function nameLabels({ edges }: BodyLayout, view: View): Label[] {
  const named = new Map(
    edges.toReversed().flatMap((edge) => (edge.names.length ? [[edge.names[0], edge] as const] : [])),
  )
  return [...named].flatMap(([text, { curves, path }]) => {
    const [first, last] = [curves[0].from, curves[curves.length >> 1].to].map((point) => toScreen(view, point))
    if (Math.hypot(first.sx - last.sx, first.sy - last.sy) < 30) return []
    if (named.size > 8 && /^(edge|hole)\d+$/.test(text)) return []
    const { at, outward } = middleOf(curves, view)
    return [
      { text, path, ink: 'mesh', places: placesBeyond({ at, outward: [-outward[0], -outward[1]] }, 4, text, view) },
    ]
  })
}

function axisOfRevolution(view: View): Drawing {
  const { sx } = toScreen(view, [0, 0])
  return {
    figures: [{ strokes: [{ ink: 'centre', d: polyline({ sx, sy: 0 }, { sx, sy: view.height }) }] }],
    labels: [{ text: 'axis', ink: 'mesh', places: [{ sx: sx - 18, sy: view.height - 30 }] }],
  }
}

/** Where it says it is; else at its item; else on its body. */
function placeOfFault({ at, path }: Problem, sheet: Sheet, view: View): Point | undefined {
  if (at) return at
  const layout = layoutOf(sheet)
  const { item, owner } = attachmentsOf(sheet.document).find((other) => startsWith(path, other.path)) ?? {}
  const point = item?.at?.map(sheet.value)
  if (point?.every(Number.isFinite)) return [point[0], point[1]]
  const edge = item?.on
    ? edgesOn(layout, item.on, owner).at(0)
    : layout.edges.find((other) => startsWith(path, other.path))
  if (edge) return middleOf(edge.curves, view).at
  const box = layout.bodies[bodyIndex(path) ?? -1]?.box ?? (item ? undefined : layout.box)
  return box?.every(Number.isFinite) ? [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2] : undefined
}

export function drawSolid(sheet: Sheet, view: View, { selected, problems, dimensions, live }: DrawOptions): Drawing {
  const { bodies, edges, loops } = layoutOf(sheet)
  const corners = loops.reduce((sum, { sides }) => sum + Math.max(sides.length, 1), 0)
  const isNear = (path: Path): boolean =>
    selected.some((other) => startsWith(other, path.slice(0, -1)) || samePath(other, path))
  const grips = live ? loops.flatMap((loop) => handles(loop, view)) : []
  const attachments = drawAttachments(sheet, view)
  const faults = faultFigures(problems, (problem) => {
    const place = placeOfFault(problem, sheet, view)
    return place && toScreen(view, place)
  })
  return together(
    { figures: bodies.map((body) => bodyFigure(body, view)) },
    solidOf(sheet.document).plane === 'axisymmetric' ? axisOfRevolution(view) : undefined,
    selected.length === 1 ? chosenDimensions(selected[0], sheet, view) : undefined,
    dimensions ? standingDimensions(selected, sheet, view) : undefined,
    drawObstacles(sheet, view),
    { figures: edges.map((edge) => edgeFigure(edge, view)) },
    { figures: corners <= mostHandles ? grips : grips.filter(({ path = [] }) => isNear(path)) },
    drawPairs(sheet, view, selected),
    attachments,
    dimensions ? { labels: bodies.flatMap((body) => nameLabels(body, view)) } : undefined,
    { figures: faults },
  )
}
