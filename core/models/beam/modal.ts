import type { Monitor } from '../../common/monitor'
import type { ProblemList } from '../../common/problems'
import { failed, indexed, type Result, type Series } from '../../common/result'
import { complexModes, grows, type ComplexMode } from '../../solvers/modal/complex-modes'
import type { ModalSettings, SolveOptions } from '../model'
import type { Beam } from './beam'
import { checkMass } from './checks'
import { displacementField, framer, outlineOf } from './outline'
import { ReducedBeam } from './reduced'
import { linkVariables } from './schema'
import { coarseMeshWarnings } from './validity'
import type { Vibration } from './vibration'
import { normalised, senseOf, splitByWhirl, type Shape } from './whirl'

const highestDampingRatio = 0.9

type Root = Pick<ComplexMode, 'growth' | 'frequency'>

export const modalOutputs = (isRotor: boolean, { damped }: ModalSettings): string[] => [
  'frequency',
  ...(isRotor ? ['whirl'] : []),
  ...(damped ? ['logDecrement'] : []),
]

export function checkModal(beam: Beam, problems: ProblemList): void {
  checkMass(beam, problems)
  const rest = new Float64Array(Object.keys(linkVariables).length)
  for (const { formula } of beam.links.flatMap(({ forces }) => forces))
    if (
      ['u', 'v', 'su', 'sv'].some(
        (name) => formula.dependsOn(name) && formula.derivative(name).bind(beam.parameters)(rest),
      )
    )
      problems.warn(
        formula.path,
        'Modes leave out a link’s force, and this one is stiff at rest. Move its linear part to the link’s stiffness.',
      )
}

function resultOf(
  beam: Beam,
  roots: Root[],
  more: Record<string, Series>,
  count: number,
  field: (at: Float64Array) => Result['fields'],
): Result {
  if (!roots.length) return failed('The beam has no mode that swings. Give it mass, more elements, or less damping.')
  const frequency = indexed(
    roots.map((root) => root.frequency / (2 * Math.PI)),
    'Hz',
  )
  const warnings =
    roots.length < count
      ? [`The beam has only ${roots.length} of the ${count} modes asked for. More elements give more.`]
      : []
  warnings.push(
    ...coarseMeshWarnings(
      beam,
      roots.map((root) => root.frequency),
      (i) => `mode ${i + 1} and above`,
    ),
  )
  return { converged: true, values: { frequency, ...more }, fields: field(frequency.at), warnings }
}

function realModes(beam: Beam, vibration: Vibration, count: number, { fields, monitor }: SolveOptions): Result {
  const { squares, shapes } = vibration.modes(count, monitor)
  const roots = Array.from(squares, (square) => ({ growth: 0, frequency: Math.sqrt(square) }))
  return resultOf(beam, roots, {}, count, (at): Result['fields'] => {
    if (!fields) return {}
    const mesh = outlineOf(beam, false)
    const frame = framer(beam, mesh)
    const frames = shapes
      .map((shape) => frame([shape]))
      .map((real) => normalised({ real, imaginary: real.map(() => 0) }, 1).real)
    return displacementField(beam, mesh, frames, { axis: 'index', at, unit: '' })
  })
}

const isSameRoot = (a: Root, b?: Root): boolean =>
  !!b && Math.hypot(a.growth - b.growth, a.frequency - b.frequency) < 1e-9 * a.frequency

function instabilities(all: ComplexMode[], shown: ComplexMode[]): string[] {
  const growing = shown.flatMap((mode, i) => (grows(mode) ? [i + 1] : []))
  return [
    ...(all.some((mode) => !mode.frequency && grows(mode))
      ? ['The beam is unstable: it drifts away without swinging.']
      : []),
    ...(growing.length
      ? [
          `The beam is unstable: mode${growing.length > 1 ? 's' : ''} ${growing.join(', ')} grow${growing.length > 1 ? '' : 's'} in time.`,
        ]
      : []),
  ]
}

export const logDecrementOf = ({ growth, frequency }: Root): number =>
  Math.abs(growth) < 1e-11 * frequency ? 0 : (-2 * Math.PI * growth) / frequency

const forwardOf = ({ rotor }: Beam): number => ((rotor?.speed ?? 0) < 0 ? -1 : 1)

/** The lowest modes that swing and `spare` more, with the shapes that `frame` makes of their unknowns, and all roots. */
export function swingingModes(
  beam: Beam,
  vibrations: Vibration[],
  { count, damped }: ModalSettings,
  frame: (planes: Float64Array[]) => Float64Array,
  monitor?: Monitor,
  spare = 0,
): { all: ComplexMode[]; roots: ComplexMode[]; shapes: Shape[] } {
  const modes = Math.max(20, Math.ceil(1.5 * count) + 10)
  const reduced = new ReducedBeam(
    beam,
    vibrations,
    { modes, damped, patterns: [], movingNodes: [], whirling: count },
    monitor,
  )
  const all = complexModes(reduced.system)
  // One more than is asked for, since the last may be half of a pair.
  const swinging = all
    .filter(({ growth, frequency }) => Math.abs(growth) <= highestDampingRatio * Math.hypot(growth, frequency))
    .slice(0, count + spare + 1)
  const found = swinging.map((mode): Shape => ({
    real: frame(reduced.expand(mode.real)),
    imaginary: frame(reduced.expand(mode.imaginary)),
  }))
  for (let i = 0; beam.rotor && i < found.length; i++) {
    if (!isSameRoot(swinging[i], swinging[i + 1])) continue
    const pair = splitByWhirl(found[i], found[i + 1])
    found.splice(i++, 2, ...(forwardOf(beam) > 0 ? pair : pair.reverse()))
  }
  return { all, roots: swinging.slice(0, count + spare), shapes: found.slice(0, count + spare) }
}

export function solveModal(
  beam: Beam,
  vibrations: Vibration[],
  { count, damped }: ModalSettings,
  options: SolveOptions,
): Result {
  if (!beam.rotor && !damped && !beam.links.some(({ addedMass }) => addedMass[0][0]))
    return realModes(beam, vibrations[0], count, options)
  const mesh = outlineOf(beam, false)
  const found = swingingModes(beam, vibrations, { count, damped }, framer(beam, mesh), options.monitor)
  const { all, roots } = found
  const shapes = found.shapes.map((shape) => normalised(shape, beam.directions.length))
  const more = {
    ...(beam.rotor && { whirl: indexed(shapes.map((shape) => forwardOf(beam) * senseOf(shape) + 0)) }),
    ...(damped && { logDecrement: indexed(roots.map(logDecrementOf)) }),
  }
  const result = resultOf(beam, roots, more, count, (at): Result['fields'] =>
    options.fields
      ? displacementField(
          beam,
          mesh,
          shapes.map(({ real }) => real),
          { axis: 'index', at, unit: '' },
          shapes.map(({ imaginary }) => imaginary),
        )
      : {},
  )
  // Cross-coupling feeds a mode whatever its size; only damping can tell whether it wins.
  return { ...result, warnings: [...result.warnings, ...instabilities(all, damped ? roots : [])] }
}
