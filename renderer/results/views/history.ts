import { frameOf, scalar } from '../../../core/common/result'
import type { Chart, Curve } from '../../charts/chart'
import { thinned } from '../../charts/thinning'
import { bracket } from '../bracket'
import { harmonicsOf } from '../harmonics'
import { Measure } from '../measure'
import { amplitudesOf, rangeOf, timeAt } from '../motion'
import { beamShape, column, valuesAlong, valueTables, type BeamShape, type Named } from '../values'
import type { StudyView, Subject, Table } from '../view'

const fewestHarmonics = 5

/** Only histories of one unit share an axis. */
function byUnit(histories: Named[]): [unit: string, Named[]][] {
  const units = new Set(histories.map(([, { unit }]) => unit))
  return [...units].map((unit) => [unit, histories.filter(([, series]) => series.unit === unit)])
}

function quantityName(unit: string, group: Named[]): string {
  return group.length === 1 ? group[0][0] : unit === 'm' ? 'Deflection' : unit === 'N' ? 'Force' : 'Value'
}

function historyCharts(subject: Subject): Chart[] {
  return byUnit(valuesAlong(subject, 'phase', 'time')).map(([unit, group]) => {
    const measure = Measure.ofResult(unit, subject.system)
    const { axis, at } = group[0][1]
    return {
      id: `history ${unit}`,
      title: axis === 'phase' ? 'Probes over one period' : 'Probes over time',
      x: { name: 'Time', unit: 's' },
      y: { name: quantityName(unit, group), unit: measure.unit },
      curves: group.map(([name, { at, data }]) => ({ name, ...thinned(at.slice(), measure.all(data)), style: 'line' })),
      cursor: (progress) => [{ x: timeAt(at, progress) }],
    }
  })
}

/** The spectra of these histories, cut after the last harmonic that any of them has. */
function spectra(group: Named[]): { orders: number[]; amplitudes: Float64Array[] } {
  const whole = group.map(([, { data }]) => harmonicsOf(data))
  const lasts = whole.map((each) => each.findLastIndex((size) => size > 1e-9 * rangeOf(each)[1]))
  const amplitudes = whole.map((each) => each.slice(0, Math.max(fewestHarmonics, ...lasts) + 1))
  return { orders: [...amplitudes[0].keys()], amplitudes }
}

function harmonicCharts(subject: Subject): Chart[] {
  return byUnit(valuesAlong(subject, 'phase')).map(([unit, group]) => {
    const measure = Measure.ofResult(unit, subject.system)
    const { orders, amplitudes } = spectra(group)
    return {
      id: `harmonics ${unit}`,
      title: 'Harmonic content',
      note: 'Harmonic 0 is the size of the mean',
      x: { name: 'Harmonic' },
      y: { name: 'Amplitude, zero-to-peak', unit: measure.unit },
      curves: group.map(([name], i) => ({ name, x: orders, y: measure.all(amplitudes[i]), style: 'bars' })),
    }
  })
}

function amplitudeChart({ field, axis, x, length }: BeamShape): Chart {
  return {
    id: 'amplitude',
    title: 'Amplitude along the beam',
    note: field.components.length > 1 ? 'The largest radius of each orbit' : undefined,
    x: axis,
    y: { name: 'Amplitude, zero-to-peak', unit: length.unit, covers: [0, 0] },
    curves: [{ name: 'Amplitude, zero-to-peak', x, y: length.all(amplitudesOf(field)), style: 'line' }],
  }
}

/** At the probes, or else where the shaft moves most. */
function orbitPlaces({ field, mesh }: BeamShape): number[] {
  const probes = mesh.parts.filter(({ role }) => role === 'probe').map(({ sizes }) => Number(sizes[0].toPrecision(12)))
  if (probes.length) return [...new Set(probes)]
  const amplitudes = amplitudesOf(field)
  return [mesh.x[amplitudes.indexOf(rangeOf(amplitudes)[1])]]
}

export function orbitChart(beam: BeamShape): Chart {
  const { field, mesh, length } = beam
  const curves = orbitPlaces(beam).map((position): Curve => {
    const [point, share] = bracket(mesh.x, position)
    const [x, y] = [0, 1].map((k) =>
      field.at.map((_, frame) => {
        const values = frameOf(field, frame)
        return length.of((1 - share) * values[2 * point + k] + share * values[2 * point + 2 + k])
      }),
    )
    return { name: `x = ${length.text(position)}`, x, y, style: 'line' }
  })
  return {
    id: 'orbits',
    title: 'Orbits',
    note: `${curves.length === 1 ? `At ${curves[0].name}. ` : ''}Forward whirl runs anticlockwise`,
    x: { name: 'Deflection u', unit: length.unit },
    y: { name: 'Deflection v', unit: length.unit },
    curves,
    square: true,
    cursor(progress) {
      const [i, share] = bracket(field.at, timeAt(field.at, progress))
      const between = (values: ArrayLike<number>): number => (1 - share) * values[i] + share * values[i + 1]
      return curves.map(({ x, y }) => ({ x: between(x), y: between(y) }))
    },
  }
}

/** From the solver's own extremes, which lie between the samples. */
function amplitudeValues({ result }: Subject): Named[] {
  return valuesAlong({ result }, 'phase').flatMap(([name, { unit }]): Named[] => {
    const [high, low] = ['max', 'min'].map((end) => result.values[`${name}.${end}`]?.data[0])
    if (high === undefined || low === undefined) return []
    return [[`${name} amplitude, zero-to-peak`, scalar((high - low) / 2, unit)]]
  })
}

function historyTables(subject: Subject): Table[] {
  const histories = valuesAlong(subject, 'phase', 'time')
  if (!histories.length) return []
  const { axis, at } = histories[0][1]
  const columns = histories.map(([name, { unit, data }]) => column(subject, name, unit, data))
  const history = { title: 'History', columns: [column(subject, 'Time', 's', at), ...columns] }
  if (axis !== 'phase') return [history]
  const { orders, amplitudes } = spectra(histories)
  const sizes = histories.map(([name, { unit }], i) => column(subject, `${name}, zero-to-peak`, unit, amplitudes[i]))
  return [history, { title: 'Harmonics', columns: [{ name: 'Harmonic', values: orders }, ...sizes] }]
}

/** Periodic motions, and any other result that runs in time. */
export const historyView: StudyView = {
  suits: ({ values, fields }) =>
    [...Object.values(values), ...Object.values(fields)].some(({ axis }) => axis === 'phase' || axis === 'time'),

  charts(subject) {
    const beam = beamShape(subject)
    const periodic = beam?.field.axis === 'phase'
    return [
      ...historyCharts(subject),
      ...(periodic && beam.field.components.length === 2 ? [orbitChart(beam)] : []),
      ...harmonicCharts(subject),
      ...(periodic ? [amplitudeChart(beam)] : []),
    ]
  },

  tables: (subject) => [
    ...valueTables(subject, [...valuesAlong(subject, 'none'), ...amplitudeValues(subject)]),
    ...historyTables(subject),
  ],
}
