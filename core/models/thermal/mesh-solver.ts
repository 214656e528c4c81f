import { axpy, dot } from '../../linalg'
import { analyse, NotPositiveDefinite, SparseCholesky, SparseSymmetric, type Analysis } from '../../linalg/sparse'
import { solveEachColumn } from '../../solvers/time/problem'
import type { LinearSolver } from './network'
import type { Tangent } from './tangent'

const mostIterations = 60
const tolerance = 1e-9
/** Stands for the slope of a melting node, which is 0. */
const leastSlope = 1e-12

/**
 * For bodies. The matrix is symmetric but for the change of conductivity along each link, once its columns are scaled
 * by the conductivities. The Cholesky factor of that symmetric part preconditions conjugate residuals (GCR).
 */
export class MeshSolver implements LinearSolver {
  private readonly matrix: SparseSymmetric
  private readonly analysis: Analysis
  private readonly scales: Float64Array
  private readonly storage: Float64Array
  private factors?: SparseCholesky
  private shift = 0

  constructor(private readonly tangent: Tangent) {
    const { starts, ends, network } = tangent.balance
    const unknowns = new Int32Array(2 * starts.length).map((_, i) => (i % 2 ? ends : starts)[i >> 1])
    this.matrix = SparseSymmetric.fromElements(network.size, [{ unknowns, perElement: 2 }])
    this.analysis = analyse(this.matrix)
    this.scales = new Float64Array(network.size)
    this.storage = new Float64Array(network.size)
  }

  factor(shift: number): boolean {
    const { matrix, scales, tangent } = this
    const { network, starts, ends, free } = tangent.balance
    const weights = network.conductance.slice()
    for (const { first, end, firstLink, endLink } of network.zones) {
      const own = tangent.conductivities.subarray(first, end)
      const mean = own.reduce((sum, k) => sum + k, 0) / own.length
      own.forEach((k, i) => (scales[network.node[first + i]] = k / mean))
      for (let link = firstLink; link < endLink; link++) weights[link] *= mean
    }
    const diagonal = scales.map((scale, i) => {
      scales[i] = scale * Math.max(tangent.column[i], leastSlope)
      this.storage[i] = free[i] && 1 / tangent.row[i]
      return free[i] ? (shift * this.storage[i] - Math.min(tangent.gain[i], 0) * tangent.column[i]) / scales[i] : 1
    })
    matrix.values.fill(0)
    weights.forEach((weight, link) => {
      const [a, b] = [starts[link], ends[link]]
      if (a === b) return
      diagonal[a] += free[a] * weight
      diagonal[b] += free[b] * weight
      if (free[a] && free[b]) matrix.add(a, b, -weight)
    })
    diagonal.forEach((value, i) => matrix.add(i, i, value))
    this.shift = shift
    try {
      this.factors = new SparseCholesky(matrix, this.analysis)
      return true
    } catch (error) {
      if (error instanceof NotPositiveDefinite) return false
      throw error
    }
  }

  solve(block: Float64Array, columns: number): void {
    solveEachColumn(block, columns, (x) => x.set(this.iterate(x)))
  }

  private roughly(b: Float64Array): Float64Array {
    const x = b.map((value, i) => value * this.storage[i])
    this.factors?.solve(x, x)
    for (let i = 0; i < x.length; i++) x[i] /= this.scales[i]
    return x
  }

  /** (J − shift)·x */
  private negated(x: Float64Array): Float64Array {
    const product = x.map((value) => -this.shift * value)
    this.tangent.addProduct(x, 1, product)
    return product
  }

  /** NaN where it does not converge, which shortens the step. */
  private iterate(b: Float64Array): Float64Array {
    const x = this.roughly(b)
    const left = this.negated(x)
    axpy(1, b, left)
    if (dot(left, left) <= tolerance ** 2 * dot(b, b)) return x
    const residual = this.roughly(left)
    const taken: { direction: Float64Array; image: Float64Array; square: number }[] = []
    while (dot(residual, residual) > tolerance ** 2 * dot(x, x)) {
      if (taken.length === mostIterations) return x.fill(NaN)
      const direction = residual.slice()
      const image = this.roughly(this.negated(direction))
      for (const earlier of taken) {
        const overlap = dot(image, earlier.image) / earlier.square
        axpy(-overlap, earlier.image, image)
        axpy(-overlap, earlier.direction, direction)
      }
      const square = dot(image, image)
      const step = dot(residual, image) / square
      axpy(-step, direction, x)
      axpy(-step, image, residual)
      taken.push({ direction, image, square })
    }
    return x
  }
}
