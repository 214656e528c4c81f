import { SolveError } from '../../common/problems'
import {
  axpy,
  cholesky,
  ComplexLu,
  dot,
  lu,
  matrix,
  multiply,
  scale,
  symmetricEigen,
  transpose,
  type Matrix,
} from '../../linalg'
import type { Amplitudes, NodeState, SeparatedProblem } from './greedy'

/** Σ weight · term · u = Σ weight · load. Each list holds the weights of the terms, or of the loads. */
export interface LinearCase {
  real: Float64Array
  load: Float64Array
  imaginary?: { terms: Float64Array; load: Float64Array }
  /** A symmetric, positive definite stand-in, where the operator is not so itself. It shapes the new modes. */
  definite?: Float64Array
}

/** Fixed matrices and vectors, whose weights are functions of the parameters. */
export interface LinearOperator {
  terms: ((x: Float64Array) => Float64Array)[]
  loads: Float64Array[]
  /** The weights of a typical definite operator, whose energy measures modes and residuals. */
  reference: Float64Array
  /** A solver for a definite sum of the terms. */
  factor(weights: Float64Array): (load: Float64Array) => Float64Array
  casesAt(parameters: Float64Array): LinearCase[]
  /** The parts of a shape that are to be modes of their own. */
  split?(shape: Float64Array): Float64Array[]
}

interface Balance extends NodeState {
  cases: LinearCase[]
  /** By defect. */
  definite: Float64Array[]
}

const singular = 'The equations have no single solution somewhere in the ranges. Narrow the ranges.'

export function combination(weights: ArrayLike<number>, vectors: readonly Float64Array[], size: number): Float64Array {
  const sum = new Float64Array(size)
  vectors.forEach((vector, k) => {
    const weight = weights[k]
    for (let i = 0; weight && i < vector.length; i++) sum[i] += weight * vector[i]
  })
  return sum
}

/** The vectors, one to a row, that make `definite` the identity and `other` diagonal, with that diagonal ascending. */
export function pencil(definite: Matrix, other: Matrix): { values: Float64Array; vectors: Matrix } {
  if (!definite.rows) return { values: new Float64Array(), vectors: definite }
  const factor = cholesky(definite)
  if (!factor) throw new SolveError(singular)
  const { values, vectors } = symmetricEigen(factor.solveLower(transpose(factor.solveLower(other))))
  return { values, vectors: transpose(factor.solveUpper(transpose(vectors))) }
}

/** A linear problem whose amplitudes follow by Galerkin's method. No step at a node costs more with a finer mesh. */
export class LinearProblem implements SeparatedProblem<Balance> {
  /** Orthonormal in the reference energy. */
  readonly shapes: Float64Array[] = []
  readonly size: number
  private readonly solve: (load: Float64Array) => Float64Array
  /** An orthonormal basis for all residuals, each with the reference operator's answer to it. */
  private readonly forces: Float64Array[] = []
  private readonly answers: Float64Array[] = []
  /** In that basis: the loads, and by term what it makes of each shape. */
  private readonly loads: Float64Array[]
  private readonly images: Float64Array[][]
  /** By term, and by load: their projections on the shapes. */
  private projected: Matrix[]
  private readonly projectedLoads: number[][]
  private readonly products: Float64Array[][]

  constructor(
    readonly operator: LinearOperator,
    size: number,
  ) {
    this.size = size
    this.solve = operator.factor(operator.reference)
    this.loads = operator.loads.map((load) => this.coordinatesOf(load))
    this.images = operator.terms.map(() => [])
    this.products = operator.terms.map(() => [])
    this.projected = operator.terms.map(() => matrix(0, 0))
    this.projectedLoads = operator.loads.map(() => [])
  }

  get modes(): number {
    return this.shapes.length
  }

  matrixOf(weights: Float64Array): Matrix {
    const all = this.projected.map(({ data }) => data)
    return matrix(this.modes, this.modes, combination(weights, all, this.modes ** 2))
  }

  loadOf(weights: Float64Array): Float64Array {
    const sum = new Float64Array(this.modes)
    this.projectedLoads.forEach((load, j) => load.forEach((value, k) => (sum[k] += weights[j] * value)))
    return sum
  }

  /** The real part, and the imaginary one where there is one. `damping` adds to the imaginary operator. */
  amplitudesOf({ real, load, imaginary }: LinearCase, damping?: Matrix): Float64Array[] {
    const amplitudes = imaginary ? [this.loadOf(load), this.loadOf(imaginary.load)] : [this.loadOf(load)]
    if (!this.modes) return amplitudes
    if (!imaginary) {
      const factors = lu(this.matrixOf(real))
      if (!factors) throw new SolveError(singular)
      return [factors.solve(amplitudes[0])]
    }
    const [factors, lossy] = [new ComplexLu(this.modes), this.matrixOf(imaginary.terms)]
    if (damping) axpy(1, damping.data, lossy.data)
    if (!factors.factor(this.matrixOf(real), lossy)) throw new SolveError(singular)
    factors.solveInPlace(amplitudes[0], amplitudes[1])
    return amplitudes
  }

  expand(amplitudes: Float64Array): Float64Array {
    return combination(amplitudes, this.shapes, this.size)
  }

  update(parameters: Float64Array, previous?: Balance): Balance {
    const cases = previous?.cases ?? this.operator.casesAt(parameters)
    const count = this.forces.length
    const [defects, definite]: Float64Array[][] = [[], []]
    for (const one of cases) {
      const { real, load, imaginary } = one
      const loads = (imaginary ? [load, imaginary.load] : [load]).map((weights) =>
        combination(weights, this.loads, count),
      )
      const size = Math.sqrt(loads.reduce((sum, part) => sum + dot(part, part), 0))
      const gross = this.loads.reduce((sum, part, j) => sum + Math.abs(load[j]) * Math.sqrt(dot(part, part)), 0)
      // Loads that cancel leave only their rounding.
      if (!(size > 1e-11 * gross)) continue
      this.amplitudesOf(one).forEach((amplitudes, part) =>
        this.images.forEach((images, q) => {
          if (!real[q] && !imaginary?.terms[q]) return
          const image = combination(amplitudes, images, count)
          axpy(-real[q], image, loads[part])
          if (imaginary) axpy(part ? imaginary.terms[q] : -imaginary.terms[q], image, loads[1 - part])
        }),
      )
      for (const defect of loads) scale(1 / Math.max(size, 1e-5 * gross), defect)
      defects.push(...loads)
      definite.push(...loads.map(() => one.definite ?? real))
    }
    const residual = Math.sqrt(Math.max(0, ...defects.map((defect) => dot(defect, defect))))
    return { parameters, cases, defects, definite, residual }
  }

  shapeFor(states: Balance[], amplitudes: Amplitudes): Float64Array {
    const [weights, load] = [this.operator.terms, this.forces].map(({ length }) => new Float64Array(length))
    const total = amplitudes.reduce((sum, some) => sum + dot(some, some), 0)
    states.forEach(({ defects, definite }, i) =>
      amplitudes[i].forEach((amplitude, c) => {
        axpy(amplitude ** 2 / total, definite[c], weights)
        defects[c].forEach((value, k) => (load[k] += (amplitude * value) / total))
      }),
    )
    return this.operator.factor(weights)(combination(load, this.forces, this.size))
  }

  amplitudesFor(states: Balance[], shape: Float64Array): Amplitudes {
    const works = Float64Array.from(this.forces, (force) => dot(force, shape))
    const energies = Float64Array.from(this.operator.terms, (term) => dot(term(shape), shape))
    return states.map(({ defects, definite }) =>
      Float64Array.from(defects, (defect, c) => dot(defect, works) / dot(definite[c], energies)),
    )
  }

  add(shape: Float64Array): boolean {
    const least = 1e-20 * dot(this.referenceTimes(shape), shape)
    return (this.operator.split?.(shape) ?? [shape]).filter((part) => this.addShape(part.slice(), least)).length > 0
  }

  private referenceTimes(x: Float64Array): Float64Array {
    const { terms, reference } = this.operator
    return combination(
      reference,
      terms.map((term) => term(x)),
      this.size,
    )
  }

  private addShape(shape: Float64Array, least: number): boolean {
    for (let pass = 0; pass < 2; pass++) {
      const force = this.referenceTimes(shape)
      for (const other of this.shapes) axpy(-dot(other, force), other, shape)
    }
    const energy = dot(this.referenceTimes(shape), shape)
    if (!(energy > least)) return false
    scale(1 / Math.sqrt(energy), shape)
    const last = this.shapes.push(shape) - 1
    this.projected = this.operator.terms.map((term, q) => {
      const products = this.products[q]
      products.push(term(shape))
      this.images[q].push(this.coordinatesOf(products[last]))
      const [before, grown] = [this.projected[q].data, matrix(last + 1, last + 1)]
      for (let i = 0; i <= last; i++) {
        if (i < last) grown.data.set(before.subarray(i * last, (i + 1) * last), i * (last + 1))
        grown.data[i * (last + 1) + last] = dot(this.shapes[i], products[last])
        grown.data[last * (last + 1) + i] = dot(shape, products[i])
      }
      return grown
    })
    this.operator.loads.forEach((load, j) => this.projectedLoads[j].push(dot(load, shape)))
    return true
  }

  /** The basis grows to hold the force. Unlike a Gram matrix, it measures a residual down to rounding. */
  private coordinatesOf(force: Float64Array): Float64Array {
    const [rest, coordinates] = [force.slice(), new Float64Array(this.forces.length + 1)]
    for (let pass = 0; pass < 2; pass++)
      this.answers.forEach((answer, k) => {
        const part = dot(answer, rest)
        coordinates[k] += part
        axpy(-part, this.forces[k], rest)
      })
    const answer = this.solve(rest)
    const length = Math.sqrt(dot(answer, rest))
    if (!(length > 1e-11 * Math.sqrt(dot(coordinates, coordinates)))) return coordinates.subarray(0, -1)
    for (const vector of [rest, answer]) scale(1 / length, vector)
    coordinates[this.forces.length] = length
    this.forces.push(rest)
    this.answers.push(answer)
    return coordinates
  }
}

/** Vᵀ·diag·V, for vectors one to a row. */
export function weightedSquare(vectors: Matrix, diagonal: Float64Array): Matrix {
  const scaled = matrix(
    vectors.rows,
    vectors.columns,
    vectors.data.map((value, k) => value * diagonal[Math.floor(k / vectors.columns)]),
  )
  return multiply(transpose(vectors), scaled)
}
