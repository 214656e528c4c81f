import { makeReflector, reflect } from '../householder'
import type { Matrix } from '../matrix'
import { axpyAt } from '../vector'

/** Overwrites A with D⁻¹·A·D, whose rows and columns match in size, and returns D. Powers of two keep it exact. */
export function balance({ rows: n, data }: Matrix): Float64Array {
  const scales = new Float64Array(n).fill(1)
  for (let changed = true; changed;) {
    changed = false
    for (let i = 0; i < n; i++) {
      // Counting the diagonal stops the scaling of nearly triangular matrices, which would spoil their vectors.
      let across = 0
      let down = 0
      for (let j = 0; j < n; j++) {
        across += Math.abs(data[i * n + j])
        down += Math.abs(data[j * n + i])
      }
      if (across === 0 || down === 0) continue
      const factor = 2 ** Math.round((Math.log2(across) - Math.log2(down)) / 2)
      if (!(down * factor + across / factor < 0.95 * (down + across))) continue
      changed = true
      scales[i] *= factor
      for (let j = 0; j < n; j++) {
        data[i * n + j] /= factor
        data[j * n + i] *= factor
      }
    }
  }
  return scales
}

/** Overwrites A with Qᵀ·A·Q, which is zero below its subdiagonal, and returns the reflectors whose product is Q. */
export function reduceToHessenberg({ rows: n, data }: Matrix): Float64Array[] {
  const reflectors: Float64Array[] = []
  for (let first = 1; first < n - 1; first++) {
    const m = n - first
    const v = new Float64Array(m)
    for (let i = 0; i < m; i++) {
      v[i] = data[(first + i) * n + first - 1]
      data[(first + i) * n + first - 1] = 0
    }
    data[first * n + first - 1] = makeReflector(v)
    reflectors.push(v)
    const combined = new Float64Array(m)
    for (let i = 0; i < m; i++) axpyAt(v[i], data, (first + i) * n + first, combined, 0, m)
    for (let i = 0; i < n; i++) {
      if (i >= first) axpyAt(-v[i - first], combined, 0, data, i * n + first, m)
      reflect(v, data, i * n + first)
    }
  }
  return reflectors
}
