import { dot, generalEigenvalues, matrix, row } from '../../linalg'
import { gainsOf, type Gains } from './gains'
import type { Tangent } from './tangents'
import type { Steadiness, TrackSettings } from './types'

/** What becomes of errors if every interval is like one. */
export interface Verdict extends Steadiness {
  isStable: boolean
  /** The estimate's standard deviation for a unit of noise. */
  scatter: number
  /** Its steady error for a unit of drift. */
  lag: number
}

export const mostLookAhead = 99
const candidates = [0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 19, 24, 29, 39, 49, 64, 79, mostLookAhead]
/** Shares of the unknown's range: a scatter that is good enough, and one that is borne rather than merely averaged. */
const [fine, bearable] = [0.0025, 0.02]

/** The estimates' errors, as the source in column `sourceAt(step)` acts at each step. */
function errorsFrom(gains: Gains, steps: number, sourceAt: (step: number) => number | undefined): Float64Array {
  const { carried, gain, onward, spill } = gains
  const rows = Array.from(spill, (_, i) => row(onward, i))
  let state = new Float64Array(carried)
  return Float64Array.from({ length: steps }, (_, step) => {
    const source = sourceAt(step)
    const weigh = (weights: Float64Array): number =>
      dot(weights.subarray(0, carried), state) + (source === undefined ? 0 : weights[source])
    const error = weigh(gain)
    state = state.map((_, i) => weigh(rows[i]) + spill[i] * error)
    return error
  })
}

function amplificationOf({ carried, gain, onward, spill }: Gains): number {
  const loop = matrix(carried, carried)
  for (let i = 0; i < carried; i++)
    for (let j = 0; j < carried; j++) loop.data[i * carried + j] = row(onward, i)[j] + spill[i] * gain[j]
  if (!loop.data.every(Number.isFinite)) return Infinity
  const { real, imaginary } = generalEigenvalues(loop)
  return real.reduce((most, part, i) => Math.max(most, Math.hypot(part, imaginary[i])), 0)
}

export function judge(tangent: Tangent, lookAhead: number, settings: TrackSettings): Verdict {
  const count = lookAhead + 1
  const gains = gainsOf(Array(count).fill(tangent), Array(count).fill(1), settings)
  const { carried, width, slope, gain } = gains
  const steps = 30 + 10 * count
  let [whole, late] = [0, 0]
  for (let column = 0; column < width; column++) {
    // A reading enters as the last of the fit, and leaves as the interval's start.
    const errors = errorsFrom(gains, steps, (step) =>
      step <= count ? carried + (count - step) * width + column : undefined,
    )
    whole += dot(errors, errors)
    late += dot(errors.subarray(steps / 2), errors.subarray(steps / 2))
  }
  const isInformed = dot(slope, slope) > 0
  const isStable = isInformed && whole < Infinity && late <= 1e-3 * whole
  return {
    lookAhead,
    isStable,
    amplification: amplificationOf(gains),
    scatter: isInformed && whole < Infinity ? Math.sqrt(whole) : Infinity,
    lag: isStable && lookAhead ? errorsFrom(gains, steps, () => gain.length - 1)[steps - 1] : 0,
  }
}

/**
 * The shortest stable look-ahead whose scatter is fine, or is bearable and would from there on only be averaged down, at
 * the price of lag. `noise` is the level of the noise over the unknown's range.
 */
export function chooseLookAhead(tangent: Tangent, noise: number, settings: TrackSettings): Verdict {
  const averaging = settings.hold === 'linear' ? 2.6 : 1.6
  let verdict = judge(tangent, 0, settings)
  let [least, averaged]: (Verdict | undefined)[] = []
  for (const lookAhead of candidates.slice(1)) {
    if (verdict.isStable && noise * verdict.scatter <= fine) return verdict
    const next = judge(tangent, lookAhead, settings)
    const gained = verdict.scatter / next.scatter
    if (verdict.isStable && gained < ((lookAhead + 1) / (verdict.lookAhead + 1)) ** averaging) {
      if (noise * verdict.scatter <= bearable) return verdict
      averaged ??= verdict
    }
    if (!least || verdict.scatter < least.scatter) least = verdict
    verdict = next
  }
  return averaged ?? (least && least.scatter <= verdict.scatter ? least : verdict)
}
