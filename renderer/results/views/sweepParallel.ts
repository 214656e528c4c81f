import { formatNumber } from '../../../core/expr/display'
import type { SweepDetails } from '../../../core/vademecum'
import type { Chart, Curve, Upright } from '../../charts/chart'
import { heightsOn, threads } from '../../charts/uprights'
import { Measure, pointText } from '../measure'
import { valuesAlong } from '../values'
import type { Subject } from '../view'
import { openRun, runRemark, thinnedRuns } from './sweepRuns'

const mostRuns = 1000
const mostOutputs = 6
const mostEntries = 3
const bands = 4

/** Single numbers, and the first entries of lists. `first` leads them. */
function outputUprights(subject: Subject, { axes }: SweepDetails, runs: number[], first?: string): Upright[] {
  return valuesAlong(subject, 'run')
    .filter(([name]) => axes[name] !== 'phase' && axes[name] !== 'time')
    .sort(([a], [b]) => Number(b === first) - Number(a === first))
    .flatMap(([name, { unit, data, at, shape }]) => {
      const [measure, entries] = [Measure.ofValue(name, unit, subject), data.length / at.length]
      return Array.from({ length: Math.min(entries, mostEntries) }, (_, entry) => ({
        name: shape ? `${name} ${entry + 1}` : name,
        unit: measure.unit,
        values: runs.map((run) => measure.of(data[run * entries + entry])),
      }))
    })
}

/** The rows in quarters, by the size of an output. Equal values stay together. */
function bandsOf({ values, unit = '' }: Upright, rows: number[]): [name: string, rows: number[]][] {
  const sorted = Float64Array.from(rows, (row) => values[row]).sort()
  const edges = Array.from({ length: bands - 1 }, (_, i) => sorted[Math.floor(((i + 1) * sorted.length) / bands)])
  const bandOf = (row: number): number => edges.filter((edge) => values[row] >= edge).length
  return Array.from({ length: bands }, (_, band) => rows.filter((row) => bandOf(row) === band))
    .filter(({ length }) => length)
    .map((members) => {
      const own = members.map((row) => values[row])
      const ends = new Set([Math.min(...own), Math.max(...own)].map((value) => formatNumber(value, 3)))
      return [`${[...ends].join(' to ')} ${unit}`.trimEnd(), members]
    })
}

/** Each run as a line across its parameters and its outputs, coloured by the first output. */
export function parallelChart(subject: Subject, sweep: SweepDetails, current?: number, output?: string): Chart {
  const runs = thinnedRuns([...sweep.runs.keys()], mostRuns, current)
  const all = outputUprights(subject, sweep, runs, output)
  const outputs = all.slice(0, mostOutputs)
  const uprights = [
    ...sweep.parameters.map(({ name, unit, log }, i) => {
      const values = Measure.ofParameter({ unit }).all(runs.map((run) => sweep.runs[run].point[i]))
      return { name, unit, log, values }
    }),
    ...outputs,
  ]
  const heights = uprights.map(heightsOn)
  const curve = (name: string, rows: number[], look: Partial<Curve> = {}): Curve => {
    const runAt = (entry: number): number => runs[rows[Math.floor(entry / (uprights.length + 1))]]
    const remark = (run: number): string =>
      `${pointText(sweep.parameters, sweep.runs[run].point)}\n${runRemark(sweep, run)}`
    return {
      name,
      style: 'line',
      faint: true,
      ...threads(heights, rows),
      remark: (entry) => remark(runAt(entry)),
      choose: (entry) => openRun(subject, runAt(entry)),
      ...look,
    }
  }
  const rowsWhere = (test: (run: number, row: number) => unknown): number[] =>
    [...runs.keys()].filter((row) => test(runs[row], row))
  const isGood = (run: number): boolean => sweep.runs[run].converged && !sweep.runs[run].extrapolated
  const [lead] = outputs
  const hasValue = (row: number): boolean => Number.isFinite(lead?.values[row])
  const ranked = rowsWhere((run, row) => isGood(run) && hasValue(row))
  const notes = [
    lead && `Coloured by ${lead.name}`,
    runs.length < sweep.runs.length && `${runs.length} of ${sweep.runs.length} runs are drawn`,
    outputs.length < all.length && `${outputs.length} of ${all.length} outputs are drawn`,
  ]
  const curves = [
    ...(lead ? bandsOf(lead, ranked) : []).map(([name, rows]) => curve(name, rows)),
    curve(
      'No value',
      rowsWhere((run, row) => isGood(run) && !hasValue(row)),
    ),
    curve(
      'Failed runs',
      rowsWhere((run) => !sweep.runs[run].converged),
      { suspect: true },
    ),
    curve(
      'Extrapolated',
      rowsWhere((run) => sweep.runs[run].extrapolated),
      { suspect: true },
    ),
    curve(
      'Run shown in 3D',
      rowsWhere((run) => run === current),
      { style: 'thread', faint: false },
    ),
  ]
  return {
    id: 'parallel coordinates',
    title: 'Parallel coordinates',
    note: notes.filter(Boolean).join('. '),
    x: { name: 'each parameter and output' },
    y: { name: 'Runs' },
    uprights,
    curves: curves.filter(({ x }) => x.length),
  }
}
