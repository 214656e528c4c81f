import { expectSize, type Matrix } from './matrix'
import { swapAt } from './vector'

/** `Lu` for a complex matrix, given by its real and imaginary parts. */
export class ComplexLu {
  private readonly size: number
  /** The diagonal holds the reciprocals of the pivots. */
  private readonly re: Float64Array
  private readonly im: Float64Array
  private readonly rowScales: Float64Array
  private readonly swaps: Int32Array

  constructor(size: number) {
    this.size = size
    this.re = new Float64Array(size * size)
    this.im = new Float64Array(size * size)
    this.rowScales = new Float64Array(size)
    this.swaps = new Int32Array(size)
  }

  /** False if the matrix is not finite, or singular to within rounding. */
  factor(real: Matrix, imaginary: Matrix): boolean {
    const { size: n, re, im } = this
    expectSize(real.data.length, n * n)
    expectSize(imaginary.data.length, n * n)
    for (let i = 0; i < n; i++) {
      let size = 0
      for (let p = i * n; p < (i + 1) * n; p++) size += Math.abs(real.data[p]) + Math.abs(imaginary.data[p])
      const factor = (this.rowScales[i] = 1 / size)
      for (let p = i * n; p < (i + 1) * n; p++) {
        re[p] = factor * real.data[p]
        im[p] = factor * imaginary.data[p]
      }
    }
    for (let k = 0; k < n; k++) {
      if (!this.choosePivot(k)) return false
      this.eliminateBelow(k)
    }
    return true
  }

  /** Overwrites the right-hand side with the solution. */
  solveInPlace(real: Float64Array, imaginary: Float64Array): void {
    const { size: n, re, im, rowScales, swaps } = this
    expectSize(real.length, n)
    expectSize(imaginary.length, n)
    for (let i = 0; i < n; i++) {
      real[i] *= rowScales[i]
      imaginary[i] *= rowScales[i]
    }
    for (let i = 0; i < n; i++) {
      swapAt(real, i, swaps[i], 1)
      swapAt(imaginary, i, swaps[i], 1)
      this.subtractKnown(i, 0, i, real, imaginary)
    }
    for (let i = n - 1; i >= 0; i--) {
      this.subtractKnown(i, i + 1, n, real, imaginary)
      const x = real[i]
      real[i] = x * re[i * n + i] - imaginary[i] * im[i * n + i]
      imaginary[i] = x * im[i * n + i] + imaginary[i] * re[i * n + i]
    }
  }

  private subtractKnown(i: number, first: number, end: number, real: Float64Array, imaginary: Float64Array): void {
    const { size: n, re, im } = this
    let x = real[i]
    let y = imaginary[i]
    for (let j = first; j < end; j++) {
      x -= re[i * n + j] * real[j] - im[i * n + j] * imaginary[j]
      y -= re[i * n + j] * imaginary[j] + im[i * n + j] * real[j]
    }
    real[i] = x
    imaginary[i] = y
  }

  private magnitude(p: number): number {
    return Math.abs(this.re[p]) + Math.abs(this.im[p])
  }

  private choosePivot(k: number): boolean {
    const { size: n, re, im } = this
    let best = k
    for (let i = k + 1; i < n; i++) if (this.magnitude(i * n + k) > this.magnitude(best * n + k)) best = i
    this.swaps[k] = best
    if (best !== k) {
      swapAt(re, k * n, best * n, n)
      swapAt(im, k * n, best * n, n)
    }
    let subtracted = 0
    for (let j = 0; j < k; j++) subtracted += this.magnitude(k * n + j) * this.magnitude(j * n + k)
    const p = k * n + k
    const size = this.magnitude(p)
    const x = re[p] / size
    const y = im[p] / size
    re[p] = x / (size * (x * x + y * y))
    im[p] = -y / (size * (x * x + y * y))
    return size > n * Number.EPSILON * subtracted
  }

  private eliminateBelow(k: number): void {
    const { size: n, re, im } = this
    const pivot = k * n + k
    for (let p = pivot + n; p < n * n; p += n) {
      const x = re[p] * re[pivot] - im[p] * im[pivot]
      const y = re[p] * im[pivot] + im[p] * re[pivot]
      re[p] = x
      im[p] = y
      if (x === 0 && y === 0) continue
      for (let j = 1; j < n - k; j++) {
        re[p + j] -= x * re[pivot + j] - y * im[pivot + j]
        im[p + j] -= x * im[pivot + j] + y * re[pivot + j]
      }
    }
  }
}
