import type { Monitor } from '../../../common/monitor'
import { axpy, matrix, row, type Matrix } from '../../../linalg'
import type { PrunedFactor } from '../../../linalg/sparse'
import type { Compliance } from '../../../solvers/contact'
import type { Freedoms } from '../equations/freedoms'
import { anchored, batches, deflections, type Flexibility } from './flexibility'
import { readGauges, type Gauge } from './gauge'

/** The same reading, of the unknowns. */
function ofUnknowns({ unknowns, directions }: Freedoms, gauge: Gauge): Gauge {
  const [entries, weights]: number[][] = [[], []]
  gauge.entries.forEach((entry, k) => {
    for (let slot = entry & ~1; slot <= (entry | 1); slot++) {
      const weight = gauge.weights[k] * directions[2 * slot + (entry & 1)]
      if (weight && unknowns[slot] >= 0) weights[entries.push(unknowns[slot]) - 1] = weight
    }
  })
  return { entries: new Int32Array(entries), weights: new Float64Array(weights) }
}

/** The readings of the first few columns, one to a row. */
function readColumns(gauges: readonly Gauge[], { columns, data }: Matrix, count: number): Matrix {
  const found = new Float64Array(count * gauges.length)
  for (let g = 0; g < gauges.length; g++) {
    const { entries, weights } = gauges[g]
    for (let j = 0; j < entries.length; j++) {
      const weight = weights[j]
      for (let from = entries[j] * columns, to = g; to < found.length; from++, to += gauges.length)
        found[to] += weight * data[from]
    }
  }
  return matrix(count, gauges.length, found)
}

/**
 * What unit contact forces do near the contacts: B·K⁺·Bᵀ, and the readings of some more gauges. Only the part of the
 * factor that joins their nodes is used.
 */
export class UnitResponses {
  /** By entry, once it has been fetched. */
  readonly motions: (Float64Array | undefined)[] = []
  readonly readings: (Float64Array | undefined)[] = []
  private readonly entryCount: number
  private readonly factor: PrunedFactor
  private readonly gauges: Gauge[]
  /** The readings of each free motion, and of what its momentum bends, with and without free motions in it. */
  private readonly free: Record<'motion' | 'bent' | 'anchored', Float64Array>[]

  constructor(flexibility: Flexibility, contactGauges: readonly Gauge[], more: readonly Gauge[] = []) {
    const all = [...contactGauges, ...more]
    this.entryCount = contactGauges.length
    this.gauges = all.map((gauge) => ofUnknowns(flexibility.freedoms, gauge))
    this.factor = flexibility.factor.prunedTo(this.gauges.map(({ entries }) => entries))
    for (const { entries } of this.gauges) entries.forEach((unknown, k) => (entries[k] = this.factor.places[unknown]))
    const free = all.length ? flexibility.free : []
    const momenta = free.map(({ momentum }) => momentum.slice())
    this.free = deflections({ ...flexibility, free: [] }, momenta).map((bent, k) => ({
      motion: readGauges(all, free[k].motion),
      bent: readGauges(all, bent),
      anchored: readGauges(all, anchored(flexibility, bent)),
    }))
  }

  compliance(monitor: Monitor): Compliance {
    const rows = this.motions
    const fetch = (indices: readonly number[]): Float64Array[] => {
      const missing = indices.filter((entry) => !rows[entry])
      if (missing.length) this.factor.use((values, solve) => this.fetch(missing, values, solve, monitor))
      return indices.map((entry) => rows[entry] as Float64Array)
    }
    return { rows, fetch }
  }

  private fetch(missing: readonly number[], values: Matrix, solve: () => void, monitor: Monitor): void {
    const { columns, data } = values
    let done = 0
    for (const entries of batches(missing, columns)) {
      data.fill(0)
      entries.forEach((entry, k) => {
        const { entries: places, weights } = this.gauges[entry]
        for (let j = 0; j < places.length; j++) data[places[j] * columns + k] += weights[j]
      })
      solve()
      this.keep(entries, readColumns(this.gauges, values, entries.length))
      done += entries.length
      if (missing.length > 4 * columns)
        monitor.report({ stage: 'Condensing to the contacts', fraction: done / missing.length })
    }
  }

  private keep(entries: readonly number[], found: Matrix): void {
    const { entryCount } = this
    entries.forEach((entry, k) => {
      const own = row(found, k)
      // As in `deflections`, inertia balances the force, and the answer holds no free motion.
      for (const mode of this.free) {
        axpy(-mode.motion[entry], mode.anchored, own)
        axpy(-mode.bent[entry], mode.motion, own)
      }
      this.motions[entry] = own.subarray(0, entryCount)
      this.readings[entry] = own.subarray(entryCount)
    })
  }
}
