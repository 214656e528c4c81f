import type { Monitor } from '../../common/monitor'
import { Lu, matrix, norm, type Matrix } from '../../linalg'

export const finalTolerance = 1e-10

/** As many equations as unknowns, with one parameter more: the share of the load, or of a range. */
export interface Equations {
  readonly size: number
  /** It also fills the first `size` rows of `tangent` with ∂/∂x, and their last column with ∂/∂parameter. */
  residual(x: Float64Array, parameter: number, into: Float64Array, tangent: Matrix): void
}

/** A point is the motions' series followed by the share of the load. */
export const loadOf = (point: Float64Array): number => point[point.length - 1]
export const motionOf = (point: Float64Array): Float64Array => point.subarray(0, point.length - 1)

export function motionDistance(a: Float64Array, b: Float64Array): number {
  return norm(motionOf(a).map((value, i) => value - b[i]))
}

/** Newton's method on equations whose parameter is an unknown too, held in a plane that the caller chooses. */
export class Newton {
  private readonly tangent: Matrix
  private readonly factors: Lu
  private readonly step: Float64Array
  /** The normal of the planes in which the load is fixed. */
  readonly fixedLoad: Float64Array

  constructor(
    private readonly equations: Equations,
    private readonly monitor: Monitor,
  ) {
    const size = equations.size + 1
    this.tangent = matrix(size, size)
    this.factors = new Lu(size)
    this.step = new Float64Array(size)
    this.fixedLoad = Float64Array.from(this.step, (_, i) => Number(i === size - 1))
  }

  /** The solution in the plane through `start` with this normal; nothing if it is not reached. */
  correct(start: Float64Array, normal: Float64Array, tolerance: number, tries = 12): Float64Array | undefined {
    const point = start.slice()
    for (let smallest = Infinity; tries-- > 0;) {
      if (!this.linearise(point, normal)) return undefined
      this.factors.solve(this.step, this.step)
      this.step.forEach((change, i) => (point[i] -= change))
      const length = norm(motionOf(this.step))
      const residual = length && Math.max(length / norm(motionOf(point)), Math.abs(loadOf(this.step)))
      this.monitor.report({ stage: 'Raising the load', fraction: Math.min(Math.max(loadOf(point), 0), 1), residual })
      if (residual <= tolerance) return point
      if (!(length < 1e3 * smallest)) return undefined
      smallest = Math.min(smallest, length)
    }
    return undefined
  }

  /** Factors the tangent at a point; false if it is singular. */
  linearise(point: Float64Array, normal: Float64Array): boolean {
    const { size } = this.equations
    this.equations.residual(motionOf(point), loadOf(point), this.step, this.tangent)
    this.step[size] = 0
    this.tangent.data.set(normal, size * (size + 1))
    return this.factors.factor(this.tangent)
  }

  /** The branch's direction at the point linearised last, on the side that its normal points to. */
  direction(): Float64Array {
    return this.factors.solve(this.fixedLoad)
  }

  /** The step that Newton's method would take from the point linearised last. */
  correction(): Float64Array {
    return this.factors.solve(this.step).map((value) => -value)
  }

  determinantSign(): number {
    return this.factors.determinantSign()
  }
}
