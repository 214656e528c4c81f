import type { Monitor } from '../../common/monitor'
import { axpy, dotAt, Lu, matrix, norm, scale, type Matrix } from '../../linalg'

export const finalTolerance = 1e-10

/** As many equations as unknowns, with one parameter more: the share of the load, or of a range. */
export interface Equations {
  readonly size: number
  /** x begins with the unknowns. It also fills the first `size` rows of `tangent` with ∂/∂x and ∂/∂parameter. */
  residual(x: Float64Array, parameter: number, into: Float64Array, tangent: Matrix): void
}

/** A point is the motions' series followed by the share of the load. */
export const loadOf = (point: Float64Array): number => point[point.length - 1]
export const motionOf = (point: Float64Array): Float64Array => point.subarray(0, point.length - 1)

export function pointOf(motion: Float64Array, load: number): Float64Array {
  const point = new Float64Array(motion.length + 1)
  point.set(motion)
  point[motion.length] = load
  return point
}

/** The length of a point's motion. */
export function motionSize(point: Float64Array): number {
  const squares = dotAt(point, 0, point, 0, point.length - 1)
  return squares > 1e-280 && squares < Infinity ? Math.sqrt(squares) : norm(motionOf(point))
}

/** a + factor·b */
export function moved(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  const sum = new Float64Array(a.length)
  for (let i = 0; i < a.length; i++) sum[i] = a[i] + factor * b[i]
  return sum
}

export const difference = (a: Float64Array, b: Float64Array): Float64Array => moved(a, -1, b)
export const motionDistance = (a: Float64Array, b: Float64Array): number => motionSize(difference(a, b))

export function scaled(factor: number, vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length)
  for (let i = 0; i < vector.length; i++) product[i] = factor * vector[i]
  return product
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
    this.fixedLoad = new Float64Array(size)
    this.fixedLoad[size - 1] = 1
  }

  /** The solution in the plane through `start` with this normal; nothing if it is not reached. */
  correct(start: Float64Array, normal: Float64Array, tolerance: number, tries = 12): Float64Array | undefined {
    const point = scaled(1, start)
    for (let smallest = Infinity; tries-- > 0;) {
      if (!this.linearise(point, normal)) return undefined
      this.factors.solve(this.step, this.step)
      axpy(-1, this.step, point)
      const length = motionSize(this.step)
      const residual = length && Math.max(length / motionSize(point), Math.abs(loadOf(this.step)))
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
    this.equations.residual(point, loadOf(point), this.step, this.tangent)
    this.step[size] = 0
    for (let i = 0; i <= size; i++) this.tangent.data[size * (size + 1) + i] = normal[i]
    return this.factors.factor(this.tangent)
  }

  /** The branch's direction at the point linearised last, on the side that its normal points to. */
  direction(): Float64Array {
    return this.factors.solve(this.fixedLoad)
  }

  /** The step that Newton's method would take from the point linearised last. */
  correction(): Float64Array {
    const step = this.factors.solve(this.step)
    scale(-1, step)
    return step
  }

  determinantSign(): number {
    return this.factors.determinantSign()
  }
}
