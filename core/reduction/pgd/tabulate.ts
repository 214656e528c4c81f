import { Snapshots } from '../../basis'
import { SolveError } from '../../common/problems'
import { maxAbs, row, transpose } from '../../linalg'
import type { ReducedArray } from '../../vademecum'
import type { Domain, Place } from '../domain'
import { describePoint } from '../report'
import { formOf } from './compress'
import { SparseGrid } from './grid'

/** Arrays by name. Each has the same length at every place. */
export type Arrays = Map<string, Float64Array>

/** So many entries of each array guide the grid. */
const watched = 24

class Channel {
  size = 0
  readonly entries: number[]
  private readonly snapshots: Snapshots

  constructor(
    readonly first: Float64Array,
    precision: number,
  ) {
    const count = Math.min(first.length, watched)
    // They crowd towards the start, where a history changes fastest.
    this.entries = Array.from(
      { length: count },
      (_, i) => i + Math.round((first.length - count) * (i / (count - 1) || 0) ** 2),
    )
    this.snapshots = new Snapshots(first.slice(), precision / Math.sqrt(first.length))
  }

  add(values: Float64Array): void {
    this.size = Math.max(this.size, maxAbs(values))
    this.snapshots.add(values)
  }

  /** Its principal modes, each with a separated form, without all that is under `allowance`. */
  compressed(grid: SparseGrid, domain: Domain, allowance: number): ReducedArray {
    const { mean, modes, amplitudes } = this.snapshots.pod(Infinity)
    const kept = Array.from({ length: modes.rows }, (_, k) => k).filter(
      (k) => maxAbs(row(modes, k)) * maxAbs(row(amplitudes, k)) > allowance,
    )
    if (!kept.length) return { mean, modes: new Float64Array(), forms: [] }
    const byNode = transpose(amplitudes)
    const series = grid.series(grid.values.map((_, node) => Float64Array.from(kept, (k) => row(byNode, node)[k])))
    const parts = kept.flatMap((k, i) => {
      const coefficients = Float64Array.from(series.coefficients, (all) => all[i])
      const form = formOf(series.orders, coefficients, domain, allowance / maxAbs(row(modes, k)))
      return form ? [{ form, mode: row(modes, k) }] : []
    })
    const all = new Float64Array(parts.length * mean.length)
    parts.forEach(({ mode }, k) => all.set(mode, k * mean.length))
    return { mean, modes: all, forms: parts.map(({ form }) => form) }
  }
}

/** Holds arrays that depend on the parameters on a sparse grid, and gives each as a sum of products. */
export class Tabulation {
  private readonly channels = new Map<string, Channel>()
  private readonly grid: SparseGrid

  constructor(
    private readonly domain: Domain,
    read: (place: Place) => Arrays,
    private readonly tolerance: number,
  ) {
    this.grid = new SparseGrid(domain.parameters.length, (place) => {
      const entries = [...read(place)].flatMap(([name, values]) => {
        if (!Number.isFinite(maxAbs(values)))
          throw new SolveError(
            `At ${describePoint(domain.parameters, domain.pointAt(place))}, ${name} is no finite number. Narrow the ranges.`,
          )
        const channel = this.channels.get(name) ?? new Channel(values, tolerance / 100)
        this.channels.set(name, channel)
        channel.add(values)
        return channel.entries.map((entry) => values[entry])
      })
      return Float64Array.from(entries)
    })
  }

  get nodes(): number {
    return this.grid.values.length
  }

  /** The largest entry that the array has had. */
  sizeOf(name: string): number {
    return this.channels.get(name)?.size ?? 0
  }

  /** `allowed` is the change in an array that no longer asks for more nodes. */
  refine(allowed: (name: string) => number, budget: number, report: () => void): void {
    const weights = (): Float64Array =>
      Float64Array.from(
        [...this.channels].flatMap(([name, { entries }]) => entries.map(() => 1 / (allowed(name) || Infinity))),
      )
    this.grid.refine(weights, budget, report)
  }

  /** `size` is what its error is measured against. */
  array(name: string, size: number, share = 1): ReducedArray {
    const channel = this.channels.get(name)
    if (!channel) throw new RangeError(`No array is named ${name}.`)
    return channel.compressed(this.grid, this.domain, (share * this.tolerance * size) / 50)
  }
}
