import { axpy, dot, identity, matrix, maxAbs, multiply, row, tridiagonalEigen, type Matrix } from '../../linalg'
import type { MassBasis } from './basis'

/** An estimate of an eigenvalue θ = 1/(λ + σ) of the operator (K + σ·M)⁻¹·M. */
export interface RitzValue {
  index: number
  theta: number
  converged: boolean
}

const TOLERANCE = 1e-12
/** Rounding errors scale with the largest θ of a run, so a value further below it is left for a later run. */
const WINDOW = 1e-5
const BREAKDOWN = 1e-14
/** A random start is taken to hold at least this much of every eigenvector. */
const LEAST_COMPONENT = 1e-10

/** One Lanczos recurrence with full reorthogonalisation, stacked on the vectors that the basis holds already. */
export class LanczosRun {
  private readonly basis: MassBasis
  private readonly first: number
  private readonly alphas: number[] = []
  /** `betas[k]` joins vectors k and k + 1. */
  private readonly betas: number[] = []
  private readonly next: Float64Array
  private readonly startSize: number
  private length: number
  private largest = 0

  /** `start` has just been orthogonalised, leaving `length`. */
  constructor(basis: MassBasis, start: Float64Array, length: number) {
    this.basis = basis
    this.first = basis.count
    this.next = start
    this.length = length
    this.startSize = maxAbs(start) / length
  }

  get steps(): number {
    return this.alphas.length
  }

  /** False if the recurrence can go no further. */
  step(): boolean {
    const { basis, next } = this
    basis.push(next, this.length)
    basis.applyOperator(next)
    const alpha = dot(next, basis.momentum)
    const vectors = basis.rows(this.first)
    axpy(-alpha, row(vectors, this.steps), next)
    if (this.steps) axpy(-this.length, row(vectors, this.steps - 1), next)
    this.length = basis.orthogonalise(next)
    this.largest = Math.max(this.largest, Math.abs(alpha))
    const invariant = this.length <= BREAKDOWN * this.largest || basis.count === next.length
    this.alphas.push(alpha)
    this.betas.push(invariant ? 0 : this.length)
    return !invariant && !this.isPolluted()
  }

  /** The values that this run can resolve, largest in size first. */
  ritzValues(): RitzValue[] {
    const { steps, betas } = this
    const last = matrix(steps, 1)
    last.data[steps - 1] = 1
    const { values, vectors } = tridiagonalEigen(Float64Array.from(this.alphas), Float64Array.from(betas), last)
    const top = maxAbs(values)
    return Array.from(values, (theta, index) => {
      const residual = Math.abs(betas[steps - 1] * vectors.data[index])
      return { index, theta, converged: residual <= TOLERANCE * Math.abs(theta) + Number.EPSILON * top }
    })
      .filter(({ theta }) => Math.abs(theta) >= WINDOW * top)
      .sort((a, b) => Math.abs(b.theta) - Math.abs(a.theta))
  }

  /**
   * Whether an eigenvalue above θ would have shown by now. The next vector is p(operator)·start and has unit length,
   * so the start holds at most 1/p(θ) of such an eigenvector.
   */
  rulesOutAbove(theta: number): boolean {
    let [previous, current] = [0, 1]
    for (let k = 0; k < this.steps && current > 0; k++) {
      const following = ((theta - this.alphas[k]) * current - (k ? this.betas[k - 1] * previous : 0)) / this.betas[k]
      ;[previous, current] = [current, following]
      if (current * LEAST_COMPONENT > 1) return true
    }
    return false
  }

  /** Takes the run off the basis, and returns the vectors of the chosen values. */
  finish(chosen: readonly RitzValue[]): Matrix {
    const { steps, basis } = this
    const weights = matrix(chosen.length, steps)
    const all = tridiagonalEigen(Float64Array.from(this.alphas), Float64Array.from(this.betas), identity(steps))
    chosen.forEach(({ index }, k) => weights.data.set(row(all.vectors, index), k * steps))
    const vectors = multiply(weights, basis.rows(this.first))
    basis.count = this.first
    return vectors
  }

  /** Motion without mass is invisible to the M-norm and can grow, until it overflows or its rounding errors show. */
  private isPolluted(): boolean {
    const { next, length } = this
    const { momentum } = this.basis
    let gross = 0
    for (let i = 0; i < next.length; i++) gross += Math.abs(next[i] * momentum[i])
    return gross > 1e3 * length * length || maxAbs(next) > 1e100 * this.startSize * length
  }
}
