import { refuse } from '../../common/problems'
import type { Beam, Drive, ModeLoad } from './beam'
import { tapOn, type Tap } from './taps'
import type { Vibration } from './vibration'

/** A force that keeps its pattern while its size varies in time. */
export interface Forcing extends Drive {
  pattern: Tap
}

/** A support's motion, with the shape in which the beam would follow it slowly. */
export interface BaseMotion extends Drive {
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

export function forcingsOf(beam: Beam, vibrations: Vibration[]): Forcing[] {
  return [
    ...[...beam.pointLoads, ...beam.unbalances].flatMap(({ node, forces }) =>
      forces.map((force) => ({ ...force, pattern: tapOn(2 * node) })),
    ),
    ...beam.modeLoads.flatMap((load) =>
      load.forces.map((force) => ({ ...force, pattern: modePattern(load, vibrations[force.direction]) })),
    ),
  ]
}

export function baseMotionsOf({ supports }: Beam, vibrations: Vibration[]): BaseMotion[] {
  return supports.flatMap(({ node, motions }) =>
    motions.map((motion) => ({ ...motion, follower: vibrations[motion.direction].followerOf(2 * node) })),
  )
}

/** Everything that varies in time and is not a link's force. */
export function drivesOf({ pointLoads, unbalances, modeLoads, supports }: Beam): Drive[] {
  return [
    ...[...pointLoads, ...unbalances, ...modeLoads].flatMap(({ forces }) => forces),
    ...supports.flatMap(({ motions }) => motions),
  ]
}
