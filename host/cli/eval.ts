import { basename } from 'node:path'
import { ProblemList, refuse } from '../../core/common/problems'
import type { Series } from '../../core/common/result'
import { sameDimension } from '../../core/expr/dimension'
import { formatInUnit, formatNumber } from '../../core/expr/display'
import { fromUnit, inSI, parseUnit } from '../../core/expr/units'
import { columnNamed, readTable, type Table } from '../../core/tables'
import {
  evaluate,
  flagsAt,
  outside,
  regionWarnings,
  type ParameterValue,
  type RegionKind,
  type Vademecum,
} from '../../core/vademecum'
import { readBytes } from '../files/disk'
import { openVademecum } from '../files/open'
import { formatTable, longArraysNote, WIDEST_ARRAY } from './report'
import { exitAs } from './status'
import { print, printJson, tell } from './terminal'
import { columnsOf, nested } from './values'

export async function evalCommand(path: string, flags: { points: string; json?: boolean }): Promise<void> {
  const whole = await openVademecum(path)
  const vademecum = { ...whole, outputs: whole.outputs.filter(({ extra, name }) => !extra || name === 'times') }
  const table = readTable(await readBytes(flags.points), basename(flags.points))
  const inputs = readInputs(vademecum, table)
  const points = Array.from({ length: table.rows }, (_, row) => inputs.map((column) => column[row]))
  const isOutside = points.map((point) => outside(vademecum, point))
  const flagged = points.map((point) => flagsAt(vademecum, point))
  const kinds = vademecum.atlas?.regions.map(({ kind }) => kind) ?? []
  const outputs = evaluateAt(vademecum, points)

  if (flags.json) {
    const values = Object.fromEntries(outputs.map(([name, series]) => [name, nested(series)]))
    printJson({ values, outside: isOutside, ...(kinds.length && { flags: flagged }) })
  } else {
    const isShort = ([, { data }]: Output): boolean => data.length <= WIDEST_ARRAY * table.rows
    const long = outputs.filter((output) => !isShort(output)).map(([name]) => name)
    print(
      formatTable([
        ...vademecum.parameters.map(({ name, unit }, j) => ({ name, unit: inSI(unit), values: inputs[j] })),
        ...outputs.filter(isShort).flatMap(([name, series]) => columnsOf(name, series)),
        { name: 'outside', unit: '', values: Float64Array.from(isOutside, Number) },
        ...kinds.map((name) => ({
          name,
          unit: '',
          values: Float64Array.from(flagged, (row) => Number(row.includes(name))),
        })),
      ]),
    )
    if (long.length) print(longArraysNote(long))
  }
  for (const kind of kinds) tellRegion(kind, flagged)
  tellDoubts(vademecum, isOutside)
}

function tellRegion(kind: RegionKind, flagged: RegionKind[][]): void {
  const count = flagged.filter((row) => row.includes(kind)).length
  if (count) tell(`warning: ${count} of ${flagged.length} rows are flagged "${kind}". ${regionWarnings[kind]}`)
}

type Output = [name: string, series: Series]

/** Each output, by row. */
function evaluateAt(vademecum: Vademecum, points: number[][]): Output[] {
  const at = Float64Array.from(points, (_, row) => row + 1)
  const outputs = vademecum.outputs.map(({ name, unit, axis, shape, data: { mean } }): Output => {
    const inner = shape ?? (axis === 'none' ? [] : [mean.length])
    return [
      name,
      { axis: 'run', at, unit, shape: [at.length, ...inner], data: new Float64Array(at.length * mean.length) },
    ]
  })
  const reuse = new Map()
  for (const [row, point] of points.entries()) {
    const { values } = evaluate(vademecum, point, { reuse })
    for (const [name, { data }] of outputs) data.set(values[name].data, row * values[name].data.length)
  }
  return outputs
}

/** One column of SI values for each parameter. */
function readInputs({ parameters, fixed }: Vademecum, table: Table): Float64Array[] {
  const problems = new ProblemList()
  const inputs = parameters.flatMap((parameter) => problems.attempt(() => columnInSI(table, parameter)) ?? [])
  for (const parameter of fixed.filter(({ name }) => table.columns.some((column) => column.name === name))) {
    const { name, unit, value } = parameter
    const values = problems.attempt(() => columnInSI(table, parameter))
    if (values?.some((other) => Math.abs(other - value) > 1e-9 * Math.abs(value)))
      problems.error(
        [],
        `${table.name} changes "${name}", which the vademecum holds at ${formatInUnit(value, unit)}. Remove the column, or build a vademecum over it.`,
      )
  }
  problems.throwIfErrors()
  return inputs
}

function columnInSI(table: Table, parameter: ParameterValue): Float64Array {
  const { name, unit, values } = columnNamed(table, parameter.name)
  if (!unit) return values
  const given =
    parseUnit(unit) ?? refuse([], `The column "${name}" of ${table.name} is in "${unit}", which is no known unit.`)
  const wanted = parameter.unit && parseUnit(parameter.unit)
  if (wanted && !sameDimension(given.dimension, wanted.dimension))
    refuse([], `The column "${name}" of ${table.name} is in ${unit}, but ${name} needs a unit like ${parameter.unit}.`)
  return values.map((value) => fromUnit(value, unit))
}

function tellDoubts({ parameters, error, tolerance = Infinity }: Vademecum, isOutside: boolean[]): void {
  const count = isOutside.filter(Boolean).length
  const ranges = parameters.map(
    ({ name, unit, range }) => `${name} ${range.map((end) => formatInUnit(end, unit)).join(' to ')}`,
  )
  if (count)
    tell(
      `warning: ${count} of ${isOutside.length} rows are outside the ranges (${ranges.join(', ')}), so their values are extrapolated. A column with no unit is in SI units.`,
    )
  if (error <= tolerance) return
  tell(
    `error: The vademecum's error, ${formatNumber(error, 2)}, is above its tolerance of ${formatNumber(tolerance, 2)}.`,
  )
  exitAs('failed')
}
