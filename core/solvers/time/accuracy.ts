import type { StiffProblem } from './problem'
import type { Track } from './track'

/** Sensitivities steer a search and give its statistics, which need fewer digits than the fit itself. */
const sensitivitySlack = 30

/** Judges errors against the tolerance times each unknown's largest size. 1 is just good enough. */
export class Accuracy {
  /** The unknown that had the largest share in the last verdict. */
  worst = 0
  private isAtRest: boolean
  /** While all unknowns are 0, the only sizes are those that trial steps reach. */
  private foreseen = 0
  private readonly largest: Float64Array
  private readonly largestErrors: Float64Array
  /** One over the size that each error is measured against. */
  readonly weights: Float64Array
  private readonly errors: Float64Array
  private readonly columnSizes: Float64Array
  private readonly trialSizes: Float64Array

  constructor(
    { initial, sensitivities }: StiffProblem,
    private readonly tolerance: number,
    private readonly sizes: Float64Array | undefined,
  ) {
    this.largest = initial.map(Math.abs)
    this.isAtRest = initial.every((value) => value === 0)
    this.largestErrors = new Float64Array(initial.length)
    this.weights = new Float64Array(initial.length)
    this.errors = new Float64Array(initial.length)
    this.columnSizes = Float64Array.from(sensitivities?.sizes ?? [], (size) => (size ? 1 / size : 0))
    this.trialSizes = this.columnSizes.slice()
  }

  /** Sets the sizes for a step that ends here. An unknown that starts from 0 has none yet, and borrows the others'. */
  weigh(end: Float64Array): void {
    const { largest, weights, sizes } = this
    let overall = 0
    for (let i = 0; i < end.length; i++) {
      weights[i] = Math.max(largest[i], Math.abs(end[i]))
      overall = Math.max(overall, weights[i])
    }
    if (this.isAtRest && overall < Infinity) this.foreseen = Math.max(this.foreseen, overall)
    const borrowed =
      Math.max(overall, this.foreseen) * Math.max(1e-5, Math.min((100 * Number.EPSILON) / this.tolerance, 1))
    for (let i = 0; i < end.length; i++) weights[i] = 1 / (Math.max(weights[i], sizes ? sizes[i] : borrowed) || 1)
    this.errors.fill(0)
  }

  of(error: Float64Array): number {
    const { weights, errors } = this
    let norm = 0
    for (let i = 0; i < error.length; i++) {
      const size = Math.abs(error[i])
      errors[i] = Math.max(errors[i], size)
      const share = size * weights[i]
      if (share <= norm) continue
      this.worst = i
      if (!(share < Infinity)) return Infinity
      norm = share
    }
    return norm / this.tolerance
  }

  /** Each column is measured against its own largest entry, or against the solution over the parameter's size. */
  ofSensitivities({ end, error, columns }: Track): number {
    const { weights, columnSizes, trialSizes } = this
    let norm = 0
    for (let j = 0; j < columns; j++) {
      let size = columnSizes[j]
      let fault = 0
      for (let i = 0; i < weights.length; i++) {
        size = Math.max(size, Math.abs(end[i * columns + j]) * weights[i])
        fault = Math.max(fault, Math.abs(error[i * columns + j]) * weights[i])
      }
      trialSizes[j] = size
      if (fault > 0) norm = Math.max(norm, fault / size)
    }
    return (norm || 0) / Math.min(sensitivitySlack * this.tolerance, Math.max(this.tolerance, 1e-3))
  }

  accept(end: Float64Array): void {
    const { largest, largestErrors, errors } = this
    for (let i = 0; i < end.length; i++) {
      largest[i] = Math.max(largest[i], Math.abs(end[i]))
      this.isAtRest &&= end[i] === 0
      largestErrors[i] = Math.max(largestErrors[i], errors[i])
    }
    for (let j = 0; j < this.columnSizes.length; j++) this.columnSizes[j] = this.trialSizes[j]
  }

  /** The first unknown that stayed so small that a borrowed size let it miss the tolerance, or −1. */
  get neglected(): number {
    if (this.sizes) return -1
    return this.largest.findIndex((size, i) => size > 0 && this.largestErrors[i] > 2 * this.tolerance * size)
  }

  /** Sizes for a second run, which neglects none. */
  get ownSizes(): Float64Array {
    return this.largest.map((size) => size / 2)
  }
}
