import { refuse, SolveError } from '../common/problems'
import type { Result, Series } from '../common/result'
import { formatNumber, quote } from '../expr/display'
import type { Matched } from './experiment'

/** Harmonics below this share of the largest are rounding errors. */
const negligible = 1e-14

/** Takes a series, or `width` series side by side such as its derivatives, to a column's readings. */
export type Reader = (data: Float64Array, width: number) => Float64Array

/** Each harmonic's cosine and sine terms, by column, of samples over a period with both of its ends. */
function harmonicsOf(samples: Float64Array, width: number): Float64Array {
  const size = samples.length / width - 1
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    Float64Array.from({ length: size }, (_, i) => wave((2 * Math.PI * i) / size)),
  )
  const terms = new Float64Array(2 * width * (Math.floor(size / 2) + 1))
  for (let k = 0; 2 * k <= size; k++) {
    const weight = (k && 2 * k < size ? 2 : 1) / size
    for (let i = 0; i < size; i++) {
      const [cosine, sine] = [weight * cosines[(i * k) % size], weight * sines[(i * k) % size]]
      for (let j = 0; j < width; j++) {
        terms[2 * (k * width + j)] += cosine * samples[i * width + j]
        terms[2 * (k * width + j) + 1] += sine * samples[i * width + j]
      }
    }
  }
  return terms
}

/** The motion that repeats these samples, at these times; with `turning`, its derivative with respect to the phase. */
export function periodicReader(series: Series, times: Float64Array, phase: number, turning = false): Reader {
  const frequency = (2 * Math.PI) / series.at[series.at.length - 1]
  const own = harmonicsOf(series.data, 1)
  const largest = own.reduce((most, term) => Math.max(most, Math.abs(term)), 0)
  const significant = own.findLastIndex((term) => Math.abs(term) > negligible * largest)
  return (data, width) => {
    const terms = data === series.data ? own : harmonicsOf(data, width)
    // A harmonic that is absent may still have a derivative.
    const count = data === series.data ? (significant >> 1) + 1 : own.length / 2
    const values = new Float64Array(times.length * width)
    for (let i = 0; i < times.length; i++) {
      const angle = frequency * times[i] + phase
      const turnCosine = Math.cos(angle)
      const turnSine = Math.sin(angle)
      for (let k = 0, cosine = 1, sine = 0; k < count; k++) {
        const first = turning ? -k * sine : cosine
        const second = turning ? k * cosine : sine
        for (let j = 0, term = 2 * k * width; j < width; j++, term += 2)
          values[i * width + j] += first * terms[term] + second * terms[term + 1]
        const next = cosine * turnCosine - sine * turnSine
        sine = sine * turnCosine + cosine * turnSine
        cosine = next
      }
    }
    return values
  }
}

/** Straight between the history's own times. */
function historyReader({ at }: Series, { at: times, path }: Matched): Reader {
  const last = at.length - 1
  const slack = 1e-9 * Math.abs(at[last])
  if (times[0] < at[0] - slack || times[times.length - 1] > at[last] + slack)
    refuse(
      path,
      `The study covers t = ${formatNumber(at[0])} to ${formatNumber(at[last])}, and the record goes beyond. Set "from" and "until", or run for longer.`,
    )
  return (data, width) => {
    const values = new Float64Array(times.length * width)
    for (let i = 0, k = 0; i < times.length; i++) {
      while (k < last && at[k + 1] <= times[i]) k++
      const share = k < last ? (times[i] - at[k]) / (at[k + 1] - at[k]) : 0
      for (let j = 0; j < width; j++) {
        const here = data[k * width + j]
        values[i * width + j] = share ? here + share * (data[(k + 1) * width + j] - here) : here
      }
    }
    return values
  }
}

export function seriesOf(result: Result, { output }: Matched): Series {
  if (Object.hasOwn(result.values, output)) return result.values[output]
  throw new SolveError(`The study gave no ${quote(output)}.`)
}

/** For a column along a history. */
export function readerOf(series: Series, matched: Matched, phase: number): Reader {
  if (series.shape || (series.axis !== 'phase' && series.axis !== 'time'))
    refuse(matched.path, 'This is not one history, but one for each run. Fit the study that is swept, with "set".')
  return series.axis === 'phase' ? periodicReader(series, matched.at, phase) : historyReader(series, matched)
}

/** The entry of a value that a row is matched to: a list is matched row by row. */
export function entryOf(series: Series, { output, rows }: Matched, reading: number): number {
  if (series.axis === 'none') return 0
  if (rows[reading] < series.data.length) return rows[reading]
  throw new SolveError(
    `The study gives ${series.data.length} of ${quote(output)}, and the table has a reading in its entry ${rows[reading] + 1}. Ask the study for more.`,
  )
}
