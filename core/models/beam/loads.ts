import { refuse } from '../../common/problems'
import { sectionsAt, type Beam, type Drive, type LineLoad, type ModeLoad } from './beam'
import { deflectionShapes, elementOf, gauss, shearRatioOf, total } from './element'
import { intervalAt } from './mesh'
import { tapOn, type Tap } from './taps'
import type { Vibration } from './vibration'

/** A force that keeps its pattern while its size varies in time. */
export interface Forcing extends Drive {
  pattern: Tap
  /** For a load that is spread out: its force per length at a position, when its size is 1. */
  intensity?(position: number): number
}

/** A support's motion, with the shape in which the beam would follow it slowly. */
export interface BaseMotion extends Drive {
  isAcceleration: boolean
  follower: Float64Array
}

function modePattern({ mode, path }: ModeLoad, vibration: Vibration): Tap {
  const { shapes } = vibration.modes(mode)
  if (shapes.length < mode)
    refuse([...path, 'mode'], `The beam has only ${shapes.length} modes. Choose one of those, or use more elements.`)
  const shape = shapes[mode - 1]
  const { x } = vibration.plane
  const unknowns = Array.from(x, (_, node) => 2 * node)
  // The margin settles the tie in an antisymmetric mode the same way every time.
  const largest = unknowns.reduce(
    (best, unknown) => (Math.abs(shape[unknown]) > (1 + 1e-8) * Math.abs(best) ? shape[unknown] : best),
    0,
  )
  const turn = unknowns.reduce((best, unknown) => Math.max(best, Math.abs(shape[unknown + 1])), 0)
  if (Math.abs(largest) <= 1e-8 * turn * x[x.length - 1])
    refuse([...path, 'mode'], `No node deflects in mode ${mode}. Use more elements.`)
  return { unknowns, weights: unknowns.map((unknown) => shape[unknown] / largest) }
}

function lineForcing(beam: Beam, { ends: [first, last], shape }: LineLoad): Pick<Forcing, 'pattern' | 'intensity'> {
  const weights = new Array<number>(2 * (last.node - first.node + 1)).fill(0)
  for (let e = first.node; e < last.node; e++) {
    const element = elementOf(beam, e)
    for (const { s, weight } of gauss) {
      const force = weight * element.h * shape(element.start + s * element.h)
      deflectionShapes(s, element.h, shearRatioOf(element)).forEach(
        (share, i) => (weights[2 * (e - first.node) + i] += share * force),
      )
    }
  }
  const intensity = (position: number): number => (position > first.at && position < last.at ? shape(position) : 0)
  return { pattern: { unknowns: weights.map((_, i) => 2 * first.node + i), weights }, intensity }
}

function weightOf({ segments, nodes }: Beam, { plane }: Vibration): Pick<Forcing, 'pattern' | 'intensity'> {
  const fall = Float64Array.from({ length: plane.size }, (_, i) => Number(i % 2 === 0 || i >= 2 * nodes.x.length))
  const weights = [...plane.mass.times(fall)]
  const intensity = (position: number): number =>
    total(sectionsAt(segments[nodes.segmentOf[intervalAt(nodes.x, position)]], position), 'massPerLength')
  return { pattern: { unknowns: weights.map((_, i) => i), weights }, intensity }
}

export function forcingsOf(beam: Beam, vibrations: Vibration[]): Forcing[] {
  return [
    ...[...beam.pointLoads, ...beam.unbalances].flatMap(({ node, forces }) =>
      forces.map((force) => ({ ...force, pattern: tapOn(2 * node) })),
    ),
    ...beam.modeLoads.flatMap((load) =>
      load.forces.map((force) => ({ ...force, pattern: modePattern(load, vibrations[force.direction]) })),
    ),
    ...beam.lineLoads.flatMap((load) => load.forces.map((force) => ({ ...force, ...lineForcing(beam, load) }))),
    ...beam.gravity.map((force) => ({ ...force, ...weightOf(beam, vibrations[force.direction]) })),
  ]
}

export function baseMotionsOf({ supports }: Beam, vibrations: Vibration[]): BaseMotion[] {
  return supports.flatMap(({ node, motions }) =>
    motions.map((motion) => ({ ...motion, follower: vibrations[motion.direction].followerOf(2 * node) })),
  )
}

/** Everything that varies in time and is not a link's force. */
export function drivesOf({ pointLoads, unbalances, modeLoads, lineLoads, gravity, supports }: Beam): Drive[] {
  const loads = [...pointLoads, ...unbalances, ...modeLoads, ...lineLoads]
  return [...loads.flatMap(({ forces }) => forces), ...gravity, ...supports.flatMap(({ motions }) => motions)]
}
