import { refuse } from '../../../common/problems'
import { formatNumber, quote } from '../../../expr/display'
import { axpy, dot, maxAbs, scale } from '../../../linalg'
import type { Solid } from '../material'
import type { Body } from '../mesh/join'
import { multiplyByElements, type ElementMatrix } from './matrices'
import type { Restraints } from './restraints'
import { freeMotions } from './rigid'

/** A motion without strain, and its product with a mass matrix in which it has unit length. */
export interface FreeMode {
  motion: Float64Array
  momentum: Float64Array
}

/** Orthonormal in `inertia`, for each group of pieces that hang together. */
export function freeModes(solid: Solid, restraints: Restraints, inertia: ElementMatrix): FreeMode[][] {
  return freeMotions(solid, restraints).map((motions) => {
    const momenta = multiplyByElements(solid, inertia, motions)
    return motions.map((motion, k) => {
      const momentum = momenta[k]
      for (let pass = 0; pass < 2; pass++) {
        for (let j = 0; j < k; j++) {
          const share = dot(momenta[j], motion)
          axpy(-share, motions[j], motion)
          axpy(-share, momenta[j], momentum)
        }
      }
      const length = Math.sqrt(dot(momentum, motion))
      for (const vector of [motion, momentum]) scale(1 / length, vector)
      return { motion, momentum }
    })
  })
}

const partOf = (vector: Float64Array, body: Body): Float64Array => vector.subarray(2 * body.firstNode, 2 * body.endNode)

const energyIn = (body: Body, { motion, momentum }: FreeMode): number =>
  dot(partOf(motion, body), partOf(momentum, body))

export function freeBodies({ mesh }: Solid, modes: readonly FreeMode[]): Body[] {
  return mesh.bodies.filter((body) => modes.some((mode) => energyIn(body, mode) > 1e-9))
}

/** The share of the forces that would accelerate a group of pieces. It refuses a share above `tolerance`. */
export function checkBalance(
  solid: Solid,
  modes: readonly FreeMode[],
  forces: Float64Array,
  tolerance: number,
): number {
  const driven = { motion: new Float64Array(forces.length), momentum: new Float64Array(forces.length) }
  for (const { motion, momentum } of modes) {
    const work = dot(motion, forces)
    axpy(work, motion, driven.motion)
    axpy(work, momentum, driven.momentum)
  }
  // A force at the very centre of a turn does no work, and must not be judged against nothing.
  const leastSpeed = 0.5 * maxAbs(driven.motion)
  let gross = 0
  for (let k = 0; k < forces.length; k += 2) {
    if (forces[k] || forces[k + 1])
      gross += Math.max(leastSpeed, speedAt(driven, k / 2)) * Math.hypot(forces[k], forces[k + 1])
  }
  const share = gross ? dot(driven.motion, driven.momentum) / gross : 0
  if (share > tolerance) refuseLoose(solid, driven)
  return share
}

const speedAt = ({ motion }: FreeMode, node: number): number => Math.hypot(motion[2 * node], motion[2 * node + 1])

function refuseLoose({ mesh }: Solid, driven: FreeMode): never {
  const body = mesh.bodies.reduce((most, other) => (energyIn(other, driven) > energyIn(most, driven) ? other : most))
  const bySpeed = body.boundary
    .map((side) => ({ side, speed: speedAt(driven, side.nodes[0]) }))
    .sort((a, b) => b.speed - a.speed)
  const inertia = partOf(driven.momentum, body)
  const net = [0, 1].map((axis) => inertia.reduce((sum, value, k) => (k % 2 === axis ? sum + value : sum), 0))
  const size = Math.hypot(...net)
  const [fx, fy] = net.map((part) => formatNumber(Math.abs(part) < 1e-6 * size ? 0 : part, 3))
  const slides = bySpeed[bySpeed.length - 1].speed > 0.9 * bySpeed[0].speed && size > 1e-3 * Math.abs(inertia[0])
  const how = slides ? `slide it away with a net force of (${fx}, ${fy})` : 'set it turning'
  const alone = mesh.bodies.length > 1 ? ' Bodies that only touch are not joined.' : ''
  const message = `Nothing holds the body ${quote(body.name)} against its loads, which would ${how}.${alone} Add a support.`
  return refuse(body.path, message, { at: bySpeed[0].side.curve.from })
}
