import { startsWith, type Path } from '../../../../core/common/problems'
import type { Point, Segment } from '../../../../core/geometry'
import { along, circleSegments, distance, dot, leftOf, minus, segmentOf, unit } from '../../../../core/geometry/segment'
import { namesOf } from '../../../document/formulas'
import { arrow, circle, placedAt, polyline, together } from '../../canvas/drawing'
import type { Drawing, Figure, Label } from '../../canvas/drawing'
import { toScreen, type View } from '../../canvas/view'
import type { Sheet } from '../../edit/sheet'
import { sizeAt } from '../../edit/sizes'
import { placesBeyond } from '../draw-beside'
import { layoutOf } from '../layout'
import { middleOf, stationsOn, stepped, trace } from '../trace'
import { pairsOf, type Obstacle, type PairLayout } from './layout'

const normalLength = 15

/** The part that can be seen, with the free side on its left. */
function visibleCurves(obstacle: Obstacle, { centre: middle, width, height, scale }: View): Segment[] {
  const reach = Math.hypot(width, height) / 2 / scale
  if ('from' in obstacle) {
    const way = unit(minus(obstacle.to, obstacle.from))
    const foot = dot(minus(middle, obstacle.from), way)
    return [segmentOf(along(obstacle.from, way, foot - reach), along(obstacle.from, way, foot + reach))]
  }
  const { centre, radius, isBore } = obstacle
  const away = distance(middle, centre)
  const half = away > reach ? Math.asin(reach / away) : Math.PI
  const facing = Math.atan2(middle[1] - centre[1], middle[0] - centre[0])
  const turn = isBore ? half : -half
  const at = (angle: number): Point => along(centre, [Math.cos(angle), Math.sin(angle)], radius)
  return [-1, 0].map((k) => segmentOf(at(facing + k * turn), at(facing + (k + 1) * turn), turn))
}

/** Hatched on its solid side. */
export function obstacleFigure(obstacle: Obstacle, view: View): Figure {
  const curves = visibleCurves(obstacle, view)
  const stations = stationsOn(curves, view, 8)
  const from = (pixels: number, lean: number, start = 0): string =>
    stations
      .map(({ at, outward }) => {
        const foot = toScreen(view, at)
        return polyline(stepped(foot, outward, start), stepped(stepped(foot, outward, pixels), leftOf(outward), lean))
      })
      .join('')
  const strokes: Figure['strokes'] = [
    { ink: 'mesh', d: from(11, -9) },
    { ink: 'symbol', d: trace(curves, view) },
  ]
  return { strokes, line: from(10, 0, 6) }
}

function grips(obstacle: Obstacle, path: Path, view: View): Figure[] {
  const grip = (at: Point, name: string, key: string): Figure => ({
    strokes: [{ ink: 'handle', d: circle({ sx: 0, sy: 0 }, 3.5) }],
    area: circle({ sx: 0, sy: 0 }, 7),
    transform: placedAt(toScreen(view, at)),
    cursor: 'move',
    grip: key,
    path,
    name,
  })
  if ('from' in obstacle)
    return [grip(obstacle.from, 'Start of the rigid line', 'from'), grip(obstacle.to, 'End of the rigid line', 'to')]
  const rim = circleSegments(obstacle.centre, obstacle.radius)[0].from
  return [grip(obstacle.centre, 'Centre of the rigid circle', 'obstacle'), grip(rim, 'Its radius', 'radius')]
}

/** Arrows in the direction in which pressure pushes the body, and ties across the gap. */
function normals({ curves, face, nearest }: PairLayout, view: View): { arrows: string; ties: string } {
  const across = stationsOn(curves, view, 24).flatMap(({ at, outward }) => {
    const facing = face?.facing(at, outward)
    return facing && dot(facing.normal, outward) < -0.5 ? [{ ...facing, at }] : []
  })
  const all = across.length || !nearest ? across : [nearest]
  const arrows = all.map(({ at, normal }) => {
    const foot = toScreen(view, at)
    return arrow(foot, stepped(foot, normal, normalLength), 5)
  })
  const ties = all.map(({ at, normal, gap }) => polyline(toScreen(view, at), toScreen(view, along(at, normal, -gap))))
  return { arrows: arrows.join(''), ties: ties.join('') }
}

function gapText({ nearest }: PairLayout, sheet: Sheet): string {
  if (!nearest) return 'they do not face each other'
  if (Math.abs(nearest.gap) <= layoutOf(sheet).tolerance) return 'touching'
  return `${nearest.gap > 0 ? 'gap' : 'overlap'} ${sheet.show(Number(Math.abs(nearest.gap).toPrecision(3)))}`
}

function labels(pair: PairLayout, sheet: Sheet, view: View): Label[] {
  const { path, contact, nearest, curves, obstacle } = pair
  const { bonded, friction = 0 } = contact
  // They stand on the far side of the edge, but not inside a pin, where they would hide its centre.
  const inPin = obstacle && 'centre' in obstacle && !obstacle.isBore
  const home = nearest
    ? { at: nearest.at, outward: inPin ? nearest.normal : minus([0, 0], nearest.normal) }
    : middleOf(curves, view)
  const isUpright = Math.abs(home.outward[0]) > 0.7
  const places = (text: string): Label['places'] =>
    [16, 34, 52].flatMap((pixels) => placesBeyond(home, pixels, text, view).slice(0, isUpright ? 3 : 1))
  const law = bonded ? 'bonded' : `${namesOf(friction).length ? '' : 'μ = '}${sheet.show(friction, 'number')}`
  const size = {
    ...sizeAt([...path, 'friction'], friction, 'Friction coefficient', 'mu', false),
    kind: 'number' as const,
  }
  const gap = gapText(pair, sheet)
  return [
    { text: law, path, ink: 'contact', size: bonded ? undefined : size, places: places(law) },
    { text: gap, path, ink: 'contact', places: places(gap) },
  ]
}

function drawPair(pair: PairLayout, sheet: Sheet, view: View, isSelected: boolean): Drawing {
  const { path, contact, curves, opposite } = pair
  if (!curves.length) return together()
  const { arrows, ties } = normals(pair, view)
  const strokes: Figure['strokes'] = [
    { ink: 'paired', d: trace(curves, view) + trace(opposite, view) },
    { ink: 'hidden', d: isSelected ? ties : '' },
    { ink: 'contact', d: arrows },
  ]
  return { figures: [{ strokes, path, name: `Contact ${contact.name}` }], labels: labels(pair, sheet, view) }
}

/** Obstacles lie under the edges, so that an edge that rests on one can still be clicked. */
export function drawObstacles(sheet: Sheet, view: View): Drawing {
  const figures = pairsOf(sheet).flatMap(({ obstacle, path, contact }): Figure[] => {
    if (!obstacle) return []
    const name = `Rigid ${'from' in obstacle ? 'line' : 'circle'} of ${contact.name}`
    return [{ ...obstacleFigure(obstacle, view), path, name, grip: 'obstacle', cursor: 'move' }]
  })
  return together({ figures })
}

export function drawPairs(sheet: Sheet, view: View, selected: readonly Path[]): Drawing {
  return together(
    ...pairsOf(sheet).flatMap((pair) => {
      const isSelected = selected.some((other) => startsWith(other, pair.path))
      const figures = isSelected && pair.obstacle ? grips(pair.obstacle, pair.path, view) : []
      return [drawPair(pair, sheet, view, isSelected), { figures }]
    }),
  )
}
