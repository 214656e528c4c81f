import { SolveError } from '../../common/problems'
import { cholesky, dot, fromRows, identity, matrix, multiply, norm, row, transpose, type Matrix } from '../../linalg'
import { bases, Spectrum, type Basis } from './spectrum'

/** For each parameter, where the points lie on [−1, 1]. */
export type Coordinates = readonly Float64Array[]

export interface Prior {
  spectra: readonly Spectrum[]
  /** The variance of what no function should follow, relative to that of the functions: the regularisation. */
  noise: number
}

/**
 * The regularised least-squares fit over all products of the parameters' functions. There are far too many of
 * those to list, so it is held as a sum of one product kernel for each sample.
 */
export interface Kriging extends Prior {
  coordinates: Coordinates
  /** L⁻¹, where L·Lᵀ is the samples' covariance. */
  whitening: Matrix
  /** The kernels' weights. Like all that follows, it has a row for each target and a column for each sample. */
  weights: Matrix
  fitted: Matrix
  /** The error at each sample of the fit to all others. */
  leftOut: Matrix
  /** The diagonal of the inverse covariance: one over the variance expected of `leftOut`. */
  precision: Float64Array
}

/** Below this, rounding errors swamp the evidence. */
const leastNoise = 1e-12
/** The prior is learnt from at most this many samples, since the cost grows with their cube. */
const mostToLearnFrom = 1000
/** More rounds would begin to fit the prior to chance. */
const rounds = 11

function multiplyEntries(into: Matrix, by: Matrix): Matrix {
  const [a, b] = [into.data, by.data]
  for (let i = 0; i < a.length; i++) a[i] *= b[i]
  return into
}

/** Entry by entry. */
function productOf([first, ...rest]: readonly Matrix[], into = matrix(first.rows, first.columns)): Matrix {
  into.data.set(first.data)
  return rest.reduce(multiplyEntries, into)
}

/** The prior covariance between two sets of points. */
export function covariance(spectra: readonly Spectrum[], a: Coordinates, b: Coordinates): Matrix {
  const along = (d: number): Matrix =>
    multiply(spectra[d].functionsAt(a[d]), spectra[d].functionsAt(b[d]), { transposeA: true })
  return spectra.slice(1).reduce((product, _, d) => multiplyEntries(product, along(d + 1)), along(0))
}

function solve(prior: Prior, coordinates: Coordinates, kernel: Matrix, targets: Matrix): Kriging {
  const size = kernel.rows
  const bare = Float64Array.from({ length: size }, (_, i) => kernel.data[i * (size + 1)])
  for (let { noise } = prior; noise < 1e6; noise *= 10) {
    bare.forEach((value, i) => (kernel.data[i * (size + 1)] = value * (1 + noise)))
    const factors = cholesky(kernel)
    if (!factors) continue
    const whitening = factors.solveLower(identity(size))
    const weights = transpose(factors.solveMatrix(transpose(targets)))
    const precision = new Float64Array(size)
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) precision[j] += whitening.data[i * size + j] ** 2
    const each = (entry: (weight: number, at: number) => number): Matrix =>
      matrix(targets.rows, size, weights.data.map(entry))
    const fitted = each((weight, at) => targets.data[at] - noise * bare[at % size] * weight)
    const leftOut = each((weight, at) => weight / precision[at % size])
    return { spectra: prior.spectra, noise, coordinates, whitening, weights, fitted, leftOut, precision }
  }
  throw new SolveError('The samples could not be fitted.')
}

/** For each function φ, φᵀ·form·φ. */
function quadraticForms(functions: Matrix, form: Matrix): Float64Array {
  const images = multiply(functions, form)
  return Float64Array.from({ length: functions.rows }, (_, j) => dot(row(functions, j), row(images, j)))
}

/** A prior under which the targets are more likely. */
function revise(prior: Prior, coordinates: Coordinates, targets: Matrix): Prior {
  const functions = prior.spectra.map((spectrum, d) => spectrum.functionsAt(coordinates[d]))
  const kernels = functions.map((values) => multiply(values, values, { transposeA: true }))
  const kernel = productOf(kernels)
  const { whitening, weights, noise } = solve(prior, coordinates, kernel, targets)
  const size = kernel.rows
  const amplitude = dot(weights.data, targets.data) / size
  if (!(amplitude > 0)) return prior
  const used = multiply(weights, weights, { transposeA: true })
  const expected = multiply(whitening, whitening, { transposeA: true })
  const trace = ({ data }: Matrix): number => {
    let sum = 0
    for (let at = 0; at < data.length; at += size + 1) sum += data[at] * kernel.data[at]
    return sum
  }
  const step = Math.min(Math.max(trace(used) / amplitude / trace(expected), 0.03), 30)
  // A function is felt if it would take a part worth mentioning in the fit.
  const floor = 1e-2 / trace(expected)
  const [others, form] = [matrix(size, size), matrix(size, size)]
  const spectra = prior.spectra.map((spectrum, d) => {
    others.data.fill(1)
    kernels.forEach((factor, e) => e !== d && multiplyEntries(others, factor))
    const along = (whole: Matrix): Float64Array => quadraticForms(functions[d], productOf([whole, others], form))
    return spectrum.revised({ used: along(used).map((value) => value / amplitude), expected: along(expected) }, floor)
  })
  return { spectra, noise: Math.max(noise * step, leastNoise) }
}

/** Fits each row of `targets`. They share one prior, which the largest of them shape most. */
export function krige(coordinates: Coordinates, targets: Matrix, basis: Basis): Kriging {
  const size = targets.columns
  let prior: Prior = { spectra: coordinates.map((t) => Spectrum.initial(t, coordinates.length, basis)), noise: 1e-6 }
  for (let round = 0; round < rounds; round++) {
    // The first rounds find the broad shape, for which fewer samples will do.
    const count = Math.min(size, round < rounds - 3 ? 400 : mostToLearnFrom)
    const some = (values: Float64Array): Float64Array =>
      Float64Array.from({ length: count }, (_, i) => values[Math.floor((i * size) / count)])
    const rows = Array.from({ length: targets.rows }, (_, k) => some(row(targets, k)))
    prior = revise(prior, coordinates.map(some), fromRows(rows))
  }
  return solve(prior, coordinates, covariance(prior.spectra, coordinates, coordinates), targets)
}

/** A rival must err by less than this share of the holder's error, since close scores differ by chance. */
const clearLead = 0.8

function betterOf(holder: Kriging, rival: Kriging): Kriging {
  return norm(rival.leftOut.data) < clearLead * norm(holder.leftOut.data) ? rival : holder
}

/** By leave-one-out cross-validation: the best of all bases if `anyBasis`, and then its best regularisation. */
export function bestKriging(first: Kriging, targets: Matrix, anyBasis: boolean): Kriging {
  const { coordinates } = first
  const rivals = bases.filter((basis) => anyBasis && basis !== first.spectra[0].basis)
  const chosen = rivals.reduce((best, basis) => betterOf(best, krige(coordinates, targets, basis)), first)
  const { spectra, noise } = chosen
  const kernel = (): Matrix => covariance(spectra, coordinates, coordinates)
  return [noise / 30, noise * 30]
    .filter((other) => other >= leastNoise)
    .reduce((best, other) => betterOf(best, solve({ spectra, noise: other }, coordinates, kernel(), targets)), chosen)
}
