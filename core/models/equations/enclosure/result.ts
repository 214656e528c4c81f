import { indexed, scalar, type Series } from '../../../common/result'
import { hull, middle, type Interval } from '../../../interval/arithmetic'
import { printable } from '../../../interval/print'
import type { Piece } from '../../../solvers/enclosure/march'
import type { Requirement, Track } from '../../../solvers/enclosure/track'
import type { EnclosureSettings } from '../../model'
import type { System } from '../system'
import type { Tube, Verdict } from './details'

const endsOf = (bounds: Interval[]): Pick<Tube, 'low' | 'high'> => ({
  low: Float64Array.from(bounds, ({ lo }) => lo),
  high: Float64Array.from(bounds, ({ hi }) => hi),
})

export const verdictCodes = { proved: 1, undecided: 0, violated: -1 }

/** One part that breaks a requirement decides it. To prove it, all parts must reach the end. */
export function verdictsOf(pieces: Piece[], { requirements }: EnclosureSettings, limits: Requirement[]): Verdict[] {
  return requirements.map(({ output, side, limit }, i) => {
    const stated = { output, side, limit: String(limit.source), value: middle(limits[i].limit) }
    const violations = pieces.flatMap(({ track }) => track?.standings[i].violatedAt ?? [])
    if (violations.length) return { ...stated, verdict: 'violated', at: Math.min(...violations) }
    const doubts = pieces.flatMap(
      ({ track, stop }) => track?.standings[i].doubtedAt ?? (stop ? (track?.last.t.lo ?? 0) : []),
    )
    return doubts.length
      ? { ...stated, verdict: 'undecided', at: Math.min(...doubts) }
      : { ...stated, verdict: 'proved' }
  })
}

/** The hull of all parts, as far as every one of them got. */
export function gather(
  { readings }: System,
  tracks: Track[],
  isWhole: boolean,
): { values: Record<string, Series>; edges: Float64Array; tubes: Tube[] } {
  const shortest = tracks.reduce((a, b) => (b.last.t.lo < a.last.t.lo ? b : a))
  const reached = shortest.last.t.lo
  const times = Float64Array.from(shortest.instants, ({ t }) => t.lo)
  const along = (data: Float64Array, unit: string): Series => ({ axis: 'time', at: times, data, unit })
  const values: Record<string, Series> = { reached: scalar(reached, 's'), times: along(times, 's') }
  const tubes = readings.map(({ name, unit }, j) => {
    const across = (pick: (track: Track) => readonly Interval[]): Interval =>
      printable(tracks.map((track) => pick(track)[j]).reduce(hull))
    const pair = ({ lo, hi }: Interval): Series => indexed([lo, hi], unit)
    const instants = Array.from(times, (_, i) => across((track) => track.instants[i].bounds))
    values[`${name}.initial`] = pair(instants[0])
    if (isWhole) {
      values[`${name}.final`] = pair(instants[times.length - 1])
      values[`${name}.min`] = pair(across(({ lowest }) => lowest))
      values[`${name}.max`] = pair(across(({ highest }) => highest))
    }
    for (const [key, data] of Object.entries(endsOf(instants))) values[`${name}.${key}`] = along(data, unit)
    return { name, unit, ...endsOf(shortest.slices.map((_, i) => across(({ slices }) => slices[i]))) }
  })
  return { values, edges: reached > times[times.length - 1] ? Float64Array.of(...times, reached) : times, tubes }
}
