import type { CaseDocument } from '../../../core/case'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { boxOf, type Box, type Point } from '../../../core/geometry'
import { distance, dot, leftOf, minus as between, unit } from '../../../core/geometry/segment'
import { readAt, samePath, writeAt } from '../../document/paths'
import type { Board, Pointer, Proposal } from '../canvas/editor'
import { gridStep, toStep } from '../canvas/snap'
import { encloses } from '../canvas/view'
import { drive, driversOf, resize } from '../edit/drive'
import type { Sheet } from '../edit/sheet'
import { dragObstacle, moveObstacles } from './contacts/edits'
import { curvesOf, layoutOf, verticesOf, type Loop, type Vertex } from './layout'
import { attachmentsOf, bodyPath } from './model'
import { polarOf } from './polar'
import { snapPoint, type Pick } from './snapping'
import { axes, fixedSpot, moved, spotOf, writeSpot } from './spots'
import { mendArcs, setRadius, setVertex } from './stretch'

type Follow = (pointer: Pointer) => Proposal

const quantitiesIn = (loops: readonly Loop[], sheet: Sheet): Quantity[] =>
  loops.flatMap((loop) => [
    ...verticesOf(loop).flatMap(({ spot }) => writeSpot(spot, sheet)),
    ...(loop.circle ? [readAt(sheet.document, [...loop.path, 'circle', 2]) as Quantity] : []),
  ])

function driveSlots(draft: CaseDocument, slots: readonly Path[], to: Point, sheet: Sheet, kept?: string[]): void {
  for (const axis of axes)
    writeAt(draft, slots[axis], drive(draft, readAt(draft, slots[axis]) as Quantity, to[axis], sheet, kept))
}

function chosenVertices(loop: Loop, paths: readonly Path[]): Vertex[] {
  const has = (path: Path): boolean => paths.some((other) => startsWith(path, other))
  if (loop.circle) return has([...loop.path, 'circle']) ? [loop.circle.centre] : []
  const ofSides = loop.sides.flatMap(({ path, from, to, centre }) =>
    has(path) ? [from, to, ...(centre ? [centre] : [])] : has(from.path) ? [from] : [],
  )
  return [...new Set(ofSides)]
}

/** Part of a loop changes the parameters that drive it. A whole loop keeps its size, and so its parameters. */
function moveLoop(draft: CaseDocument, loop: Loop, paths: readonly Path[], by: Point, sheet: Sheet): void {
  const vertices = chosenVertices(loop, paths)
  const alone = loop.circle && !paths.some((path) => samePath(path, bodyPath(loop.body)) && loop.isHole)
  const isRigid = vertices.length === verticesOf(loop).length && !alone
  const others = loop.circle ? layoutOf(sheet).loops.filter((other) => other !== loop && !other.isHole) : []
  for (const vertex of vertices) {
    if (isRigid) setVertex(draft, vertex, moved(vertex.spot, fixedSpot(by)), sheet)
    else
      driveSlots(
        draft,
        vertex.slots,
        [vertex.at[0] + by[0], vertex.at[1] + by[1]],
        sheet,
        driversOf(sheet.document, quantitiesIn(others, sheet)),
      )
  }
  if (vertices.length && !isRigid) mendArcs(draft, loop, sheet)
}

/** A point with no parameter of its own takes those of the geometry that it lands on. */
function placePoint(draft: CaseDocument, path: Path, { at, spot }: Pick, sheet: Sheet): void {
  const kept = driversOf(sheet.document, quantitiesIn(layoutOf(sheet).loops, sheet))
  const own = driversOf(sheet.document, readAt(sheet.document, [...path, 'at']) as Quantity[]).filter(
    (name) => !kept.includes(name),
  )
  if (own.length)
    driveSlots(
      draft,
      axes.map((axis) => [...path, 'at', axis]),
      at,
      sheet,
      kept,
    )
  else writeAt(draft, [...path, 'at'], writeSpot(spot, sheet))
}

export function moveParts(draft: CaseDocument, paths: readonly Path[], by: Point, sheet: Sheet): void {
  for (const loop of layoutOf(sheet).loops) moveLoop(draft, loop, paths, by, sheet)
  moveObstacles(draft, paths, by, sheet)
  for (const { path, item } of attachmentsOf(sheet.document)) {
    if (!item.at || !paths.some((other) => startsWith(path, other))) continue
    const at: Point = [sheet.value(item.at[0]) + by[0], sheet.value(item.at[1]) + by[1]]
    placePoint(draft, path, { at, spot: moved(spotOf(item.at), fixedSpot(by)) }, sheet)
  }
}

/** A circle, an arc or a fillet follows the pointer with its radius. */
function dragRadius(loop: Loop, path: Path, start: Pointer, board: Board): Follow | undefined {
  const { sheet } = board
  const side = loop.sides.find((other) => startsWith(path, other.path))
  const arc = loop.edges.find((edge) => samePath(edge.path, path))?.curves[0].arc
  if (!arc) return undefined
  const isFillet = side && path.at(-1) === 'fillet'
  const pivot = isFillet ? side.from.at : arc.centre
  return (pointer) => {
    const step = gridStep(board, pointer) / (loop.circle ? 2 : 1)
    const radius = Math.max(toStep((arc.radius * distance(pointer.at, pivot)) / distance(start.at, pivot), step), step)
    const change = (draft: CaseDocument): void => {
      if (!side?.centre || isFillet) return resize(draft, isFillet ? path : [...loop.path, 'circle', 2], radius, sheet)
      const { length } = polarOf(side.centre.spot, side.from.spot, sheet)
      const driven = drive(draft, length, radius, sheet)
      if (driven !== length) setRadius(draft, loop, side, driven, sheet)
    }
    return { label: 'Change radius', select: [path], change }
  }
}

/** A straight edge moves square to itself, and onto the grid if it is level or upright. */
function edgeShift({ from, to }: { from: Point; to: Point }, start: Pointer, pointer: Pointer, board: Board): Point {
  const normal = leftOf(unit(between(to, from)))
  const offset = Math.abs(normal[0] * normal[1]) < 1e-9 ? dot(from, normal) : 0
  const shift = toStep(offset + dot(between(pointer.at, start.at), normal), gridStep(board, pointer)) - offset
  return [shift * normal[0], shift * normal[1]]
}

export function dragSolid(start: Pointer, board: Board): Follow | undefined {
  const { sheet, selected } = board
  const { path, grip } = start.figure ?? {}
  if (!path) return undefined
  if (path[1] === 'contacts') return dragObstacle(start, board)
  const isChosen = selected.some((other) => samePath(other, path))
  const select = isChosen ? [...selected] : [path]
  const moving = (by: Point, snap?: Pick): Proposal => ({
    label: 'Move',
    select,
    snap,
    change: (draft) => moveParts(draft, select, by, sheet),
  })
  const loop = layoutOf(sheet).loops.findLast((other) => startsWith(path, other.path))
  const item = attachmentsOf(sheet.document).find((other) => samePath(other.path, path))?.item
  const vertex = grip === 'vertex' ? loop && verticesOf(loop).find((other) => samePath(other.path, path)) : undefined
  const held = vertex?.at ?? (item?.at && ([sheet.value(item.at[0]), sheet.value(item.at[1])] as const))

  if (held) {
    const guides = (loop?.sides ?? []).flatMap(({ from, to }) => (from === vertex ? [to] : to === vertex ? [from] : []))
    const ignores = (other: Path): boolean =>
      Boolean(vertex && loop && startsWith(other, loop.path) && (loop.isHole || !other.includes('holes')))
    return (pointer) => {
      const snap = snapPoint(between(pointer.at, between(start.at, held)), pointer, board, { guides, ignores })
      if (vertex || select.length > 1) return moving(between(snap.at, held), snap)
      return { label: 'Move', select, snap, change: (draft) => placePoint(draft, path, snap, sheet) }
    }
  }
  if (!loop || item) return undefined
  const edge =
    grip === 'edge' && select.length === 1 ? loop.edges.find((other) => samePath(other.path, path)) : undefined
  if (edge)
    return (
      dragRadius(loop, path, start, board) ?? ((pointer) => moving(edgeShift(edge.curves[0], start, pointer, board)))
    )
  // A body moves only once it is selected, so that a box can start inside it.
  if (!isChosen) return undefined
  return (pointer) => {
    const [x, y] = between(pointer.at, start.at).map((part) => toStep(part, gridStep(board, pointer)))
    return moving([x, y])
  }
}

/** Whole bodies and holes where they are inside; else their edges and corners. */
export function solidWithin(box: Box, sheet: Sheet): Path[] {
  const { bodies } = layoutOf(sheet)
  const has = ([x, y]: readonly number[]): boolean => encloses(box, [x, y, x, y])
  const ofLoop = (loop: Loop): Path[] => {
    if (encloses(box, boxOf(curvesOf(loop)))) return [loop.path]
    const sides = loop.sides.filter(({ from, to }) => has(from.at) && has(to.at))
    const corners = loop.sides
      .map(({ from }) => from)
      .filter((corner) => has(corner.at) && !sides.some(({ from, to }) => from === corner || to === corner))
    return [...sides, ...corners].map(({ path }) => path)
  }
  return [
    ...bodies.flatMap((body) =>
      body.boundary.length && encloses(box, body.box) ? [bodyPath(body.index)] : body.loops.flatMap(ofLoop),
    ),
    ...attachmentsOf(sheet.document).flatMap(({ item, path }) =>
      item.at && has(item.at.map(sheet.value)) ? [path] : [],
    ),
  ]
}
