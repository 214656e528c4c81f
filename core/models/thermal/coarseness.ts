import type { Result } from '../../common/result'
import { formatNumber, quote } from '../../expr/display'
import type { Balance } from './balance'

/** A profile is rough where its rise changes by this share of its span from one element to the next. */
const mostBend = 0.1
const mostError = 0.02
/** The start of a history, where a sudden change outruns any mesh, may miss that for this share of its times. */
const spared = 0.1
const mostPoints = 20_000

/** Tells when a wall's mesh is plainly too coarse. Its profiles are screened, and only a rough one costs a second solve. */
export class Coarseness {
  private isRough = false
  private lowest = Infinity
  private highest = -Infinity
  /** The times whose profiles are yet to be seen, the next last. */
  private readonly due: number[]

  constructor(
    private readonly balance: Balance,
    times: Float64Array = new Float64Array(),
  ) {
    this.due = times.length ? [1, 0.5, 0.25, spared].map((share) => times[Math.ceil(share * (times.length - 1))]) : []
  }

  /** Takes in one step of a run. */
  watch(to: number, stateAt: (time: number, into: Float64Array) => Float64Array): void {
    const { due, balance } = this
    for (let time = due.at(-1); time !== undefined && time <= to; due.pop(), time = due.at(-1))
      if (time > 0) this.see(time, stateAt(time, new Float64Array(balance.network.size)))
  }

  see(time: number, y: Float64Array): void {
    const { temperature: T, network } = this.balance
    if (network.y || T.length > mostPoints || this.balance.moveTo(time, y)) return
    let [low, high, bend] = [Infinity, -Infinity, 0]
    for (const { first, end } of network.zones) {
      // A single element shows no bend, so all of its rise may be one.
      if (end - first === 2) bend = Math.max(bend, Math.abs(T[first + 1] - T[first]))
      for (let i = first; i < end; i++) {
        low = Math.min(low, T[i])
        high = Math.max(high, T[i])
        if (i > first && i + 1 < end) bend = Math.max(bend, Math.abs(T[i - 1] - 2 * T[i] + T[i + 1]))
      }
    }
    this.isRough ||= bend > mostBend * (high - low) && bend > 1e-9 * Math.abs(high)
    this.lowest = Math.min(this.lowest, low)
    this.highest = Math.max(this.highest, high)
  }

  /** `finer` solves with twice the elements. */
  warnings({ converged, values }: Result, probes: readonly { name: string }[], finer: () => Result): string[] {
    const other = converged && this.isRough && probes.length > 0 ? finer() : undefined
    if (!other?.converged) return []
    const usual = (list: Float64Array): number => list.map(Math.abs).sort()[Math.ceil((1 - spared) * (list.length - 1))]
    const moves = probes.map(({ name }) => {
      const [{ data, unit }, fine] = [values[name], other.values[name].data]
      return { name, unit, move: usual(data.map((value, i) => value - fine[i])), own: fine }
    })
    // A probe that reads next to nothing, as a flux that has yet to arrive, is judged by the others of its unit.
    const sizeOf = (unit: string): number => {
      const alike = moves.filter((probe) => probe.unit === unit).map(({ own }) => own)
      if (unit !== 'K') return Math.max(...alike.map(usual), this.leastSize(unit))
      return Math.max(this.highest - this.lowest, ...alike.map((own) => usual(own.map((T) => T - own[0]))))
    }
    const [worst] = moves
      .map((probe) => ({ ...probe, share: probe.move / sizeOf(probe.unit) }))
      .sort((a, b) => b.share - a.share)
    if (!(worst.share > mostError)) return []
    return [
      `The mesh is too coarse: with twice the elements, ${quote(worst.name)} moves by ${formatNumber(worst.move, 2)} ${worst.unit}. Use more elements, or a thin layer where the temperature bends.`,
    ]
  }

  /** What a tenth of the span of temperatures drives through the wall; or for a front, a tenth of its thickness. */
  private leastSize(unit: string): number {
    const { network, conductivity } = this.balance
    const { x, conductance, from, zones } = network
    const thickness = x[x.length - 1] - x[0]
    if (unit === 'm') return thickness / 10
    let resistance = 0
    for (let link = 0, { endLink } = zones[zones.length - 1]; link < endLink; link++) {
      const point = from[link]
      const perConductivity = unit === network.flowUnit ? 1 / conductance[link] : x[point + 1] - x[point]
      resistance += perConductivity / conductivity.values[point]
    }
    return (this.highest - this.lowest) / resistance / 10
  }
}
