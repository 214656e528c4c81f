import type { Field } from '../../core/common/result'
import { formatNumber } from '../../core/expr/display'
import { bitOf } from '../../core/inverse/tracking/details'
import type { Chart } from '../charts/chart'
import { Measure } from '../results/measure'
import { measureOfOutput, type Tracked } from '../results/views/track/charts'

export interface Reconstruction {
  name: string
  note: string
  mesh: Field['mesh']
  measure: Measure
  /** One for each point, in the measure's unit. */
  values: Float64Array
  positions?: Float64Array
}

/** The temperature, or else the deflection, at the latest estimate. */
export function reconstructionOf(
  tracked: Tracked,
  fields: Record<string, Field | undefined>,
): Reconstruction | undefined {
  const field = fields.displacement ?? fields.temperature
  const { times, marks } = tracked.estimates
  const time = times.findLast((_, i) => !(marks[i] & bitOf('provisional')))
  if (!field || field.at.length !== 1 || time === undefined) return undefined
  const measure = measureOfOutput(tracked, field.unit)
  const width = field.components.length
  const values = Float64Array.from({ length: field.data.length / width }, (_, i) =>
    measure.of(width > 1 ? Math.hypot(...field.data.subarray(i * width, (i + 1) * width)) : field.data[i]),
  )
  const name = fields.displacement ? 'Displacement' : 'Temperature'
  return {
    name,
    note: `At t = ${formatNumber(time, 10)} s`,
    mesh: field.mesh,
    measure,
    values,
    positions: fields.position?.data,
  }
}

export function profileChart(
  { name, note, mesh, measure, values, positions }: Reconstruction,
  { system }: Tracked,
): Chart[] {
  if (mesh.kind !== 'beam') return []
  const length = Measure.ofResult('m', system)
  const x = length.all(positions ?? mesh.x)
  return [
    {
      id: 'field',
      title: `Reconstructed ${name.toLowerCase()}`,
      note,
      x: { name: 'Position', unit: length.unit },
      y: { name, unit: measure.unit },
      curves: [{ name, x, y: values, style: 'line' }],
    },
  ]
}
