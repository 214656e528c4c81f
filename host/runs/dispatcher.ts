import { deserialize, serialize } from 'node:v8'
import { PreparedCase, type Runs } from '../../core/case/prepare'
import { type Monitor, silent } from '../../core/common/monitor'
import { refuse } from '../../core/common/problems'
import type { SolveOptions } from '../../core/models/model'
import type { Placement, RunCount } from '../api'
import { placementFault } from '../api/placement'
import { Cluster } from '../slurm/cluster'
import { RunCache } from './cache'
import { cacheLimit } from './cache-folder'
import { Cores } from './cores'
import { inputsDigest } from './digest'
import { keyOf } from './records'
import type { Deliver, Farm, Order, Origin } from './runner'

/** Whether it arrives in another process as it left this one. */
function isPlain(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return typeof value !== 'function'
  const isContainer = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
  return isContainer && Object.values(value).every(isPlain)
}

/** Holds answers until their turn. */
class Inbox {
  private readonly arrived = new Map<number, Uint8Array>()
  private failure: unknown
  private wake?: () => void

  put(index: number, bytes: Uint8Array): void {
    this.arrived.set(index, bytes)
    this.wake?.()
  }

  fail(error: unknown): void {
    this.failure = error
    this.wake?.()
  }

  async take(index: number): Promise<Uint8Array> {
    for (;;) {
      const bytes = this.arrived.get(index)
      this.arrived.delete(index)
      if (bytes) return bytes
      if (this.failure) throw this.failure
      await new Promise<void>((resolve) => (this.wake = resolve))
    }
  }
}

/** Answers the outermost maps of one job: from the cache where it can, else from the cores or the cluster. */
export class Dispatcher {
  readonly prepared: PreparedCase
  readonly count: RunCount = { runs: 0, reused: 0 }
  private readonly farm: Farm
  private readonly caches = new Map<string, RunCache>()
  private farmFree: Promise<unknown> = Promise.resolve()

  constructor(
    origin: Origin,
    private readonly placement: Placement,
    cores: () => number,
    monitor: Monitor = silent,
  ) {
    const fault = placementFault(placement)
    if (fault) refuse([], fault)
    const { jobs, slurm } = placement
    this.farm = slurm ? new Cluster(origin, slurm, monitor, jobs) : new Cores(origin, jobs ? () => jobs : cores)
    this.prepared = new PreparedCase(origin.source, origin.set, (...request) => this.spread(...request))
  }

  close(): void {
    this.farm.close()
    for (const cache of this.caches.values()) cache.close()
  }

  private spread(study: string, points: Order['points'], given: SolveOptions = {}): Runs | undefined {
    const { monitor: _monitor, fields = false, ...rest } = given
    const options = { fields, ...rest }
    return isPlain(options) ? this.map({ study, options, points }) : undefined
  }

  /** In the order of the points, so that nothing depends on which run ends first. */
  private async *map(order: Order): Runs {
    const cache = this.cacheFor(order)
    const keys = cache ? order.points.map(keyOf) : []
    const isKept = order.points.map((_, i) => cache?.has(keys[i]))
    const inbox = new Inbox()
    const stop = new AbortController()

    const request = (indices: number[]): void => {
      if (!indices.length) return
      const deliver: Deliver = (i, { bytes, accident }) => {
        if (!accident) cache?.write(keys[indices[i]], bytes)
        inbox.put(indices[i], bytes)
      }
      const points = indices.map((index) => order.points[index])
      this.farmFree = this.farmFree
        .then(() => this.farm.solve({ ...order, points }, deliver, stop.signal))
        .catch((error) => inbox.fail(error))
    }

    try {
      request([...isKept.keys()].filter((i) => !isKept[i]))
      for (let i = 0; i < isKept.length; i++) {
        const kept = isKept[i] ? cache?.read(keys[i]) : undefined
        if (isKept[i] && !kept) {
          // What took this entry may have taken others, and they are best solved together.
          const lost = [...isKept.keys()].filter((j) => j >= i && isKept[j] && !cache?.read(keys[j]))
          for (const j of lost) isKept[j] = false
          request(lost)
        }
        this.count.runs++
        if (kept) this.count.reused++
        yield [i, deserialize(kept ?? (await inbox.take(i)))]
      }
    } finally {
      stop.abort()
    }
  }

  private cacheFor(order: Order): RunCache | undefined {
    if (this.placement.cache === false || !cacheLimit()) return undefined
    const name = serialize([order.study, order.options]).toString('latin1')
    const cache = this.caches.get(name) ?? new RunCache(inputsDigest(this.prepared, order))
    this.caches.set(name, cache)
    return cache
  }
}
