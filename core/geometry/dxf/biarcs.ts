import { angleBetween, boxOfPoints, closestOn, diagonal, distance, minus, pointOn, segmentOf } from '../segment'
import type { Segment } from '../segment'
import type { Point } from '../types'

export interface SmoothCurve {
  at(t: number): Point
  /** Ascending parameters: its ends, and the places between at which it may have a corner. */
  breaks: number[]
  /** How many polynomial pieces it has. */
  spans: number
}

const DEEPEST = 24

/**
 * A chain of arcs, tangent to each other, that strays from a curve by at most `share` of that curve's size.
 * `spend` is told of each arc.
 */
export function fitArcs({ at, breaks, spans }: SmoothCurve, share: number, spend: () => void): Segment[] {
  const range = breaks[breaks.length - 1] - breaks[0]
  const samples = (t0: number, t1: number): Point[] => {
    const count = 12 + Math.ceil((4 * spans * (t1 - t0)) / range)
    return Array.from({ length: count }, (_, k) => at(t0 + ((t1 - t0) * (k + 0.5)) / count))
  }
  const tolerance = share * diagonal(boxOfPoints(samples(breaks[0], breaks[0] + range)))
  const chain: Segment[] = []
  const fit = (t0: number, t1: number, depth: number): void => {
    const [from, to, inner] = [at(t0), at(t1), samples(t0, t1)]
    const step = 1e-6 * (t1 - t0)
    const tries = candidates(from, to, minus(at(t0 + step), from), minus(to, at(t1 - step)))
    // Samples can miss the worst place by a little.
    const isClose = (arcs: Segment[]): boolean =>
      inner.every((point) => arcs.some((arc) => closestOn(arc, point).distance <= 0.9 * tolerance))
    const isTiny = depth === DEEPEST || [to, ...inner].every((point) => distance(from, point) <= tolerance)
    const arcs = isTiny ? [{ from, to }] : tries.find(isClose)
    if (arcs) {
      chain.push(...arcs)
      return arcs.forEach(spend)
    }
    fit(t0, (t0 + t1) / 2, depth + 1)
    fit((t0 + t1) / 2, t1, depth + 1)
  }
  for (let k = 1; k < breaks.length; k++) fit(breaks[k - 1], breaks[k], 0)
  return chain
}

/** One line or arc if the tangents allow it, and then two arcs with equal chords. */
function candidates(from: Point, to: Point, leaving: Point, arriving: Point): Segment[][] {
  const chord = minus(to, from)
  const [first, second] = [angleBetween(leaving, chord), angleBetween(chord, arriving)]
  if (!distance(from, to) || Math.abs(first) + Math.abs(second) > 2) return []
  const arc = (a: Point, b: Point, sweep: number): Segment => segmentOf(a, b, Math.abs(sweep) < 1e-5 ? 0 : sweep)
  const whole = arc(from, to, first + second)
  const joint = pointOn(whole, 0.5)
  const pair = [
    arc(from, joint, 2 * angleBetween(leaving, minus(joint, from))),
    arc(joint, to, 2 * angleBetween(minus(to, joint), arriving)),
  ]
  return Math.abs(first - second) < 1e-5 ? [[whole], pair] : [pair]
}
