import type { Series } from '../../../core/common/result'
import type { SweepDetails } from '../../../core/vademecum'
import type { Chart, Curve } from '../../charts/chart'
import { Measure, pointText } from '../measure'
import { valuesAlong } from '../values'
import { chosen, type Selector, type Subject } from '../view'
import { parallelChart } from './sweepParallel'
import { openRun, runRemark, thinnedRuns } from './sweepRuns'

const mostCharts = 6
const mostCurves = 40
const mostScattered = 5000

/** Which parameter runs along x, which makes the family of curves (−1 for none), and the runs that are drawn. */
interface Cut {
  along: number
  family: number
  runs: number[]
  selectors: Selector[]
  note: string
}

function cutOf({ choices }: Subject, { parameters, runs, design }: SweepDetails, current?: number): Cut {
  const selectors: Selector[] = []
  const choose = (selector: Selector): number => {
    if (selector.options.length > 1) selectors.push(selector)
    return Number(chosen(selector, choices) ?? -1)
  }
  const options = parameters
    .map(({ name }, value) => ({ value, label: name }))
    .sort((a, b) => parameters[b.value].values.length - parameters[a.value].values.length)
  const along = choose({ key: 'along', label: 'Against', options })
  if (design) {
    const drawn = thinnedRuns([...runs.keys()], mostScattered, current)
    const varied = parameters.filter((_, i) => i !== along).map(({ name }) => name)
    const notes = [
      varied.length && `Also varied: ${varied.join(', ')}`,
      drawn.length < runs.length && `${drawn.length} of ${runs.length} runs are drawn`,
    ]
    return { along, family: -1, runs: drawn, selectors, note: notes.filter(Boolean).join('. ') }
  }
  const others = options.filter(({ value }) => value !== along)
  const family = choose({ key: 'family', label: 'A curve for each', options: others })
  const held = others
    .filter(({ value }) => value !== family)
    .map(({ value: index }) => {
      const { name, values, unit } = parameters[index]
      const options = Array.from(values, (value) => ({ value, label: Measure.ofParameter({ unit }).text(value, 6) }))
      return { index, value: choose({ key: `held ${name}`, label: name, options }) }
    })
  const drawn = [...runs.keys()].filter((run) => held.every(({ index, value }) => runs[run].point[index] === value))
  drawn.sort((a, b) => runs[a].point[along] - runs[b].point[along])
  const note = held.map(({ index, value }) => pointText([parameters[index]], [value])).join(', ')
  return { along, family, runs: drawn, selectors, note }
}

function outputSelector(subject: Subject): Selector | undefined {
  const names = valuesAlong(subject, 'run').map(([name]) => name)
  if (names.length <= mostCharts) return undefined
  return { key: 'output', label: 'Output', options: names.map((name) => ({ value: name, label: name })) }
}

export function sweepSelectors(subject: Subject, sweep: SweepDetails): Selector[] {
  const output = outputSelector(subject)
  return [...(output ? [output] : []), ...cutOf(subject, sweep).selectors]
}

/** Draws one output. */
class Plot {
  private readonly measure: Measure
  private readonly entries: number

  constructor(
    private readonly subject: Subject,
    private readonly sweep: SweepDetails,
    private readonly cut: Cut,
    private readonly name: string,
    private readonly series: Series,
  ) {
    this.measure = Measure.ofValue(name, series.unit, subject)
    this.entries = series.data.length / sweep.runs.length
  }

  overParameter(current: number | undefined): Chart {
    const { name, unit, log } = this.sweep.parameters[this.cut.along]
    const { runs } = this.cut
    const entries = Array.from({ length: this.entries }, (_, entry) => entry)
    const curves = this.families().flatMap(([label, members]) =>
      entries.map((entry) => {
        const parts = [this.entries > 1 ? `${this.name} ${entry + 1}` : '', label].filter(Boolean)
        return this.curve(parts.join(', ') || this.name, this.sweep.design ? 'points' : 'marked', members, entry)
      }),
    )
    const failed = runs.filter((run) => !this.sweep.runs[run].converged)
    const extrapolated = runs.filter((run) => this.sweep.runs[run].extrapolated)
    const opened = runs.filter((run) => run === current)
    const marks = [
      this.curve('Failed runs', 'failed', failed, 0),
      ...entries.map((entry) => ({ ...this.curve('Extrapolated', 'points', extrapolated, entry), suspect: true })),
      this.curve('Run shown in 3D', 'current', opened, 0),
    ]
    return this.chart(`${this.name} against ${name}`, { name, unit, log }, curves, marks)
  }

  overTime(times: Series, current: number | undefined): Chart {
    const { parameters, runs } = this.sweep
    const own = (data: Float64Array, run: number): Float64Array =>
      data.subarray(run * this.entries, (run + 1) * this.entries)
    const curves = this.cut.runs
      .filter((run) => runs[run].converged)
      .map((run): Curve => ({
        name: pointText(parameters, runs[run].point),
        x: own(times.data, run),
        y: this.measure.all(own(this.series.data, run)),
        style: 'line',
        suspect: runs[run].extrapolated,
        faint: current !== undefined && run !== current,
        choose: () => openRun(this.subject, run),
      }))
    return this.chart(`${this.name} over time`, { name: 'Time', unit: 's' }, curves, [])
  }

  private families(): [label: string, runs: number[]][] {
    const { family, runs } = this.cut
    if (family < 0) return [['', runs]]
    const parameter = this.sweep.parameters[family]
    return Array.from(parameter.values, (value) => [
      pointText([parameter], [value]),
      runs.filter((run) => this.sweep.runs[run].point[family] === value),
    ])
  }

  private curve(name: string, style: Curve['style'], runs: number[], entry: number): Curve {
    const { along } = this.cut
    return {
      name,
      style,
      x: Measure.ofParameter(this.sweep.parameters[along]).all(runs.map((run) => this.sweep.runs[run].point[along])),
      y: runs.map((run) => this.measure.of(this.series.data[run * this.entries + entry])),
      remark: (i) => runRemark(this.sweep, runs[i]),
      choose: (i) => openRun(this.subject, runs[i]),
    }
  }

  private chart(title: string, x: Chart['x'], curves: Curve[], marks: Curve[]): Chart {
    const stride = Math.ceil(curves.length / mostCurves)
    const kept = curves.filter((_, i) => i % stride === 0)
    const notes = [this.cut.note, stride > 1 ? `${kept.length} of ${curves.length} curves are drawn` : '']
    return {
      id: `sweep ${this.name}`,
      title,
      note: notes.filter(Boolean).join('. '),
      x,
      y: { name: this.name, unit: this.measure.unit },
      curves: [...kept, ...marks.filter((mark) => mark.x.length)],
    }
  }
}

/** A chart for each output: those of single numbers first, since they answer the sweep's question. */
export function sweepCharts(subject: Subject, sweep: SweepDetails, current: number | undefined): Chart[] {
  const cut = cutOf(subject, sweep, current)
  const selector = outputSelector(subject)
  const { times } = subject.result.values
  const inTime = (name: string): boolean => !!times && ['phase', 'time'].includes(sweep.axes[name])
  const output = selector && String(chosen(selector, subject.choices))
  const charts = valuesAlong(subject, 'run')
    .filter(([name]) => !selector || name === output)
    .sort(([a], [b]) => Number(inTime(a)) - Number(inTime(b)))
    .map(([name, series]) => {
      const plot = new Plot(subject, sweep, cut, name, series)
      return inTime(name) ? plot.overTime(times, current) : plot.overParameter(current)
    })
  return sweep.parameters.length > 1 ? [...charts, parallelChart(subject, sweep, current, output)] : charts
}
