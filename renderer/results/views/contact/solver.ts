import { formatNumber } from '../../../../core/expr/display'
import type { ContactDetails, ContactModes } from '../../../../core/models/solid/contact/details'
import type { Chart, Curve } from '../../../charts/chart'
import { counted } from '../../../document/names'
import { Measure } from '../../measure'
import { componentOf } from '../../motion'
import { chosen, type Selector } from '../../view'
import type { Zone } from './pair'

const modesDrawn = 4
const methodNames = { newton: 'Semi-smooth Newton', latin: 'LATIN', 'latin-fas': 'LATIN/FAS' }

const counting = ({ length }: ArrayLike<number>): number[] => Array.from({ length }, (_, i) => i + 1)

function countedChart(
  title: string,
  x: string,
  y: Chart['y'],
  values: ArrayLike<number>,
  style: Curve['style'],
): Chart {
  return { id: title, title, x: { name: x }, y, curves: [{ name: y.name, x: counting(values), y: values, style }] }
}

export function convergenceCharts({ method, residuals, iterations }: ContactDetails): Chart[] {
  const last = residuals.length ? `, ending at ${formatNumber(residuals[residuals.length - 1], 2)}` : ''
  if (method !== 'newton') {
    const chart = countedChart(
      'Convergence',
      'Relaxation',
      { name: 'Indicator', unit: '', log: true },
      residuals,
      'line',
    )
    return [{ ...chart, note: `${methodNames[method]}: ${counted(residuals.length, 'relaxation')}${last}` }]
  }
  const total = iterations.reduce((sum, count) => sum + count, 0)
  const note = `${methodNames[method]}: ${counted(total, 'iteration')} in all`
  const residual = { name: 'Residual', unit: '', log: residuals.some((value) => value > 0) }
  return [
    { ...countedChart('Iterations of each step', 'Step', { name: 'Iterations' }, iterations, 'bars'), note },
    countedChart('Residual that each step ended with', 'Step', residual, residuals, 'marked'),
  ]
}

export const modesSelector = ({ modes }: ContactDetails): Selector => ({
  key: 'modesOf',
  label: 'Of',
  options: modes.map(({ of }) => ({ value: of, label: of === 'traction' ? 'Tractions' : 'Displacements' })),
})

function chosenModes({ details, subject }: Zone): ContactModes | undefined {
  const of = chosen(modesSelector(details), subject.choices)
  return details.modes.find((each) => each.of === of)
}

export const unitOfModes = ({ of }: ContactModes): string => (of === 'traction' ? 'Pa' : 'm')

export function modeCharts(zone: Zone): Chart[] {
  const modes = chosenModes(zone)
  if (!modes?.values.length) return []
  const { details, pair, subject } = zone
  const { times, pairs } = details
  const nodesOf = (some: typeof pairs): number => some.reduce((sum, { position }) => sum + position.length, 0)
  const [nodes, before] = [nodesOf(pairs), nodesOf(pairs.slice(0, pairs.indexOf(pair)))]
  const measure = Measure.ofResult(unitOfModes(modes), subject.system)
  const shapes = (title: string, axis: Chart['x'], x: Float64Array, y: (mode: number) => Float64Array): Chart => ({
    id: title,
    title,
    x: axis,
    y: { name: 'Mode, of unit length', unit: '' },
    curves: counting(modes.values)
      .slice(0, modesDrawn)
      .map((number) => ({ name: `Mode ${number}`, x, y: y(number - 1), style: 'line' })),
  })
  const space = (part: number) => (mode: number) =>
    componentOf(modes.space.subarray(2 * (mode * nodes + before)), part, 2, new Float64Array(zone.end)).slice(
      zone.first,
    )
  const spectrum = { name: 'Value', unit: measure.unit, log: true }
  const rest = modes.energy.map((share) => Math.max(1 - share, 0))
  const enough = modes.energy.findIndex((share) => share >= 0.999) + 1
  return [
    countedChart('Singular values', 'Mode', spectrum, measure.all(modes.values), 'marked'),
    {
      ...countedChart('Energy left out', 'Modes kept', { name: 'Share left out', unit: '', log: true }, rest, 'marked'),
      note: enough ? `99.9 % of the energy is in ${counted(enough, 'mode')}` : undefined,
    },
    shapes('Space modes, normal', zone.axis, zone.x, space(0)),
    shapes('Space modes, tangential', zone.axis, zone.x, space(1)),
    shapes('Time modes', { name: 'Time', unit: 's' }, times, (mode) =>
      modes.time.subarray(mode * times.length, (mode + 1) * times.length),
    ),
  ]
}
