/** Row-major: entry (i, j) is `data[i * columns + j]`. A set of vectors is always stored one to a row. */
export interface Matrix {
  readonly rows: number
  readonly columns: number
  readonly data: Float64Array
}

/** Wraps `data` without copying it, or makes a matrix of zeros. */
export function matrix(rows: number, columns: number, data: Float64Array = new Float64Array(rows * columns)): Matrix {
  if (data.length !== rows * columns) throw new RangeError(`${data.length} entries do not fill ${rows}×${columns}.`)
  return { rows, columns, data }
}

export function identity(size: number): Matrix {
  const result = matrix(size, size)
  for (let i = 0; i < size; i++) result.data[i * size + i] = 1
  return result
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const result = matrix(rows.length, rows[0]?.length ?? 0)
  rows.forEach((values, i) => {
    expectSize(values.length, result.columns)
    result.data.set(values, i * result.columns)
  })
  return result
}

/** A view: writing to it changes the matrix. */
export function row({ columns, data }: Matrix, i: number): Float64Array {
  return data.subarray(i * columns, (i + 1) * columns)
}

export function transpose({ rows, columns, data }: Matrix): Matrix {
  const result = new Float64Array(data.length)
  // Bands of rows keep the strided side in the cache.
  for (let first = 0; first < rows; first += 16) {
    const end = Math.min(rows, first + 16)
    for (let j = 0; j < columns; j++) for (let i = first; i < end; i++) result[j * rows + i] = data[i * columns + j]
  }
  return matrix(columns, rows, result)
}

export function expectSize(actual: number, expected: number): void {
  if (actual !== expected) throw new RangeError(`Sizes differ: ${actual} where ${expected} is needed.`)
}
