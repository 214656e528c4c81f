import { blockedTriangularSolve } from './blocked'
import type { Matrix } from './matrix'
import { axpyAt } from './vector'

/** n²·columns below which plain loops beat the kernels. */
const KERNEL_WORK = 1000

/** Overwrites B with T⁻¹·B, where T is one triangle of `factors`. `unit-lower` has ones on its diagonal. */
export function solveTriangular(factors: Matrix, triangle: 'lower' | 'unit-lower' | 'upper', b: Matrix): void {
  const { rows: n, data: t } = factors
  const { columns, data: x } = b
  const upper = triangle === 'upper'
  if (n * n * columns >= KERNEL_WORK) return blockedTriangularSolve(factors, upper, triangle === 'unit-lower', b)
  for (let step = 0; step < n; step++) {
    const i = upper ? n - 1 - step : step
    const end = upper ? n : i
    for (let k = upper ? i + 1 : 0; k < end; k++) axpyAt(-t[i * n + k], x, k * columns, x, i * columns, columns)
    if (triangle !== 'unit-lower') for (let j = 0; j < columns; j++) x[i * columns + j] /= t[i * n + i]
  }
}
