import type { BeamMesh } from '../../../../core/common/mesh'
import { frameOf, type Field } from '../../../../core/common/result'
import { formatNumber } from '../../../../core/expr/display'
import type { Chart, ChartAxis, Curve } from '../../../charts/chart'
import { guide } from '../../../charts/pieces'
import { thinned } from '../../../charts/thinning'
import { bracket } from '../../bracket'
import { Measure } from '../../measure'
import { fieldAt, rangeOf, timeAt } from '../../motion'
import { alongRoute, chosenRoute } from '../../route'
import type { Subject } from '../../view'

/** The temperature along a line: through a wall, or along a path in a body. */
export interface Profile {
  title: string
  axis: ChartAxis
  /** From one frame of the temperature and, where a face moves, of the positions. In SI units. */
  of(temperatures: Float64Array, positions?: Float64Array): { x: ArrayLike<number>; y: ArrayLike<number> }
  /** Between the layers. */
  interfaces: number[]
}

/** Of the map, along time and along the line. */
const mapNodes = [201, 161]

function throughWall({ x, parts }: BeamMesh, unit: string): Profile {
  return {
    title: 'through the wall',
    axis: { name: 'Position', unit },
    of: (y, positions = x) => ({ x: positions, y }),
    interfaces: parts.slice(1).flatMap((part) => ('points' in part ? x[part.points[0]] : [])),
  }
}

export function profileOf({ result, system, choices }: Subject): Profile | undefined {
  const { mesh } = result.fields.temperature
  const { unit } = Measure.ofResult('m', system)
  if (mesh.kind === 'beam') return throughWall(mesh, unit)
  const route = chosenRoute(mesh, choices)
  return (
    route && {
      title: `along ${route.name}`,
      axis: { name: 'Distance along the path', unit },
      of: (temperatures) => ({ x: route.distances, y: alongRoute(route, temperatures, 1, 0) }),
      interfaces: [],
    }
  )
}

function framesOf(profile: Profile, { result }: Subject): ReturnType<Profile['of']>[] {
  const { temperature, position }: { temperature: Field; position?: Field } = result.fields as { temperature: Field }
  return Array.from(temperature.at, (_, i) => profile.of(frameOf(temperature, i), position && frameOf(position, i)))
}

/** Its axes have room for the whole run, so that they hold still as the time changes. */
function profileChart(profile: Profile, frames: ReturnType<typeof framesOf>, { result, system }: Subject): Chart {
  const { temperature, position }: Partial<typeof result.fields> = result.fields
  const [length, measure] = [Measure.ofResult('m', system), Measure.ofTemperature(system)]
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    frames.reduce((range, frame) => rangeOf(frame[axis], range), rangeOf([])),
  )
  const [low, high] = ys.map(measure.of)
  const interfaces = profile.interfaces
    .map(length.of)
    .map((x) => ({ ...guide('', [x, low], [x, high]), name: 'Interface' }))
  const curvesOf = ({ x, y }: (typeof frames)[number]): Curve[] => [
    { name: 'Temperature', ...thinned(length.all(x), measure.all(y)), style: 'line' },
    ...interfaces,
  ]
  let latest: { progress: number; moment: Pick<Chart, 'curves' | 'note'> } | undefined
  function during(progress: number): Pick<Chart, 'curves' | 'note'> {
    if (latest?.progress === progress) return latest.moment
    const [T, x] = [temperature, position].map((field) => field && fieldAt(field, { mode: 0, progress }))
    const note = `At t = ${formatNumber(timeAt(result.fields.temperature.at, progress), 4)} s`
    latest = { progress, moment: { curves: T ? curvesOf(profile.of(T, x)) : [], note } }
    return latest.moment
  }
  return {
    id: 'profile',
    title: `Temperature ${profile.title}`,
    x: { ...profile.axis, covers: [length.of(xs[0]), length.of(xs[1])] },
    y: { name: 'Temperature', unit: measure.unit, covers: [low, high] },
    curves: curvesOf(frames[frames.length - 1]),
    ...(frames.length > 1 && { during }),
  }
}

const evenly = (count: number, [low, high]: readonly number[]): Float64Array =>
  new Float64Array(count).map((_, i) => low + ((high - low) * i) / (count - 1))

/** Where there is no material, it is striped. */
function mapChart(profile: Profile, frames: ReturnType<typeof framesOf>, subject: Subject, front?: Curve): Chart {
  const { at } = subject.result.fields.temperature
  const [length, measure] = [Measure.ofResult('m', subject.system), Measure.ofTemperature(subject.system)]
  const times = evenly(mapNodes[0], [at[0], at[at.length - 1]])
  const places = evenly(
    mapNodes[1],
    frames.reduce((range, { x }) => rangeOf(x, range), rangeOf([])),
  )
  const [values, barred] = [0, 1].map(() => new Float64Array(times.length * places.length))
  const slack = (places[1] - places[0]) / 2
  const columns = frames.map(({ x, y }) =>
    places.map((place) => {
      const [i, share] = bracket(x, place)
      return place < x[0] - slack || place > x[x.length - 1] + slack ? NaN : y[i] + share * (y[i + 1] - y[i])
    }),
  )
  times.forEach((time, i) => {
    const [frame, share] = bracket(at, time)
    for (let j = 0; j < places.length; j++) {
      const T = (1 - share) * columns[frame][j] + share * columns[frame + 1][j]
      barred[j * times.length + i] = Number(Number.isNaN(T))
      values[j * times.length + i] = measure.of(T)
    }
  })
  const axis = { name: 'Temperature', unit: measure.unit }
  const choose = (i: number): void => subject.seek?.(i / (times.length - 1))
  return {
    id: 'map',
    title: 'Temperature over position and time',
    note: barred.includes(1) ? 'Stripes lie outside the material' : undefined,
    x: { name: 'Time', unit: 's' },
    y: profile.axis,
    curves: front ? [front] : [],
    silent: true,
    surface: { axis, x: times, y: length.all(places), values, barred, choose },
    cursor: (progress) => [{ x: timeAt(at, progress) }],
  }
}

/** `front` is drawn over the map. */
export function profileCharts(subject: Subject, front?: Curve): Chart[] {
  const profile = profileOf(subject)
  const frames = profile ? framesOf(profile, subject) : []
  if (!profile || !Array.from(frames[0].y).some(Number.isFinite)) return []
  return [
    profileChart(profile, frames, subject),
    ...(frames.length > 1 ? [mapChart(profile, frames, subject, front)] : []),
  ]
}
