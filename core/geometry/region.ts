import { formatCount } from '../common/numbers'
import { ProblemList, refuse, type Path } from '../common/problems'
import { enclosingLoops, findCrossings, type Crossing } from './intersect'
import { MAX_COORDINATE, MAX_CURVES } from './limits'
import { expandOutline, leadingDirection, outlineTolerance, type Curve } from './outline'
import { circleSegments, loopArea, loopContains, reversed } from './segment'
import type { Hole, Piece, Point, Region } from './types'

const MOST_FAULTS = 20

/** The outline and then the holes, with fillets expanded and the body on the left. Refuses a faulty region. */
export function regionLoops({ outline, holes = [] }: Region, path: Path = []): Curve[][] {
  const count = holes.reduce((sum, hole) => sum + (hole.outline?.length ?? 1), outline.length)
  if (count > MAX_CURVES) {
    refuse(path, `The body has ${formatCount(count)} pieces, and the limit is ${formatCount(MAX_CURVES)}. Simplify it.`)
  }
  const faults = new ProblemList()
  const tolerance = outlineTolerance(outline)
  const outer = pieceLoop(outline, [...path, 'outline'], tolerance, faults)
  faults.throwIfErrors()
  if (tolerance < 1 / MAX_COORDINATE)
    refuse([...path, 'outline'], 'The outline is too small to compute with. Check its units.')
  const direction = leadingDirection(outer)
  const inner = holes.map(
    (hole, h) => faults.attempt(() => holeLoop(hole, [...path, 'holes', h], direction, tolerance, faults)) ?? [],
  )
  faults.throwIfErrors()

  const loops = [outer, ...inner]
  for (const crossing of findCrossings(loops, tolerance, MOST_FAULTS)) reportCrossing(loops, crossing, faults)
  faults.throwIfErrors()
  checkNesting(loops, path, faults)
  faults.throwIfErrors()
  return loops.map((loop, l) => (loopArea(loop) > 0 === (l === 0) ? loop : turnedRound(loop)))
}

const turnedRound = (loop: Curve[]): Curve[] => loop.map((curve) => ({ ...curve, ...reversed(curve) })).reverse()

function checkNumbers(numbers: readonly number[], path: Path): void {
  if (!numbers.every((value) => Math.abs(value) < MAX_COORDINATE))
    refuse(path, 'A number here is not finite, or is too large.')
}

function pieceLoop(pieces: readonly Piece[], path: Path, tolerance: number, faults: ProblemList): Curve[] {
  pieces.forEach(({ from, centre = [], fillet = 0 }, i) => checkNumbers([...from, ...centre, fillet], [...path, i]))
  if (pieces.length < (pieces.some(({ centre }) => centre) ? 2 : 3)) {
    const message = 'The outline encloses nothing. It needs three pieces, or two if one is an arc.'
    refuse(path, message, pieces.length ? { at: pieces[0].from } : undefined)
  }
  return expandOutline(pieces, path, tolerance, faults)
}

function holeLoop(hole: Hole, path: Path, direction: Point, tolerance: number, faults: ProblemList): Curve[] {
  const names = hole.name ? [hole.name] : []
  if (hole.outline) {
    const curves = pieceLoop(hole.outline, [...path, 'outline'], tolerance, faults)
    return curves.map((curve) => ({ ...curve, names: [...new Set([...curve.names, ...names])] }))
  }
  checkNumbers(hole.circle, [...path, 'circle'])
  const [x, y, radius] = hole.circle
  if (radius <= 10 * tolerance) {
    const message = radius > 0 ? 'The hole is too small for this body. Remove it.' : 'The radius must be above zero.'
    refuse([...path, 'circle'], message, { at: [x, y] })
  }
  return circleSegments([x, y], radius, direction).map((segment) => ({ ...segment, names, path }))
}

function reportCrossing(loops: Curve[][], { at, first, second }: Crossing, faults: ProblemList): void {
  const [other, { path }] = [loops[first[0]][first[1]], loops[second[0]][second[1]]]
  const name = other.names.length ? `"${other.names[0]}"` : undefined
  if (first[0] === second[0]) {
    const piece = name ?? `piece ${other.path.findLast((key) => typeof key === 'number')}`
    faults.error(path, `The outline crosses or touches itself: this piece meets ${piece}. Move them apart.`, { at })
  } else {
    const what = first[0] ? `the hole ${name ?? first[0] - 1}` : `the outline${name ? ` at ${name}` : ''}`
    faults.error(path, `The hole crosses or touches ${what}. Move it, or make it smaller.`, { at })
  }
}

function checkNesting(loops: Curve[][], path: Path, faults: ProblemList): void {
  enclosingLoops(loops).forEach((around, l) => {
    if (l === 0 || faults.problems.length >= MOST_FAULTS) return
    const [hole, place] = [[...path, 'holes', l - 1], { at: loops[l][0].from }]
    if (!around.includes(0)) faults.error(hole, 'The hole lies outside the outline. Move it inside.', place)
    else if (around.length > 1) faults.error(hole, 'The hole lies inside another hole. Remove one of them.', place)
  })
}

export function regionArea(region: Region): number {
  return regionLoops(region).reduce((area, loop) => area + loopArea(loop), 0)
}

export const loopsContain = (loops: readonly Curve[][], point: Point): boolean =>
  loops.every((loop, l) => loopContains(loop, point) === (l === 0))
