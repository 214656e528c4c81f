import { Measure, pointText } from '../results/measure'
import type { Subject, Table } from '../results/view'
import { explorationOf } from './exploration'

export function parameterTable(subject: Subject): Table {
  const exploration = explorationOf(subject)
  const { parameters, fixed } = exploration.vademecum
  const point = exploration.point(subject.choices)
  const rows = [...parameters.map((each, i) => ({ ...each, value: point[i] })), ...fixed]
  const spans = parameters.map((each) => each.range.map((end) => Measure.ofParameter(each).text(end, 6)).join(' to '))
  const columns = [
    { name: 'Parameter', values: rows.map(({ name }) => name) },
    { name: 'Value', values: rows.map((row) => Measure.ofParameter(row).of(row.value)) },
    { name: 'Unit', values: rows.map(({ unit }) => unit) },
    { name: 'Range', values: [...spans, ...fixed.map(() => 'Fixed')] },
  ]
  return { title: 'Parameters', columns }
}

export function accuracyTables(subject: Subject): Table[] {
  const { outputs, fields, failures, parameters, convergence } = explorationOf(subject).vademecum
  const rows = [...outputs, ...fields.map(({ name, error }) => ({ name: `${name} (field)`, error, extra: true }))]
  const columns = [
    { name: 'Output', values: rows.map(({ name }) => name) },
    {
      name: convergence ? 'Estimated error' : 'Largest held-out error',
      unit: '%',
      values: rows.map(({ error }) => Number((100 * error).toPrecision(3))),
    },
    { name: 'Role', values: rows.map(({ extra }) => (extra ? 'For pictures only' : 'Counts towards the error')) },
  ]
  const inputs = parameters.map(({ name, unit }, i) => {
    return { name, unit, values: Measure.ofParameter({ unit }).all(failures.map(({ point }) => point[i])) }
  })
  const reasons = { name: 'Reason', values: failures.map(({ reason }) => reason) }
  const failed = { title: 'Failed solves', columns: [...inputs, reasons], suspect: () => true }
  return [
    ...(rows.some(({ error }) => error < Infinity) ? [{ title: 'Accuracy', columns }] : []),
    ...(failures.length ? [failed] : []),
  ]
}

/** One row for each output of each true solve. Of an array, it has the entry that differs most. */
export function checkTables(subject: Subject): Table[] {
  const { checks, vademecum } = explorationOf(subject)
  const rows = checks.flatMap(({ point, comparisons }) =>
    comparisons.map((each) => ({
      ...each,
      point,
      measure: Measure.ofValue(each.output.name, each.output.unit, subject),
    })),
  )
  const columns = [
    { name: 'Output', values: rows.map(({ output }) => output.name) },
    { name: 'True solve', values: rows.map(({ measure, solved }) => measure.of(solved)) },
    { name: 'Vademecum', values: rows.map(({ measure, predicted }) => measure.of(predicted)) },
    { name: 'Unit', values: rows.map(({ measure }) => measure.unit) },
    { name: 'Difference', unit: '%', values: rows.map(({ difference }) => Number((100 * difference).toPrecision(3))) },
    { name: 'At', values: rows.map(({ point }) => pointText(vademecum.parameters, point)) },
  ]
  return rows.length ? [{ title: 'Verified', columns }] : []
}
