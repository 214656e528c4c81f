import type { Channel } from '../../../../core/inverse/details'
import { bandOutline, bandWithin } from '../../../charts/band'
import type { Curve, Points } from '../../../charts/chart'
import { outlineEntries, picked } from '../../../charts/thinning'
import type { Measure } from '../../measure'
import type { Range } from '../../motion'

export const mostStretches = 1000

/** Of a reading by its index, in the unit shown. */
type ValueAt = (reading: number) => number

/** A channel's readings as curves. A long record is drawn by the extremes of `guide`, and in full under a zoom. */
export class Readings {
  private readonly entries: number[]
  private order?: ArrayLike<number>
  readonly x: Float64Array

  constructor(
    private readonly channel: Channel,
    private readonly along: Measure,
    guide: Float64Array,
  ) {
    const { at } = channel
    this.entries = outlineEntries(guide, mostStretches).sort((a, b) => at[a] - at[b])
    this.x = along.all(picked(at, this.entries))
  }

  get isDense(): boolean {
    return this.entries.length > 100
  }

  points(valueAt: ValueAt): Points & Pick<Curve, 'whole'> {
    let all: Points | undefined
    const whole = (): Points => (all ??= { x: this.wholeX(), y: this.column(valueAt) })
    return { x: this.x, y: Float64Array.from(this.entries, valueAt), whole: this.isThinned ? whole : undefined }
  }

  band(name: string, middle: ValueAt, half: ValueAt, faint = false): Curve {
    const edges = [-1, 1].map((sign) => (i: number) => middle(i) + sign * half(i))
    const [low, high] = edges.map((edge) => Float64Array.from(this.entries, edge))
    let all: [Float64Array, Float64Array, Float64Array] | undefined
    const within = (range: Range): Points =>
      bandWithin((all ??= [this.wholeX(), this.column(edges[0]), this.column(edges[1])]), range)
    return { name, style: 'band', hue: 1, faint, ...bandOutline(this.x, low, high), ...(this.isThinned && { within }) }
  }

  /** Of very many, those that lie furthest out along the whole record. */
  outliers(valueAt: ValueAt): Curve[] {
    const { at, outliers } = this.channel
    const heights = Float64Array.from(outliers, valueAt)
    const kept = outlineEntries(heights, mostStretches / 2)
    const x = this.along.all(kept.map((k) => at[outliers[k]]))
    return kept.length
      ? [{ name: 'Given little weight', style: 'points', suspect: true, x, y: picked(heights, kept) }]
      : []
  }

  private get isThinned(): boolean {
    return this.entries.length < this.channel.at.length
  }

  private wholeX(): Float64Array {
    return this.column((i) => this.along.of(this.channel.at[i]))
  }

  /** Every reading, in the order of x. */
  private column(valueAt: ValueAt): Float64Array {
    const order = (this.order ??= orderOf(this.channel.at))
    const values = new Float64Array(order.length)
    for (let i = 0; i < values.length; i++) values[i] = valueAt(order[i])
    return values
  }
}

function orderOf(at: Float64Array): Uint32Array {
  const order = new Uint32Array(at.length).map((_, i) => i)
  return at.every((value, i) => !i || value >= at[i - 1]) ? order : order.sort((a, b) => at[a] - at[b])
}
