import type { Reading } from '../models/refined'

export type Verdict = 'converged' | 'not yet' | 'singular'

/** One value across the meshes. */
export interface Track {
  name: string
  unit: string
  values: number[]
  /** Of the elements where it is read. */
  sizes: number[]
  verdict: Verdict
  /** The estimated error of the last value, in its own unit; not a number if it is singular, or after one mesh. */
  error: number
  at?: readonly [x: number, y: number]
}

export interface ConvergenceDetails {
  kind: 'convergence'
  unknowns: number[]
  /** In the energy norm, as fractions. */
  errors: number[]
  /** The probes, and last the peak von Mises stress. */
  tracks: Track[]
  /** The details of the solution on the last mesh. */
  finest?: { kind: string }
}

/** A value below this share of what is typical of its kind is judged against that share, not against itself. */
const negligible = 0.05

export function judge(name: string, readings: readonly Reading[], tolerance: number): Track {
  const values = readings.map(({ value }) => value)
  const { unit, at, value, typical, singularity } = readings[readings.length - 1]
  const track = { name, unit, at, values, sizes: readings.map(({ size }) => size) }
  const scale = Math.max(Math.abs(value), negligible * typical)
  if (growsWithoutBound(readings, scale, tolerance)) return { ...track, verdict: 'singular', error: NaN }
  const error = remainingError(values)
  const isSuspect = singularity !== undefined && Math.abs(value) > negligible * typical
  return {
    ...track,
    error,
    verdict: values.length >= 3 && error <= tolerance * scale && !isSuspect ? 'converged' : 'not yet',
  }
}

/**
 * The sum of the changes still to come, were they to shrink as the last two did. It is at least the last change, and
 * half of the one before, since two meshes may agree by chance. Just after a turn, all changes are small, so the
 * third counts too.
 */
function remainingError(values: readonly number[]): number {
  const [last = NaN, before = 0, earlier = 0] = changesOf(values).reverse()
  const ratio = before ? Math.min(Math.max(last / before, 0.5), 0.8) : 0.5
  return Math.max(
    (Math.abs(last) * ratio) / (1 - ratio),
    Math.abs(before) / 2,
    last * before < 0 ? Math.abs(earlier) / 4 : 0,
  )
}

const changesOf = (values: readonly number[]): number[] => values.slice(1).map((value, k) => value - values[k])

/**
 * A bounded value gains ever less with each halving of the elements. Where theory expects a singularity, two steps
 * that keep gaining confirm it; elsewhere it takes four that do not slacken.
 */
function growsWithoutBound(readings: readonly Reading[], scale: number, tolerance: number): boolean {
  const isExpected = readings.slice(-2).every(({ singularity }) => singularity !== undefined)
  const [steps, leastRatio, leastGain] = isExpected ? [2, 0.5, 0.002] : [4, 0.9, Math.max(tolerance, 0.01)]
  const recent = readings.slice(-steps - 1)
  const gains = changesOf(recent.map(({ value }) => Math.abs(value)))
  const halvings = changesOf(recent.map(({ size }) => -Math.log2(size)))
  const rates = gains.map((gain, k) => gain / Math.max(halvings[k], 0.25))
  return (
    gains.length === steps &&
    gains.every((gain, k) => gain > leastGain * scale && (k === 0 || rates[k] >= leastRatio * rates[k - 1]))
  )
}
