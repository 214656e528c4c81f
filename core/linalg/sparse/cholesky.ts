import { expectSize, matrix, type Matrix } from '../matrix'
import { analyse, type Analysis } from './analysis'
import { Multifrontal } from './multifrontal'
import { PrunedFactor } from './pruned'
import { substitute } from './substitution'
import type { SparseSymmetric } from './symmetric'

/** A = Uᵀ·U in the order of a nested dissection. The factor is an ordinary array, freed with this object. */
export class SparseCholesky {
  private readonly analysis: Analysis
  private readonly panels: Float64Array

  /** Throws `NotPositiveDefinite`. */
  constructor(a: SparseSymmetric, analysis: Analysis = analyse(a)) {
    if (analysis.pattern !== a.pattern) throw new RangeError('The analysis belongs to another pattern.')
    this.panels = new Multifrontal(analysis, a.values).run().panels
    this.analysis = analysis
  }

  /** A⁻¹·b. `into` may be `b`. */
  solve(b: Float64Array, into: Float64Array = new Float64Array(b.length)): Float64Array {
    substitute(this.analysis, this.panels, matrix(1, this.analysis.order.length, b), into)
    return into
  }

  /** `solve` for each row, and quicker than one at a time. `x` may be `b`. */
  solveRows(b: Matrix, x = matrix(b.rows, b.columns)): Matrix {
    expectSize(b.columns, this.analysis.order.length)
    substitute(this.analysis, this.panels, b, x.data)
    return x
  }

  /** The part that solves among these unknowns. */
  prunedTo(unknowns: readonly Int32Array[]): PrunedFactor {
    return new PrunedFactor(this.analysis, this.panels, unknowns)
  }
}
