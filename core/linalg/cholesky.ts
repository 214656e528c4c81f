import { blockedCholesky } from './blocked'
import { expectSize, matrix, transpose, type Matrix } from './matrix'
import { solveTriangular } from './triangular'
import { axpyAt, dotAt } from './vector'

/** The size from which the kernels beat plain loops. */
const KERNEL_SIZE = 12

/** A = L·Lᵀ. One object can factor many matrices of its size without allocating. */
export class Cholesky {
  readonly lower: Matrix

  constructor(size: number) {
    this.lower = matrix(size, size)
  }

  /** Reads the lower triangle only. False if A is not positive definite, to within rounding. */
  factor(a: Matrix): boolean {
    const { rows: n, data: l } = this.lower
    expectSize(a.rows, n)
    expectSize(a.columns, n)
    if (n < KERNEL_SIZE) factorByRows(a, l)
    else blockedCholesky(a, l)
    for (let i = 0; i < n; i++) if (!(l[i * n + i] ** 2 > n * Number.EPSILON * a.data[i * n + i])) return false
    return true
  }

  /** A⁻¹·b. `into` may be `b`. */
  solve(b: Float64Array, into: Float64Array = new Float64Array(b.length)): Float64Array {
    const { rows: n, data: l } = this.lower
    expectSize(b.length, n)
    for (let i = 0; i < n; i++) into[i] = (b[i] - dotAt(l, i * n, into, 0, i)) / l[i * n + i]
    for (let i = n - 1; i >= 0; i--) {
      into[i] /= l[i * n + i]
      axpyAt(-into[i], l, i * n, into, 0, i)
    }
    return into
  }

  /** L⁻¹·B */
  solveLower(b: Matrix): Matrix {
    expectSize(b.rows, this.lower.rows)
    const x = matrix(b.rows, b.columns, b.data.slice())
    solveTriangular(this.lower, 'lower', x)
    return x
  }

  /** L⁻ᵀ·B */
  solveUpper(b: Matrix): Matrix {
    expectSize(b.rows, this.lower.rows)
    const x = matrix(b.rows, b.columns, b.data.slice())
    solveTriangular(transpose(this.lower), 'upper', x)
    return x
  }

  /** A⁻¹·B */
  solveMatrix(b: Matrix): Matrix {
    return this.solveUpper(this.solveLower(b))
  }
}

/** Undefined if A is not positive definite. */
export function cholesky(a: Matrix): Cholesky | undefined {
  const factors = new Cholesky(a.rows)
  return factors.factor(a) ? factors : undefined
}

function factorByRows({ rows: n, data }: Matrix, l: Float64Array): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) l[i * n + j] = (data[i * n + j] - dotAt(l, i * n, l, j * n, j)) / l[j * n + j]
    l[i * n + i] = Math.sqrt(data[i * n + i] - dotAt(l, i * n, l, i * n, i))
  }
}
