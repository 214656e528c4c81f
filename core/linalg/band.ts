/** A square matrix whose entries lie within `reach` of the diagonal, factored in place with row pivoting. */
export class BandLu {
  readonly stride: number
  /** Row i holds columns i − reach to i + 2·reach; the last third takes the fill from pivoting. */
  readonly data: Float64Array
  readonly pivots: Int32Array

  constructor(
    readonly size: number,
    readonly reach: number,
  ) {
    this.stride = 3 * reach
    this.data = new Float64Array(size * (this.stride + 1))
    this.pivots = new Int32Array(size)
  }

  add(i: number, j: number, value: number): void {
    this.data[i * this.stride + this.reach + j] += value
  }

  /** False if a pivot is zero or not finite. */
  factor(): boolean {
    const { size, reach, stride, data, pivots } = this
    for (let k = 0; k < size; k++) {
      const [lastRow, lastColumn] = [Math.min(k + reach, size - 1), Math.min(k + 2 * reach, size - 1)]
      let best = k
      for (let i = k + 1; i <= lastRow; i++)
        if (Math.abs(data[i * stride + reach + k]) > Math.abs(data[best * stride + reach + k])) best = i
      pivots[k] = best
      const [top, other] = [k * stride + reach, best * stride + reach]
      for (let j = k; best !== k && j <= lastColumn; j++) {
        const kept = data[top + j]
        data[top + j] = data[other + j]
        data[other + j] = kept
      }
      const inverse = 1 / data[top + k]
      if (!inverse || !Number.isFinite(inverse)) return false
      data[top + k] = inverse
      for (let i = k + 1; i <= lastRow; i++) {
        const start = i * stride + reach
        const multiple = (data[start + k] *= inverse)
        for (let j = k + 1; multiple && j <= lastColumn; j++) data[start + j] -= multiple * data[top + j]
      }
    }
    return true
  }

  solveInPlace(x: Float64Array): void {
    const { size, reach, stride, data, pivots } = this
    for (let k = 0; k < size; k++) {
      const value = x[pivots[k]]
      x[pivots[k]] = x[k]
      x[k] = value
      const lastRow = Math.min(k + reach, size - 1)
      for (let i = k + 1; i <= lastRow; i++) x[i] -= data[i * stride + reach + k] * value
    }
    for (let k = size - 1; k >= 0; k--) {
      const start = k * stride + reach
      let sum = x[k]
      for (let j = Math.min(k + 2 * reach, size - 1); j > k; j--) sum -= data[start + j] * x[j]
      x[k] = sum * data[start + k]
    }
  }
}
