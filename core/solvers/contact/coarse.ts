import { dot, fromRows, matrix, multiply, row, scale, symmetricEigen, type Matrix } from '../../linalg'
import { leadingSpace, orthonormal, rowsOf } from './modes'
import { stride, type Stages } from './stages'
import { addressOf } from './workspace'

/** How many modes of a solution, and how many of the residual, span the coarse problem. They fill whole SIMD tiles. */
export const solutionModes = 20
const residualModes = 12

/** How many nodes on each side the coarse model's band couples. */
const reach = 6

/** The vectors mixed by each eigenvector of `gram`, times a function of its eigenvalue. */
function mixed(vectors: Matrix, gram: Matrix, factorOf: (value: number) => number): Matrix {
  const eigen = symmetricEigen(gram)
  const mixes = Array.from(eigen.values, factorOf).flatMap((factor, k) =>
    factor > 0 ? [row(eigen.vectors, k).map((part) => part * factor)] : [],
  )
  return mixes.length ? multiply(fromRows(mixes), vectors) : matrix(0, vectors.columns)
}

const mostModes = (basis?: Matrix): number => (basis?.rows ?? solutionModes) + residualModes

const firstRows = ({ data }: Matrix, rows: number, columns: number): Matrix =>
  matrix(rows, columns, data.subarray(0, rows * columns))

/** The global stage on a few modes and between neighbours: a change Δc moves x by Δc·(1 − band − modesᵀ·modes). */
export class CoarseModel {
  /** By node: the weights of `addBand`. */
  private readonly near: Matrix
  /** The diagonals of the compliance: entry (d, at) couples `at` with the same direction of the node d further on. */
  private readonly whole: Float64Array
  private readonly room: Record<'vectors' | 'images' | 'amounts', Matrix>

  static roomFor({ rows, columns }: Matrix, basis?: Matrix): number {
    return (2 * reach + 1) * columns + mostModes(basis) * (2 * columns + rows)
  }

  /** Without a `basis`, it takes the modes of c itself. */
  constructor(
    private readonly stages: Stages,
    private readonly basis?: Matrix,
  ) {
    const { space, c, response } = stages
    const [size, most] = [c.columns, mostModes(basis)]
    this.near = space.matrix(size / 2, 2 * (2 * reach + 1))
    this.room = {
      vectors: space.matrix(most, size),
      images: space.matrix(most, size),
      amounts: space.matrix(c.rows, most),
    }
    this.whole = new Float64Array((reach + 1) * size)
    for (let d = 0; d <= reach; d++)
      for (let at = 0; at + 2 * d < size; at++)
        this.whole[d * size + at] = Number(!d) - response.data[at * (size + 1) + 2 * d]
  }

  /** The full approximation scheme: iterates on the coarse model of the change from a state in full equilibrium. */
  correct(iterations: number): void {
    const { stages, basis } = this
    const { space, c, x, step } = stages
    const spaces = [basis ?? leadingSpace(c, solutionModes), leadingSpace(step, residualModes)]
    const modes = this.project(orthonormal(spaces.flatMap(rowsOf), c.columns))
    const amounts = firstRows(this.room.amounts, c.rows, modes.rows)
    for (let iteration = 0; iteration < iterations; iteration++) {
      stages.relax()
      this.addNear(step, x)
      amounts.data.fill(0)
      space.addProduct(1, step, modes, amounts, true)
      space.addProduct(-stride, amounts, modes, x)
      stages.enforceContact()
    }
  }

  /** Galerkin's projection on the motions that these directions of c cause, and a band for all others. */
  private project(directions: Matrix): Matrix {
    const { space, response } = this.stages
    const [given, motions] = [this.placed('vectors', directions), this.placed('images', directions)]
    space.addProduct(-1, given, response, motions)
    const energy = multiply(motions, directions, { transposeB: true })
    const galerkin = mixed(motions, energy, (value) => (value > 1e-8 ? 1 / Math.sqrt(value) : 0))
    this.fitBand(galerkin)
    const modes = this.placed(
      'vectors',
      mixed(galerkin, multiply(galerkin, galerkin, { transposeB: true }), () => 1),
    )
    const moved = firstRows(this.room.images, modes.rows, modes.columns)
    moved.data.fill(0)
    this.addNear(modes, moved)
    // The band acts on the modes too, so they give up that share.
    rowsOf(modes).forEach((mode, k) => {
      const square = dot(mode, mode)
      const share = (square - dot(mode, row(moved, k)) / stride) / square ** 2
      scale(share < 1 ? Math.sqrt(1 - share) : 0, mode)
    })
    return modes
  }

  /**
   * The band is what the modes leave of the compliance, between neighbours. Without it corrections overshoot, and one
   * number for all wavelengths is too soft for the short ones and too stiff for the long. The taper keeps it positive.
   */
  private fitBand({ rows, columns: size, data }: Matrix): void {
    const { near } = this
    for (let d = 0; d <= reach; d++) {
      const band = this.whole.slice(d * size, (d + 1) * size)
      const [end, apart, taper] = [size - 2 * d, 2 * d, 1 - d / (reach + 1)]
      for (let k = 0; k < rows; k++)
        for (let at = 0, p = k * size; at < end; at++, p++) band[at] -= data[p] * data[p + apart]
      for (let at = 0; at < end; at++) {
        const own = (at >> 1) * near.columns + 2 * reach + (at & 1)
        near.data[own + apart] = near.data[own + d * near.columns - apart] = stride * (Number(!d) - taper * band[at])
      }
    }
  }

  /** to += stride·from·(1 − band) */
  private addNear(from: Matrix, to: Matrix): void {
    const { near } = this
    this.stages.space.kernels.addBand(addressOf(near), reach, addressOf(from), addressOf(to), from.rows, near.rows)
  }

  private placed(name: 'vectors' | 'images', { rows, columns, data }: Matrix): Matrix {
    const copy = firstRows(this.room[name], rows, columns)
    copy.data.set(data)
    return copy
  }
}
