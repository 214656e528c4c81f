import { silent } from '../../common/monitor'
import { SolveError } from '../../common/problems'
import { failed, indexed, type Result, type Series } from '../../common/result'
import { formatInUnit } from '../../expr/display'
import { fromRows, maxAbs, norm, type Matrix } from '../../linalg'
import { solutionAt } from '../../solvers/harmonic'
import { Balance } from '../../solvers/harmonic/balance'
import { Family, type BranchPoint } from '../../solvers/harmonic/family'
import { extremesOf, type PeriodicSignal } from '../../solvers/harmonic/history'
import { difference, loadOf, motionOf, pointOf } from '../../solvers/harmonic/newton'
import type { ResponseDetails } from '../branch'
import type { ResponseSettings, SolveOptions } from '../model'
import { directionNames } from './beam'
import { outlineGauges } from './gauges'
import { outlineOf } from './outline'
import { drifting, signalsOf, tailOf, tailWarnings } from './periodic'
import type { PeriodicSetup } from './periodic-setup'
import { isStableMotion } from './stability'

interface CurvePoint extends BranchPoint {
  frequency: number
  harmonics: number
  stable: boolean
  tail: number
  signals: PeriodicSignal[]
  shape: Matrix
  /** What must change little between neighbours: the swing of the whole beam, and of each probe. */
  watched: Float64Array[]
}

const mostPoints = 3000

function curvePoint(station: BranchPoint, { structure }: PeriodicSetup): CurvePoint {
  const { frequency, harmonics, dynamics } = structure
  const problem = structure.problem()
  const solution = solutionAt(new Balance(problem), pointOf(motionOf(station.point), 1))
  const load = structure.lawLoad(solution.forces)
  if (structure.drifts(load)) throw new SolveError(drifting)
  const state = structure.stateUnder(load)
  const signals = signalsOf(structure, state)
  const shape = fromRows(
    outlineGauges(dynamics.beam, outlineOf(dynamics.beam)).map((gauge) => structure.seriesOf(gauge, state)),
  )
  const swing = (series: Float64Array): Float64Array => series.map((term, i) => (i % shape.columns ? term : 0))
  const watched = [shape.data, ...signals.flatMap(({ components }) => components)].map(swing)
  return {
    ...station,
    frequency,
    harmonics,
    signals,
    shape,
    watched,
    tail: tailOf(solution, harmonics),
    stable: isStableMotion(dynamics, problem, solution),
  }
}

/** Adds points until no swing changes by more than a tenth between neighbours, which finds each peak to about 0.1 %. */
function refined(
  points: CurvePoint[],
  halfway: (a: CurvePoint, b: CurvePoint) => CurvePoint | undefined,
): CurvePoint[] {
  for (let round = 0; round < 24 && points.length < mostPoints; round++) {
    const floors = points[0].watched.map((_, k) => 0.03 * Math.max(...points.map(({ watched }) => norm(watched[k]))))
    const areFar = (a: CurvePoint, b: CurvePoint): boolean =>
      (a.stable !== b.stable && round < 5 && !a.isFold && !b.isFold) ||
      floors.some(
        (floor, k) =>
          norm(difference(a.watched[k], b.watched[k])) > 0.1 * Math.max(floor, norm(a.watched[k]), norm(b.watched[k])),
      )
    const before = points
    points = before.flatMap((b, i) => [(i && areFar(before[i - 1], b) && halfway(before[i - 1], b)) || [], b].flat())
    if (points.length === before.length) break
  }
  return points
}

/** The lag of the fundamental behind cos Ωt, in degrees, running on without jumps. */
function lagsOf(series: Float64Array[]): number[] {
  let last = 90
  return series.map(([, real, imaginary]) => {
    const lag = (-Math.atan2(imaginary, real) * 180) / Math.PI
    return (last = lag + 360 * Math.round((last - lag) / 360))
  })
}

function probeValues(points: CurvePoint[]): [string, Series][] {
  return points[0].signals.flatMap(({ name, unit, isMagnitude }, k): [string, Series][] => {
    const ranges = points.map(({ signals }) => extremesOf(signals[k]))
    const series = points.map(({ signals }) => signals[k].components[0])
    const extremes: [string, Series][] = [
      [
        `${name}.max`,
        indexed(
          ranges.map(([, max]) => max),
          unit,
        ),
      ],
      [
        `${name}.min`,
        indexed(
          ranges.map(([min]) => min),
          unit,
        ),
      ],
    ]
    if (isMagnitude) return extremes
    return [
      ...extremes,
      [
        `${name}.amplitude`,
        indexed(
          series.map(([, real, imaginary]) => Math.hypot(real, imaginary)),
          unit,
        ),
      ],
      [`${name}.phase`, indexed(lagsOf(series), 'deg')],
    ]
  })
}

function shapeOf(points: CurvePoint[], { structure }: PeriodicSetup): ResponseDetails['shape'] {
  const { beam } = structure.dynamics
  const { rows, columns } = points[0].shape
  const lastSeen = ({ shape: { data } }: CurvePoint): number => {
    const faint = 1e-4 * maxAbs(data)
    return data.reduce((last, term, i) => (Math.abs(term) > faint ? Math.max(last, i % columns) : last), 1)
  }
  const terms = 1 + 2 * Math.ceil(Math.max(...points.map(lastSeen)) / 2)
  const data = new Float32Array(points.length * rows * terms)
  points.forEach(({ shape }, k) =>
    data.set(
      shape.data.filter((_, i) => i % columns < terms),
      k * rows * terms,
    ),
  )
  return {
    mesh: outlineOf(beam),
    components: beam.directions.map((direction) => directionNames[direction]),
    terms,
    data,
  }
}

/** Follows the periodic motion along a parameter, through its folds. `setUp` takes a value and a least count of modes. */
export function solveResponse(
  { parameter }: ResponseSettings,
  setUp: (value: number, modes?: number) => PeriodicSetup,
  { fields, monitor = silent }: SolveOptions,
): Result {
  const { name, unit, range, siUnit } = parameter
  const valueAt = (share: number): number => range[0] * (1 - share) + range[1] * share
  const modes = Math.max(...range.map((end) => setUp(end).modes))
  const at = (share: number): PeriodicSetup => setUp(valueAt(share), modes)
  const family = new Family((share) => at(share).structure.problem())
  const branches = family.branches(monitor)
  if (!branches.length)
    return failed(`No periodic motion was found at either end of the range. Run the periodic study there to see why.`)

  const evaluated = (station: BranchPoint): CurvePoint => {
    monitor.report({ stage: 'Judging stability', fraction: loadOf(station.point) })
    return curvePoint(station, at(loadOf(station.point)))
  }
  const curves = branches.map(({ points }) =>
    refined(points.map(evaluated), (a, b) => {
      const station = family.halfway(a, b)
      return station && evaluated(station)
    }),
  )
  const points = curves.flat()
  const starts = curves.map((curve) => points.indexOf(curve[0]))
  const folds = points.flatMap(({ isFold }, i) => (isFold ? [i] : []))
  const values = points.map(({ point }) => valueAt(loadOf(point)))
  const details: ResponseDetails = {
    kind: 'response',
    parameter: { name, unit },
    starts,
    folds,
    frequencies: Float64Array.from(points, ({ frequency }) => frequency),
    signals: points[0].signals.map((signal, k) => ({
      ...signal,
      components: signal.components.map((_, c) => fromRows(points.map(({ signals }) => signals[k].components[c])).data),
    })),
    ...(fields && { shape: shapeOf(points, at(0)) }),
  }
  const broken = branches.find(({ complete }) => !complete)?.points.at(-1)
  return {
    converged: !broken,
    ...(broken && {
      failure: `A branch cannot be continued beyond ${name} = ${formatInUnit(valueAt(loadOf(broken.point)), unit)}. The part that was found is kept. Add damping or harmonics, or smooth the links’ forces.`,
    }),
    values: Object.fromEntries([
      ['parameter', indexed(values, siUnit)],
      ['stable', indexed(points.map(({ stable }) => Number(stable)))],
      [
        'folds',
        indexed(
          folds.map((i) => values[i]).sort((a, b) => a - b),
          siUnit,
        ),
      ],
      ...probeValues(points),
    ]),
    fields: {},
    warnings: [...at(1).warnings, ...tailWarnings(Math.max(...points.map(({ tail }) => tail)), points[0].harmonics)],
    details,
  }
}
