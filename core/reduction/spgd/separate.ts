import { seededRandom } from '../../common/random'
import { axpy, cholesky, dot, matrix, multiply, row, scale, type Matrix } from '../../linalg'
import type { Kriging } from './kriging'

/** One parameter's functions, with the inner products that stand for integrals along it. */
interface Direction {
  /** At the samples. A column also holds the coefficients of that sample's kernel. */
  functions: Matrix
  gram: Matrix
  /** The inner products of the functions with the samples' kernels. */
  moments: Matrix
}

/** The terms' functions of one parameter, one to a row. */
interface Curves {
  coefficients: Matrix
  /** Their inner products with each other. */
  gram: Matrix
  /** Their inner products with the samples' kernels. */
  moments: Matrix
}

const mostTerms = 64
/** Overshooting each step speeds up alternating least squares, which still descends with any factor below 2. */
const overshoot = 1.5
const grid = Array.from({ length: 64 }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / 64))

/** The integrals count the samples beside a grid, so that they see the peaks where the samples crowd. */
export function directionsOf({ spectra, coordinates }: Kriging): Direction[] {
  return spectra.map((spectrum, d) => {
    const functions = spectrum.functionsAt(coordinates[d])
    const everywhere = spectrum.functionsAt(Float64Array.from([...grid, ...coordinates[d]]))
    const gram = multiply(everywhere, everywhere, { transposeB: true })
    scale(1 / everywhere.columns, gram.data)
    return { functions, gram, moments: multiply(gram, functions) }
  })
}

function curvesOf(coefficients: Matrix, { gram, moments }: Direction): Curves {
  return {
    coefficients,
    gram: multiply(multiply(coefficients, gram), coefficients, { transposeB: true }),
    moments: multiply(coefficients, moments),
  }
}

function rowsFrom({ rows, columns, data }: Matrix, first: number): Matrix {
  return matrix(rows - first, columns, data.subarray(first * columns))
}

/** The best functions of parameter `d` in the terms from `first` on, while all else stands still. */
function improved(all: Curves[], d: number, first: number, weights: Float64Array, direction: Direction): Matrix {
  const { coefficients } = all[d]
  const rank = coefficients.rows
  const count = rank - first
  const loads = matrix(count, weights.length)
  for (let r = 0; r < count; r++) row(loads, r).set(weights)
  const overlap = matrix(count, rank, new Float64Array(count * rank).fill(1))
  all.forEach(({ gram, moments }, e) => {
    if (e === d) return
    for (let i = 0, at = first * rank; i < overlap.data.length; i++) overlap.data[i] *= gram.data[at++]
    for (let i = 0, at = first * weights.length; i < loads.data.length; i++) loads.data[i] *= moments.data[at++]
  })
  const residual = multiply(loads, direction.functions, { transposeB: true })
  axpy(-1, multiply(overlap, coefficients).data, residual.data)
  const normal = matrix(count, count)
  for (let r = 0; r < count; r++) {
    row(normal, r).set(row(overlap, r).subarray(first))
    normal.data[r * (count + 1)] *= 1 + 1e-9
  }
  const result = matrix(rank, coefficients.columns, coefficients.data.slice())
  const step = cholesky(normal)?.solveMatrix(residual)
  if (step) axpy(all.length > 2 && count === rank && rank > 1 ? overshoot : 1, step.data, rowsFrom(result, first).data)
  return result
}

function withNewTerm({ coefficients: { rows, columns, data } }: Curves, entry: () => number): Matrix {
  return matrix(
    rows + 1,
    columns,
    Float64Array.from({ length: data.length + columns }, (_, i) => data[i] ?? entry()),
  )
}

/** The root mean square of the form's distance from `fitted`, at the samples. */
function distance(all: Curves[], directions: Direction[], fitted: Float64Array): number {
  const [terms, ...rest] = all.map(({ coefficients }, d) => multiply(coefficients, directions[d].functions))
  for (const { data } of rest) for (let i = 0; i < data.length; i++) terms.data[i] *= data[i]
  const difference = fitted.slice()
  for (let r = 0; r < terms.rows; r++) axpy(-1, row(terms, r), difference)
  return Math.sqrt(dot(difference, difference) / fitted.length)
}

/**
 * The proper generalised decomposition of a sum of kernels. Each step finds one more term by alternating least
 * squares and then updates all terms, until they are within `allowance` of its values `fitted`, or more do not help.
 * For each parameter, it gives the terms' coefficients, one term to a row.
 */
export function separate(
  directions: Direction[],
  weights: Float64Array,
  fitted: Float64Array,
  allowance: number,
): Matrix[] {
  const random = seededRandom(1)
  let all = directions.map((direction) => curvesOf(matrix(0, direction.gram.rows), direction))
  const sweep = (first: number): void =>
    directions.forEach((direction, d) => (all[d] = curvesOf(improved(all, d, first, weights, direction), direction)))
  let best = { all, error: Math.sqrt(dot(fitted, fitted) / fitted.length), rank: 0 }
  const most = directions.length > 1 ? mostTerms : 1
  for (let rank = 0; best.error > allowance && rank < Math.min(most, 6 + 2 * best.rank);) {
    for (let fresh = 1 + Math.floor(rank / 5); fresh > 0 && rank < most; fresh--, rank++) {
      all = all.map((curves, d) => curvesOf(withNewTerm(curves, d ? () => random() - 0.5 : () => 0), directions[d]))
      for (let i = 0; i < 3; i++) sweep(rank)
    }
    for (let error = Infinity, before = Infinity; error > allowance && error <= 0.9 * before;) {
      for (let i = 0; i < 5; i++) sweep(0)
      ;[before, error] = [error, distance(all, directions, fitted)]
      if (error < best.error) best = { all: [...all], error, rank }
    }
  }
  return best.all.map(({ coefficients }) => coefficients)
}
