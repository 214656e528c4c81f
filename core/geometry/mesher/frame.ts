import { leadingDirection } from '../outline'
import { cross, distance, dot, minus, segmentOf, sweepOf, type Segment } from '../segment'
import type { Point } from '../types'

const GRID = 2 ** 28

const snap = (value: number): number => Math.round(value * GRID) / GRID + 0

/**
 * Axes that move, turn and scale with an outline. What enters is rounded, so that the mesher sees the same bits
 * however a body is placed, and decides every tie the same way.
 */
export class Frame {
  private readonly origin: Point
  private readonly axis: Point
  private readonly scale: number

  constructor(outline: readonly Segment[]) {
    this.origin = outline[0].from
    this.axis = leadingDirection(outline)
    this.scale = outline.reduce((reach, { from }) => Math.max(reach, distance(from, this.origin)), 0)
  }

  point(point: Point): Point {
    const offset = minus(point, this.origin)
    return [snap(dot(this.axis, offset) / this.scale), snap(cross(this.axis, offset) / this.scale)]
  }

  length(length: number): number {
    return Math.fround(length / this.scale)
  }

  segment(segment: Segment): Segment {
    return segmentOf(this.point(segment.from), this.point(segment.to), snap(sweepOf(segment)))
  }

  /** Back to the model's coordinates. */
  restore(x: number, y: number): Point {
    const { origin, axis, scale } = this
    return [origin[0] + scale * (axis[0] * x - axis[1] * y), origin[1] + scale * (axis[1] * x + axis[0] * y)]
  }
}
