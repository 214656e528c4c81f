import { blockedLu } from './blocked'
import { expectSize, matrix, type Matrix } from './matrix'
import { solveTriangular } from './triangular'
import { axpyAt, dotAt, swapAt } from './vector'

/** The size from which the kernels beat plain loops. */
const KERNEL_SIZE = 12

/**
 * Gaussian elimination with row pivoting. Rows are brought to one size first, so the units of an equation do not
 * sway the choice of pivots. One object can factor many matrices of its size without allocating.
 */
export class Lu {
  private readonly factors: Matrix
  private readonly rowScales: Float64Array
  /** Step k exchanged rows k and `swaps[k]`. */
  private readonly swaps: Int32Array

  /** The factors go into `room`, which may be the data of the matrix itself. */
  constructor(size: number, room?: Float64Array) {
    this.factors = matrix(size, size, room)
    this.rowScales = new Float64Array(size)
    this.swaps = new Int32Array(size)
  }

  /** False if A is not finite, or singular: a pivot is zero or is nothing but rounding error. */
  factor(a: Matrix): boolean {
    const { rows: n, data } = this.factors
    expectSize(a.rows, n)
    expectSize(a.columns, n)
    const source = a.data
    for (let i = 0; i < n; i++) {
      let size = 0
      for (let p = i * n; p < (i + 1) * n; p++) size += Math.abs(source[p])
      const factor = (this.rowScales[i] = 1 / size)
      for (let p = i * n; p < (i + 1) * n; p++) data[p] = factor * source[p]
    }
    if (n < KERNEL_SIZE) eliminate(data, n, this.swaps)
    else blockedLu(data, n, this.swaps)
    return pivotsAreSound(data, n)
  }

  /** A⁻¹·b. `into` may be `b`. */
  solve(b: Float64Array, into: Float64Array = new Float64Array(b.length)): Float64Array {
    const { rows: n, data } = this.factors
    const { rowScales, swaps } = this
    expectSize(b.length, n)
    for (let i = 0; i < n; i++) into[i] = rowScales[i] * b[i]
    for (let i = 0; i < n; i++) {
      const value = into[swaps[i]]
      into[swaps[i]] = into[i]
      into[i] = value - dotAt(data, i * n, into, 0, i)
    }
    for (let i = n - 1; i >= 0; i--)
      into[i] = (into[i] - dotAt(data, i * n + i + 1, into, i + 1, n - i - 1)) / data[i * n + i]
    return into
  }

  /** A⁻¹·B */
  solveMatrix({ rows, columns, data }: Matrix): Matrix {
    expectSize(rows, this.factors.rows)
    const x = matrix(rows, columns)
    for (let i = 0; i < rows; i++) axpyAt(this.rowScales[i], data, i * columns, x.data, i * columns, columns)
    this.swaps.forEach((other, i) => swapAt(x.data, i * columns, other * columns, columns))
    solveTriangular(this.factors, 'unit-lower', x)
    solveTriangular(this.factors, 'upper', x)
    return x
  }

  determinantSign(): number {
    const { rows: n, data } = this.factors
    return this.swaps.reduce((sign, other, i) => (other === i ? sign : -sign) * Math.sign(data[i * n + i]), 1)
  }
}

/** Undefined if A is singular. */
export function lu(a: Matrix): Lu | undefined {
  const factors = new Lu(a.rows)
  return factors.factor(a) ? factors : undefined
}

function eliminate(a: Float64Array, n: number, swaps: Int32Array): void {
  for (let k = 0; k < n; k++) {
    let best = k
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i
    swaps[k] = best
    if (best !== k) swapAt(a, k * n, best * n, n)
    for (let i = k + 1; i < n; i++) {
      const factor = (a[i * n + k] /= a[k * n + k])
      if (factor !== 0) axpyAt(-factor, a, k * n + k + 1, a, i * n + k + 1, n - k - 1)
    }
  }
}

/** Each pivot is judged against the terms that were subtracted from it, which no scaling of A changes. */
function pivotsAreSound(factors: Float64Array, n: number): boolean {
  for (let k = 0; k < n; k++) {
    let subtracted = 0
    for (let j = 0; j < k; j++) subtracted += Math.abs(factors[k * n + j] * factors[j * n + k])
    if (!(Math.abs(factors[k * n + k]) > n * Number.EPSILON * subtracted)) return false
  }
  return true
}
