import { enclosingLoops } from '../intersect'
import { boxOf, diagonal, distance, loopArea, pointOn, sweepOf, type Arc } from '../segment'
import type { Hole, Piece, Region } from '../types'
import type { Stroke } from './strokes'

/** A piece takes the shorter way round, so longer arcs are halved. */
const LONGEST_SWEEP = 3

/** A loop inside an odd number of others is a hole. Bodies come largest first. The loops must not cross. */
export function nestLoops(loops: Stroke[][]): Region[] {
  const around = enclosingLoops(loops)
  const holes = loops.map((): Stroke[][] => [])
  around.forEach((outer, l) => {
    const parent = outer.find((other) => around[other].length === outer.length - 1)
    if (parent !== undefined && outer.length % 2) holes[parent].push(loops[l])
  })
  return loops
    .map((loop, l) => ({ loop, l, area: Math.abs(loopArea(loop)) }))
    .filter(({ l }) => around[l].length % 2 === 0)
    .sort((a, b) => b.area - a.area)
    .map(({ loop, l }) => ({ outline: piecesOf(loop, 'edge'), holes: holes[l].map(holeOf) }))
}

function holeOf(loop: Stroke[], index: number): Hole {
  const name = `hole${index + 1}`
  const circle = circleOf(loop)
  return circle ? { name, circle: [...circle.centre, circle.radius] } : { name, outline: piecesOf(loop) }
}

function circleOf(loop: Stroke[]): Arc | undefined {
  const [{ arc: first }] = loop
  const tolerance = 1e-7 * diagonal(boxOf(loop))
  return first && loop.every(({ arc }) => arc && distance(arc.centre, first.centre) <= tolerance) ? first : undefined
}

/** With a `prefix`, each side of the drawing becomes a named edge. */
function piecesOf(loop: Stroke[], prefix?: string): Piece[] {
  const numbers = new Map<number, number>()
  return loop.flatMap((stroke) => {
    if (!numbers.has(stroke.side)) numbers.set(stroke.side, numbers.size + 1)
    const name = prefix && { name: `${prefix}${numbers.get(stroke.side)}` }
    const count = Math.ceil(Math.abs(sweepOf(stroke)) / LONGEST_SWEEP) || 1
    return Array.from({ length: count }, (_, k) => ({
      from: pointOn(stroke, k / count),
      ...name,
      ...(stroke.arc && { centre: stroke.arc.centre }),
    }))
  })
}
