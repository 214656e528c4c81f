import { placed, refuse, type Path } from '../common/problems'
import { suggest } from '../common/suggest'
import { resolveQuantity } from '../expr/compile'
import { formatNumber, quote } from '../expr/display'
import { evaluateAll } from '../expr/evaluate'
import { clash, common, describe, type Measure } from '../expr/measure'
import type { Symbols, UserFunction } from '../expr/resolve'
import type { Quantity } from '../expr/schema'
import type { Curve } from '../expr/tree'
import { fromUnit, parseUnit } from '../expr/units'
import { columnNamed, type Table } from '../tables/table'
import { entryOf, type Case, type CaseDocument } from './document'
import { registry } from './registry'

type Description = NonNullable<CaseDocument['functions']>[string]

interface Axis {
  values: Curve['ordinates']
  measure: Measure
  column?: { values: Float64Array; unit?: string }
}

function typedAxis(sources: Quantity[], pathOf: (i: number) => Path, symbols: Symbols): Axis {
  let measure: Measure
  const values = sources.map((source, i) => {
    const entry = resolveQuantity(source, { quantity: 'any' }, pathOf(i), symbols)
    if (clash(entry.measure, measure))
      refuse(pathOf(i), `${quote(source)} is ${describe(entry.measure)}, but an earlier entry is ${describe(measure)}.`)
    measure = common(measure, entry.measure)
    return entry.tree
  })
  return { values, measure }
}

/** The table that `data` lists under this name. `path` is the place that asks for it. */
export function tableOf(source: Case, name: string, path: Path): Table {
  const { data = {} } = source.document
  const entry =
    entryOf(data, name) ?? refuse(path, `No table is named ${quote(name)}.${suggest(name, Object.keys(data))}`)
  const place = ['data', name, 'file']
  const bytes =
    entryOf(source.files, entry.file) ??
    refuse(place, `The file ${quote(entry.file)} is missing. Put it beside the case.`)
  const { file, ...options } = entry
  return placed(place, () => registry.readTable(bytes, file, options))
}

function columnAxis(table: Table, name: string, path: Path): Axis {
  const { unit, values } = columnNamed(table, name, path)
  const parsed = unit ? parseUnit(unit) : undefined
  if (unit && !parsed)
    refuse(path, `The column ${quote(name)} of ${table.name} is in ${quote(unit)}, which is no known unit.`)
  return {
    values: unit ? values.map((value) => fromUnit(value, unit)) : values,
    measure: parsed && { dimension: parsed.dimension, written: true },
    column: { values, unit },
  }
}

function axesOf(description: Description, path: Path, source: Case, symbols: Symbols): [Axis, Axis] {
  if ('data' in description) {
    const table = tableOf(source, description.data, [...path, 'data'])
    return [columnAxis(table, description.x, [...path, 'x']), columnAxis(table, description.y, [...path, 'y'])]
  }
  if ('spline' in description) {
    const { span, coefficients } = description.spline
    if (coefficients.length < 4)
      refuse([...path, 'spline', 'coefficients'], 'A cubic spline needs at least 4 coefficients.')
    return [
      typedAxis(span, (i) => [...path, 'spline', 'span', i], symbols),
      typedAxis(coefficients, (i) => [...path, 'spline', 'coefficients', i], symbols),
    ]
  }
  if (!description.points.length) refuse([...path, 'points'], 'A function needs at least one point.')
  const axis = (j: number): Axis =>
    typedAxis(
      description.points.map((point) => point[j]),
      (i) => [...path, 'points', i, j],
      symbols,
    )
  return [axis(0), axis(1)]
}

export function resolveFunction(description: Description, path: Path, source: Case, symbols: Symbols): UserFunction {
  const [x, y] = axesOf(description, path, source, symbols)
  const shape = 'spline' in description ? 'spline' : 'linear'
  const columns = x.column && { columns: { abscissae: x.column, ordinates: y.column } }
  return { curve: { shape, abscissae: x.values, ordinates: y.values, ...columns }, takes: x.measure, gives: y.measure }
}

/** Two points may share an x, which makes a step; they may not go back. */
export function checkCurve({ shape, abscissae, ordinates }: Curve, parameters: Float64Array, path: Path): void {
  const [xs, ys] = [abscissae, ordinates].map((list) => evaluateAll(list, parameters))
  if (!xs.every(Number.isFinite) || !ys.every(Number.isFinite)) refuse(path, 'One of its numbers has no finite value.')
  if (shape === 'spline' && xs[1] <= xs[0]) refuse([...path, 'spline', 'span'], 'The span must end above its start.')
  const back = xs.findIndex((x, i) => i > 0 && x < xs[i - 1])
  if (back > 0)
    refuse(
      path,
      `x must ascend, but point ${back + 1} has ${formatNumber(xs[back])} after ${formatNumber(xs[back - 1])}. Sort the points.`,
    )
}
