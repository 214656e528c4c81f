import { frameOf, type Field } from '../../core/common/result'
import { bracket } from './bracket'

/** A moment of a result: which mode, and how far through its cycle or history, from 0 to 1. */
export interface Instant {
  mode: number
  progress: number
}

export type Range = readonly [low: number, high: number]

export function frameSize(field: Field): number {
  return field.data.length / field.at.length
}

export function timeAt(times: Float64Array, progress: number): number {
  return times[0] + progress * (times[times.length - 1] - times[0])
}

/** The field's values at an instant, by point and then component. */
export function fieldAt(
  field: Field,
  { mode, progress }: Instant,
  out: Float64Array = new Float64Array(frameSize(field)),
): Float64Array {
  const mix = (a: Float64Array, ofA: number, b: Float64Array, ofB: number): Float64Array => {
    for (let i = 0; i < out.length; i++) out[i] = ofA * a[i] + ofB * b[i]
    return out
  }
  if (field.axis === 'index') {
    const frame = Math.min(mode, field.at.length - 1)
    const angle = 2 * Math.PI * progress
    const imaginary = frameOf(field, frame, field.imaginary)
    return mix(frameOf(field, frame), Math.cos(angle), imaginary, field.imaginary ? -Math.sin(angle) : 0)
  }
  const [frame, share] = bracket(field.at, timeAt(field.at, progress))
  return mix(frameOf(field, frame), 1 - share, frameOf(field, Math.min(frame + 1, field.at.length - 1)), share)
}

/** Values of `progress` among which the field reaches its extremes. */
export function keyProgresses({ axis, at, imaginary }: Field): number[] {
  if (axis === 'index') return imaginary ? Array.from({ length: 73 }, (_, i) => i / 72) : [0, 0.5]
  return at.length > 1 ? Array.from(at, (time) => (time - at[0]) / (at[at.length - 1] - at[0])) : [0]
}

/** The smallest and largest of the finite values. */
export function rangeOf(values: ArrayLike<number>, start: Range = [Infinity, -Infinity]): Range {
  // One kind of array keeps the loop fast for the long ones.
  const typed = values instanceof Float64Array ? values : new Float64Array(values)
  let [low, high] = [+start[0], +start[1]]
  for (let i = 0; i < typed.length; i++) {
    const value = typed[i]
    if (value < low && value > -Infinity) low = value
    if (value > high && value < Infinity) high = value
  }
  return [low, high]
}

/** The length of each point's vector. */
export function magnitudes(vectors: Float64Array, out: Float64Array): Float64Array {
  const components = vectors.length / out.length
  for (let i = 0; i < out.length; i++) {
    let sum = 0
    for (let k = i * components; k < (i + 1) * components; k++) sum += vectors[k] * vectors[k]
    out[i] = Math.sqrt(sum)
  }
  return out
}

export function componentOf(
  vectors: Float64Array,
  component: number,
  components: number,
  out: Float64Array = new Float64Array(vectors.length / components),
): Float64Array {
  for (let i = 0; i < out.length; i++) out[i] = vectors[i * components + component]
  return out
}

/** The largest displacement of any point over the cycle, and when it is first reached. */
export function peakOf(field: Field, mode: number): { size: number; progress: number } {
  const vectors = new Float64Array(frameSize(field))
  const sizes = new Float64Array(vectors.length / field.components.length)
  let peak = { size: 0, progress: 0 }
  for (const progress of keyProgresses(field)) {
    const [, size] = rangeOf(magnitudes(fieldAt(field, { mode, progress }, vectors), sizes))
    if (size > peak.size * (1 + 1e-6)) peak = { size, progress }
  }
  return peak
}

/** Zero-to-peak: how far each point gets from the middle of its own path. */
export function amplitudesOf(field: Field): Float64Array {
  const { data } = field
  const size = frameSize(field)
  const [low, high] = [data.slice(0, size), data.slice(0, size)]
  for (let i = size; i < data.length; i++) {
    low[i % size] = Math.min(low[i % size], data[i])
    high[i % size] = Math.max(high[i % size], data[i])
  }
  const amplitudes = new Float64Array(size / field.components.length)
  const [offsets, sizes] = [new Float64Array(size), amplitudes.slice()]
  for (let first = 0; first < data.length; first += size) {
    for (let i = 0; i < size; i++) offsets[i] = data[first + i] - (low[i] + high[i]) / 2
    magnitudes(offsets, sizes)
    for (let i = 0; i < sizes.length; i++) amplitudes[i] = Math.max(amplitudes[i], sizes[i])
  }
  return amplitudes
}
