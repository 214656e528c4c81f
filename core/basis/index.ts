import { axpy, combineRows, dot, matrix, multiply, norm, row, scale, svd, type Matrix } from '../linalg'

/** A proper orthogonal decomposition: snapshot j is `mean` plus the sum of amplitudes[k][j] times mode k. */
export interface Pod {
  mean: Float64Array
  /** Orthonormal, one to a row, the strongest first. */
  modes: Matrix
  /** One row for each mode, and one column for each snapshot. */
  amplitudes: Matrix
}

/** How many numbers the basis may take, and the least and most vectors that it holds whatever their length. */
const room = { numbers: 10_000_000, least: 16, most: 160 }

/**
 * Takes snapshots one at a time and keeps only their coordinates in a growing basis, so that memory does not grow
 * with their number. When the basis is full, its weakest directions are given up.
 */
export class Snapshots {
  private basis: Float64Array[] = []
  private coordinates: Float64Array[] = []
  private readonly capacity: number

  /** What lies outside the basis is ignored where it is less than `precision` of a snapshot. */
  constructor(
    private readonly origin: Float64Array,
    private readonly precision: number,
  ) {
    this.capacity = Math.min(Math.max(Math.floor(room.numbers / origin.length), room.least), room.most)
  }

  add(snapshot: Float64Array): void {
    if (this.basis.length === this.capacity) this.shrink(Math.ceil(0.75 * this.capacity))
    const rest = snapshot.slice()
    axpy(-1, this.origin, rest)
    const coordinates = new Float64Array(this.basis.length + 1)
    const negligible = this.precision * norm(snapshot)
    // What is to join the basis needs a second pass to be orthogonal.
    for (let pass = 0; pass < 2 && (!pass || norm(rest) > negligible); pass++)
      this.basis.forEach((vector, k) => {
        const part = dot(vector, rest)
        axpy(-part, vector, rest)
        coordinates[k] += part
      })
    const length = norm(rest)
    if (length > negligible) {
      scale(1 / length, rest)
      coordinates[this.basis.length] = length
      this.basis.push(rest)
    }
    this.coordinates.push(coordinates)
  }

  /** Of the chosen snapshots, or of all so far, with at most `most` modes. */
  pod(most: number, chosen?: readonly number[]): Pod {
    const table = this.table(chosen)
    const centre = combineRows(table, new Float64Array(table.rows).fill(1 / table.rows))
    for (let j = 0; j < table.rows; j++) axpy(-1, centre, row(table, j))
    const mean = this.origin.slice()
    this.basis.forEach((vector, k) => axpy(centre[k], vector, mean))
    const directions = strongestDirections(table, most)
    return { mean, modes: this.combine(directions), amplitudes: multiply(directions, table, { transposeB: true }) }
  }

  private shrink(size: number): void {
    const table = this.table()
    const directions = strongestDirections(table, size)
    this.basis = rowsOf(this.combine(directions))
    this.coordinates = rowsOf(multiply(table, directions, { transposeB: true }))
  }

  /** One row for each snapshot. The rows lie as far apart as the snapshots do. */
  table(chosen: readonly number[] = [...this.coordinates.keys()]): Matrix {
    const table = matrix(chosen.length, this.basis.length)
    chosen.forEach((snapshot, j) => row(table, j).set(this.coordinates[snapshot].subarray(0, table.columns)))
    return table
  }

  private combine(directions: Matrix): Matrix {
    const vectors = matrix(directions.rows, this.origin.length)
    for (let i = 0; i < vectors.rows; i++)
      this.basis.forEach((vector, k) => axpy(row(directions, i)[k], vector, row(vectors, i)))
    return vectors
  }
}

function rowsOf(vectors: Matrix): Float64Array[] {
  return Array.from({ length: vectors.rows }, (_, i) => row(vectors, i))
}

function strongestDirections(table: Matrix, most: number): Matrix {
  if (!table.columns) return matrix(0, 0)
  const { values, right } = svd(table)
  const count = Math.min(values.filter((value) => value > 1e-12 * values[0]).length, most)
  return matrix(count, table.columns, right.data.subarray(0, count * table.columns))
}
