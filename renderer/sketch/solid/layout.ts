import type { Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { boxOf, loopArea, loopContains, outlineCurves } from '../../../core/geometry'
import type { Box, Point, Segment } from '../../../core/geometry'
import { circleSegments, diagonal, reversed } from '../../../core/geometry/segment'
import type { OutlinePiece, SolidBody } from '../../../core/models/solid/schema'
import { oncePerSheet, type Sheet } from '../edit/sheet'
import { toSum, type Sum } from '../edit/sums'
import { importedEdges } from './imported'
import { bodyPath, solidOf } from './model'
import { spotOf, type Spot } from './spots'

/** A point that the document holds. */
export interface Vertex {
  /** What selects it. */
  path: Path
  /** Where its two coordinates are stored. */
  slots: readonly [Path, Path]
  spot: Spot
  at: Point
}

/** What one click selects of a boundary: a piece, a fillet, a circle, or a group of a mesh file. */
export interface Edge {
  path: Path
  body: number
  names: string[]
  /** With the body on their left. */
  curves: Segment[]
  /** Where its name is stored, if it can be changed. */
  namePath?: Path
}

/** From the corner of the same index to the next. */
export interface Side {
  path: Path
  from: Vertex
  to: Vertex
  centre?: Vertex
  /** Of an arc, positive anticlockwise. */
  sweep: number
  /** The radius of the fillet at its start. */
  fillet?: Quantity
}

export interface Loop {
  /** Of the body or the hole. */
  path: Path
  body: number
  isHole: boolean
  sides: Side[]
  circle?: { centre: Vertex; radius: Sum; size: number }
  edges: Edge[]
}

export interface BodyLayout {
  index: number
  name: string
  /** The outline first. */
  loops: Loop[]
  edges: Edge[]
  /** Chains of curves that bound its area. */
  boundary: Segment[][]
  /** Of a faulty mesh file: the sides of its elements around the fault. */
  wire?: Segment[]
  box: Box
}

export interface SolidLayout {
  bodies: BodyLayout[]
  loops: Loop[]
  edges: Edge[]
  box?: Box
  /** Points closer than this are one. */
  tolerance: number
}

function vertexAt(path: Path, pair: readonly Quantity[], { value }: Sheet): Vertex {
  return {
    path,
    slots: [
      [...path, 0],
      [...path, 1],
    ],
    spot: spotOf(pair),
    at: [value(pair[0]), value(pair[1])],
  }
}

type Owner = Pick<Loop, 'path' | 'body' | 'isHole'> & { name?: string }

function circleLoop(owner: Owner, circle: readonly Quantity[], sheet: Sheet): Loop {
  const path = [...owner.path, 'circle']
  const centre = vertexAt(path, circle, sheet)
  const size = Math.abs(sheet.value(circle[2]))
  const quarters = circleSegments(centre.at, size)
  const edge: Edge = {
    path: owner.isHole ? owner.path : path,
    body: owner.body,
    names: owner.name ? [owner.name] : [],
    curves: owner.isHole ? quarters.map(reversed).reverse() : quarters,
    namePath: owner.isHole ? [...owner.path, 'name'] : undefined,
  }
  return {
    ...owner,
    sides: [],
    circle: { centre: { ...centre, path: owner.path }, radius: toSum(circle[2]), size },
    edges: [edge],
  }
}

function outlineLoop(owner: Owner, pieces: readonly OutlinePiece[], sheet: Sheet): Loop {
  const path = [...owner.path, 'outline']
  const corners = pieces.map(({ from }, i) => vertexAt([...path, i, 'from'], from, sheet))
  const centres = pieces.map(({ centre }, i) => centre && vertexAt([...path, i, 'centre'], centre, sheet))
  const plain = pieces.map(({ name, filletName }, i) => ({
    from: corners[i].at,
    centre: centres[i]?.at,
    name,
    filletName,
  }))
  const sharp = outlineCurves(plain)
  const curves = outlineCurves(
    plain.map((piece, i) => ({ ...piece, fillet: sheet.value(pieces[i].fillet) || 0 })),
    path,
  )
  const backwards = loopArea(curves) > 0 === owner.isHole
  const edges = curves.map((curve): Edge => {
    const isFillet = curve.path.at(-1) === 'fillet'
    return {
      path: curve.path,
      body: owner.body,
      names: owner.name ? [...curve.names, owner.name] : curve.names,
      curves: [backwards ? reversed(curve) : curve],
      namePath: isFillet ? curve.path.with(-1, 'filletName') : [...curve.path, 'name'],
    }
  })
  const sides = pieces.map(({ fillet }, i): Side => ({
    path: [...path, i],
    from: corners[i],
    to: corners[(i + 1) % corners.length],
    centre: centres[i],
    sweep: sharp[i].arc?.sweep ?? 0,
    fillet,
  }))
  return { ...owner, sides, edges: backwards ? edges.reverse() : edges }
}

export function rectanglePieces([x0, y0, x1, y1]: readonly Quantity[]): OutlinePiece[] {
  return [
    { from: [x0, y0], name: 'bottom' },
    { from: [x1, y0], name: 'right' },
    { from: [x1, y1], name: 'top' },
    { from: [x0, y1], name: 'left' },
  ]
}

/** A side is selected as the coordinate that places it. */
function gridLoop(owner: Owner, rectangle: readonly Quantity[], sheet: Sheet): Loop {
  const [x0, x1] = sheet.value(rectangle[0]) > sheet.value(rectangle[2]) ? [2, 0] : [0, 2]
  const [y0, y1] = sheet.value(rectangle[1]) > sheet.value(rectangle[3]) ? [3, 1] : [1, 3]
  const loop = outlineLoop(owner, rectanglePieces([x0, y0, x1, y1].map((k) => rectangle[k])), sheet)
  const slot = (k: number): Path => [...owner.path, 'rectangle', k]
  const order = [y0, x1, y1, x0]
  loop.sides.forEach((side, i) => {
    side.path = slot(order[i])
    side.from.slots = [slot([x0, x1, x1, x0][i]), slot([y0, y0, y1, y1][i])]
    side.from.path = [...side.path, 'from']
  })
  return { ...loop, edges: loop.edges.map((edge, i) => ({ ...edge, path: slot(order[i]), namePath: undefined })) }
}

export const curvesOf = ({ edges }: Pick<Loop, 'edges'>): Segment[] => edges.flatMap(({ curves }) => curves)

const canBeDrawn = (loop: Loop): boolean => loop.edges.length > 0 && boxOf(curvesOf(loop)).every(Number.isFinite)

function loopsOf(body: SolidBody, index: number, sheet: Sheet): Loop[] {
  const owner = { path: bodyPath(index), body: index, isHole: false }
  if ('rectangle' in body) return [gridLoop(owner, body.rectangle, sheet)]
  if (!('outline' in body || 'circle' in body)) return []
  const holes = (body.holes ?? []).map((hole, i) => {
    const inner = { path: [...owner.path, 'holes', i], body: index, isHole: true, name: hole.name }
    return 'circle' in hole ? circleLoop(inner, hole.circle, sheet) : outlineLoop(inner, hole.outline, sheet)
  })
  const rim = { ...owner, name: 'rim' }
  return ['circle' in body ? circleLoop(rim, body.circle, sheet) : outlineLoop(owner, body.outline, sheet), ...holes]
}

function bodyLayout(body: SolidBody, index: number, sheet: Sheet): BodyLayout {
  const loops = loopsOf(body, index, sheet).filter(canBeDrawn)
  const imported = importedEdges(body, index, sheet)
  const boundary = imported?.boundary ?? loops.map(curvesOf)
  const edges = imported?.edges ?? loops.flatMap((loop) => loop.edges)
  return {
    index,
    name: body.name,
    loops,
    edges,
    boundary,
    wire: imported?.wire,
    box: boxOf(imported?.wire ?? boundary.flat()),
  }
}

/** A loop with a faulty number is left out. */
export const layoutOf = oncePerSheet((sheet): SolidLayout => {
  const bodies = solidOf(sheet.document).bodies.map((body, index) => bodyLayout(body, index, sheet))
  const curves = bodies.flatMap(({ boundary, wire }) => wire ?? boundary.flat())
  const box = curves.length ? boxOf(curves) : undefined
  return {
    bodies,
    loops: bodies.flatMap(({ loops }) => loops),
    edges: bodies.flatMap(({ edges }) => edges),
    box,
    tolerance: box ? 1e-8 * diagonal(box) : 0,
  }
})

export function verticesOf({ sides, circle }: Loop): Vertex[] {
  return circle ? [circle.centre] : sides.flatMap(({ from, centre }) => (centre ? [from, centre] : [from]))
}

/** Whether the point lies in the body's material. */
export function holds({ boundary }: BodyLayout, point: Point): boolean {
  return boundary.filter((chain) => loopContains(chain, point)).length % 2 === 1
}
