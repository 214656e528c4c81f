import { frameOf, type Field, type Result } from '../../../../core/common/result'
import { formatNumber } from '../../../../core/expr/display'
import type { Chart, Curve } from '../../../charts/chart'
import { thinned } from '../../../charts/thinning'
import { Measure } from '../../measure'
import { componentOf, timeAt } from '../../motion'
import { routeSelector } from '../../route'
import { column, valuesAlong } from '../../values'
import type { StudyView, Subject, Table } from '../../view'
import { historyView } from '../history'
import { energyCharts, energyTables, thermalDetails } from './energy'
import { profileCharts } from './profiles'

export function temperatureOf({ fields }: Result): Field | undefined {
  return fields.displacement ? undefined : fields.temperature
}

/** Every value in kelvin of a thermal model is a temperature, and not a difference. */
const absolute = (subject: Subject): Subject => ({ ...subject, isTemperature: () => true })

function timeChart(id: string, title: string, y: Chart['y'], curves: Curve[], { result }: Subject): Chart {
  const { at } = result.fields.temperature
  return { id, title, x: { name: 'Time', unit: 's' }, y, curves, cursor: (progress) => [{ x: timeAt(at, progress) }] }
}

const quantities = new Map([
  ['K', 'Temperature'],
  ['m', 'Melting front'],
])

function historyCharts(subject: Subject): Chart[] {
  const histories = valuesAlong(subject, 'time')
  return [...new Set(histories.map(([, { unit }]) => unit))].map((unit) => {
    const [measure, name] = [Measure.ofValue('', unit, absolute(subject)), quantities.get(unit) ?? 'Heat entering']
    const curves = histories
      .filter(([, series]) => series.unit === unit)
      .map(([probe, { at, data }]): Curve => ({ name: probe, ...thinned(at, measure.all(data)), style: 'line' }))
    const chart = timeChart(`history ${unit}`, `${name} over time`, { name, unit: measure.unit }, curves, subject)
    return { ...chart, note: curves.length === 1 ? curves[0].name : undefined }
  })
}

function frontCurve({ result, system }: Subject): Curve | undefined {
  const [front, { at }] = [thermalDetails(result)?.front, result.fields.temperature]
  if (!front || at.length < 2) return undefined
  return { name: 'Melting front', x: at, y: Measure.ofResult('m', system).all(front), style: 'line' }
}

function charts(subject: Subject): Chart[] {
  const [front, histories] = [frontCurve(subject), historyCharts(subject)]
  const [profile, ...maps] = profileCharts(subject, front && { ...front, style: 'thread' })
  if (front && !histories.some(({ id }) => id === 'history m')) {
    const y = { name: front.name, unit: Measure.ofResult('m', subject.system).unit }
    histories.push(timeChart('history m', `${front.name} over time`, y, [front], subject))
  }
  return [...(profile ? [profile] : []), ...histories, ...maps, ...energyCharts(subject)]
}

/** At the last frame. */
function nodeTable(subject: Subject): Table {
  const { position, ...fields }: Partial<Result['fields']> = subject.result.fields
  const { mesh, at, axis } = subject.result.fields.temperature
  const last = at.length - 1
  const places =
    mesh.kind === 'beam'
      ? [position ? frameOf(position, last) : mesh.x]
      : [0, 1].map((k) => componentOf(mesh.coordinates, k, 2))
  return {
    title: axis === 'time' ? `Nodes at t = ${formatNumber(at[last], 4)} s` : 'Nodes',
    columns: [
      ...places.map((values, k) => column(subject, 'xy'[k], 'm', values)),
      ...Object.values(fields).flatMap((field) =>
        field ? column(subject, field.components[0], field.unit, frameOf(field, last)) : [],
      ),
    ],
  }
}

/** Walls and bodies that conduct heat, steady or in time. */
export const thermalView: StudyView = {
  suits: (result) => temperatureOf(result) !== undefined,
  charts,
  tables: (subject) => [
    ...historyView.tables(absolute(subject)),
    ...energyTables(subject),
    nodeTable(absolute(subject)),
  ],
  selectors({ result, choices }) {
    const { mesh } = result.fields.temperature
    const route = mesh.kind === 'plane' ? routeSelector(mesh, choices) : undefined
    return route?.options.length ? [route] : []
  },
}
