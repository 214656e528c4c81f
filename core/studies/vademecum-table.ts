import { ProblemList, refuse, type Path } from '../common/problems'
import { quote } from '../expr/display'
import { fromUnit, parseUnit, siUnit } from '../expr/units'
import { fewestSamples } from '../reduction/reduce'
import type { Runs } from '../reduction/table'
import { columnNamed, type Table } from '../tables'
import type { VademecumParameter } from '../vademecum'
import { maxParameters, maxSamples, scaleFor } from './vademecum-ranges'

const maxOutputs = 100

/** A column in SI units, with the unit that it was written in. */
function columnInSI(table: Table, name: string, path: Path): Runs['outputs'][number] & { written: string } {
  const { unit: written, values } = columnNamed(table, name, path)
  if (!written) return { name, unit: '', written, values }
  const { dimension } =
    parseUnit(written) ??
    refuse(path, `The column ${quote(name)} of ${table.name} is in ${quote(written)}, which is no known unit.`)
  return { name, unit: siUnit(dimension), written, values: values.map((value) => fromUnit(value, written)) }
}

function parameterOf(table: Table, name: string, path: Path): VademecumParameter & { values: Float64Array } {
  const { written, values } = columnInSI(table, name, path)
  const sorted = values.toSorted()
  const [low, middle, high] = [0, sorted.length >> 1, sorted.length - 1].map((i) => sorted[i])
  if (!(high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high))))
    refuse(path, `${name} is the same in every run of ${table.name}. Leave it out.`)
  // Runs in even steps from near zero are no logarithmic design.
  const scale = middle < low + (high - low) / 4 ? scaleFor([low, high]) : 'linear'
  return { name, unit: written, value: middle, range: [low, high], scale, values }
}

/** The runs in a table, whose columns `over` are the parameters. `path` is the study's. */
export function runsIn(
  table: Table,
  over: string[],
  asked: string[] | undefined,
  path: Path,
): Runs & { parameters: VademecumParameter[] } {
  if (!over.length || over.length > maxParameters)
    refuse([...path, 'over'], `Name the columns of ${table.name} that are the parameters: from 1 to ${maxParameters}.`)
  const fewest = fewestSamples(over.length)
  if (table.rows < fewest || table.rows > maxSamples)
    refuse([...path, 'data'], `${table.name} has ${table.rows} runs, and it takes from ${fewest} to ${maxSamples}.`)
  const names =
    asked ?? table.columns.filter(({ name, start }) => !start && !over.includes(name)).map(({ name }) => name)
  if (!names.length || names.length > maxOutputs)
    refuse([...path, 'outputs'], `It takes from 1 to ${maxOutputs} columns as outputs, beside the parameters.`)
  const problems = new ProblemList()
  const used = new Set<string>()
  const each = <Item>(key: string, all: string[], read: (table: Table, name: string, path: Path) => Item): Item[] =>
    all.flatMap((name, i) => {
      const place = key === 'over' || asked ? [...path, key, i] : [...path, 'data']
      if (used.has(name)) problems.error(place, `${name} is named twice. Name it once.`)
      used.add(name)
      return problems.attempt(() => [read(table, name, place)]) ?? []
    })
  const [inputs, outputs] = [each('over', over, parameterOf), each('outputs', names, columnInSI)]
  problems.throwIfErrors()
  return {
    parameters: inputs.map(({ values: _values, ...parameter }) => parameter),
    points: Array.from({ length: table.rows }, (_, run) => Float64Array.from(inputs, ({ values }) => values[run])),
    outputs,
  }
}
