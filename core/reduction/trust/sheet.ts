import { axpy, dot } from '../../linalg'
import { squaredDistance, type Place } from '../domain'

/** Matérn's covariance of order 5/2, and a constant. Its length is that of the cube's diagonal. */
function covariance(a: Place, b: Place): number {
  const r = Math.sqrt((5 * squaredDistance(a, b)) / (4 * a.length))
  return 10 + (1 + r + (r * r) / 3) * Math.exp(-r)
}

/** What no smooth sheet need follow, relative to its variance. */
const roughness = 1e-7

/** One branch as it grows, solve by solve: a Gaussian process that predicts all other solves. */
export class Sheet {
  private readonly residuals: Float64Array[]
  private readonly variances: Float64Array
  private readonly columns: Float64Array[] = []
  private readonly surprises: number[] = []
  private amplitude = 1

  constructor(
    private readonly places: readonly Place[],
    signatures: readonly Float64Array[],
  ) {
    this.residuals = signatures.map((signature) => signature.slice())
    this.variances = Float64Array.from(places, (place) => covariance(place, place) + roughness)
  }

  /** The square of its miss at a solve, and the square that it expected. */
  miss(sample: number): [actual: number, expected: number] {
    const residual = this.residuals[sample]
    return [dot(residual, residual), this.amplitude * Math.max(this.variances[sample], roughness)]
  }

  take(sample: number): void {
    const { places, residuals, variances, columns, surprises } = this
    const column = Float64Array.from(places, (place) => covariance(place, places[sample]))
    for (const earlier of columns) axpy(-earlier[sample], earlier, column)
    const spread = Math.sqrt(Math.max(variances[sample], roughness))
    const news = residuals[sample].map((value) => value / spread)
    column.forEach((value, i) => {
      column[i] = value / spread
      variances[i] -= column[i] ** 2
      axpy(-column[i], news, residuals[i])
    })
    columns.push(column)
    surprises.push(dot(news, news))
    this.amplitude = (1 + surprises.reduce((a, b) => a + b)) / (1 + surprises.length)
  }
}
