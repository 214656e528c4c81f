import { axpy, fromRows, leastSquares, transpose } from '../../linalg'

/** Anderson's acceleration of x ← x + update(x): it takes the mix of recent iterates whose update is least. */
export class Anderson {
  private readonly updateChanges: Float64Array[] = []
  private readonly targetChanges: Float64Array[] = []
  private last?: { update: Float64Array; target: Float64Array }

  constructor(private readonly depth: number) {}

  next(x: Float64Array, update: Float64Array): Float64Array {
    const { last, updateChanges, targetChanges } = this
    const target = x.map((value, i) => value + update[i])
    this.last = { update, target }
    if (!last) return target
    updateChanges.push(update.map((value, i) => value - last.update[i]))
    targetChanges.push(target.map((value, i) => value - last.target[i]))
    if (updateChanges.length > Math.min(this.depth, x.length))
      [updateChanges, targetChanges].forEach((list) => list.shift())
    const mixed = target.slice()
    leastSquares(transpose(fromRows(updateChanges)), 1e-10)
      .solve(update)
      .forEach((weight, k) => axpy(-weight, targetChanges[k], mixed))
    return mixed
  }
}
