import type { Axis, Field, Series } from '../../core/common/result'
import type { BeamMesh } from '../../core/common/mesh'
import type { CsvColumn } from '../../core/tables'
import type { ChartAxis } from '../charts/chart'
import { Measure } from './measure'
import type { Subject, Table } from './view'

export type Named = [name: string, series: Series]

export function valuesAlong({ result }: Pick<Subject, 'result'>, ...axes: Axis[]): Named[] {
  return Object.entries(result.values).filter(([name, { axis }]) => axes.includes(axis) && name !== 'times')
}

export function column(subject: Subject, name: string, unit: string, values: ArrayLike<number>): CsvColumn {
  const measure = Measure.ofValue(name, unit, subject)
  return { name, unit: measure.unit, values: measure.all(values) }
}

/** Single numbers, one to a row. */
export function valueTables(subject: Subject, values: Named[] = valuesAlong(subject, 'none')): Table[] {
  if (!values.length) return []
  const measures = values.map(([name, { unit }]) => Measure.ofValue(name, unit, subject))
  const columns = [
    { name: 'Name', values: values.map(([name]) => name) },
    { name: 'Value', values: values.map(([, { data }], i) => measures[i].of(data[0])) },
    { name: 'Unit', values: measures.map(({ unit }) => unit) },
  ]
  return [{ title: 'Values', columns }]
}

export interface BeamShape {
  field: Field
  mesh: BeamMesh
  length: Measure
  /** The axis along the beam, and the mesh's points on it. */
  axis: ChartAxis
  x: Float64Array
}

export function beamShape({ result, system }: Subject): BeamShape | undefined {
  const field: Field | undefined = result.fields.displacement
  if (field?.mesh.kind !== 'beam') return undefined
  const length = Measure.ofResult('m', system)
  const axis = { name: 'Position x', unit: length.unit }
  return { field, mesh: field.mesh, length, axis, x: length.all(field.mesh.x) }
}
