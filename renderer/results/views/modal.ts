import type { Field, Result } from '../../../core/common/result'
import { formatNumber } from '../../../core/expr/display'
import type { Chart, Curve } from '../../charts/chart'
import { fieldAt, magnitudes, peakOf, rangeOf } from '../motion'
import { beamShape, column, valuesAlong, valueTables } from '../values'
import { chosenIndex, type StudyView, type Subject } from '../view'

const shapesToAChart = 6
const titles = new Map([
  ['frequency', 'Frequency'],
  ['logDecrement', 'Logarithmic decrement'],
])

export function modeCount({ values, fields }: Result): number {
  const shape: Field | undefined = fields.displacement
  if (shape?.axis === 'index') return shape.at.length
  return values.frequency?.axis === 'index' ? values.frequency.data.length : 0
}

export function chosenMode({ result, choices }: Subject): number {
  return chosenIndex('mode', modeCount(result), choices) ?? 0
}

export function whirlName(whirl: number): string {
  return whirl > 0.5 ? 'forward' : whirl < -0.5 ? 'backward' : ''
}

const whirlOf = ({ values }: Result, mode: number): string => whirlName(values.whirl?.data[mode] ?? 0)

export function modeName(result: Result, mode: number): string {
  const frequency = result.values.frequency?.data[mode]
  const facts = [frequency === undefined ? '' : `${formatNumber(frequency, 5)} Hz`, whirlOf(result, mode)]
  return [`Mode ${result.values.frequency?.at[mode] ?? mode + 1}`, facts.filter(Boolean).join(', ')]
    .filter(Boolean)
    .join(': ')
}

/** The mode when it deflects most, along the direction of that deflection. A real, plane mode is just itself. */
function planeShape(field: Field, mode: number): Float64Array {
  const count = field.components.length
  const vectors = fieldAt(field, { mode, progress: peakOf(field, mode).progress })
  if (count === 1) return vectors
  const sizes = magnitudes(vectors, new Float64Array(vectors.length / count))
  const [, largest] = rangeOf(sizes)
  const [u, v] = vectors.subarray(count * sizes.indexOf(largest))
  return sizes.map((_, i) => (vectors[count * i] * u + vectors[count * i + 1] * v) / largest)
}

function shapeCharts(subject: Subject): Chart[] {
  const beam = beamShape(subject)
  if (!beam) return []
  const current = chosenMode(subject)
  const first = current - (current % shapesToAChart)
  const count = Math.min(shapesToAChart, modeCount(subject.result) - first)
  const curves = Array.from({ length: count }, (_, i): Curve => {
    const mode = first + i
    const choose = (): void => subject.choices.set('mode', mode)
    const y = planeShape(beam.field, mode)
    return { name: `Mode ${mode + 1}`, x: beam.x, y, style: 'line', faint: mode !== current, choose }
  })
  const note = `Normalised to 1${beam.field.imaginary ? ', in the plane and at the instant of the peak' : ' at the largest deflection'}`
  const y = { name: 'Normalised deflection', unit: '' }
  return [{ id: 'shapes', title: 'Mode shapes', note, x: beam.axis, y, curves }]
}

function frequencyCharts({ result, choices }: Subject): Chart[] {
  const frequencies = result.values.frequency?.data
  if (!frequencies) return []
  const curves = ['', 'forward', 'backward'].flatMap((whirl): Curve[] => {
    const modes = [...frequencies.keys()].filter((mode) => whirlOf(result, mode) === whirl)
    const name = whirl ? `Whirls ${whirl}` : 'Frequency'
    const [x, y] = [modes.map((mode) => mode + 1), modes.map((mode) => frequencies[mode])]
    return modes.length ? [{ name, x, y, style: 'bars', choose: (entry) => choices.set('mode', modes[entry]) }] : []
  })
  const title = result.values.logDecrement ? 'Damped natural frequencies' : 'Natural frequencies'
  return [{ id: 'frequencies', title, x: { name: 'Mode' }, y: { name: 'Frequency', unit: 'Hz' }, curves }]
}

export const modalView: StudyView = {
  suits: (result) => modeCount(result) > 0,

  charts: (subject) => [...shapeCharts(subject), ...frequencyCharts(subject)],

  tables(subject) {
    const { result, choices } = subject
    const modes = Array.from({ length: modeCount(result) }, (_, mode) => mode)
    const columns = valuesAlong(subject, 'index').map(([name, { unit, data }]) =>
      name === 'whirl'
        ? { name: 'Whirl', values: modes.map((mode) => whirlOf(result, mode)) }
        : column(subject, titles.get(name) ?? name, unit, data),
    )
    const table = {
      title: 'Modes',
      columns: [{ name: 'Mode', values: modes.map((mode) => mode + 1) }, ...columns],
      chosen: chosenMode(subject),
      choose: (row: number) => choices.set('mode', row),
    }
    return [table, ...valueTables(subject)]
  },
}
