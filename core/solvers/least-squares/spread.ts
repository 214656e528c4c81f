import { axpy, dot, dotAt, matrix, norm, row, svd, type Matrix } from '../../linalg'
import { defaultRankTolerance } from './linearised'
import { triangleOf } from './triangle'

/** (JᵀJ)⁻¹ of a Jacobian, which may have null directions. Multiply by the residuals' variance for a covariance. */
export class Spread {
  /** The lengths of the Jacobian's columns, or 1 for one that is 0. */
  readonly scales: Float64Array
  /** Each has length 1 in the unknowns times their scales. */
  readonly nulls: Float64Array[] = []
  /** Its rows' outer products add up to the pseudo-inverse. */
  private readonly root: Matrix
  private readonly leak: number

  /** A fixed unknown counts as known exactly. */
  constructor(jacobian: Matrix, rankTolerance = defaultRankTolerance, isFixed: (j: number) => boolean = () => false) {
    const { columns } = jacobian
    const { r, lengths } = triangleOf(jacobian, (j) => !isFixed(j))
    const padded = matrix(2 * columns, columns)
    padded.data.set(r.data)
    for (let j = 0; j < columns; j++) if (isFixed(j)) padded.data[(columns + j) * columns + j] = 1
    const { values, right } = svd(padded)
    this.scales = lengths.map((length) => length || 1)
    this.leak = Math.sqrt(rankTolerance)
    this.root = matrix(values.filter((value) => value > rankTolerance * values[0]).length, columns)
    values.forEach((value, k) => {
      if (k >= this.root.rows) this.nulls.push(row(right, k))
      else row(this.root, k).set(row(right, k).map((part, j) => (isFixed(j) ? 0 : part / value / this.scales[j])))
    })
  }

  /** Whether a quantity with this gradient changes along a null direction. */
  isFree(gradient: Float64Array): boolean {
    if (!this.nulls.length) return false
    const scaled = gradient.map((slope, j) => slope / this.scales[j])
    return this.nulls.some((direction) => Math.abs(dot(direction, scaled)) > this.leak * norm(scaled))
  }

  /** The pseudo-inverse times a vector. */
  times(vector: Float64Array): Float64Array {
    const product = new Float64Array(vector.length)
    for (let k = 0; k < this.root.rows; k++) axpy(dot(row(this.root, k), vector), row(this.root, k), product)
    return product
  }

  /** gᵀ(JᵀJ)⁺g, which leaves out the null directions. The gradient is the stretch of `data` from `start`. */
  square(data: Float64Array, start = 0): number {
    const { rows, columns, data: root } = this.root
    let sum = 0
    for (let k = 0; k < rows; k++) sum += dotAt(root, k * columns, data, start, columns) ** 2
    return sum
  }

  /** The standard error of a quantity with this gradient, for residuals whose standard deviation is 1. */
  errorOf(data: Float64Array, start = 0): number {
    const isFree = this.nulls.length > 0 && this.isFree(data.subarray(start, start + this.scales.length))
    return isFree ? Infinity : Math.sqrt(this.square(data, start))
  }
}
