/** The diagonal stays the pivot unless it is under this share of the largest candidate, since another would add fill. */
const leastPivot = 1e-3

/** The entries of a triangle, column after column. It grows as they come. */
class Columns {
  readonly starts: Int32Array
  rows = new Int32Array(64)
  values = new Float64Array(64)
  count = 0

  constructor(size: number) {
    this.starts = new Int32Array(size + 1)
  }

  add(row: number, value: number): void {
    if (this.count === this.rows.length) {
      const { rows, values, count } = this
      ;(this.rows = new Int32Array(2 * count)).set(rows)
      ;(this.values = new Float64Array(2 * count)).set(values)
    }
    this.rows[this.count] = row
    this.values[this.count++] = value
  }

  /** sums += |factor × column k| */
  addSizes(k: number, factor: number, sums: Float64Array): void {
    const { rows, values, starts } = this
    for (let p = starts[k], end = starts[k + 1]; p < end; p++) sums[rows[p]] += Math.abs(factor * values[p])
  }

  /** x −= factor × column k */
  subtract(k: number, factor: number, x: Float64Array): void {
    const { rows, values, starts } = this
    for (let p = starts[k], end = starts[k + 1]; p < end; p++) x[rows[p]] -= factor * values[p]
  }
}

/**
 * An order of elimination that adds little fill: each time the unknown with the fewest neighbours. Nothing where the
 * elimination would take more multiplications than `budget`.
 */
export function leastDegreeOrder(
  size: number,
  rows: Int32Array,
  columns: Int32Array,
  budget: number,
): Int32Array | undefined {
  const neighbours = Array.from({ length: size }, () => new Set<number>())
  rows.forEach((row, k) => {
    if (row === columns[k]) return
    neighbours[row].add(columns[k])
    neighbours[columns[k]].add(row)
  })
  // By degree. An entry is stale once its unknown has gone, or has another degree.
  const waiting = neighbours.map((): number[] => [])
  neighbours.forEach((own, i) => waiting[own.size].push(i))
  const order = new Set<number>()
  for (let degree = 0, work = 0; order.size < size;) {
    const next = waiting[degree].pop()
    if (next === undefined) degree++
    if (next === undefined || order.has(next) || neighbours[next].size !== degree) continue
    if ((work += degree * degree) > budget) return undefined
    order.add(next)
    for (const i of neighbours[next]) {
      neighbours[i].delete(next)
      for (const j of neighbours[next]) if (j !== i) neighbours[i].add(j)
      waiting[neighbours[i].size].push(i)
      degree = Math.min(degree, neighbours[i].size)
    }
  }
  return Int32Array.from(order)
}

/** Gilbert and Peierls' elimination, column by column with row pivoting. Its work is that of the factors' entries. */
export class SparseLu {
  private readonly lower: Columns
  private readonly upper: Columns
  private readonly inverses: Float64Array
  /** By step, its pivot's row; and by row, the step in which it was the pivot, or −1. */
  private readonly pivots: Int32Array
  private readonly steps: Int32Array
  /** By column: its first entry, and by entry the next of its column, or −1. */
  private readonly firsts: Int32Array
  private readonly nexts: Int32Array
  private readonly work: Float64Array
  /** By row: the sizes of the terms that were taken from its entry in the present column. */
  private readonly subtracted: Float64Array
  private readonly reached: Int32Array
  private readonly visited: Int32Array
  private readonly path: Int32Array
  private readonly cursors: Int32Array

  /** Entries at the same place add up. The columns are eliminated in this `order`. */
  constructor(
    private readonly rows: Int32Array,
    columns: Int32Array,
    private readonly order: Int32Array,
  ) {
    const size = order.length
    ;[this.lower, this.upper] = [new Columns(size), new Columns(size)]
    ;[this.inverses, this.work, this.subtracted] = [0, 1, 2].map(() => new Float64Array(size))
    ;[this.pivots, this.steps, this.firsts, this.reached, this.visited, this.path, this.cursors] = Array.from(
      { length: 7 },
      () => new Int32Array(size).fill(-1),
    )
    this.nexts = columns.map((column, entry) => {
      const next = this.firsts[column]
      this.firsts[column] = entry
      return next
    })
  }

  /** False if a pivot is not finite, or is zero or nothing but rounding error. */
  factor(values: Float64Array): boolean {
    const { lower, upper, order, rows, nexts, steps, reached, subtracted, work: x } = this
    lower.count = upper.count = 0
    steps.fill(-1)
    this.visited.fill(-1)
    x.fill(0)
    subtracted.fill(0)
    for (let k = 0; k < order.length; k++) {
      const column = order[k]
      let count = 0
      for (let entry = this.firsts[column]; entry >= 0; entry = nexts[entry]) {
        x[rows[entry]] += values[entry]
        count = this.reach(rows[entry], k, count)
      }
      for (let p = count - 1; p >= 0; p--) {
        const row = reached[p]
        if (steps[row] < 0) continue
        lower.subtract(steps[row], x[row], x)
        lower.addSizes(steps[row], x[row], subtracted)
      }
      let pivot = -1
      for (let p = 0; p < count; p++) {
        const row = reached[p]
        if (steps[row] < 0 && (pivot < 0 || Math.abs(x[row]) > Math.abs(x[pivot]))) pivot = row
      }
      if (pivot < 0) return false
      if (steps[column] < 0 && Math.abs(x[column]) >= leastPivot * Math.abs(x[pivot])) pivot = column
      const inverse = (this.inverses[k] = 1 / x[pivot])
      if (!inverse || !Number.isFinite(inverse) || Math.abs(x[pivot]) <= count * Number.EPSILON * subtracted[pivot])
        return false
      for (let p = 0; p < count; p++) {
        const row = reached[p]
        if (steps[row] >= 0) upper.add(row, x[row])
        else if (row !== pivot) lower.add(row, x[row] * inverse)
        x[row] = subtracted[row] = 0
      }
      steps[(this.pivots[k] = pivot)] = k
      lower.starts[k + 1] = lower.count
      upper.starts[k + 1] = upper.count
    }
    return true
  }

  solveInPlace(b: Float64Array): void {
    const { lower, upper, pivots, inverses, order, work: x } = this
    x.set(b)
    for (let k = 0; k < order.length; k++) lower.subtract(k, x[pivots[k]], x)
    for (let k = order.length - 1; k >= 0; k--) upper.subtract(k, (b[order[k]] = x[pivots[k]] * inverses[k]), x)
  }

  /** Appends to `reached` the rows that an entry in this row fills, each after all that it changes. It gives their count. */
  private reach(root: number, step: number, count: number): number {
    const { steps, visited, path, cursors, reached } = this
    const { starts, rows } = this.lower
    if (visited[root] === step) return count
    path[0] = root
    for (let depth = 0; depth >= 0;) {
      const row = path[depth]
      const own = steps[row]
      if (visited[row] !== step) cursors[depth] = own < 0 ? 0 : starts[own]
      visited[row] = step
      const end = own < 0 ? 0 : starts[own + 1]
      let p = cursors[depth]
      while (p < end && visited[rows[p]] === step) p++
      cursors[depth] = p
      if (p < end) path[++depth] = rows[p]
      else reached[count++] = path[depth--]
    }
    return count
  }
}
