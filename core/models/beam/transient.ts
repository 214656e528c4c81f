import { silent, type Monitor } from '../../common/monitor'
import { refuse, type ProblemList } from '../../common/problems'
import type { Result, Series } from '../../common/result'
import { formatNumber } from '../../expr/display'
import type { Formula } from '../../expr/formula'
import { axpy } from '../../linalg'
import { percent } from '../../solvers/harmonic'
import { History } from '../../solvers/time/history'
import { stopsAmong } from '../../solvers/time/signals'
import type { Instant } from '../../solvers/time/modal-stepper'
import { vibrate, type Passage } from '../../solvers/time/vibrate'
import type { SolveOptions, TransientSettings } from '../model'
import { functionOf, type Beam } from './beam'
import { checkMass } from './checks'
import { actionsOn, Dynamics } from './dynamics'
import { outlineGauges, readingsOf, type Gauge } from './gauges'
import { drivesOf } from './loads'
import { cornersIn, MovingBeam, type Meter } from './moving'
import { displacementField, outlineOf } from './outline'
import type { CompiledBeam } from './reader'
import { checkStatic, equilibriumOf } from './static'
import { largeDeflectionWarnings } from './validity'
import type { Vibration } from './vibration'

/** The rotor's speed in rad/s at each of a transient's times, where it varies. */
export interface RunUpDetails {
  kind: 'runUp'
  speeds: Float64Array
}

type Initial = CompiledBeam['initial']

const [fewestModes, mostModes] = [10, 160]
/** How much of the motion the highest modes may carry by their inertia. */
const allowedTail = 3e-4
/** The share of an acceleration's peak that the highest modes may make up without a warning. */
const allowedJar = 0.05
const mostFieldValues = 4e6

export function checkTransient(beam: Beam, initial: Initial, problems: ProblemList): void {
  checkMass(beam, problems)
  if (initial && 'state' in initial)
    return checkStatic(
      { ...beam, unbalances: [], supports: beam.supports.map((support) => ({ ...support, motions: [] })) },
      problems,
    )
  const across = !beam.rotor && (initial?.v ?? initial?.dv)
  if (across) problems.error(across.path, 'Only a rotor moves along v. Use u.')
}

/** Each node's value and slope. */
function nodalShape(formula: Formula | undefined, beam: Beam, size: number): Float64Array {
  const shape = new Float64Array(size)
  if (!formula) return shape
  const [value, slope] = [formula, formula.derivative('x')].map((one) => functionOf(one, beam.parameters))
  beam.nodes.x.forEach((x, node) => shape.set([value(x), slope(x)], 2 * node))
  return shape.every(Number.isFinite)
    ? shape
    : refuse(formula.path, 'It has no finite value or slope somewhere along the beam.')
}

function startOf(moving: MovingBeam, initial: Initial = {}): { q: Float64Array; v: Float64Array } {
  const { beam, vibrations, reduced } = moving.dynamics
  const shapes = (...formulas: (Formula | undefined)[]): Float64Array[] =>
    formulas.map((formula) => nodalShape(formula, beam, vibrations[0].plane.size))
  const planes =
    'state' in initial
      ? [equilibriumOf(beam, vibrations).shapes, shapes(undefined, undefined)]
      : [shapes(initial.u, initial.v), shapes(initial.du, initial.dv)]
  const [q, v] = planes.map((given) => {
    const modal = new Float64Array(reduced.size)
    for (const direction of beam.directions) axpy(1, moving.modalShares(direction, given[direction]), modal)
    return modal
  })
  return { q, v }
}

/** How far the loads would deflect the beam if they were slow: a first measure of what an error is. */
function expectedSize({ structure, dynamics }: MovingBeam, stops: Float64Array): number {
  const { mass, stiffness } = structure.system
  const { weights } = dynamics.reduced
  const until = stops[stops.length - 1]
  const load = new Float64Array(mass.length)
  const times = [...Array.from({ length: 64 }, (_, i) => ((i * Math.SQRT2) % 1) * until), ...stops.subarray(0, 2000)]
  const compliance = weights.map((weight, i) => weight / (Math.abs(stiffness[i]) + mass[i] / until ** 2))
  return times.reduce((largest, time) => {
    load.fill(0)
    for (const { pattern, size } of structure.loads) axpy(size(time), pattern, load)
    let sum = 0
    for (let i = 0; i < load.length; i++) sum += compliance[i] * Math.abs(load[i])
    return Math.max(largest, sum || 0)
  }, 0)
}

interface Bounds {
  /** What errors are measured against until the motion is larger. */
  leastSize: number
  /** A pass ends as soon as its tail exceeds this, since it will be repeated with more modes. */
  hopelessTail: number
}

/** One pass through time, with its histories. */
class Run {
  readonly passage: Passage
  readonly values: [string, Series][]
  /** The probes whose samples miss much of their motion. */
  readonly aliased: string[]
  /** The probes of acceleration that the highest modes make up much of, so that more modes would change them. */
  readonly jarred: string[]
  readonly frames: Float64Array[] = []
  readonly frameTimes: number[] = []
  /** The largest deflection that the inertia of the highest modes makes up: a measure of what those left out would add. */
  tail = 0

  constructor(
    moving: MovingBeam,
    initial: Initial,
    { until, times, tolerance }: TransientSettings,
    stops: Float64Array,
    { leastSize, hopelessTail }: Bounds,
    fields: boolean,
    monitor: Monitor,
  ) {
    const { dynamics } = moving
    const { beam, reduced } = dynamics
    const { weights, system } = reduced
    const meterOf = (gauge: Gauge): Meter => moving.meter(dynamics.observer(gauge))
    const probes = readingsOf(beam).map((reading) => ({
      reading,
      meters: reading.gauges.map(meterOf),
      history: new History(),
    }))
    const stations = fields ? outlineGauges(beam, outlineOf(beam)).map(meterOf) : []
    const stride = Math.ceil((times.length * stations.length) / mostFieldValues)
    const highest = reduced.highestModes()
    let next = 0
    let jar = 0
    const observe = (instant: Instant): boolean => {
      const isKept = times[next] <= instant.time + 2e-12 * until
      for (const { reading, meters, history } of probes) {
        const value = reading.isMagnitude
          ? Math.hypot(...meters.map((meter) => meter.read(instant)))
          : meters[0].read(instant)
        history.add(instant.time, value, isKept)
      }
      let tail = 0
      let acceleration = 0
      for (const i of highest) {
        tail += weights[i] * Math.abs(instant.a[i] / system.stiffness[i])
        acceleration += weights[i] * Math.abs(instant.a[i])
      }
      jar = Math.max(jar, acceleration)
      this.tail = Math.max(this.tail, tail)
      if (isKept && next++ % stride === 0) {
        this.frames.push(new Float64Array(stations.map((meter) => meter.read(instant))))
        this.frameTimes.push(times[next - 1])
      }
      return !(this.tail > hopelessTail)
    }
    const glimpse = (time: number, values: Float64Array, at: number): void => {
      for (const { reading, meters, history } of probes) {
        const first = values[at] + meters[0].rest(time)
        const second = meters.length > 1 ? values[at + 1] + meters[1].rest(time) : 0
        history.add(time, reading.isMagnitude ? Math.sqrt(first * first + second * second) : first, false)
        at += meters.length
      }
    }
    const gauges = probes.flatMap(({ meters }) => meters.map(({ gauge }) => gauge))
    this.passage = vibrate(
      moving.structure,
      startOf(moving, initial),
      { stops, tolerance, leastSize, weights },
      { observe, gauges, glimpse },
      monitor,
    )
    this.aliased = probes.filter(({ history }) => history.isAliased()).map(({ reading }) => reading.name)
    const reached = times.slice(0, next)
    this.values = [
      ['times', { axis: 'time', at: reached, data: reached, unit: 's' }],
      ...probes.flatMap(({ reading, history }) => history.values(reading.name, reading.unit, times)),
    ]
    const values = new Map(this.values)
    const peakOf = (name: string): number =>
      Math.max(...['max', 'min'].map((end) => Math.abs(values.get(`${name}.${end}`)?.data[0] ?? 0)))
    this.jarred = probes
      .filter(({ reading: { name, unit } }) => unit === 'm/s^2' && peakOf(name) > 0 && jar > allowedJar * peakOf(name))
      .map(({ reading }) => reading.name)
  }
}

/** Integrates the motion in ever more modes, until the highest no longer move by themselves. */
export function solveTransient(
  beam: Beam,
  vibrations: Vibration[],
  initial: Initial,
  settings: TransientSettings,
  { fields = false, monitor = silent }: SolveOptions,
): Result {
  const actions = actionsOn(beam, vibrations)
  const formulas = [...drivesOf(beam), ...beam.links.flatMap(({ forces }) => forces)]
  const stops = stopsAmong([...settings.times, ...formulas.flatMap((part) => cornersIn(part, beam))], settings.until)
  const allowed = Math.max(Math.min(allowedTail, 30 * settings.tolerance), settings.tolerance)
  let run: Run
  for (let modes = fewestModes, leastSize = Infinity, knownSize = Infinity; ; modes *= 2) {
    const moving = new MovingBeam(
      new Dynamics(beam, vibrations, actions, { modes, quasiStatic: true }, monitor),
      settings.until,
    )
    const hopelessTail = modes < mostModes ? 1.05 * allowed * knownSize : Infinity
    const pass = (): Run => new Run(moving, initial, settings, stops, { leastSize, hopelessTail }, fields, monitor)
    leastSize = Math.min(leastSize, expectedSize(moving, stops))
    run = pass()
    if (!run.passage.failure && run.tail <= hopelessTail && run.passage.size < leastSize / 4) {
      leastSize = run.passage.size
      run = pass()
    }
    if (run.tail > hopelessTail) continue
    if (run.passage.failure || run.tail <= allowed * run.passage.size || modes >= mostModes) break
    knownSize = run.passage.size
  }
  const { passage, frames, frameTimes } = run
  const share = run.tail / passage.size
  const speedAt = beam.rotor?.speedAt
  const runUp: RunUpDetails | undefined = speedAt && {
    kind: 'runUp',
    speeds: settings.times.map((time) => speedAt(time)),
  }
  return {
    converged: !passage.failure,
    ...(passage.failure && {
      failure: `The run stopped at t = ${formatNumber(passage.time)} s: ${passage.failure}. The history so far is kept.`,
    }),
    values: Object.fromEntries(run.values),
    ...(runUp && { details: runUp }),
    fields: frames.length
      ? displacementField(beam, outlineOf(beam), frames, { axis: 'time', at: Float64Array.from(frameTimes), unit: 'm' })
      : {},
    warnings: passage.failure
      ? []
      : [
          ...(share > Math.max(allowed, allowedTail)
            ? [
                `The highest of the ${mostModes} modes used still carry ${percent(share)} of the motion. Smooth the sharpest loads.`,
              ]
            : []),
          ...run.aliased.map(
            (name) =>
              `"${name}" swings faster than its samples can show. Its extremes hold, but its history and spectrum need more samples.`,
          ),
          ...run.jarred.map(
            (name) =>
              `The acceleration "${name}" has not converged: a sudden force rings the highest modes, and more modes would change it. Let the force rise over a time.`,
          ),
          ...largeDeflectionWarnings(beam, passage.size),
        ],
  }
}
