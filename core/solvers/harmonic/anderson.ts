import { axpyAt, dotAt } from '../../linalg'

/** A change counts only if this share of its length lies outside the newer ones. */
const independent = 1e-10

/** Anderson's acceleration of x ← x + update(x): it takes the mix of recent iterates whose update is least. */
export class Anderson {
  private readonly depth: number
  /** Each row holds an update and then its target: the changes of recent steps in a ring, then the last step itself. */
  private readonly rows: Float64Array
  /** The same changes from the newest back, mixed so that their updates are orthonormal. */
  private readonly mixed: Float64Array
  private steps = 0

  constructor(
    private readonly size: number,
    depth: number,
  ) {
    this.depth = Math.min(depth, size)
    this.rows = new Float64Array(2 * size * (this.depth + 1))
    this.mixed = new Float64Array(this.rows.length)
  }

  restart(): void {
    this.steps = 0
  }

  /** Overwrites x with the next iterate. */
  advance(x: Float64Array, update: Float64Array): void {
    const { size, depth, rows, mixed } = this
    const width = 2 * size
    const last = depth * width
    const newest = this.steps++
    for (let i = 0, change = (newest % depth) * width; i < width; i++) {
      const value = i < size ? update[i] : x[i - size] + update[i - size]
      rows[change + i] = value - rows[last + i]
      rows[last + i] = mixed[last + i] = value
    }
    for (let age = 0, to = 0; age < Math.min(newest, depth); age++) {
      for (let i = 0, from = ((newest - age) % depth) * width; i < width; i++) mixed[to + i] = rows[from + i]
      const whole = dotAt(mixed, to, mixed, to, size)
      for (let other = 0; other < to; other += width) this.remove(other, to)
      const rest = dotAt(mixed, to, mixed, to, size)
      if (!(rest > independent ** 2 * whole)) continue
      for (let i = 0, factor = 1 / Math.sqrt(rest); i < width; i++) mixed[to + i] *= factor
      this.remove(to, last)
      to += width
    }
    for (let i = 0; i < size; i++) x[i] = mixed[last + size + i]
  }

  private remove(unit: number, from: number): void {
    const { mixed, size } = this
    axpyAt(-dotAt(mixed, unit, mixed, from, size), mixed, unit, mixed, from, 2 * size)
  }
}
