import type { BandLu } from './band'

/** Row k takes `factors[p]`·x[`columns[p]`] off x[k], for each p from `starts[k]` to `starts[k + 1]`. */
interface Triangle {
  starts: Int32Array
  columns: Int32Array
  factors: Float64Array
}

function triangle(starts: Int32Array): Triangle {
  for (let k = 1; k < starts.length; k++) starts[k] += starts[k - 1]
  const count = starts[starts.length - 1]
  return { starts, columns: new Int32Array(count), factors: new Float64Array(count) }
}

/**
 * The substitutions of a factored band without its zeros and its row exchanges, which repays its making where a band
 * is mostly empty and is solved many times.
 */
export class BandSteps {
  /** Where each equation's right-hand side must be put. */
  readonly places: Int32Array
  /** What `run` leaves at k, times `scales[k]`, is unknown k. */
  readonly scales: Float64Array
  private readonly lower: Triangle
  private readonly upper: Triangle

  constructor({ size, reach, stride, data, pivots }: BandLu) {
    const [places, scales] = [(this.places = new Int32Array(size)), (this.scales = new Float64Array(size))]
    for (let k = 0; k < size; k++) scales[k] = data[k * stride + reach + k]
    // The first pass counts the rows' entries, and the second fills each row from its end.
    const pass = (below: Int32Array, above: Int32Array, lower?: Triangle, upper?: Triangle): void => {
      for (let k = 0; k < size; k++) places[k] = k
      for (let k = size - 1; k >= 0; k--) {
        for (let i = Math.min(k + reach, size - 1); i > k; i--) {
          const entry = data[i * stride + reach + k]
          if (entry === 0) continue
          if (!lower) below[places[i]]++
          else {
            const p = --below[places[i]]
            lower.columns[p] = k
            lower.factors[p] = entry
          }
        }
        for (let j = k + 1, last = Math.min(k + 2 * reach, size - 1); j <= last; j++) {
          const entry = data[k * stride + reach + j]
          if (entry === 0) continue
          if (!upper) above[k]++
          else {
            const p = --above[k]
            upper.columns[p] = j
            upper.factors[p] = entry * scales[j]
          }
        }
        // Undoing the exchanges from the last tells where each row must start, to end in its own place.
        const other = places[pivots[k]]
        places[pivots[k]] = places[k]
        places[k] = other
      }
    }
    const [below, above] = [new Int32Array(size + 1), new Int32Array(size + 1)]
    pass(below, above)
    pass(below, above, (this.lower = triangle(below)), (this.upper = triangle(above)))
  }

  run(x: Float64Array): void {
    let { starts, columns, factors } = this.lower
    for (let k = 0, p = 0; k < x.length; k++) {
      let sum = x[k]
      for (const end = starts[k + 1]; p < end; p++) sum -= factors[p] * x[columns[p]]
      x[k] = sum
    }
    ;({ starts, columns, factors } = this.upper)
    for (let k = x.length - 1; k >= 0; k--) {
      let sum = x[k]
      for (let p = starts[k], end = starts[k + 1]; p < end; p++) sum -= factors[p] * x[columns[p]]
      x[k] = sum
    }
  }
}
