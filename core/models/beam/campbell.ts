import { silent } from '../../common/monitor'
import { failed, indexed, type Result } from '../../common/result'
import { formatInUnit } from '../../expr/display'
import { crossingsOf, onsetsOf } from '../../solvers/modal/crossings'
import { likeness, linesThrough } from '../../solvers/modal/tracking'
import type { CampbellDetails, ModeList } from '../campbell'
import type { CampbellSettings, SolveOptions } from '../model'
import { logDecrementOf } from './modal'
import { outlineOf } from './outline'
import { beyondTables, surveyOf, type RotorStation, type Spinning, type WhirlingMode } from './spinning'

type Entry = WhirlingMode | undefined

/** Fewer stations than this could step over a turn of a line. */
const fewestSteps = 20
const mostShapeValues = 2e7

export const campbellOutputs = ({ damped, orders }: CampbellSettings): string[] => [
  'criticalSpeeds',
  'criticalWhirl',
  ...(damped ? ['criticalLogDecrement', 'onsetSpeeds'] : []),
  ...(orders.length ? ['orderSpeeds', 'orders'] : []),
]

const listOf = (modes: Entry[]): ModeList => ({
  frequency: Float64Array.from(modes, (mode) => (mode ? mode.frequency / (2 * Math.PI) : NaN)),
  whirl: Float64Array.from(modes, (mode) => mode?.whirl ?? NaN),
  logDecrement: Float64Array.from(modes, (mode) => (mode ? logDecrementOf(mode) : NaN)),
})

/** Those that are among the lowest at some station, in the order in which they begin. */
function linesOf(stations: RotorStation[], count: number): Entry[][] {
  return linesThrough(stations.map(({ modes }) => modes))
    .filter((line) => line.some((index) => index >= 0 && index < count))
    .map((line) => line.map((index, at): Entry => stations[at].modes[index]))
}

function lineOf(mode: WhirlingMode, value: number, lines: Entry[][], stations: RotorStation[]): number {
  const after = Math.max(
    1,
    stations.findIndex((station) => station.value >= value),
  )
  const share = (value - stations[after - 1].value) / (stations[after].value - stations[after - 1].value)
  const like = (other: Entry): number => (other ? likeness(mode, other) : 0)
  const scores = lines.map((line) => (1 - share) * like(line[after - 1]) + share * like(line[after]))
  return Math.max(...scores) > 0.1 ? scores.indexOf(Math.max(...scores)) : -1
}

function packed(modes: Entry[], points: number): Float32Array | undefined {
  const size = 2 * points
  const fits = modes.every((mode) => !mode || mode.shape.real.length === size)
  if (!fits || 2 * size * modes.length > mostShapeValues) return undefined
  const data = new Float32Array(2 * size * modes.length)
  modes.forEach((mode, i) => {
    data.set(mode?.shape.real ?? [], 2 * i * size)
    data.set(mode?.shape.imaginary ?? [], (2 * i + 1) * size)
  })
  return data
}

function warningsOf(stations: RotorStation[], onsets: RotorStation[], count: number, order: number): string[] {
  const rpm = ({ speed }: RotorStation): string => formatInUnit(speed, 'rpm', 5)
  const beyond = stations.some(({ modes, speed }) => modes[count]?.frequency < order * Math.abs(speed))
  const diverging = stations.find(({ diverges }) => diverges)
  return [
    beyond &&
      `Modes above the lowest ${count} also meet ${order}× the speed in this range, and are left out. Ask for more modes.`,
    onsets[0] && `The rotor is unstable from ${rpm(onsets[0])}: a mode grows in time.`,
    diverging && `The rotor is unstable at ${rpm(diverging)}: it drifts away without swinging.`,
  ].filter((warning) => typeof warning === 'string')
}

/** A rotor's modes along its speed, and the speeds at which they meet it or its multiples. */
export function solveCampbell(
  rotor: Spinning,
  { along, count, damped, steps, orders: extra }: CampbellSettings,
  { fields, monitor = silent }: SolveOptions,
): Result {
  const survey = surveyOf(rotor, along, { count, damped, steps: Math.max(steps, fewestSteps) }, monitor)
  const stations = survey.even
  const lines = linesOf(stations, count)
  if (!lines.length) return failed('The rotor has no mode that swings. Give it mass, more elements, or less damping.')
  const orders = [...new Set([1, ...extra])]
  const found = orders.flatMap((order) =>
    crossingsOf(survey, order).map(({ station: { value, speed, modes }, index }) => ({
      value,
      speed,
      order,
      mode: modes[index],
    })),
  )
  const onsets = damped ? onsetsOf(survey) : []
  const crossings = {
    ...listOf(found.map(({ mode }) => mode)),
    speed: Float64Array.from(found, ({ speed }) => speed),
    order: Float64Array.from(found, ({ order }) => order),
    line: Float64Array.from(found, ({ mode, value }) => lineOf(mode, value, lines, stations)),
  }
  const mesh = outlineOf(rotor.beamAt(along.at(along.range[0])), false)
  const data = fields ? packed([...lines.flat(), ...found.map(({ mode }) => mode)], mesh.x.length) : undefined
  const details: CampbellDetails = {
    kind: 'campbell',
    damped,
    orders,
    speeds: Float64Array.from(stations, ({ speed }) => speed),
    lines: lines.map(listOf),
    crossings,
    ...(data && { shapes: { mesh, data } }),
  }
  const criticals = found.filter(({ order }) => order === 1).length
  return {
    converged: true,
    values: {
      criticalSpeeds: indexed(crossings.speed.subarray(0, criticals), 'rad/s'),
      criticalWhirl: indexed(crossings.whirl.subarray(0, criticals)),
      ...(damped && {
        criticalLogDecrement: indexed(crossings.logDecrement.subarray(0, criticals)),
        onsetSpeeds: indexed(
          onsets.map(({ speed }) => speed),
          'rad/s',
        ),
      }),
      ...(extra.length > 0 && {
        orderSpeeds: indexed(crossings.speed.subarray(criticals), 'rad/s'),
        orders: indexed(crossings.order.subarray(criticals)),
      }),
    },
    fields: {},
    warnings: [
      ...warningsOf(survey.stations, onsets, count, Math.max(...orders)),
      ...beyondTables(rotor, along),
      ...(fields && !data ? ['The shapes are too many to keep. To see them, ask for fewer modes or steps.'] : []),
    ],
    details,
  }
}
