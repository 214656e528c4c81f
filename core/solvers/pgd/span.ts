import { SolveError } from '../../common/problems'
import { axpy, dot, norm, scale } from '../../linalg'

const rounding = 1e-11

/**
 * The few fixed vectors of which a vector that depends on the parameters is a sum. The case's formulas have shown that
 * there are such; assembling it at some points finds them, whatever products of sizes and moduli weigh them.
 */
export class Span {
  readonly vectors: Float64Array[]
  private readonly sizes: Float64Array
  private readonly basis: Float64Array[] = []

  /** With `byEntry`, each entry counts against its own largest size, so that entries may differ in their units. */
  constructor(length: number, samples: readonly Float64Array[], byEntry: boolean) {
    this.sizes = new Float64Array(length).fill(byEntry ? 0 : 1)
    if (byEntry)
      for (const sample of samples)
        sample.forEach((value, i) => (this.sizes[i] = Math.max(this.sizes[i], Math.abs(value))))
    const rests = samples.map((sample) => this.scaled(sample)).filter((rest) => rest.some(Boolean))
    for (const rest of rests) scale(1 / norm(rest), rest)
    // The largest rest first, so that no vector is mostly rounding.
    for (;;) {
      const lengths = rests.map((rest) => dot(rest, rest))
      const largest = lengths.reduce((a, b) => Math.max(a, b), 0)
      if (!(largest > rounding ** 2)) break
      const [next] = rests.splice(lengths.indexOf(largest), 1)
      for (const other of this.basis) axpy(-dot(other, next), other, next)
      scale(1 / norm(next), next)
      this.basis.push(next)
      for (const rest of rests) axpy(-dot(next, rest), next, rest)
    }
    this.vectors = this.basis.map((vector) => vector.map((value, i) => value * this.sizes[i]))
  }

  weightsOf(vector: Float64Array): Float64Array {
    const rest = this.scaled(vector)
    const whole = dot(rest, rest)
    const weights = Float64Array.from(this.basis, (one) => dot(one, rest))
    this.basis.forEach((one, k) => axpy(-weights[k], one, rest))
    if (!(dot(rest, rest) <= 1e-14 * whole))
      throw new SolveError('The loads or the matrices are no short sum over these ranges. Use sparse PGD.')
    return weights
  }

  private scaled(vector: Float64Array): Float64Array {
    const scaled = new Float64Array(vector.length)
    for (let i = 0; i < scaled.length; i++) scaled[i] = vector[i] && vector[i] / this.sizes[i]
    return scaled
  }
}
