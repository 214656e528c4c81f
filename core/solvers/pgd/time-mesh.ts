import { axpy, dotAt, identity, lu, matrix } from '../../linalg'
import { pieceOf } from '../../vademecum/form'

/** The points of each element, and the degree of its polynomials. */
export const stages = 8

function legendreGap(x: number): number {
  let [before, last] = [1, x]
  for (let n = 2; n <= stages; n++) [before, last] = [last, ((2 * n - 1) * x * last - (n - 1) * before) / n]
  return last - before
}

/** 0, and Radau's points in (0, 1]. Each lies close to one of Chebyshev's kind, from which secants find it. */
const places = Float64Array.from({ length: stages + 1 }, (_, i) => {
  if (i === 0 || i === stages) return i / stages
  const guess = Math.cos((2 * Math.PI * (stages - i)) / (2 * stages - 1))
  let [a, b] = [guess, guess - 1e-3]
  while (Math.abs(b - a) > 1e-15) [a, b] = [b, b - (legendreGap(b) * (b - a)) / (legendreGap(b) - legendreGap(a))]
  return (b + 1) / 2
})
const barycentric = places.map(
  (own, i) => 1 / places.reduce((all, other, j) => (i === j ? all : all * (own - other)), 1),
)

function slopeOf(i: number, j: number): number {
  if (i !== j) return barycentric[j] / barycentric[i] / (places[i] - places[j])
  return places.reduce((sum, other, k) => (k === i ? sum : sum + 1 / (places[i] - other)), 0)
}

const slopes = matrix(stages, stages)
slopes.data.forEach((_, k) => (slopes.data[k] = slopeOf(1 + Math.floor(k / stages), 1 + (k % stages))))
/** Row i integrates the values at the points from the element's start to point i. */
export const integrals = (lu(slopes)?.solveMatrix(identity(stages)) ?? slopes).data

/** Polynomials on elements of time, known by their values at Radau's points. */
export class TimeMesh {
  readonly elements: number
  /** Each element's last is a hair before its end, so that a load that jumps there has its earlier value. */
  readonly times: Float64Array

  constructor(readonly breaks: Float64Array) {
    this.elements = breaks.length - 1
    this.times = new Float64Array(stages * this.elements).map((_, k) => {
      const element = Math.floor(k / stages)
      return breaks[element] + Math.min(places[1 + (k % stages)], 1 - 1e-11) * this.width(element)
    })
  }

  width(element: number): number {
    return this.breaks[element + 1] - this.breaks[element]
  }

  halved(chosen: (element: number) => boolean): TimeMesh {
    const middle = (e: number): number[] => (e < this.elements && chosen(e) ? [this.breaks[e] + this.width(e) / 2] : [])
    return new TimeMesh(Float64Array.from([...this.breaks].flatMap((start, e) => [start, ...middle(e)])))
  }

  /** Takes the integrals from t = 0 of the rates off `from`. Both hold one history after another. */
  subtractIntegrals(rates: Float64Array, from: Float64Array): void {
    for (let at = 0; at < rates.length;)
      for (let e = 0, start = 0; e < this.elements; e++, at += stages) {
        const width = this.width(e)
        let sum = 0
        for (let i = 0; i < stages; i++) {
          sum = 0
          for (let j = 0; j < stages; j++) sum += integrals[i * stages + j] * rates[at + j]
          from[at + i] -= start + width * sum
        }
        start += width * sum
      }
  }

  /** The size of the highest Chebyshev term in an element, of a history that starts from 0. */
  tail(history: Float64Array, element: number): number {
    const start = element && history[element * stages - 1]
    return (
      Math.abs(barycentric[0] * start + dotAt(barycentric, 1, history, element * stages, stages)) * 2 * 0.25 ** stages
    )
  }

  /** Gives the values at these times of a history that starts from 0. */
  sampler(times: Float64Array): (history: Float64Array) => Float64Array {
    const elements = Int32Array.from(times, (time) => pieceOf(this.breaks, time))
    const weights = new Float64Array(times.length * (stages + 1))
    times.forEach((time, k) => {
      const place = (time - this.breaks[elements[k]]) / this.width(elements[k])
      const parts = barycentric.map((weight, i) => weight / (place - places[i] || 1e-200))
      axpy(1 / parts.reduce((a, b) => a + b), parts, weights.subarray(k * (stages + 1), (k + 1) * (stages + 1)))
    })
    return (history) => {
      const values = new Float64Array(times.length)
      for (let k = 0, at = 0; k < times.length; k++, at += stages + 1) {
        const first = elements[k] * stages
        values[k] = (first && weights[at] * history[first - 1]) + dotAt(weights, at + 1, history, first, stages)
      }
      return values
    }
  }
}

/** The breaks of a run, with the corners of its loads, and close enough to follow those loads to `tolerance`. */
export function meshFor(
  until: number,
  corners: number[],
  loads: ((time: number) => number)[],
  tolerance: number,
): TimeMesh {
  const inner = [until / 2, ...corners].filter((time) => time > 1e-9 * until && time < (1 - 1e-9) * until)
  const sorted = [0, ...inner.sort((a, b) => a - b), until]
  let mesh = new TimeMesh(Float64Array.from(sorted.filter((time, i) => !i || time - sorted[i - 1] > 1e-10 * until)))
  const integral = (load: (time: number) => number, start: number, width: number, parts: number): number[] => {
    const sums = [0, 0]
    for (let k = 0; k < parts * stages; k++) {
      const place = Math.floor(k / stages) + Math.min(places[1 + (k % stages)], 1 - 1e-9)
      const part =
        (integrals[stages * (stages - 1) + (k % stages)] * load(start + (place * width) / parts) * width) / parts
      sums[0] += part
      sums[1] += Math.abs(part)
    }
    return sums
  }
  const sizes = loads.map((load) => integral(load, 0, until, 256)[1])
  for (let pass = 0; pass < 30 && mesh.elements < 200; pass++) {
    const coarse = mesh
    mesh = coarse.halved((e) =>
      loads.some((load, k) => {
        const [start, width] = [coarse.breaks[e], coarse.width(e)]
        const [rough, fine] = [1, Math.max(3, Math.ceil((256 * width) / until))].map(
          (n) => integral(load, start, width, n)[0],
        )
        return Math.abs(rough - fine) > tolerance * sizes[k]
      }),
    )
    if (mesh.elements === coarse.elements) break
  }
  return mesh
}
