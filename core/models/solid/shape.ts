import type { Compiled, Formula } from '../../expr/formula'
import type { Quantity } from '../../expr/schema'
import { curveLength, loopArea, outlineCurves } from '../../geometry'
import type { Box, Hole, Piece, Point, Refinement, Region, Sizing } from '../../geometry'
import { circleSegments } from '../../geometry/segment'
import { meshUnits, type OutlinePiece, type BodyForm } from './schema'

/** A body's form and mesh settings, as numbers and with the defaults filled in. */
export type Shape =
  | { kind: 'region'; region: Region; sizing: Sizing }
  | { kind: 'rectangle'; box: Box; divisions: readonly [number, number]; order: 1 | 2 }
  | { kind: 'file'; file: string; metres: number; group?: string }

type Value = (quantity: Quantity | Formula) => number
type AnyBody = BodyForm | Compiled<BodyForm>

/** Takes a body as it is written, or compiled. It checks nothing, so a faulty outline can still be drawn. */
export function evaluateShape(body: BodyForm, value: (quantity: Quantity) => number): Shape
export function evaluateShape(body: Compiled<BodyForm>, value: (formula: Formula) => number): Shape
export function evaluateShape(body: AnyBody, evaluate: (quantity: never) => number): Shape {
  const value = evaluate as Value
  if ('rectangle' in body) {
    const [x0, y0, x1, y1] = body.rectangle.map((corner) => value(corner))
    const { divisions, order = 1 } = body.mesh ?? {}
    const counts = divisions ? pointAt(divisions, value) : defaultDivisions(Math.abs(x1 - x0), Math.abs(y1 - y0), order)
    return { kind: 'rectangle', box: [x0, y0, x1, y1], divisions: counts, order }
  }
  if (!('outline' in body || 'circle' in body)) {
    const { file, unit = 'm', group } = body.mesh
    return { kind: 'file', file, metres: meshUnits[unit], group }
  }
  const outline = 'outline' in body ? piecesOf(body.outline, value) : rim(circleAt(body.circle, value))
  const holes = body.holes?.map((hole): Hole =>
    'circle' in hole
      ? { name: hole.name, circle: circleAt(hole.circle, value) }
      : { name: hole.name, outline: piecesOf(hole.outline, value) },
  )
  const { size, order = 2 } = body.mesh ?? {}
  const refine = body.mesh?.refine?.map((item): Refinement =>
    'on' in item
      ? { on: ownEdge(item.on, body.name), size: value(item.size) }
      : { at: pointAt(item.at, value), radius: value(item.radius), size: value(item.size) },
  )
  const sizing = { size: size === undefined ? defaultSize(outline, order) : value(size), order, refine }
  return { kind: 'region', region: { outline, holes }, sizing }
}

/** The region of a drawn body, with a rectangle's edges named. */
export function regionOf(shape: Exclude<Shape, { kind: 'file' }>): Region {
  if (shape.kind === 'region') return shape.region
  const [a, b, c, d] = shape.box
  const [x0, y0, x1, y1] = [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)]
  return {
    outline: [
      { from: [x0, y0], name: 'bottom' },
      { from: [x1, y0], name: 'right' },
      { from: [x1, y1], name: 'top' },
      { from: [x0, y1], name: 'left' },
    ],
  }
}

const pointAt = ([x, y]: readonly (Quantity | Formula)[], value: Value): Point => [value(x), value(y)]

function circleAt(circle: readonly (Quantity | Formula)[], value: Value): [number, number, number] {
  return [...pointAt(circle, value), value(circle[2])]
}

function piecesOf(pieces: readonly (OutlinePiece | Compiled<OutlinePiece>)[], value: Value): Piece[] {
  return pieces.map(({ from, centre, fillet, name, filletName }) => ({
    from: pointAt(from, value),
    centre: centre && pointAt(centre, value),
    fillet: fillet === undefined ? undefined : value(fillet),
    name,
    filletName,
  }))
}

function rim([x, y, radius]: readonly number[]): Piece[] {
  return circleSegments([x, y], radius).map(({ from }) => ({ from, centre: [x, y], name: 'rim' }))
}

const ownEdge = (on: string, body: string): string => (on.startsWith(`${body}.`) ? on.slice(body.length + 1) : on)

/** Twenty elements across a compact body and three across a slender one, however it is turned; twice that at order 1. */
function suitableSize(area: number, perimeter: number, order: number): number {
  const thickness = (2 * area) / perimeter
  return (Math.max(Math.min(Math.sqrt(area) / 20, thickness / 3), Math.sqrt(area) / 100) * order) / 2
}

function defaultSize(outline: readonly Piece[], order: number): number {
  const curves = outlineCurves(outline)
  const perimeter = curves.reduce((sum, curve) => sum + curveLength(curve), 0)
  return suitableSize(Math.abs(loopArea(curves)), perimeter, order)
}

function defaultDivisions(width: number, height: number, order: number): [number, number] {
  const size = suitableSize(width * height, 2 * (width + height), order)
  const along = (length: number): number => Math.min(10_000, Math.ceil(length / size - 1e-6) || 1)
  return [along(width), along(height)]
}
