import { isCampbellResult, modeOnDiagram, type CampbellDetails, type ModeList } from '../../../core/models/campbell'
import { formatNumber } from '../../../core/expr/display'
import { extentOf, type Chart, type Curve } from '../../charts/chart'
import { guide, solidAndDashed } from '../../charts/pieces'
import { rpm } from '../measure'
import { chosenIndex, type StudyView, type Subject, type Table } from '../view'
import { modeName, whirlName } from './modal'

type Height = 'frequency' | 'logDecrement'

const speedAxis = { name: 'Speed', unit: rpm.unit }

const diagramOf = ({ result }: Subject): CampbellDetails => result.details as CampbellDetails
const firstCrossing = ({ lines, speeds }: CampbellDetails): number => lines.length * speeds.length
const lineName = (line: number): string => (line < 0 ? 'Another mode' : `Mode ${line + 1}`)

/** At first, the lowest forward critical speed. */
function chosenPoint(subject: Subject): number {
  const diagram = diagramOf(subject)
  const { crossings, lines } = diagram
  const frequencies = [...lines, crossings].flatMap(({ frequency }) => [...frequency])
  const saved = chosenIndex('point', frequencies.length, subject.choices)
  if (saved !== undefined && frequencies[saved] > 0) return saved
  const forward = crossings.whirl.findIndex((whirl) => whirl > 0)
  return crossings.speed.length
    ? firstCrossing(diagram) + Math.max(forward, 0)
    : frequencies.findIndex((frequency) => frequency > 0)
}

function open({ choices, reveal }: Subject, point: number): void {
  choices.set('point', point)
  reveal()
}

function remarkOn({ whirl, logDecrement }: ModeList, entry: number, damped: boolean): string {
  const sense = whirlName(whirl[entry])
  return [
    sense ? `Whirls ${sense}` : 'Swings in a plane',
    damped && `log decrement ${formatNumber(logDecrement[entry], 3)}`,
  ]
    .filter(Boolean)
    .join(', ')
}

function curvesOf(subject: Subject, height: Height): Curve[] {
  const diagram = diagramOf(subject)
  const { speeds, lines, crossings, damped } = diagram
  const x = rpm.all(speeds)
  const followed = lines.flatMap((line, k) =>
    solidAndDashed(
      {
        name: lineName(k),
        x,
        y: line[height],
        style: 'line',
        remark: height === 'frequency' ? undefined : (entry) => remarkOn(line, entry, false),
        choose: (entry) => open(subject, k * speeds.length + entry),
      },
      'backward',
      (i) =>
        Number.isNaN(line.whirl[i] + line.whirl[i + 1])
          ? undefined
          : (line.whirl[i + 1] || line.whirl[i]) < 0
            ? 'dashed'
            : 'solid',
    ),
  )
  const marks = [false, true].flatMap((isBackward): Curve[] => {
    const entries = [...crossings.speed.keys()].filter((i) => crossings.whirl[i] < 0 === isBackward)
    const mark: Curve = {
      name: isBackward ? 'Critical, backward' : 'Critical',
      x: entries.map((i) => rpm.of(crossings.speed[i])),
      y: entries.map((i) => crossings[height][i]),
      style: 'landmark',
      dashed: isBackward,
      remark: (i) => `At ${crossings.order[entries[i]]}×. ${remarkOn(crossings, entries[i], damped)}`,
      choose: (i) => open(subject, firstCrossing(diagram) + entries[i]),
    }
    return entries.length ? [mark] : []
  })
  const { speed, mode } = modeOnDiagram(diagram, chosenPoint(subject))
  return [
    ...followed,
    ...marks.reverse(),
    { name: 'Shown in 3D', x: [rpm.of(speed)], y: mode.values[height].data, style: 'current' },
  ]
}

/** Each runs out from rest, and ends where it leaves the chart. */
function orderLines({ speeds, orders }: CampbellDetails, highest: number): Curve[] {
  const ends = [speeds[0], speeds[speeds.length - 1]].sort((a, b) => a - b)
  return orders.flatMap((order) =>
    [1, -1].flatMap((sign) => {
      const [near, far] = ends.map((speed) => Math.max(sign * speed, 0)).sort((a, b) => a - b)
      const last = Math.min(far, (2 * Math.PI * highest) / order)
      const point = (speed: number): [number, number] => [rpm.of(sign * speed), (order * speed) / (2 * Math.PI)]
      return last > near ? [guide(`${order}×`, point(near), point(last))] : []
    }),
  )
}

function diagramChart(subject: Subject): Chart {
  const diagram = diagramOf(subject)
  const curves = curvesOf(subject, 'frequency')
  return {
    id: 'campbell',
    title: 'Campbell diagram',
    note: 'Backward whirl is dashed. Click a point to see its mode',
    x: speedAxis,
    y: { name: diagram.damped ? 'Damped frequency' : 'Frequency', unit: 'Hz', covers: [0, 0] },
    curves: [...curves, ...orderLines(diagram, extentOf(curves, 'y')[1])],
  }
}

function stabilityChart(subject: Subject): Chart {
  const curves = curvesOf(subject, 'logDecrement')
  const [first, last] = extentOf(curves, 'x')
  const onset = subject.result.values.onsetSpeeds?.data.at(0)
  return {
    id: 'stability',
    title: 'Stability',
    note: onset === undefined ? 'No mode grows: no log decrement is below 0' : `Unstable from ${rpm.text(onset, 5)}`,
    x: speedAxis,
    y: { name: 'Log decrement', unit: '' },
    curves: [...curves, guide('', [first, 0], [last, 0])],
  }
}

function modeColumns({ frequency, whirl, logDecrement }: ModeList, damped: boolean, prefix = ''): Table['columns'] {
  return [
    { name: `${prefix}Whirl`, values: Array.from(whirl, whirlName) },
    { name: `${prefix}Frequency`, unit: 'Hz', values: frequency },
    ...(damped ? [{ name: `${prefix}Log decrement`, unit: '', values: logDecrement }] : []),
  ]
}

function tablesOf(subject: Subject): Table[] {
  const diagram = diagramOf(subject)
  const { speeds, lines, crossings, damped, orders } = diagram
  const row = chosenPoint(subject) - firstCrossing(diagram)
  const criticals: Table = {
    title: 'Critical speeds',
    columns: [
      { name: 'Line', values: Array.from(crossings.line, lineName) },
      { ...speedAxis, values: rpm.all(crossings.speed) },
      ...(orders.length > 1 ? [{ name: 'Order', values: crossings.order }] : []),
      ...modeColumns(crossings, damped),
    ],
    chosen: row < 0 ? undefined : row,
    choose: (entry) => subject.choices.set('point', firstCrossing(diagram) + entry),
  }
  const columns = [
    { ...speedAxis, values: rpm.all(speeds) },
    ...lines.flatMap((line, k) => modeColumns(line, damped, `${lineName(k)}: `)),
  ]
  return [...(crossings.speed.length ? [criticals] : []), { title: 'Lines', columns }]
}

/** A line's stations and crossings, along the speed. */
function pointsOn(diagram: CampbellDetails, line: number): { point: number; speed: number }[] {
  const { speeds, lines, crossings } = diagram
  const stations = [...speeds].flatMap((speed, i) =>
    lines[line]?.frequency[i] > 0 ? [{ point: line * speeds.length + i, speed }] : [],
  )
  const marks = [...crossings.speed].flatMap((speed, i) =>
    crossings.line[i] === line ? [{ point: firstCrossing(diagram) + i, speed }] : [],
  )
  return [...stations, ...marks].sort((a, b) => a.speed - b.speed)
}

export const campbellView: StudyView = {
  suits: isCampbellResult,
  chartsBeside: true,
  controls: async () => (await import('../../explorer/PointStepper.vue')).default,
  charts: (subject) => [diagramChart(subject), ...(diagramOf(subject).damped ? [stabilityChart(subject)] : [])],
  tables: tablesOf,

  focus(subject) {
    const [diagram, point] = [diagramOf(subject), chosenPoint(subject)]
    const { speed, mode } = modeOnDiagram(diagram, point)
    const order = diagram.crossings.order[point - firstCrossing(diagram)]
    const decrement = diagram.damped ? `, log decrement ${formatNumber(mode.values.logDecrement.data[0], 3)}` : ''
    return {
      caption: `${order ? `Critical speed at ${order}×:` : 'At'} ${rpm.text(speed, 5)}${decrement}`,
      source: mode,
    }
  },

  stepper(subject) {
    const [diagram, point] = [diagramOf(subject), chosenPoint(subject)]
    const { speed, mode } = modeOnDiagram(diagram, point)
    const line = diagram.crossings.line[point - firstCrossing(diagram)] ?? Math.floor(point / diagram.speeds.length)
    const stops = pointsOn(diagram, line)
    const nearest = (other: number): number =>
      pointsOn(diagram, other).reduce((a, b) => (Math.abs(b.speed - speed) < Math.abs(a.speed - speed) ? b : a)).point
    return {
      label: 'Speed',
      count: stops.length,
      current: stops.findIndex((stop) => stop.point === point),
      text: `${rpm.text(speed, 5)} · ${modeName(mode, 0)}`,
      choose: (stop) => subject.choices.set('point', stops[stop].point),
      lines: {
        names: diagram.lines.map((_, k) => lineName(k)),
        current: line,
        choose: (other) => subject.choices.set('point', nearest(other)),
      },
    }
  },
}
