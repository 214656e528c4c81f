import type { Path } from '../../../core/common/problems'
import { closestOn, intersections, pointOn, type Point, type Segment } from '../../../core/geometry'
import { distance } from '../../../core/geometry/segment'
import type { Board, Pointer } from '../canvas/editor'
import { gridStep, nearest, toStep, type Snap } from '../canvas/snap'
import { oncePerSheet, type Sheet } from '../edit/sheet'
import { fixed } from '../edit/sums'
import { anchorAt } from './anchors'
import { layoutOf, verticesOf, type Edge } from './layout'
import { axes, fixedSpot, pointOf, type Spot } from './spots'

/** A snapped point. On the geometry, it shares that geometry's parameters. */
export interface Pick extends Snap {
  spot: Spot
}

export interface SnapOptions {
  /** Further points to snap to, and to line up with. */
  guides?: readonly Pick[]
  /** What is being moved, and so must not be snapped to. */
  ignores?(path: Path): boolean
}

export function pickOf(spot: Spot, sheet: Sheet, name?: string): Pick {
  return { spot, name, at: pointOf(spot, sheet) }
}

function tied({ at, name }: Snap, sheet: Sheet): Pick {
  const anchor = anchorAt(at, sheet)
  return { at, name, spot: anchor?.spotOn(anchor.loop) ?? fixedSpot(at) }
}

function landmarksOf(curve: Segment): Snap[] {
  const { arc, from } = curve
  const middle = { at: pointOn(curve, 0.5), name: 'middle' }
  if (!arc) return [{ at: from, name: 'end' }, middle]
  const quadrants = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ]
    .map(([x, y]): Point => [arc.centre[0] + x * arc.radius, arc.centre[1] + y * arc.radius])
    .filter((at) => closestOn(curve, at).distance <= 1e-9 * arc.radius)
  return [
    ...quadrants.map((at) => ({ at, name: 'quadrant' })),
    { at: from, name: 'end' },
    { at: arc.centre, name: 'centre' },
    middle,
  ]
}

const landmarks = oncePerSheet((sheet): (Snap & { path: Path })[] => {
  const { loops, edges, bodies } = layoutOf(sheet)
  const vertices = loops.flatMap((loop) =>
    verticesOf(loop).map(({ at, path }) => ({ at, path, name: path.at(-1) === 'from' ? 'corner' : 'centre' })),
  )
  const onEdges = edges.flatMap(({ curves, path }) =>
    curves
      .flatMap((curve) =>
        curves.length > 4 ? [curve.from, curve.to].map((at) => ({ at, name: 'node' })) : landmarksOf(curve),
      )
      .map((snap) => ({ ...snap, path })),
  )
  const centres = bodies.flatMap(({ box, index }) => [
    { at: [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2] as const, name: 'middle', path: ['model', 'bodies', index] },
  ])
  return [...vertices, ...onEdges, { at: [0, 0], name: 'origin', path: [] }, ...centres]
})

export function edgeNear(
  point: Point,
  reach: number,
  edges: readonly Edge[],
): { edge: Edge; curve: Segment } | undefined {
  const candidates = edges.flatMap((edge) =>
    edge.curves.map((curve) => ({ edge, curve, at: closestOn(curve, point).point })),
  )
  return nearest(candidates, point, reach)
}

/** Where the curve meets a grid line, if one is near; else its nearest point. */
function alongCurve(curve: Segment, point: Point, grid: Point, step: number): Point {
  const lines: Segment[] = [
    { from: [grid[0], point[1] - 4 * step], to: [grid[0], point[1] + 4 * step] },
    { from: [point[0] - 4 * step, grid[1]], to: [point[0] + 4 * step, grid[1]] },
  ]
  const foot = closestOn(curve, point).point
  const crossings = lines
    .map((line) => intersections(curve, line))
    .filter(({ length }) => length === 1)
    .flat()
  return crossings.sort((a, b) => distance(a, foot) - distance(b, foot)).at(0) ?? foot
}

/** To a landmark, else onto an edge, else in line with a guide, else to the grid. */
export function snapPoint(
  point: Point,
  pointer: Pointer,
  board: Board,
  { guides = [], ignores }: SnapOptions = {},
): Pick {
  const { sheet, reach } = board
  const step = gridStep(board, pointer)
  const grid: Point = [toStep(point[0], step), toStep(point[1], step)]
  if (pointer.free) return { at: grid, spot: fixedSpot(grid) }
  const guide = nearest(guides, point, reach)
  if (guide) return guide
  const kept = <Part extends { path: Path }>(parts: Part[]): Part[] =>
    ignores ? parts.filter(({ path }) => !ignores(path)) : parts
  const landmark = nearest(kept(landmarks(sheet)), point, reach)
  if (landmark) return tied(landmark, sheet)
  const onEdge = edgeNear(point, 0.75 * reach, kept(layoutOf(sheet).edges))
  if (onEdge) return tied({ at: alongCurve(onEdge.curve, point, grid, step), name: 'on edge' }, sheet)
  const [x, y] = axes.map(
    (axis) =>
      guides.findLast(({ at }) => Math.abs(at[axis] - point[axis]) < 0.6 * reach)?.spot[axis] ?? fixed(grid[axis]),
  )
  return pickOf([x, y], sheet)
}
