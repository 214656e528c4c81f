import { axpy, dot, identity, matrix, multiply, multiplyVector, row, type Matrix } from '../../linalg'
import type { Gains } from './gains'

/** In units of the noise's variance. */
export interface Variances {
  /** Of the estimate, of the previous one, and their covariance. */
  own: number
  previous: number
  between: number
  /** The sum of squared misfits that the noise alone leaves, on average. */
  cost: number
}

/** A copy with this many rows and columns, cut or filled with zeros. */
function resized(source: Matrix, rows: number, columns: number): Matrix {
  const copy = matrix(rows, columns)
  const shared = Math.min(columns, source.columns)
  for (let i = 0; i < Math.min(rows, source.rows); i++) copy.data.set(row(source, i).subarray(0, shared), i * columns)
  return copy
}

/**
 * The covariance of the sources of `Gains`. Readings serve several estimates, and each estimate's error stays in the
 * state, so the sources are correlated, and the slope of one fit alone does not give its error.
 */
export class Covariance {
  private sources: Matrix
  private latest?: { gains: Gains; variances: Variances }
  /** Set once the same gains leave it as it is, after which an estimate costs nothing here. */
  private isSteady = false

  constructor(private states: number) {
    this.sources = matrix(states + 1, states + 1)
  }

  variances(gains: Gains): Variances {
    if (this.isSteady && this.latest?.gains === gains) return this.latest.variances
    const count = gains.gain.length - 2
    const known = this.sources.rows
    if (count > known) this.sources = resized(this.sources, count, count)
    for (let i = known; i < count; i++) this.sources.data[i * count + i] = 1
    const { sources, states } = this
    const gain = this.widened(matrix(1, gains.gain.length, gains.gain)).data
    const residuals = this.widened(gains.residuals)
    const spread = multiplyVector(sources, gain)
    const variances = {
      own: dot(gain, spread),
      previous: sources.data[states * sources.columns + states],
      between: spread[states],
      cost: dot(multiply(residuals, sources).data, residuals.data),
    }
    this.isSteady = false
    this.latest = { gains, variances }
    return variances
  }

  /** Moves on by one interval. `extra` is a variance of the estimate from elsewhere; if `isFree`, that is all it has. */
  advance(gains: Gains, extra: number, isFree: boolean): void {
    if (this.isSteady && !extra && !isFree) return
    const { sources } = this
    const { carried, width, spill } = gains
    const onward = this.widened(gains.onward)
    const gain = this.widened(matrix(1, gains.gain.length, gains.gain)).data
    if (!isFree) spill.forEach((share, i) => axpy(share, gain, row(onward, i)))
    const mixed = multiply(onward, sources)
    const corner = multiply(mixed, onward, { transposeB: true })
    const size = sources.rows - width
    const next = resized(corner, size, size)
    for (let i = 0; i < carried; i++) {
      for (let j = 0; j < carried; j++) next.data[i * size + j] += extra * spill[i] * spill[j]
      for (let j = carried; j < size; j++)
        next.data[i * size + j] = next.data[j * size + i] = mixed.data[i * mixed.columns + j + width]
    }
    for (let i = carried; i < size; i++)
      next.data.set(row(sources, i + width).subarray(carried + width), i * size + carried)
    const isAsBefore = (i: number): boolean =>
      Math.abs(next.data[i * size + i] - sources.data[i * sources.columns + i]) <= 1e-6 * next.data[i * size + i]
    this.isSteady = !extra && !isFree && spill.every((_, i) => isAsBefore(i))
    if (!this.isSteady) this.sources = next
  }

  /** Takes the state's errors to another basis. */
  rebase(change: Matrix): void {
    const others = this.sources.rows - this.states
    const whole = resized(change, change.rows + others, change.columns + others)
    const unit = identity(others)
    for (let i = 0; i < others; i++) whole.data.set(row(unit, i), (change.rows + i) * whole.columns + change.columns)
    this.sources = multiply(multiply(whole, this.sources), whole, { transposeB: true })
    this.states = change.rows
    this.isSteady = false
  }

  /** Without its last two columns, and as wide as the sources. */
  private widened(part: Matrix): Matrix {
    return resized(resized(part, part.rows, part.columns - 2), part.rows, this.sources.rows)
  }
}
