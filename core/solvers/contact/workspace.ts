import { matrix, type Matrix } from '../../linalg'
import { borrowScratch, returnScratch, type Scratch } from '../../linalg/kernels'

/** Of a matrix of a workspace, or of a part of one. */
export const addressOf = ({ data }: Matrix): number => data.byteOffset / 8

/** The columns of an inverse that are worked out together. */
const strip = 128

/** Matrices that stay in the kernels' memory, so that an iteration copies none. No result may hold one. */
export class Workspace {
  readonly kernels: Scratch['kernels']
  private readonly memory: Scratch
  private top: number

  /** For matrices of so many numbers in all. */
  constructor(count: number) {
    this.memory = borrowScratch(count + 64)
    this.kernels = this.memory.kernels
    this.top = this.memory.start
  }

  /** Ends its use, and that of its matrices. */
  release(): void {
    returnScratch(this.memory)
  }

  /** Of zeros. */
  matrix(rows: number, columns: number): Matrix {
    const first = this.top
    this.top += rows * columns + ((rows * columns) & 1)
    return matrix(rows, columns, this.memory.words.subarray(first, first + rows * columns).fill(0))
  }

  /** y += factor·x */
  add(factor: number, x: Matrix, y: Matrix): void {
    this.kernels.addRow(factor, addressOf(x), addressOf(y), x.data.length)
  }

  /** C += factor·A·B, or with Bᵀ. */
  addProduct(factor: number, a: Matrix, b: Matrix, c: Matrix, transposeB = false): void {
    // prettier-ignore
    this.kernels.addProduct(
      c.rows, c.columns, a.columns, factor,
      addressOf(a), a.columns, 1,
      addressOf(b), transposeB ? 1 : b.columns, transposeB ? b.columns : 1,
      addressOf(c), c.columns, false,
    )
  }

  /** Inverts a positive definite matrix in place, as U⁻¹·U⁻ᵀ. `room` is a matrix of zeros of its size. */
  invert(a: Matrix, room: Matrix): void {
    const { kernels } = this
    const [{ rows: n, data }, upper, lower] = [a, addressOf(a), addressOf(room)]
    kernels.factorUpper(upper, n, n)
    for (let i = 0; i < n; i++) room.data[i * (n + 1)] = 1
    for (let first = 0; first < n; first += strip) {
      const corner = first * (n + 1)
      kernels.solveTriangle(upper + corner, 1, n, n - first, false, lower + corner, n, Math.min(strip, n - first))
    }
    data.fill(0)
    for (let first = 0; first < n; first += strip) {
      const [end, rows] = [Math.min(n, first + strip), lower + first * n]
      kernels.addProduct(end, end, end - first, 1, rows, 1, n, rows, n, 1, upper, n, true)
    }
    // Bands of rows keep the strided side in the cache.
    for (let first = 0; first < n; first += 16)
      for (let j = first; j < n; j++)
        for (let i = first; i < Math.min(j, first + 16); i++) data[j * n + i] = data[i * n + j]
  }
}
