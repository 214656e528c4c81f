import type { Monitor } from '../common/monitor'
import type { Field, Result } from '../common/result'
import type { FailedSample, RegionKind } from '../vademecum'
import type { Domain, Place } from './domain'
import { FieldSamples } from './field-samples'
import { OutputSamples } from './output-samples'
import { VerdictSamples } from './verdict-samples'
import { WarningTally } from './warnings'

/** What a reduction knows of the study that it is to replace. */
export interface Source {
  outputs: readonly string[]
  /** The study's values that are verdicts or counts, among the outputs or not. */
  verdicts?: readonly string[]
  /** Further values to keep for the charts. */
  extras: readonly string[]
  /** Solves at each point, in any order. */
  solve(points: Float64Array[]): AsyncIterable<[number, Result]>
}

type Listener = (point: Float64Array, result: Result, fields?: Record<string, Field>) => void

/** One solve. `sample` counts those that succeeded. */
export interface Site {
  place: Place
  sample?: number
  kinds: RegionKind[]
}

function kindsOf({ values }: Result, verdicts: readonly string[] = []): RegionKind[] {
  const verdict = (name: string): number | undefined =>
    verdicts.includes(name) && values[name]?.axis === 'none' ? values[name].data[0] : undefined
  const several: RegionKind[] = (verdict('stableMotions') ?? 1) > 1 ? ['several'] : []
  return verdict('stable') === 0 ? [...several, 'unstable'] : several
}

/** All solves of one reduction, condensed as they arrive. */
export class Samples {
  /** Of the solves that succeeded, in the order of their snapshots. */
  readonly places: Place[] = []
  /** Of all solves. */
  readonly sites: Site[] = []
  readonly failures: FailedSample[] = []
  readonly warnings = new WarningTally()
  readonly outputs: OutputSamples
  readonly verdicts: VerdictSamples
  fields: FieldSamples | undefined
  whyNoFields: string | undefined

  constructor(
    private readonly source: Source,
    private readonly domain: Domain,
    private readonly budget: number,
    private readonly monitor: Monitor,
    tolerance?: number,
  ) {
    const isVerdict = (name: string): boolean => source.verdicts?.includes(name) ?? false
    this.outputs = new OutputSamples(
      source.outputs.filter((name) => !isVerdict(name)),
      source.extras,
      tolerance,
    )
    this.verdicts = new VerdictSamples(source.outputs.filter(isVerdict))
  }

  get solves(): number {
    return this.sites.length
  }

  /** Results are taken in the order of `places`, so that the fit does not depend on which solve ends first. */
  async solve(places: Place[], stage: string, listener?: Listener): Promise<void> {
    const points = places.map((place) => this.domain.pointAt(place))
    const waiting = new Map<number, Result>()
    let next = 0
    for await (const [index, result] of this.source.solve(points)) {
      waiting.set(index, result)
      for (let ready = waiting.get(next); ready; ready = waiting.get(++next)) {
        waiting.delete(next)
        this.take(places[next], points[next], ready, listener)
        this.monitor.report({ stage, fraction: this.solves / this.budget })
      }
    }
  }

  private take(place: Place, point: Float64Array, result: Result, listener?: Listener): void {
    this.warnings.add(result.warnings)
    const reason = result.converged
      ? (this.outputs.fault(result) ?? this.verdicts.fault(result))
      : (result.failure ?? 'It did not converge.')
    if (reason) {
      this.sites.push({ place, kinds: ['failed'] })
      this.failures.push({ point, reason })
      return
    }
    if (!this.places.length) this.fields = new FieldSamples(result.fields)
    this.sites.push({ place, sample: this.places.length, kinds: kindsOf(result, this.source.verdicts) })
    this.places.push(place)
    this.verdicts.add(result)
    this.outputs.add(result)
    const fields = this.fields?.comparable(result.fields)
    if (typeof fields === 'string') [this.fields, this.whyNoFields] = [undefined, fields]
    else if (fields) this.fields?.add(fields)
    listener?.(point, result, typeof fields === 'string' ? undefined : fields)
  }
}
