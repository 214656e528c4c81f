import type { Monitor } from '../../common/monitor'
import { refuse, SolveError, type ProblemList } from '../../common/problems'
import { formatInUnit } from '../../expr/display'
import { evaluateAll } from '../../expr/evaluate'
import { isFormula } from '../../expr/formula'
import type { Expr } from '../../expr/tree'
import { grows } from '../../solvers/modal/complex-modes'
import type { Station, Survey } from '../../solvers/modal/crossings'
import type { TrackedMode } from '../../solvers/modal/tracking'
import { evenly } from '../../solvers/scalar'
import type { SpeedRange } from '../model'
import type { Beam } from './beam'
import { checkModal, swingingModes } from './modal'
import { framer, outlineOf } from './outline'
import type { CompiledBeam } from './reader'
import type { Vibration } from './vibration'
import { normalised, senseOf, type Shape } from './whirl'

export interface WhirlingMode extends TrackedMode {
  whirl: number
  /** On the points of the outline, with 1 as its largest deflection. */
  shape: Shape
}

export interface RotorStation extends Station<WhirlingMode> {
  /** It drifts away without swinging. */
  diverges: boolean
}

/** A rotor along its speed. */
export interface Spinning {
  description: CompiledBeam
  beamAt(parameters: Float64Array): Beam
  planesOf(beam: Beam): Vibration[]
}

/** Modes beyond those asked for, so that a line is known before it comes down among them. */
const spare = 4
const signatureNodes = 200
const mostCorners = 200

export const speedOf = ({ rotor }: Beam): number => rotor?.speed ?? 0

export function checkSpinning({ beamAt }: Spinning, { name, range, at }: SpeedRange, problems: ProblemList): void {
  const [first, last] = range.map((end) => beamAt(at(end)))
  if (!first.rotor)
    refuse(['model', 'rotor'], 'This study needs a rotor. Turn Rotor on, with a parameter as its speed.')
  if (speedOf(first) === speedOf(last))
    refuse(
      ['model', 'rotor', 'speed'],
      `The speed does not change with ${name}. Make ${name} the speed, or vary the parameter that is.`,
    )
  checkModal(first, problems)
}

/** The unknowns times the roots of their masses, by place and then direction. A fine mesh is pooled. */
function signatureOf(planes: Float64Array[], { plane }: Vibration): Float64Array {
  const signature = new Float64Array(4 * signatureNodes)
  planes.forEach((x, direction) =>
    x.forEach((value, i) => {
      const pool = Math.floor(((i >> 1) * signatureNodes) / Math.ceil(x.length / 2))
      signature[4 * pool + 2 * (i % 2) + direction] += value * Math.sqrt(plane.mass.band[4 * i])
    }),
  )
  return signature
}

export function stationOf(
  beam: Beam,
  vibrations: Vibration[],
  count: number,
  damped: boolean,
): Omit<RotorStation, 'value'> {
  const mesh = outlineOf(beam, false)
  const [frame, size] = [framer(beam, mesh), 2 * mesh.x.length]
  const both = (planes: Float64Array[]): Float64Array => {
    const joined = new Float64Array(size + 4 * signatureNodes)
    joined.set(frame(planes))
    joined.set(signatureOf(planes, vibrations[0]), size)
    return joined
  }
  const { all, roots, shapes } = swingingModes(beam, vibrations, { count, damped }, both, undefined, spare)
  const speed = speedOf(beam)
  const modes = roots.map(({ growth, frequency }, i): WhirlingMode => {
    const { real, imaginary } = shapes[i]
    const shape = normalised({ real: real.subarray(0, size), imaginary: imaginary.subarray(0, size) }, 2)
    const signature = { real: real.slice(size), imaginary: imaginary.slice(size) }
    return { growth, frequency, shape, signature, whirl: (speed < 0 ? -1 : 1) * senseOf(shape) + 0 }
  })
  return { speed, modes, diverges: all.some((mode) => !mode.frequency && grows(mode)) }
}

/** The abscissae of each table that a link reads at this parameter. */
function tablesOf({ links = [] }: CompiledBeam, { name, range, at }: SpeedRange): number[][] {
  const parameters = at(range[0])
  const tablesIn = (tree: Expr): number[][] => {
    if (!('operands' in tree)) return []
    const [first] = tree.operands
    const isTable = tree.type === 'curve' && first.type === 'parameter' && first.name === name
    return isTable ? [[...evaluateAll(tree.curve.abscissae, parameters)]] : tree.operands.flatMap(tablesIn)
  }
  return links
    .flatMap(({ stiffness, damping, addedMass }) => [stiffness, damping, addedMass])
    .flatMap((given) => (isFormula(given) ? [given] : Object.values(given ?? {})))
    .flatMap(({ tree }) => tablesIn(tree))
}

/** A frequency may turn sharply at each entry of a table. */
function tableCorners(description: CompiledBeam, along: SpeedRange): number[] {
  const [low, high] = along.range
  const corners = [...new Set(tablesOf(description, along).flat())].filter((x) => x > low && x < high)
  const stride = Math.ceil(corners.length / mostCorners)
  return corners.sort((a, b) => a - b).filter((_, i) => i % stride === 0)
}

/** A warning where the range runs past the end of a link's table. */
export function beyondTables({ description }: Spinning, along: SpeedRange): string[] {
  const tables = tablesOf(description, along)
  const first = Math.max(...tables.map((table) => table[0]))
  const last = Math.min(...tables.map((table) => table[table.length - 1]))
  const [low, high] = along.range
  const slack = 1e-3 * Math.max(Math.abs(low), Math.abs(high))
  const sides = [
    ...(low < first - slack ? [`below ${formatInUnit(first, along.unit, 5)}`] : []),
    ...(high > last + slack ? [`above ${formatInUnit(last, along.unit, 5)}`] : []),
  ]
  return sides.length
    ? [`A link’s table has no entries ${sides.join(' or ')}, so its nearest entry stands in there.`]
    : []
}

/** The modes at `even` stations, and among `stations` also at the entries of the bearings' tables. */
export function surveyOf(
  { description, beamAt, planesOf }: Spinning,
  along: SpeedRange,
  { count, damped, steps }: { count: number; damped: boolean; steps: number },
  monitor: Monitor,
): Survey<RotorStation> & { even: RotorStation[] } {
  const [low, high] = along.range
  let recent: RotorStation[] = []
  function at(value: number): RotorStation {
    const known = recent.find((station) => station.value === value)
    if (known) return known
    monitor.report({ stage: 'Following the modes', fraction: (value - low) / (high - low) })
    try {
      const beam = beamAt(along.at(value))
      recent = [{ value, ...stationOf(beam, planesOf(beam), count, damped) }, ...recent.slice(0, 8)]
      return recent[0]
    } catch (error) {
      if (!(error instanceof SolveError)) throw error
      throw new SolveError(`At ${along.name} = ${formatInUnit(value, along.unit)}: ${error.message}`)
    }
  }
  const even = evenly(along.range, steps).map(at)
  const isNew = (corner: number): boolean => even.every(({ value }) => Math.abs(value - corner) > 1e-6 * (high - low))
  const stations = [...even, ...tableCorners(description, along).filter(isNew).map(at)]
  return { at, count, even, stations: stations.sort((a, b) => a.value - b.value) }
}
