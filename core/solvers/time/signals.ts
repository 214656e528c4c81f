type Signal = (time: number) => number

const panels = 2 ** 14
const gauss = [-1, 0, 1].map((side) => ({ share: 0.5 + side * Math.sqrt(0.15), weight: side ? 5 / 18 : 4 / 9 }))

/** Ascending, without those that differ from a neighbour only by rounding, and ending on `until`. */
export function stopsAmong(times: Iterable<number>, until: number): Float64Array {
  const inner = Float64Array.from(times)
    .filter((time) => time > 1e-12 * until && time < (1 - 1e-12) * until)
    .sort()
  return Float64Array.from([...inner.filter((time, i) => !i || time - inner[i - 1] > 1e-12 * until), until])
}

/** The first and second integrals of a signal from 0, for times up to `until`. It may jump or bend at `corners`. */
export function integralsOf(signal: Signal, until: number, corners: number[]): [once: Signal, twice: Signal] {
  const ends = stopsAmong([...Array.from({ length: panels }, (_, i) => (until * i) / panels), ...corners], until)
  const starts = Float64Array.from(ends, (_, i) => (i ? ends[i - 1] : 0))
  const [firsts, seconds] = [new Float64Array(ends.length), new Float64Array(ends.length)]
  const within = (panel: number, time: number): [number, number] => {
    const span = time - starts[panel]
    let [first, second] = [firsts[panel], seconds[panel] + span * firsts[panel]]
    for (const { share, weight } of gauss) {
      const area = weight * span * signal(starts[panel] + share * span)
      first += area
      second += area * (1 - share) * span
    }
    return [first, second]
  }
  for (let panel = 1; panel < ends.length; panel++) [firsts[panel], seconds[panel]] = within(panel - 1, starts[panel])
  const at = (time: number): [number, number] => {
    let panel = Math.min(Math.floor((time / until) * panels), ends.length - 1)
    while (panel < ends.length - 1 && ends[panel] < time) panel++
    return within(panel, time)
  }
  return [(time) => at(time)[0], (time) => at(time)[1]]
}
