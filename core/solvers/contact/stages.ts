import { SolveError } from '../../common/problems'
import { axpy, axpyAt, cholesky, identity, matrix, multiply, transpose, type Matrix } from '../../linalg'
import type { ContactProblem } from './problem'
import { addressOf, Workspace } from './workspace'

/** The search direction k, as a share of a node's own stiffness. */
const searchDirection = 0.04
const root = Math.sqrt(searchDirection)

/** The local stage's step moves both x and y, and 0.8 of it is taken. */
export const stride = 2 * 0.8

function scaled(factor: number, { rows, columns, data }: Matrix): Matrix {
  const copy = matrix(rows, columns)
  axpy(factor, data, copy.data)
  return copy
}

/**
 * The two stages of LATIN, over all steps at once. They work on x = λ/√k and y = √k·v, and hand each other
 * c = x + y, which the global stage keeps and splits anew so that the bodies are in equilibrium.
 */
export class Stages {
  readonly space: Workspace
  readonly c: Matrix
  readonly x: Matrix
  /** From the global stage's x, and its y too, to the local stage's. */
  readonly step: Matrix
  /** The global stage is x = c·response + offset. */
  readonly response: Matrix
  private readonly offset: Matrix
  /** By node: its gap and its friction. */
  private readonly laws: Matrix
  private readonly room: Matrix
  private readonly toDrifts: (c: Matrix) => Matrix

  /** It starts from this c, or from the elastic prediction without contact. `space` is left `spare` numbers more. */
  constructor(problem: ContactProblem, spare: number, start?: Matrix) {
    const { compliance, rigid, drives, gaps, friction } = problem
    const { rows: steps, columns: size } = problem.unforced
    const space = (this.space = new Workspace(2 * size * size + (4 * steps + 3) * size + spare))
    ;[this.c, this.x, this.step, this.offset] = [0, 1, 2, 3].map(() => space.matrix(steps, size))
    this.laws = space.matrix(gaps.length, 2)
    gaps.forEach((gap, node) => this.laws.data.set([root * gap, friction[node]], 2 * node))
    this.room = space.matrix(1, size + 6)

    const response = (this.response = space.matrix(size, size))
    compliance.fetch(Array.from({ length: size }, (_, at) => at)).forEach((own, at) => {
      axpyAt(searchDirection, own, 0, response.data, at * size, size)
      response.data[at * size + at] += 1
    })
    space.invert(response, space.matrix(size, size))
    const [held, unforced] = [scaled(root, rigid), scaled(root, problem.unforced)]
    const pushes = rigid.rows ? multiply(held, response) : held
    const mobility = inverseOf(multiply(pushes, held, { transposeB: true }))
    const balancing = multiply(mobility, pushes)
    for (let k = 0; k < rigid.rows; k++)
      for (let at = 0; at < size; at++)
        axpyAt(-pushes.data[k * size + at], balancing.data, k * size, response.data, at * size, size)
    this.c.data.set(unforced.data)
    space.addProduct(-1, this.c, response, this.offset)
    if (rigid.rows) axpy(-1, multiply(drives, balancing).data, this.offset.data)
    if (start) this.c.data.set(start.data)
    this.toDrifts = (c) => {
      const drifts = multiply(drives, mobility)
      axpy(1, multiply(c, balancing, { transposeB: true }).data, drifts.data)
      axpy(-1, multiply(unforced, balancing, { transposeB: true }).data, drifts.data)
      return drifts
    }
  }

  enforceEquilibrium(): void {
    this.x.data.set(this.offset.data)
    this.space.addProduct(1, this.c, this.response, this.x)
  }

  /** Finds the step onto the laws of Signorini and Coulomb. */
  enforceContact(): void {
    const [c, x, step, laws, room] = [this.c, this.x, this.step, this.laws, this.room].map(addressOf)
    this.space.kernels.enforceContact(c, x, step, this.c.rows, this.laws.rows, laws, room)
  }

  relax(): void {
    this.space.add(stride, this.step, this.c)
  }

  /** The largest distance between the two stages' states, relative to their size: the paper's (25). */
  indicator(): number {
    const [c, x, step, room] = [this.c, this.x, this.step, this.room].map(addressOf)
    this.space.kernels.measureStages(c, x, step, this.c.data.length, room)
    const { data } = this.room
    const sizes = [data[2] + data[4], data[3] + data[5]]
    // A direction in which nothing happens holds only rounding errors.
    const floor = 1e-8 * (sizes[0] + sizes[1])
    return Math.sqrt(Math.max(...sizes.map((size, k) => data[k] && data[k] / (size + floor))))
  }

  /** In the problem's own units, with a copy of c. */
  solution(): Record<'forces' | 'motions' | 'balanced' | 'drifts' | 'state', Matrix> {
    const { c, x, step } = this
    const [forces, motions] = [scaled(root, x), scaled(1 / root, c)]
    axpy(root, step.data, forces.data)
    axpy(-1 / root, x.data, motions.data)
    axpy(1 / root, step.data, motions.data)
    return { forces, motions, balanced: scaled(root, x), drifts: this.toDrifts(c), state: scaled(1, c) }
  }
}

function inverseOf(a: Matrix): Matrix {
  if (!a.rows) return a
  const factors = cholesky(a)
  if (!factors) throw new SolveError('The contacts barely hold a body. Add a support, or use the method "auto".')
  return transpose(factors.solveMatrix(identity(a.rows)))
}
