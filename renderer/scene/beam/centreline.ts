import { bracket } from '../../results/bracket'
import type { Vector } from '../figure'

/** A cross-section's centre, and the directions of its own x (the tangent), y and z. */
export interface Frame {
  centre: Vector
  axes: [Vector, Vector, Vector]
}

/** The deflected axis of a beam: u lies along y, and v along z. */
export class Centreline {
  private readonly components: number

  constructor(
    private readonly x: Float64Array,
    private readonly displacement: Float64Array = new Float64Array(x.length),
    private readonly scale = 1,
  ) {
    this.components = displacement.length / x.length
  }

  centreAt(position: number): Vector {
    const [u, v] = this.blend(position, (point, k) => this.deflection(point, k))
    return [position, u, v]
  }

  /** The section turns by the shortest way from the x axis to the tangent. */
  frameAt(position: number): Frame {
    const [su, sv] = this.blend(position, (point, k) => this.slope(point, k))
    const a = 1 / Math.hypot(1, su, sv)
    const [b, c, k] = [a * su, a * sv, 1 / (1 + a)]
    return {
      centre: this.centreAt(position),
      axes: [
        [a, b, c],
        [-b, 1 - k * b * b, -k * b * c],
        [-c, -k * b * c, 1 - k * c * c],
      ],
    }
  }

  private blend(position: number, of: (point: number, component: number) => number): number[] {
    const [i, share] = bracket(this.x, position)
    return [0, 1].map((k) => (k < this.components ? (1 - share) * of(i, k) + share * of(i + 1, k) : 0))
  }

  private deflection(point: number, component: number): number {
    return this.scale * this.displacement[point * this.components + component]
  }

  /** That of the parabola through three neighbours, so that a clamped end stays square to its wall. */
  private slope(point: number, component: number): number {
    const { x } = this
    const chord = (i: number): number =>
      (this.deflection(i + 1, component) - this.deflection(i, component)) / (x[i + 1] - x[i])
    if (x.length < 3) return chord(0)
    const i = Math.min(Math.max(point - 1, 0), x.length - 3)
    const slope = chord(i) + ((chord(i + 1) - chord(i)) / (x[i + 2] - x[i])) * (2 * x[point] - x[i] - x[i + 1])
    return Number.isFinite(slope) ? slope : 0
  }
}
