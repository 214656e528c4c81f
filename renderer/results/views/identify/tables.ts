import type { UnitSystem } from '../../../../core/expr/kinds'
import type { Channel, Budget, IdentifyDetails } from '../../../../core/inverse/details'
import type { CsvColumn } from '../../../../core/tables'
import { Measure } from '../../measure'
import { deferredTable, type Table } from '../../view'
import { sourceName } from './doubt'
import { channelMeasure, flagsOf, isDoubtful, spread } from './measures'

/** A table from its rows, each giving its cells by the columns' names. */
function tableOf(title: string, rows: Record<string, number | string>[], more?: Partial<Table>): Table[] {
  const columns = Object.keys(rows.at(0) ?? {}).map((name) => ({ name, values: rows.map((row) => row[name]) }))
  return rows.length ? [{ title, columns, ...more }] : []
}

function estimatesTable({ estimates, reported, budget, profiles }: IdentifyDetails): Table[] {
  const rows = [...estimates, ...reported].map((entry, j) => {
    const measure = Measure.ofParameter(entry)
    const profile = profiles.find(({ estimate }) => estimate === j)?.interval ?? [NaN, NaN]
    return {
      Name: entry.name,
      Unit: entry.unit,
      Estimate: measure.of(entry.value),
      'Standard error': spread(measure, entry.stderr),
      ...(budget && {
        'With fixed inputs': spread(measure, budget.rows.find(({ name }) => name === entry.name)?.total ?? NaN),
      }),
      '95 % from': measure.of(entry.interval[0]),
      '95 % to': measure.of(entry.interval[1]),
      ...(profiles.length && { 'Profile from': measure.of(profile[0]), 'Profile to': measure.of(profile[1]) }),
      Flags:
        j < estimates.length
          ? flagsOf(estimates[j]).join(', ')
          : Number.isFinite(entry.stderr)
            ? ''
            : 'not identifiable',
    }
  })
  return tableOf('Estimates', rows, {
    suspect: (row) => (row < estimates.length ? isDoubtful(estimates[row]) : !!rows[row].Flags),
  })
}

function correlationTable({ estimates, correlation }: IdentifyDetails): Table[] {
  const { length } = estimates
  const columns = estimates.map(({ name }, j) => ({ name, values: correlation.subarray(j * length, (j + 1) * length) }))
  return length > 1
    ? [{ title: 'Correlations', columns: [{ name: 'Name', values: estimates.map(({ name }) => name) }, ...columns] }]
    : []
}

function recordsTable({ experiments }: IdentifyDetails, system: UnitSystem): Table[] {
  const all = experiments.flatMap((experiment) => experiment.channels.map((channel) => ({ experiment, channel })))
  const rows = all.map(({ experiment, channel }) => {
    const measure = channelMeasure(channel, system)
    return {
      Record: experiment.name,
      Use: experiment.fitted ? 'fitted' : 'check only',
      Output: channel.output,
      Readings: channel.at.length,
      Unit: measure.unit,
      'Rms residual': spread(measure, channel.rms),
      Noise: spread(measure, channel.noise),
      'In the prediction band, %': 100 * channel.covered,
      Autocorrelation: channel.autocorrelation,
    }
  })
  return tableOf('Records', rows, { suspect: (row) => all[row].channel.correlated })
}

function minimaTable({ minima, estimates }: IdentifyDetails): Table[] {
  const columns: CsvColumn[] = [
    {
      name: 'Minimum',
      values: minima.map(({ rival }, i) => (!i ? 'the best' : rival ? 'as good as the best' : 'worse')),
    },
    { name: 'Starts', values: minima.map(({ starts }) => starts) },
    { name: 'Sum of squares', unit: 'SI', values: minima.map(({ rss }) => rss) },
    ...estimates.map(({ name, unit }, j) => ({
      name,
      unit,
      values: Measure.ofParameter({ unit }).all(minima.map(({ values }) => values[j])),
    })),
  ]
  return minima.length > 1 || minima[0]?.starts > 1 ? [{ title: 'Minima', columns }] : []
}

function budgetTable({ budget, estimates, reported }: IdentifyDetails): Table[] {
  if (!budget) return []
  const units = budget.rows.map((row) => [...estimates, ...reported].find(({ name }) => name === row.name)?.unit ?? '')
  const shown = (valueOf: (row: Budget['rows'][0]) => number): number[] =>
    budget.rows.map((row, i) => spread(Measure.ofParameter({ unit: units[i] }), valueOf(row)))
  const columns = [
    { name: 'Name', values: budget.rows.map(({ name }) => name) },
    { name: 'Unit', values: units },
    ...budget.sources.map((source, k) => ({
      name: `From ${sourceName(source)}`,
      values: shown(({ parts }) => parts[k]),
    })),
    { name: 'Standard deviation', values: shown(({ total }) => total) },
  ]
  return [{ title: 'Budget', columns }]
}

function readingsTable({ experiments }: IdentifyDetails, index: number, system: UnitSystem): Table[] {
  const { name, along, channels } = experiments[index]
  const clock = Measure.ofResult(along.unit, system)
  const columnsOf = (channel: Channel, k: number): CsvColumn[] => {
    const measure = channelMeasure(channel, system)
    const column = (what: string, values: Float64Array): CsvColumn => ({
      name: `${channel.output} ${what}`,
      unit: measure.unit,
      values,
    })
    const before = channels[k - 1]?.at
    const isShared = before?.length === channel.at.length && before.every((at, i) => at === channel.at[i])
    return [
      ...(isShared
        ? []
        : [
            {
              name: k ? `${along.name} of ${channel.output}` : along.name,
              unit: clock.unit,
              values: clock.all(channel.at),
            },
          ]),
      column('measured', measure.all(channel.measured)),
      column('model', measure.all(channel.fitted)),
      column(
        '± confidence',
        channel.confidence.map((width) => spread(measure, width)),
      ),
      column(
        '± prediction',
        channel.prediction.map((width) => spread(measure, width)),
      ),
    ]
  }
  return channels.length ? [deferredTable(`Readings of ${name}`, () => channels.flatMap(columnsOf))] : []
}

function functionTables({ functions }: IdentifyDetails): Table[] {
  return functions.map(({ name, takes, unit, at, value, confidence, supported = [NaN, NaN] }) => {
    const isInside = (row: number): boolean => at[row] >= supported[0] && at[row] <= supported[1]
    const columns = [
      { name: 'Argument', unit: takes, values: at },
      { name, unit, values: value },
      { name: '± confidence', unit, values: confidence },
      { name: 'Flags', values: Array.from(at, (_, row) => (isInside(row) ? '' : 'beyond the data')) },
    ]
    return { title: `Function ${name}`, columns, suspect: (row) => !isInside(row) }
  })
}

export function calibrationTables(details: IdentifyDetails, record: number, system: UnitSystem): Table[] {
  return [
    ...estimatesTable(details),
    ...correlationTable(details),
    ...recordsTable(details, system),
    ...minimaTable(details),
    ...budgetTable(details),
    ...functionTables(details),
    ...readingsTable(details, record, system),
  ]
}
