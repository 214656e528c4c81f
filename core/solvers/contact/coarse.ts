import { axpy, fromRows, matrix, multiply, row, symmetricEigen, type Matrix } from '../../linalg'
import { leadingSpace, orthonormal, rowsOf } from './modes'
import type { Stages } from './stages'

/** How many modes of a solution, and how many of the residual, span the coarse problem. */
export const solutionModes = 20
const residualModes = 15

/** The global stage on a few modes: a change Δc moves y by Δc·(modesᵀ·modes + diagonal). */
interface CoarseModel {
  modes: Matrix
  diagonal: Float64Array
}

/**
 * Galerkin's projection on the motions that these directions of c cause. What it leaves out keeps its diagonal, since
 * corrections that meet no compliance at all overshoot.
 */
function project({ response }: Stages, directions: Matrix): CoarseModel {
  const motions = matrix(directions.rows, directions.columns, directions.data.slice())
  axpy(-1, multiply(directions, response).data, motions.data)
  const { values, vectors } = symmetricEigen(multiply(motions, directions, { transposeB: true }))
  const mixes = Array.from(values).flatMap((value, k) =>
    value > 1e-8 ? [row(vectors, k).map((part) => part / Math.sqrt(value))] : [],
  )
  const modes = mixes.length ? multiply(fromRows(mixes), motions) : matrix(0, directions.columns)
  const diagonal = new Float64Array(response.rows).map((_, at) => 1 - response.data[at * (response.rows + 1)])
  for (const mode of rowsOf(modes)) mode.forEach((part, at) => (diagonal[at] -= part * part))
  return { modes, diagonal }
}

/**
 * The full approximation scheme: iterates on the coarse model of the change from the state (c, x), which is in full
 * equilibrium, and leaves the corrected c. Without a `basis`, it takes the modes of c itself.
 */
export function correct(stages: Stages, c: Matrix, x: Matrix, step: Matrix, iterations: number, basis?: Matrix): void {
  const spaces = [basis ?? leadingSpace(c, solutionModes, 0), leadingSpace(step, residualModes, 0)]
  const { modes, diagonal } = project(stages, orthonormal(spaces.flatMap(rowsOf), c.columns))
  const [moved, amounts] = [matrix(c.rows, c.columns), matrix(c.rows, modes.rows)]
  for (let iteration = 0; iteration < iterations; iteration++) {
    moved.data.fill(0)
    stages.relax(moved, step)
    multiply(moved, modes, { transposeB: true, into: amounts })
    multiply(amounts, modes, { into: step })
    for (let start = 0; start < c.data.length; start += c.columns) {
      for (let k = 0, at = start; k < c.columns; k++, at++) {
        c.data[at] += moved.data[at]
        x.data[at] += (1 - diagonal[k]) * moved.data[at] - step.data[at]
      }
    }
    stages.enforceContact(c, x, step)
  }
  stages.relax(c, step)
}
