import type { Result } from '../../../core/common/result'
import type { ConvergenceDetails, Track } from '../../../core/studies/convergence-verdict'
import type { Chart, Curve } from '../../charts/chart'
import { Measure } from '../measure'
import { column } from '../values'
import type { StudyView, Subject, Table } from '../view'
import { solidView } from './solid'

const verdicts = { converged: 'Converged', 'not yet': 'Not converged yet', singular: 'Singular: it has no value' }

function detailsOf({ details }: Result): ConvergenceDetails {
  return details as ConvergenceDetails
}

function tracesPath({ choices }: Subject): boolean {
  return choices.get('pathTool') === true
}

/** The last track is no probe. */
function titled({ result }: Subject): Track[] {
  const { tracks } = detailsOf(result)
  return tracks.map((track) => (track === tracks.at(-1) ? { ...track, name: 'Peak von Mises stress' } : track))
}

function trackChart(subject: Subject, { name, unit, values, sizes, verdict, error }: Track): Chart {
  const [measure, length] = [unit, 'm'].map((each) => Measure.ofResult(each, subject.system))
  const { unknowns } = detailsOf(subject.result)
  const [x, last] = [length.all(sizes), values[values.length - 1]]
  const bounded = Number.isFinite(error)
  const bound = (sign: number): Curve => ({
    name: 'Estimated error',
    x,
    y: x.map(() => measure.of(last + sign * error)),
    style: 'guide',
  })
  const remark = (mesh: number): string => `Mesh ${mesh + 1}, with ${unknowns[mesh].toLocaleString('en')} unknowns`
  return {
    id: `track ${name}`,
    title: `${name} against mesh size`,
    note: `${verdicts[verdict]}${bounded ? `: ${measure.text(last, 6)} ± ${measure.text(error, 2)}` : ''}`,
    x: { name: 'Element size where it is read', unit: length.unit, log: true },
    y: { name, unit: measure.unit },
    curves: [
      { name, x, y: measure.all(values), style: 'marked', suspect: verdict !== 'converged', remark },
      ...(bounded ? [bound(-1), bound(1)] : []),
    ],
  }
}

function errorChart({ result }: Subject): Chart {
  const { unknowns, errors } = detailsOf(result)
  const name = 'Energy error'
  return {
    id: 'energy',
    title: 'Estimated error in the energy norm',
    x: { name: 'Unknowns', unit: '', log: true },
    y: { name, unit: '%', log: true },
    curves: [{ name, x: unknowns, y: errors.map((error) => 100 * error), style: 'marked' }],
  }
}

function verdictTable(subject: Subject): Table {
  const tracks = titled(subject)
  const measures = tracks.map(({ unit }) => Measure.ofResult(unit, subject.system))
  const finals = tracks.map(({ values, verdict }) => (verdict === 'singular' ? NaN : values[values.length - 1]))
  const columns = [
    { name: 'Name', values: tracks.map(({ name }) => name) },
    { name: 'Value', values: finals.map((value, i) => measures[i].of(value)) },
    { name: 'Estimated error', values: tracks.map(({ error }, i) => Number(measures[i].of(error).toPrecision(2))) },
    { name: 'Unit', values: measures.map(({ unit }) => unit) },
    { name: 'Verdict', values: tracks.map(({ verdict }) => verdicts[verdict]) },
  ]
  return { title: 'Verdicts', columns, suspect: (row) => tracks[row].verdict !== 'converged' }
}

function meshTable(subject: Subject): Table {
  const { unknowns, errors } = detailsOf(subject.result)
  const columns = [
    { name: 'Mesh', values: unknowns.map((_, mesh) => mesh + 1) },
    { name: 'Unknowns', values: unknowns },
    { name: 'Energy error', unit: '%', values: errors.map((error) => 100 * error) },
    ...titled(subject).map(({ name, unit, values }) => column(subject, name, unit, values)),
  ]
  return { title: 'Meshes', columns }
}

/** "Refine and compare": each value across the meshes, then the finest mesh as any static result. */
export const convergenceView: StudyView = {
  suits: ({ details }) => details?.kind === 'convergence',
  selectors: (subject) => (tracesPath(subject) && solidView.selectors?.(subject)) || [],
  chartsBeside: true,

  charts: (subject) => [
    ...(tracesPath(subject) ? solidView.charts(subject) : []),
    ...titled(subject).map((track) => trackChart(subject, track)),
    errorChart(subject),
  ],

  tables: (subject) => [
    verdictTable(subject),
    meshTable(subject),
    ...solidView.tables(subject).filter(({ title }) => title !== 'Values'),
  ],
}
