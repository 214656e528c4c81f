import { curveFunction } from './curves'
import { evaluateAll } from './evaluate'
import type { Curve } from './tree'

const factorials = [1, 1, 2, 6]

/**
 * A spline's derivative of this order as one cubic for each interval. First come its span and its values below and
 * above that, and then each interval's four terms, about its middle and in units of its width.
 */
export function cubicsOf({ abscissae, ordinates }: Curve, order: number, parameters: Float64Array): Float64Array {
  const [span, ys] = [evaluateAll(abscissae, parameters), evaluateAll(ordinates, parameters)]
  const [start, end, intervals] = [span[0], span[1], ys.length - 3]
  const width = (end - start) / intervals
  const cubics = new Float64Array(4 * intervals + 4)
  cubics.set([start, end, order ? 0 : ys[0], order ? 0 : ys[ys.length - 1]])
  for (let power = 0; order + power <= 3; power++) {
    const slope = curveFunction('spline', span, ys, order + power)
    for (let k = 0; k < intervals; k++)
      cubics[4 * k + 4 + power] = (slope(start + (k + 0.5) * width) * width ** power) / factorials[power]
  }
  return cubics
}

/** Neighbours mostly share an interval, and so its terms. */
export function fillCubics(cubics: Float64Array, xs: Float64Array, out: Float64Array): Float64Array {
  const start = cubics[0]
  const end = cubics[1]
  const intervals = (cubics.length >> 2) - 1
  const width = (end - start) / intervals
  const perWidth = 1 / width
  for (let i = 0, count = out.length; i < count;) {
    let x = xs[i]
    if (!(x >= start && x <= end)) {
      out[i++] = x < start ? cubics[2] : x > end ? cubics[3] : NaN
      continue
    }
    const interval = Math.min(((x - start) * perWidth) | 0, intervals - 1)
    const low = start + interval * width
    const high = Math.min(low + width, end)
    const middle = low + width / 2
    // prettier-ignore
    const c0 = cubics[4 * interval + 4], c1 = cubics[4 * interval + 5], c2 = cubics[4 * interval + 6], c3 = cubics[4 * interval + 7]
    for (;;) {
      const s = (x - middle) * perWidth
      out[i] = c0 + s * (c1 + s * (c2 + s * c3))
      if (++i === count) break
      x = xs[i]
      if (!(x >= low && x < high)) break
    }
  }
  return out
}
