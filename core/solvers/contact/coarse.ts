import { axpy, fromRows, matrix, multiply, row, symmetricEigen, type Matrix } from '../../linalg'
import { leadingSpace, orthonormal, rowsOf } from './modes'
import type { Stages } from './stages'

/** How many modes of a solution, and how many of the residual, span the coarse problem. */
export const solutionModes = 20
const residualModes = 15

/** The global stage on a few modes: a change Δc moves y by Δc·(modesᵀ·modes + rest). */
interface CoarseModel {
  modes: Matrix
  rest: number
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
 * Galerkin's projection on the motions that these directions of c cause. All other directions get the mean of the
 * compliance that it leaves out, since corrections that meet none at all overshoot.
 */
function project({ response }: Stages, directions: Matrix): CoarseModel {
  const motions = matrix(directions.rows, directions.columns, directions.data.slice())
  axpy(-1, multiply(directions, response).data, motions.data)
  const energy = multiply(motions, directions, { transposeB: true })
  const galerkin = mixed(motions, energy, (value) => (value > 1e-8 ? 1 / Math.sqrt(value) : 0))
  let left = -galerkin.data.reduce((sum, part) => sum + part * part, 0)
  for (let at = 0; at < response.rows; at++) left += 1 - response.data[at * (response.rows + 1)]
  const rest = Math.max(0, left) / Math.max(1, response.rows - galerkin.rows)
  const gram = multiply(galerkin, galerkin, { transposeB: true })
  return { modes: mixed(galerkin, gram, (value) => (value > rest ? Math.sqrt(1 - rest / value) : 0)), rest }
}

/**
 * The full approximation scheme: iterates on the coarse model of the change from the state (c, x), which is in full
 * equilibrium, and leaves the corrected c. Without a `basis`, it takes the modes of c itself.
 */
export function correct(stages: Stages, c: Matrix, x: Matrix, step: Matrix, iterations: number, basis?: Matrix): void {
  const spaces = [basis ?? leadingSpace(c, solutionModes), leadingSpace(step, residualModes)]
  const { modes, rest } = project(stages, orthonormal(spaces.flatMap(rowsOf), c.columns))
  const amounts = matrix(c.rows, modes.rows)
  for (let iteration = 0; iteration < iterations; iteration++) {
    stages.relax(c, step)
    stages.relax(x, step, 1 - rest)
    multiply(step, modes, { transposeB: true, into: amounts })
    stages.relax(x, multiply(amounts, modes, { into: step }), -1)
    stages.enforceContact(c, x, step)
  }
  stages.relax(c, step)
}
