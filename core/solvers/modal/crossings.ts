import { leastBetween, signChange, type Sample } from '../scalar'
import { successors, type TrackedMode } from './tracking'

/** A rotor's modes, by ascending frequency, at one value of a parameter. */
export interface Station<Mode extends TrackedMode = TrackedMode> {
  value: number
  speed: number
  modes: Mode[]
}

/** A stretch of the parameter, with stations close enough to follow its modes. */
export interface Survey<At extends Station> {
  stations: At[]
  at(value: number): At
  /** How many of the lowest modes matter. */
  count: number
}

const deepest = 6

const gapOf = ({ modes, speed }: Station, index: number, order: number): number =>
  (modes[index]?.frequency ?? Infinity) - order * Math.abs(speed)

const spanOf = (stations: Station[]): number => stations[stations.length - 1].value - stations[0].value

/** Whether changes cancel in the count of the modes under the line: one rises through it as another falls, or vanishes. */
function hidesCrossings(a: Station, b: Station, order: number, count: number): boolean {
  const [before, after] = [a, b].map((station) => station.modes.map((_, k) => gapOf(station, k, order) <= 0))
  const next = successors(
    a.modes.map((mode) => [mode]),
    b.modes,
  )
  const leaves = before.some((isUnder, i) => i < count && isUnder && !after[next[i]])
  return leaves && after.some((isUnder, j) => j < count && isUnder && !before[next.indexOf(j)])
}

/** A station on the other side of the line, wherever a mode comes close enough to touch it between two stations. */
function dips<At extends Station>({ stations, at }: Survey<At>, index: number, order: number): At[] {
  const gaps = stations.map((station) => gapOf(station, index, order))
  return gaps.flatMap((gap, i) => {
    const [left, right] = [Math.max(i - 1, 0), Math.min(i + 1, gaps.length - 1)]
    const sign = gap > 0 ? 1 : -1
    const [own, beside] = [sign * gap, [sign * gaps[left], sign * gaps[right]]]
    if (!(Math.min(...beside) >= own && Math.max(...beside) > 1.5 * own)) return []
    const { x, y } = leastBetween(
      (value) => sign * gapOf(at(value), index, order),
      [stations[left].value, stations[right].value],
      { x: stations[i].value, y: own },
      3e-4 * spanOf(stations),
      0,
    )
    return y < 0 ? [at(x)] : []
  })
}

/**
 * Where one of the lowest modes swings at `order` times the speed, ascending. The k-th lowest frequency is continuous
 * however the shapes trade places, so no tracking can misplace a root. It jumps where a mode is born, which is no root.
 */
export function crossingsOf<At extends Station>(survey: Survey<At>, order: number): { station: At; index: number }[] {
  const { at, count } = survey
  const between = (a: At, b: At, depth: number): At[] => {
    if (depth === deepest || !hidesCrossings(a, b, order, count)) return []
    const middle = at((a.value + b.value) / 2)
    return [...between(a, middle, depth + 1), middle, ...between(middle, b, depth + 1)]
  }
  const fine = survey.stations.flatMap((b, i, all) => [...(i ? between(all[i - 1], b, 0) : []), b])
  const span = spanOf(fine)
  const found = Array.from({ length: count }, (_, index) => {
    const stations = [...fine, ...dips({ ...survey, stations: fine }, index, order)].sort((a, b) => a.value - b.value)
    const sample = (station: At): Sample => ({ x: station.value, y: gapOf(station, index, order) })
    return stations.slice(1).flatMap((b, i) => {
      const ends: [Sample, Sample] = [sample(stations[i]), sample(b)]
      if (ends[0].y > 0 === ends[1].y > 0) return []
      const size = order * Math.max(Math.abs(stations[i].speed), Math.abs(b.speed))
      const isJump = (width: number, least: number): boolean =>
        width < 1e-5 * (b.value - ends[0].x) && least > 1e-2 * size
      const { x, y } = signChange((value) => sample(at(value)).y, ends, 1e-11 * span, isJump)
      const station = at(x)
      return Math.abs(y) < 1e-6 * order * Math.abs(station.speed) ? [{ station, index }] : []
    })
  })
  return found.flat().sort((a, b) => a.station.speed - b.station.speed)
}

/** The stations at which the rotor turns unstable: the first, if it is so already, and each root after it. */
export function onsetsOf<At extends Station>({ stations, at, count }: Survey<At>): At[] {
  const sample = ({ value, modes }: At): Sample => ({
    x: value,
    y: Math.max(...modes.slice(0, count).map(({ growth, frequency }) => growth / frequency)) - 1e-8,
  })
  return stations.flatMap((station, i) => {
    if (sample(station).y <= 0 || (i && sample(stations[i - 1]).y > 0)) return []
    if (!i) return [station]
    const ends: [Sample, Sample] = [sample(stations[i - 1]), sample(station)]
    return [at(signChange((value) => sample(at(value)).y, ends, 1e-9 * spanOf(stations)).x)]
  })
}
