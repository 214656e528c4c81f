import { componentOf } from '../../motion'
import { column } from '../../values'
import type { Table } from '../../view'
import { slipAmplitudes } from './along'
import { stateName } from './course'
import type { Zone } from './pair'
import { unitOfModes } from './solver'

/** A row for each node at each step. Its columns are made when first read. */
function nodeTable(zone: Zone): Table {
  const { subject, details, pair, first, end } = zone
  const steps = Array.from(details.times.keys())
  const rows = (of: (step: number) => ArrayLike<number>): number[] => steps.flatMap((step) => Array.from(of(step)))
  const byStep = (name: string, unit: string, values: Float64Array): Table['columns'][number] =>
    column(
      subject,
      name,
      unit,
      rows((step) => zone.at(values, step)),
    )
  const byNode = (name: string, values: Float64Array): Table['columns'][number] =>
    column(
      subject,
      name,
      'm',
      rows(() => values.subarray(first, end)),
    )
  const times = (step: number): Float64Array => new Float64Array(end - first).fill(details.times[step])
  let columns: Table['columns'] | undefined
  return {
    title: `Along ${pair.name}`,
    get columns() {
      return (columns ??= [
        ...(steps.length > 1 ? [column(subject, 'Time', 's', rows(times))] : []),
        byNode('Position', pair.position),
        ...['x', 'y'].map((name, k) => byNode(name, componentOf(pair.points, k, 2))),
        { name: 'State', values: rows((step) => zone.at(pair.state, step)).map(stateName) },
        byStep('Pressure', 'Pa', pair.pressure),
        byStep('Shear', 'Pa', pair.shear),
        byStep('Surface stress', 'Pa', pair.surfaceStress),
        byStep('Gap', 'm', pair.gap),
        byStep('Slip', 'm', pair.slip),
        byStep('Slip amplitude', 'm', slipAmplitudes(pair)),
        byStep('Frictional work', 'J/m^2', pair.work),
      ])
    },
  }
}

function forceTable({ subject, details, pair }: Zone): Table {
  const both = (stem: string, suffix: string, unit: string, values: Float64Array): Table['columns'] =>
    ['x', 'y'].map((name, k) => column(subject, `${stem}${name}${suffix}`, unit, componentOf(values, k, 2)))
  const columns = [...both('f', ' on the body', 'N', pair.force), ...both('Mean u', '', 'm', pair.displacement)]
  return { title: `Forces of ${pair.name}`, columns: [column(subject, 'Time', 's', details.times), ...columns] }
}

function spectrumTables({ subject, details }: Zone): Table[] {
  return details.modes.map((modes) => ({
    title: `SVD of the ${modes.of}s`,
    columns: [
      { name: 'Mode', values: modes.values.map((_, i) => i + 1) },
      column(subject, 'Singular value', unitOfModes(modes), modes.values),
      { name: 'Share of the energy so far', values: modes.energy },
    ],
  }))
}

export function contactTables(zone: Zone): Table[] {
  return [nodeTable(zone), forceTable(zone), ...(zone.details.times.length > 1 ? spectrumTables(zone) : [])]
}
