import { ProblemList, type Path } from '../common/problems'
import { filletBetween, turnBetween, type Fillet } from './fillet'
import { boxOfPoints, cross, curveLength, diagonal, distance, minus, part, segmentOf, sweepOf, unit } from './segment'
import type { Segment } from './segment'
import type { Piece, Point } from './types'

export interface Curve extends Segment {
  /** The edges that it belongs to. */
  names: string[]
  /** The piece or circle that it comes from. A fillet's path ends in `fillet`. */
  path: Path
}

/** Points closer than this share of a region's size are one point. */
export const RESOLUTION = 1e-7

/** An arc's ends may differ in their distance from its centre by this share, as rounded coordinates do. */
const RADIUS_MISMATCH = 1e-3

/** An arc within this angle of a half circle runs anticlockwise. */
const HALF_CIRCLE = 1e-4

export const outlineTolerance = (pieces: readonly Piece[]): number =>
  RESOLUTION * diagonal(boxOfPoints(pieces.map(({ from }) => from)))

/** The curves of an outline in the order given, for drawing. Fillets that do not fit are left out. */
export function outlineCurves(pieces: readonly Piece[], path: Path = ['outline']): Curve[] {
  return expandOutline(pieces, path, outlineTolerance(pieces), new ProblemList())
}

export function expandOutline(pieces: readonly Piece[], path: Path, tolerance: number, faults: ProblemList): Curve[] {
  const curves = pieces.map((piece, i): Curve => {
    const segment = pieceSegment(piece, pieces[(i + 1) % pieces.length].from, [...path, i], tolerance, faults)
    return { ...segment, names: piece.name ? [piece.name] : [], path: [...path, i] }
  })
  return pieces.some(({ fillet }) => fillet) ? rounded(pieces, curves, tolerance, faults) : curves
}

function pieceSegment({ from, centre }: Piece, to: Point, path: Path, tolerance: number, faults: ProblemList): Segment {
  const chord = distance(from, to)
  if (chord <= tolerance) {
    const cure = centre ? 'Draw a full circle as two arcs.' : 'Remove it: an outline closes by itself.'
    faults.error(path, `This piece has no length, since the next one starts at the same point. ${cure}`, { at: from })
    return { from, to }
  }
  if (!centre) return { from, to }
  const [first, second] = [distance(from, centre), distance(to, centre)]
  if (Math.abs(first - second) > RADIUS_MISMATCH * Math.min(first, chord)) {
    const radii = `${Number(first.toPrecision(6))} and ${Number(second.toPrecision(6))}`
    const message = `The arc's ends are not equally far from its centre (${radii}). Move the centre or an end.`
    faults.error([...path, 'centre'], message, { at: from })
  }
  const direction = unit(minus(to, from))
  const height = cross(direction, minus(centre, from))
  const sweep = 2 * Math.atan2(chord / 2, height)
  return segmentOf(from, to, sweep <= Math.PI + HALF_CIRCLE ? sweep : sweep - 2 * Math.PI)
}

function rounded(pieces: readonly Piece[], curves: Curve[], tolerance: number, faults: ProblemList): Curve[] {
  const count = curves.length
  const refuseFillet = (i: number, message: string): undefined =>
    void faults.error([...curves[i].path, 'fillet'], message, { at: curves[i].from })
  const fillets = pieces.map(({ fillet: radius = 0 }, i): Fillet | undefined => {
    const before = curves[(i + count - 1) % count]
    if (radius < 0) return refuseFillet(i, 'A fillet’s radius cannot be negative.')
    if (radius * Math.abs(turnBetween(before, curves[i])) <= 4 * tolerance) return undefined
    const fillet = filletBetween(before, curves[i], radius, tolerance)
    return fillet ?? refuseFillet(i, 'The fillet does not fit on the pieces at this corner. Use a smaller radius.')
  })
  const kept = (i: number): [number, number] => [fillets[i]?.joins ?? 0, fillets[(i + 1) % count]?.leaves ?? 1]
  const remainder = (i: number): number => (kept(i)[1] - kept(i)[0]) * curveLength(curves[i])
  for (let i = 0; i < count; i++) {
    if (remainder(i) >= -2 * tolerance) continue
    fillets[i] = refuseFillet(i, 'This fillet overlaps the one at the next corner. Use smaller radii.')
  }
  const result = curves.flatMap((curve, i): Curve[] => {
    const { names, path } = curve
    const rest = remainder(i) > 2 * tolerance ? [{ ...part(curve, ...kept(i)), names, path }] : []
    const fillet = fillets[i]
    if (!fillet) return rest
    const { filletName, name } = pieces[i]
    const shared = filletName ?? (name === pieces[(i + count - 1) % count].name ? name : undefined)
    return [{ ...fillet.segment, names: shared ? [shared] : [], path: [...path, 'fillet'] }, ...rest]
  })
  // Two fillets may use up the piece between them, to within the tolerance.
  return result.map((curve, i) => ({
    ...curve,
    ...segmentOf(curve.from, result[(i + 1) % result.length].from, sweepOf(curve)),
  }))
}

/** A direction that turns with the outline: that of its first long piece, a straight one if there is any. */
export function leadingDirection(loop: readonly Segment[]): Point {
  const chord = ({ from, to }: Segment): number => distance(from, to)
  // No round ratio, which a drawing might meet exactly.
  const long = 0.2137 * loop.reduce((longest, segment) => Math.max(longest, chord(segment)), 0)
  const candidates = loop.filter((segment) => chord(segment) >= long)
  const { from, to } = candidates.find(({ arc }) => !arc) ?? candidates[0]
  return unit(minus(to, from))
}
