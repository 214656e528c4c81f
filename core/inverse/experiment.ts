import { refuse, type Path } from '../common/problems'
import { formatNumber, quote } from '../expr/display'
import type { Formula, ParameterSpace } from '../expr/formula'
import { clash, describe, type Measure } from '../expr/measure'
import { fromUnit, inSI, parseUnit } from '../expr/units'
import { readingsNamed, type Column, type Table } from '../tables'

export interface ExperimentKeys {
  name?: string
  data: string
  x?: string
  match: Record<string, string>
  set?: Record<string, Formula>
  inputs?: Record<string, string>
  from?: Formula
  until?: Formula
  unknownPhase?: boolean
  fitted?: boolean
}

/** The readings of one column. */
export interface Matched {
  output: string
  column: string
  columnUnit: string
  path: Path
  /** As the file has them. */
  written: Float64Array
  /** Each one's entry of the table. */
  rows: Int32Array
  at: Float64Array
  /** For each, the index of the run that answers it. */
  runs: Int32Array
}

export interface Experiment {
  name: string
  index: number
  path: Path
  fitted: boolean
  unknownPhase: boolean
  /** Whether its readings lie along a history. Else each row is read by itself. */
  isTimed: boolean
  along: { name: string; unit: string }
  set: Record<string, Formula>
  /** The solves that it takes: the inputs of each. */
  runs: Record<string, number>[]
  /** Set where one run answers all rows at once. Its signals then run along the rows, and so do its values. */
  isBatch?: boolean
  /** Inputs that are linear in time between these points. */
  signals: Record<string, { times: Float64Array; values: Float64Array }>
  matched: Matched[]
  warnings: string[]
}

export function measureOf(unit: string): Measure {
  const parsed = unit ? parseUnit(unit) : undefined
  return parsed && { dimension: parsed.dimension, written: true }
}

/** A column in SI units. One in a unit that is not known, such as volts, serves a quantity that has no unit. */
export function inUnitOf(
  { name, unit, values }: Pick<Column, 'name' | 'unit' | 'values'>,
  target: { name: string; unit: string },
  path: Path,
): Float64Array {
  const [given, wanted] = [measureOf(unit), measureOf(target.unit)]
  if (unit && !given && wanted)
    refuse(path, `The column ${quote(name)} is in ${quote(unit)}, which is no known unit. Correct the table’s unit.`)
  if (clash(given, wanted))
    refuse(
      path,
      `The column ${quote(name)} is in ${unit}, but ${target.name} is ${describe(wanted)}. Choose another column, or correct its unit.`,
    )
  return given ? values.map((value) => fromUnit(value, unit)) : values
}

const lineOf = (table: Table, row: number): string => `row ${table.lines[row]} of ${table.name}`

function checkClock(table: Table, times: Float64Array, rows: number[], path: Path): void {
  rows.forEach((row, i) => {
    if (!i || times[row] >= times[rows[i - 1]]) return
    const [now, before] = [row, rows[i - 1]].map((entry) => formatNumber(times[entry]))
    refuse(
      path,
      `Time runs backwards in ${lineOf(table, row)}: ${now} comes after ${before}. Sort or split the record.`,
    )
  })
}

function windowOf({ from, until }: ExperimentKeys, unit: string, base: Float64Array): (at: number) => boolean {
  const [low = -Infinity, high = Infinity] = [from, until].map((end) => {
    if (end && clash(end.measure, measureOf(unit)))
      refuse(end.path, `It must be ${describe(measureOf(unit))}, but ${quote(end.source)} is ${describe(end.measure)}.`)
    return end?.value(base)
  })
  return (at) => at >= low && at <= high
}

/** Rows with the same inputs share a run. */
function runsOf(inputs: [string, Float64Array][], rows: number[], count: number): [Experiment['runs'], Int32Array] {
  const [runs, runOfRow] = [[] as Experiment['runs'], new Int32Array(count)]
  if (!inputs.length) return [[{}], runOfRow]
  const known = new Map<string | number, number>()
  for (const row of rows) {
    const key = inputs.length > 1 ? inputs.map(([, values]) => values[row]).join() : inputs[0][1][row]
    runOfRow[row] = known.get(key) ?? runs.length
    if (runOfRow[row] < runs.length) continue
    const run: Record<string, number> = {}
    for (const [name, values] of inputs) run[name] = values[row]
    known.set(key, runs.push(run) - 1)
  }
  return [runs, runOfRow]
}

function fromTable(
  keys: ExperimentKeys,
  table: Table,
  { name, index, path, isTimed }: Pick<Experiment, 'name' | 'index' | 'path' | 'isTimed'>,
  space: ParameterSpace,
  base: Float64Array,
): Experiment {
  const { x, set = {}, fitted = true, unknownPhase = false } = keys
  const unitOf = (parameter: string): string => space.list[space.indexOf(parameter)].unit
  const inputs = Object.entries(keys.inputs ?? {}).map(([parameter, column]): [string, Float64Array] => {
    const place = [...path, 'inputs', parameter]
    const target = { name: parameter, unit: unitOf(parameter) }
    return [parameter, inUnitOf(readingsNamed(table, column, place), target, place)]
  })
  const columns = Object.entries(keys.match).map(([output, column]) => ({
    output,
    column: readingsNamed(table, column, [...path, 'match', output]),
  }))

  const all = Array.from({ length: table.rows }, (_, row) => row)
  const xPath = [...path, 'x']
  const xColumn = x === undefined ? undefined : readingsNamed(table, x, xPath)
  const [first] = inputs
  const along = xColumn
    ? { name: xColumn.name, unit: isTimed ? 's' : inSI(xColumn.unit) }
    : { name: first?.[0] ?? 'Row', unit: first ? inSI(unitOf(first[0])) : '' }
  const at = xColumn
    ? inUnitOf(xColumn, { name: 'time', unit: isTimed ? 's' : '' }, xPath)
    : (first?.[1] ?? Float64Array.from(all, (row) => row + 1))
  const isPlaced = (row: number): boolean =>
    Number.isFinite(at[row]) && (isTimed || inputs.every(([, values]) => Number.isFinite(values[row])))
  const isRead = (row: number): boolean => columns.some(({ column }) => Number.isFinite(column.values[row]))
  const placed = all.filter(isPlaced)
  if (isTimed) checkClock(table, at, placed, xPath)
  const isInWindow = windowOf(keys, along.unit, base)
  const used = placed.filter((row) => isInWindow(at[row]) && isRead(row))
  const lost = all.filter((row) => !isPlaced(row) && isRead(row))
  const [runs, runOfRow] = runsOf(isTimed ? [] : inputs, used, table.rows)

  const matched = columns.map(({ output, column }): Matched => {
    const place = [...path, 'match', output]
    const rows = Int32Array.from(used.filter((row) => Number.isFinite(column.values[row])))
    const cure = keys.from || keys.until ? 'Widen "from" and "until".' : 'Choose another column.'
    if (!rows.length) refuse(place, `No reading of the column ${quote(column.name)} is left to match. ${cure}`)
    const pick = (values: Float64Array): Float64Array => new Float64Array(rows).map((row) => values[row])
    const source = { output, column: column.name, columnUnit: column.unit, path: place }
    return { ...source, written: pick(column.values), rows, at: pick(at), runs: rows.map((row) => runOfRow[row]) }
  })
  const signals = (isTimed ? inputs : []).map(([parameter, values]) => {
    const rows = placed.filter((row) => Number.isFinite(values[row]))
    if (!rows.length) refuse([...path, 'inputs', parameter], 'This column has no number at any of the times.')
    const [times, kept] = [at, values].map((source) => Float64Array.from(rows, (row) => source[row]))
    return [parameter, { times, values: kept }]
  })
  const lack = isTimed ? 'time' : 'input'
  const warnings = lost.length
    ? [`${name}: readings with no ${lack} are left out, in ${lost.length} rows from ${lineOf(table, lost[0])} on.`]
    : []
  const kind = { fitted, unknownPhase, isTimed }
  return { name, index, path, ...kind, along, set, runs, signals: Object.fromEntries(signals), matched, warnings }
}

/** The window checks a case after each edit, and a record may have a million rows. */
const lately = new WeakMap<Table, Map<string, Experiment>>()
const keptForATable = 32

/** The rows of a table that an experiment uses. It refuses a missing column, a wrong unit, or time that runs back. */
export function readExperiment(...given: Parameters<typeof fromTable>): Experiment {
  const [{ set = {}, from, until, ...keys }, table, identity, space, base] = given
  const units = Object.keys(keys.inputs ?? {}).map((name) => space.list[space.indexOf(name)].unit)
  const ends = [from, until].map((end) => [end?.value(base), end?.measure])
  const key = JSON.stringify([keys, identity, units, ends])
  const known = lately.get(table) ?? new Map<string, Experiment>()
  const experiment = known.get(key) ?? fromTable(...given)
  lately.set(table, known.set(key, experiment))
  if (known.size > keptForATable) known.delete([...known.keys()][0])
  return { ...experiment, set }
}

/** The same experiment, with its runs made into one. */
export function batched(experiment: Experiment): Experiment {
  const { runs, matched } = experiment
  const times = new Float64Array(runs.length).map((_, run) => run)
  const signals = Object.keys(runs[0]).map((name) => [name, { times, values: times.map((run) => runs[run][name]) }])
  return {
    ...experiment,
    isBatch: true,
    runs: [{}],
    signals: Object.fromEntries(signals),
    matched: matched.map((column) => ({ ...column, rows: column.runs, runs: new Int32Array(column.runs.length) })),
  }
}

export const readingsIn = ({ matched }: Experiment): number => matched.reduce((sum, { at }) => sum + at.length, 0)
