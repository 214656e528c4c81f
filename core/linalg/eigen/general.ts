import { SolveError } from '../../common/problems'
import { accumulateReflectors } from '../householder'
import { expectSize, matrix, row, type Matrix } from '../matrix'
import { multiply } from '../multiply'
import { maxAbs, norm, scale } from '../vector'
import { balance, reduceToHessenberg } from './hessenberg'
import { reduceToSchur } from './schur'
import { schurValues, schurVectors, type Complex } from './schur-vectors'

export interface GeneralEigen {
  /** In no order, but conjugates are neighbours, the one above the axis first. */
  values: Complex<Float64Array>
  /** Right eigenvectors of unit length, one to a row. Those of a repeated eigenvalue are independent if any can be. */
  vectors: Complex<Matrix>
}

export function generalEigen(a: Matrix): GeneralEigen {
  const n = a.rows
  const { form, scales, size, reflectors } = prepare(a)
  const basis = matrix(n, n, accumulateReflectors(reflectors, n, n))
  reduceToSchur(form, basis)
  const values = schurValues(form)
  const local = schurVectors(form, values)
  for (let p = 0; p < n * n; p++) basis.data[p] *= scales[p % n]
  const vectors = { real: multiply(local.real, basis), imaginary: multiply(local.imaginary, basis) }
  for (let k = 0; k < n; k++) {
    const parts = [row(vectors.real, k), row(vectors.imaginary, k)]
    const length = Math.hypot(...parts.map(norm))
    for (const part of parts) scale(1 / length, part)
  }
  return { values: scaled(values, size), vectors }
}

/** The values of `generalEigen`, at under half its cost. */
export function generalEigenvalues(a: Matrix): Complex<Float64Array> {
  const { form, size } = prepare(a)
  reduceToSchur(form)
  return scaled(schurValues(form), size)
}

/** A balanced Hessenberg form, divided by `size` so that its squares stay in range. */
function prepare(a: Matrix): { form: Matrix; scales: Float64Array; size: number; reflectors: Float64Array[] } {
  expectSize(a.columns, a.rows)
  if (!Number.isFinite(maxAbs(a.data))) throw new SolveError('An eigenproblem holds numbers that are not finite.')
  const form = matrix(a.rows, a.rows, a.data.slice())
  const scales = balance(form)
  const size = 2 ** Math.round(Math.log2(maxAbs(form.data) || 1))
  scale(1 / size, form.data)
  return { form, scales, size, reflectors: reduceToHessenberg(form) }
}

function scaled({ real, imaginary }: Complex<Float64Array>, size: number): Complex<Float64Array> {
  return { real: real.map((value) => value * size), imaginary: imaginary.map((value) => value * size) }
}
