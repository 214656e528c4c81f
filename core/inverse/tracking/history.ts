import { failed, scalar, type Field, type Result, type Series } from '../../common/result'
import { formatNumber } from '../../expr/display'
import { inSI } from '../../expr/units'
import { bitOf, doubtful, marksOf, type Mark, type TrackDetails } from './details'
import type { TrackSession } from './session'
import type { Listener } from './tracker'
import { flagMeanings, type Estimate, type Notice, type Reading } from './types'

const mostNotices = 200
const faults = ['unsolved', 'unreachable', 'limit', 'misfit', 'extrapolated'] as const

/** Rows of numbers, up to a known count, kept by column. */
class Columns {
  count = 0
  private readonly columns: Float64Array[] = []

  constructor(private readonly room: number) {}

  add(...row: number[]): void {
    row.forEach((value, i) => ((this.columns[i] ??= new Float64Array(this.room))[this.count] = value))
    this.count++
  }

  get all(): Float64Array[] {
    return this.columns.map((column) => column.slice(0, this.count))
  }
}

const more = (count: number): string =>
  count > 1 ? ` The same holds in ${count - 1} more ${count > 2 ? 'places' : 'place'}.` : ''

/** Keeps all that a tracker gives for a stored record, and makes a study's result of it. */
export class History implements Listener {
  private readonly readings: Columns
  private readonly estimates: Columns
  private readonly notices: Notice[] = []
  private readonly firsts = new Map<Notice['kind'], { message: string; count: number }>()
  private readonly frames: { time: number; fields: Record<string, Field> }[] = []
  private latest?: Estimate

  constructor(rows: number) {
    this.readings = new Columns(rows)
    this.estimates = new Columns(rows)
  }

  reading({ time, values }: Reading): void {
    this.readings.add(time, ...values)
  }

  estimate(estimate: Estimate): void {
    this.latest = estimate
    this.estimates.add(estimate.time, estimate.value, estimate.stderr, marksOf(estimate), ...estimate.outputs)
  }

  notice(notice: Notice): void {
    if (this.notices.length < mostNotices) this.notices.push(notice)
    const first = this.firsts.get(notice.kind) ?? { message: notice.message, count: 0 }
    this.firsts.set(notice.kind, { ...first, count: first.count + 1 })
  }

  /** Keeps the fields at the latest estimate, if that is a new one. */
  async snap({ tracker }: TrackSession): Promise<void> {
    const time = this.latest?.time ?? -Infinity
    if (time <= (this.frames.at(-1)?.time ?? -Infinity)) return
    const fields = await tracker.fields()
    if (Object.keys(fields).length) this.frames.push({ time, fields })
  }

  result({ subject, tracker }: TrackSession): Result {
    if (!this.estimates.count) return failed('The record has no interval between two sound rows.', this.warnings())
    const [at, values, stderrs, bits, ...outputs] = this.estimates.all
    const marks = Int32Array.from(bits)
    const { name, unit: shown } = subject.unknown
    const unit = inSI(shown)
    const series = (data: Float64Array, unit = ''): Series => ({ axis: 'time', at, data, unit })
    const where = (mask: number, isSet = true): Series =>
      series(bits.map((each) => Number(Boolean(each & mask) === isSet)))
    const good = values.filter((_, i) => (marks[i] & doubtful) === 0)
    const extreme = (pick: (a: number, b: number) => number): Series =>
      scalar(good.length ? good.reduce((a, b) => pick(a, b)) : NaN, unit)
    const [times, ...columns] = this.readings.all
    const details: TrackDetails = { kind: 'track', subject, readings: { times, columns }, marks, notices: this.notices }
    const isLost = values.every(Number.isNaN)

    const remark = (mark: Mark, what: string): string[] => {
      const count = marks.reduce((sum, each) => sum + Number(Boolean(each & bitOf(mark))), 0)
      const first = at[marks.findIndex((each) => (each & bitOf(mark)) > 0)]
      const why = mark === 'unsolved' ? ` ${tracker.failure}` : ''
      return count
        ? [`In ${count} of ${at.length} intervals, first at ${formatNumber(first, 10)} s, ${what}.${why}`]
        : []
    }
    return {
      converged: !isLost,
      ...(isLost && { failure: tracker.failure }),
      values: {
        times: series(at, 's'),
        [name]: series(values, unit),
        [`${name}.stderr`]: series(stderrs, unit),
        [`${name}.identifiable`]: where(bitOf('unidentifiable'), false),
        [`${name}.flagged`]: where(doubtful & ~bitOf('unidentifiable')),
        ...(subject.alarm && { [`${name}.alarm`]: where(bitOf('alarm')) }),
        [`${name}.max`]: extreme(Math.max),
        [`${name}.min`]: extreme(Math.min),
        [`${name}.final`]: scalar(marks[marks.length - 1] & doubtful ? NaN : values[values.length - 1], unit),
        [`${name}.lookAhead`]: scalar(subject.lookAhead ?? NaN),
        ...Object.fromEntries(subject.outputs.map((output, i) => [output.name, series(outputs[i], output.unit)])),
      },
      fields: this.fields(),
      warnings: [
        ...(tracker.settings.noise ? [] : ['No noise is given, so there are no standard errors.']),
        ...this.warnings(),
        ...faults.flatMap((flag) => remark(flag, flagMeanings[flag])),
        ...remark('unidentifiable', `the readings do not fix ${name}`),
      ],
      details,
    }
  }

  private warnings(): string[] {
    return [...this.firsts].map(([kind, { message, count }]) =>
      kind === 'alarm' ? `Alarm: ${message}` : message + more(count),
    )
  }

  /** Only those with one frame for each estimate, which leaves out a motion's. */
  private fields(): Record<string, Field> {
    const { frames } = this
    const at = Float64Array.from(frames, ({ time }) => time)
    const joined = Object.entries(frames[0]?.fields ?? {}).flatMap(([name, field]): [string, Field][] => {
      const size = field.data.length
      if (frames.some(({ fields }) => fields[name]?.at.length !== 1 || fields[name].data.length !== size)) return []
      const data = new Float64Array(frames.length * size)
      frames.forEach(({ fields }, i) => data.set(fields[name].data, i * size))
      return [[name, { ...field, axis: 'time', at, data }]]
    })
    return Object.fromEntries(joined)
  }
}
