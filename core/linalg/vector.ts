export function dot(x: Float64Array, y: Float64Array): number {
  return dotAt(x, 0, y, 0, x.length)
}

/** The Euclidean length, safe from overflow and underflow. */
export function norm(x: Float64Array): number {
  const squares = dot(x, x)
  if (squares > 1e-280 && squares < Infinity) return Math.sqrt(squares)
  const largest = maxAbs(x)
  if (!(largest > 0 && largest < Infinity)) return largest
  return largest * Math.sqrt(x.reduce((sum, value) => sum + (value / largest) ** 2, 0))
}

/** NaN if any entry is. */
export function maxAbs(x: Float64Array): number {
  let largest = 0
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]))
  return largest
}

/** y += factor · x */
export function axpy(factor: number, x: Float64Array, y: Float64Array): void {
  axpyAt(factor, x, 0, y, 0, x.length)
}

/** y += Σ factors[k] · vectors[k]. Four at a time share each load and store of y. */
export function addVectors(factors: ArrayLike<number>, vectors: readonly Float64Array[], y: Float64Array): void {
  let k = 0
  for (; k + 3 < vectors.length; k += 4) {
    const p = vectors[k]
    const q = vectors[k + 1]
    const r = vectors[k + 2]
    const s = vectors[k + 3]
    const a = factors[k]
    const b = factors[k + 1]
    const c = factors[k + 2]
    const d = factors[k + 3]
    for (let i = 0; i < y.length; i++) y[i] += a * p[i] + b * q[i] + (c * r[i] + d * s[i])
  }
  for (; k < vectors.length; k++) axpy(factors[k], vectors[k], y)
}

/** x *= factor */
export function scale(factor: number, x: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor
}

/** `dot` on stretches of two arrays, without the cost of making views. */
export function dotAt(x: Float64Array, xStart: number, y: Float64Array, yStart: number, length: number): number {
  let even = 0
  let odd = 0
  let i = 0
  for (; i + 3 < length; i += 4) {
    const p = xStart + i
    const q = yStart + i
    even += x[p] * y[q] + x[p + 2] * y[q + 2]
    odd += x[p + 1] * y[q + 1] + x[p + 3] * y[q + 3]
  }
  for (; i < length; i++) even += x[xStart + i] * y[yStart + i]
  return even + odd
}

/** `axpy` on stretches of two arrays. */
export function axpyAt(
  factor: number,
  x: Float64Array,
  xStart: number,
  y: Float64Array,
  yStart: number,
  length: number,
): void {
  let i = 0
  for (; i + 3 < length; i += 4) {
    const p = xStart + i
    const q = yStart + i
    y[q] += factor * x[p]
    y[q + 1] += factor * x[p + 1]
    y[q + 2] += factor * x[p + 2]
    y[q + 3] += factor * x[p + 3]
  }
  for (; i < length; i++) y[yStart + i] += factor * x[xStart + i]
}

/** Turns two stretches of one array: (x, y) becomes (cos·x + sin·y, cos·y − sin·x). */
export function rotateAt(data: Float64Array, x: number, y: number, length: number, cos: number, sin: number): void {
  for (let i = 0; i < length; i++) {
    const first = data[x + i]
    const second = data[y + i]
    data[x + i] = cos * first + sin * second
    data[y + i] = cos * second - sin * first
  }
}

export function swapAt(data: Float64Array, x: number, y: number, length: number): void {
  for (let i = 0; i < length; i++) {
    const kept = data[x + i]
    data[x + i] = data[y + i]
    data[y + i] = kept
  }
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] - values[i] !== 0) return false
  return true
}
