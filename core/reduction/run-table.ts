import { refuse, type Path } from '../common/problems'
import type { Axis, Result, Series } from '../common/result'
import { isExtrapolated, type SweepRun } from '../vademecum'
import { WarningTally } from './warnings'

export const maxEntries = 100_000_000

/** One output of all runs, each padded with NaN to the longest. */
class Column {
  data = new Float64Array(0)
  width = 0
  /** The longest so far, which lends its unit, axis and shape. */
  sample: Series | undefined

  constructor(private readonly runs: number) {}

  set(run: number, series: Series): void {
    if (!this.sample || series.data.length > this.width) this.widen(series)
    this.data.set(series.data, run * this.width)
  }

  private widen(series: Series): void {
    const width = series.data.length
    const data = new Float64Array(this.runs * width).fill(NaN)
    if (this.width)
      for (let run = 0; run < this.runs; run++)
        data.set(this.data.subarray(run * this.width, (run + 1) * this.width), run * width)
    Object.assign(this, { data, width, sample: series })
  }

  series(at: Float64Array): Series {
    const { sample, data, runs, width } = this
    if (!sample) return { axis: 'run', at, data: new Float64Array(runs).fill(NaN), unit: '' }
    const shape = sample.axis === 'none' ? undefined : [runs, ...(sample.shape ?? [width])]
    return { axis: 'run', at, data, unit: sample.unit, ...(shape && { shape }) }
  }
}

/** Gathers the runs of a sweep, in any order, into one result. */
export class RunTable {
  readonly runs: SweepRun[]
  private readonly columns: Map<string, Column>
  private readonly warnings = new WarningTally()
  private entries = 0

  constructor(
    total: number,
    outputs: readonly string[],
    private readonly path: Path,
  ) {
    this.runs = new Array<SweepRun>(total)
    this.columns = new Map(outputs.map((name) => [name, new Column(total)]))
  }

  add(run: number, point: number[], result: Result): void {
    const { converged, values, failure = 'It did not converge.' } = result
    this.runs[run] = {
      point,
      converged,
      ...(!converged && { failure }),
      ...(isExtrapolated(result) && { extrapolated: true }),
    }
    this.warnings.add(result.warnings)
    if (!converged) return
    for (const [name, column] of this.columns) {
      if (!Object.hasOwn(values, name)) continue
      this.entries += this.runs.length * Math.max(values[name].data.length - column.width, 0)
      if (this.entries > maxEntries)
        refuse(this.path, 'The sweep would hold over 100 million numbers. Keep fewer outputs, such as only .max.')
      column.set(run, values[name])
    }
  }

  axes(): Record<string, Axis> {
    return Object.fromEntries([...this.columns].map(([name, { sample }]) => [name, sample?.axis ?? 'none']))
  }

  result(): Result {
    const { runs } = this
    const at = Float64Array.from(runs, (_, run) => run + 1)
    const failures = runs.filter(({ converged }) => !converged)
    const [first] = failures
    return {
      converged: !first,
      values: Object.fromEntries([...this.columns].map(([name, column]) => [name, column.series(at)])),
      fields: {},
      warnings: this.warnings.list('runs'),
      ...(first && {
        failure: `${failures.length} of ${runs.length} runs failed. Run ${runs.indexOf(first) + 1}: ${first.failure}`,
      }),
    }
  }
}
