import { axpy, dot, fromRows, matrix, multiply, row, scale, symmetricEigen, type Matrix } from '../../linalg'
import { leadingSpace, orthonormal, rowsOf } from './modes'
import type { Stages } from './stages'

/** How many modes of a solution, and how many of the residual, span the coarse problem. */
export const solutionModes = 20
const residualModes = 15

/** How many nodes on each side the coarse model's band couples. */
const reach = 6

/** The global stage on a few modes and between neighbours: a change Δc moves y by Δc·(modesᵀ·modes + band). */
interface CoarseModel {
  modes: Matrix
  /** Entry (d, at) couples `at` with the same direction of the node d further on. */
  band: Matrix
}

/** The vectors mixed by each eigenvector of `gram`, times a function of its eigenvalue. */
function mixed(vectors: Matrix, gram: Matrix, factorOf: (value: number) => number): Matrix {
  const eigen = symmetricEigen(gram)
  const mixes = Array.from(eigen.values, factorOf).flatMap((factor, k) =>
    factor > 0 ? [row(eigen.vectors, k).map((part) => part * factor)] : [],
  )
  return mixes.length ? multiply(fromRows(mixes), vectors) : matrix(0, vectors.columns)
}

/**
 * What the modes leave of the compliance, between neighbours. Without it corrections overshoot, and one number for
 * all wavelengths is too soft for the short ones and too stiff for the long. The taper keeps it positive.
 */
function bandOf(response: Matrix, modes: Matrix): Matrix {
  const size = response.rows
  const band = matrix(reach + 1, size)
  rowsOf(band).forEach((own, d) => {
    for (let at = 0; at + 2 * d < size; at++) own[at] = Number(!d) - response.data[at * (size + 1) + 2 * d]
    for (const mode of rowsOf(modes)) for (let at = 0; at + 2 * d < size; at++) own[at] -= mode[at] * mode[at + 2 * d]
    scale(1 - d / (reach + 1), own)
  })
  return band
}

/** into = vectors·band */
function multiplyBand({ columns, data }: Matrix, band: Float64Array, into: Float64Array): void {
  for (let start = 0; start < data.length; start += columns)
    for (let at = 0, own = start; at < columns; at++, own++) {
      const value = data[own]
      let sum = band[at] * value
      for (let back = 2, p = at + columns - 2; back <= 2 * reach && back <= at; back += 2, p += columns - 2) {
        sum += band[p] * data[own - back]
        into[own - back] += band[p] * value
      }
      into[own] = sum
    }
}

/** Galerkin's projection on the motions that these directions of c cause, and a band for all others. */
function project({ response }: Stages, directions: Matrix): CoarseModel {
  const motions = matrix(directions.rows, directions.columns, directions.data.slice())
  axpy(-1, multiply(directions, response).data, motions.data)
  const energy = multiply(motions, directions, { transposeB: true })
  const galerkin = mixed(motions, energy, (value) => (value > 1e-8 ? 1 / Math.sqrt(value) : 0))
  const band = bandOf(response, galerkin)
  const modes = mixed(galerkin, multiply(galerkin, galerkin, { transposeB: true }), () => 1)
  const banded = matrix(modes.rows, modes.columns)
  multiplyBand(modes, band.data, banded.data)
  // The band acts on the modes too, so they give up that share.
  rowsOf(modes).forEach((mode, k) => {
    const share = dot(mode, row(banded, k)) / dot(mode, mode) ** 2
    scale(share < 1 ? Math.sqrt(1 - share) : 0, mode)
  })
  return { modes, band }
}

/**
 * The full approximation scheme: iterates on the coarse model of the change from the state (c, x), which is in full
 * equilibrium, and leaves the corrected c. Without a `basis`, it takes the modes of c itself.
 */
export function correct(stages: Stages, c: Matrix, x: Matrix, step: Matrix, iterations: number, basis?: Matrix): void {
  const spaces = [basis ?? leadingSpace(c, solutionModes), leadingSpace(step, residualModes)]
  const { modes, band } = project(stages, orthonormal(spaces.flatMap(rowsOf), c.columns))
  const [amounts, banded] = [matrix(c.rows, modes.rows), matrix(c.rows, c.columns)]
  for (let iteration = 0; iteration < iterations; iteration++) {
    stages.relax(c, step)
    multiplyBand(step, band.data, banded.data)
    stages.relax(x, step)
    stages.relax(x, banded, -1)
    multiply(step, modes, { transposeB: true, into: amounts })
    stages.relax(x, multiply(amounts, modes, { into: step }), -1)
    stages.enforceContact(c, x, step)
  }
  stages.relax(c, step)
}
