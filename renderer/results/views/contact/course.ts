import { contactStates } from '../../../../core/models/solid/contact/details'
import type { Chart, Curve } from '../../../charts/chart'
import { Measure } from '../../measure'
import { componentOf, rangeOf, timeAt } from '../../motion'
import { stepAt, type Zone } from './pair'

export const stateName = (state: number): string => contactStates[state].replace(/^./, (first) => first.toUpperCase())

/** A node stands for the stretch to halfway to its neighbours, and a step for the time since the one before. */
export function stateMap(zone: Zone): Chart {
  const { x: places, details, pair } = zone
  const { times } = details
  const border = (i: number): number => (places[Math.max(i - 1, 0)] + places[Math.min(i, places.length - 1)]) / 2
  const corners = contactStates.map(() => ({ x: [] as number[], y: [] as number[] }))
  times.forEach((time, step) => {
    const states = zone.at(pair.state, step)
    for (let from = 0, to = 1; to <= states.length; to++) {
      if (states[to] === states[from]) continue
      corners[states[from]].x.push(step ? times[step - 1] : 0, time)
      corners[states[from]].y.push(border(from), border(to))
      from = to
    }
  })
  return {
    id: 'states',
    title: 'Open, stick and slip',
    x: { name: 'Time', unit: 's' },
    y: { ...zone.axis, name: 'Position' },
    silent: true,
    curves: [1, 2, 0].map((state): Curve => ({
      name: stateName(state),
      ...corners[state],
      style: 'cells',
      faint: !state,
    })),
    cursor: (progress) => [{ x: timeAt(times, progress) }],
  }
}

/** One for each axis along which the contact carries a force. */
export function forceCharts({ subject, details, pair }: Zone): Chart[] {
  const [length, force] = ['m', 'N'].map((unit) => Measure.ofResult(unit, subject.system))
  const sizeOf = (values: Float64Array): number => Math.max(...rangeOf(values).map(Math.abs))
  return ['x', 'y'].flatMap((name, k): Chart[] => {
    const pushes = componentOf(pair.force, k, 2).map((value) => -value)
    if (!(sizeOf(pushes) > 1e-6 * sizeOf(pair.force))) return []
    const [x, y] = [length.all(componentOf(pair.displacement, k, 2)), force.all(pushes)]
    return [
      {
        id: `force ${name}`,
        title: `Force against displacement, along ${name}`,
        note: 'What the body exerts, against its mean relative motion',
        x: { name: `Displacement along ${name}`, unit: length.unit },
        y: { name: `Force along ${name}`, unit: force.unit },
        curves: [{ name: `Force along ${name}`, x, y, style: 'marked' }],
        cursor: (progress) => [stepAt(details, progress)].map((step) => ({ x: x[step], y: y[step] })),
      },
    ]
  })
}
