import { SolveError } from '../../common/problems'
import { axpy, cholesky, fromRows, identity, matrix, multiply, transpose, type Matrix } from '../../linalg'
import type { ContactProblem } from './problem'

/** The search direction k, as a share of a node's own stiffness. */
const searchDirection = 0.04
const root = Math.sqrt(searchDirection)

/** The share of the local stage's step that is taken. */
const relaxation = 0.8

const scaled = (factor: number, { rows, columns, data }: Matrix): Matrix =>
  matrix(
    rows,
    columns,
    data.map((value) => factor * value),
  )

/**
 * The two stages of LATIN, over all steps at once. They work on x = λ/√k and y = √k·v, and hand each other
 * c = x + y, which the global stage keeps and splits anew so that the bodies are in equilibrium.
 */
export class Stages {
  /** The global stage is x = c·response + offset. */
  readonly response: Matrix
  private readonly offset: Matrix
  private readonly problem: ContactProblem
  private readonly toDrifts: (c: Matrix) => Matrix

  constructor(problem: ContactProblem) {
    const { compliance, rigid, drives } = problem
    const size = rigid.columns
    const softened = scaled(searchDirection, fromRows(compliance.fetch(Array.from({ length: size }, (_, at) => at))))
    for (let at = 0; at < size; at++) softened.data[at * size + at] += 1
    const [held, unforced] = [scaled(root, rigid), scaled(root, problem.unforced)]
    this.problem = problem
    this.response = inverseOf(softened)
    const pushes = multiply(held, this.response)
    const mobility = inverseOf(multiply(pushes, held, { transposeB: true }))
    const balancing = multiply(mobility, pushes)
    axpy(-1, multiply(pushes, balancing, { transposeA: true }).data, this.response.data)
    this.offset = scaled(-1, multiply(unforced, this.response))
    axpy(-1, multiply(drives, balancing).data, this.offset.data)
    this.toDrifts = (c) => {
      const drifts = multiply(drives, mobility)
      axpy(1, multiply(c, balancing, { transposeB: true }).data, drifts.data)
      axpy(-1, multiply(unforced, balancing, { transposeB: true }).data, drifts.data)
      return drifts
    }
  }

  /** The elastic prediction without contact. */
  coldStart(): Matrix {
    return scaled(root, this.problem.unforced)
  }

  enforceEquilibrium(c: Matrix, x: Matrix): void {
    axpy(1, this.offset.data, multiply(c, this.response, { into: x }).data)
  }

  /** Writes the step that takes x, and y too, onto the laws of Signorini and Coulomb. */
  enforceContact({ data: c, columns }: Matrix, { data: x }: Matrix, { data: step }: Matrix): void {
    const { gaps, friction } = this.problem
    const before = new Float64Array(gaps.length)
    for (let start = 0; start < c.length; start += columns) {
      for (let node = 0, at = start; node < gaps.length; node++, at += 2) {
        const trial = 2 * x[at] - c[at] - root * gaps[node]
        const along = 2 * x[at + 1] - c[at + 1]
        let normal = trial
        let shear = along + before[node]
        if (friction[node] < Infinity) {
          if (trial < 0) normal = 0
          const limit = friction[node] * normal
          shear = shear > limit ? limit : shear < -limit ? -limit : shear
        }
        before[node] = shear - along
        step[at] = normal - x[at]
        step[at + 1] = shear - x[at + 1]
      }
    }
  }

  relax(state: Matrix, step: Matrix, share = 1): void {
    axpy(2 * relaxation * share, step.data, state.data)
  }

  /** The largest distance between the two stages' states, relative to their size: the paper's (25). */
  indicator({ data: c }: Matrix, { data: x }: Matrix, { data: step }: Matrix): number {
    const [normal, tangential] = [0, 1].map((first) => {
      let apart = 0
      let own = 0
      let other = 0
      for (let at = first; at < c.length; at += 2) {
        const y = c[at] - x[at]
        apart = Math.max(apart, 2 * step[at] * step[at])
        own = Math.max(own, x[at] * x[at] + y * y)
        other = Math.max(other, (x[at] + step[at]) ** 2 + (y + step[at]) ** 2)
      }
      return { apart, size: own + other }
    })
    // A direction in which nothing happens holds only rounding errors.
    const floor = 1e-8 * (normal.size + tangential.size)
    return Math.sqrt(Math.max(...[normal, tangential].map(({ apart, size }) => apart && apart / (size + floor))))
  }

  /** In the problem's own units. */
  unscale(c: Matrix, x: Matrix, step: Matrix): Record<'forces' | 'motions' | 'balanced' | 'drifts', Matrix> {
    const each = (value: (at: number) => number): Matrix => ({ ...c, data: c.data.map((_, at) => value(at)) })
    return {
      forces: each((at) => root * (x.data[at] + step.data[at])),
      motions: each((at) => (c.data[at] - x.data[at] + step.data[at]) / root),
      balanced: scaled(root, x),
      drifts: this.toDrifts(c),
    }
  }
}

function inverseOf(a: Matrix): Matrix {
  if (!a.rows) return a
  const factors = cholesky(a)
  if (!factors) throw new SolveError('The contacts barely hold a body. Add a support, or use the method "auto".')
  return transpose(factors.solveMatrix(identity(a.rows)))
}
