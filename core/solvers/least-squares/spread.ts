import { axpy, dot, matrix, norm, row, svd, type Matrix } from '../../linalg'
import { defaultRankTolerance, normalised } from './linearised'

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
    const { rows, columns } = jacobian
    const { unit, lengths } = normalised(jacobian, (j) => !isFixed(j))
    const padded = matrix(rows + columns, columns)
    padded.data.set(unit.data)
    for (let j = 0; j < columns; j++) if (isFixed(j)) padded.data[(rows + j) * columns + j] = 1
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

  /** gᵀ(JᵀJ)⁺g, which leaves out the null directions. */
  square(gradient: Float64Array): number {
    let sum = 0
    for (let k = 0; k < this.root.rows; k++) sum += dot(row(this.root, k), gradient) ** 2
    return sum
  }

  /** The standard error of a quantity with this gradient, for residuals whose standard deviation is 1. */
  errorOf(gradient: Float64Array): number {
    return this.isFree(gradient) ? Infinity : Math.sqrt(this.square(gradient))
  }
}
