import type { Beam, Link } from './beam'
import { deflectionShapes, elementOf, shearRatioOf } from './element'
import { intervalAt } from './mesh'

/**
 * A weighted sum of a plane's unknowns. It reads a motion, and is also the pattern of the force that works on it.
 * The unknowns are each node's deflection and rotation, then each pedestal's deflection.
 */
export interface Tap {
  unknowns: number[]
  weights: number[]
}

export const tapOn = (unknown: number, weight = 1): Tap => ({ unknowns: [unknown], weights: [weight] })

export function read({ unknowns, weights }: Tap, x: Float64Array, start = 0): number {
  let sum = 0
  for (let i = 0; i < unknowns.length; i++) sum += weights[i] * x[start + unknowns[i]]
  return sum
}

export function asLoad({ unknowns, weights }: Tap, size: number): Float64Array {
  const load = new Float64Array(size)
  unknowns.forEach((unknown, i) => (load[unknown] += weights[i]))
  return load
}

export function pedestalUnknown({ nodes, links }: Beam, link: Link): number {
  return 2 * nodes.x.length + links.filter(({ pedestal }) => pedestal).indexOf(link)
}

/** The beam's deflection at a link, less its pedestal's. */
export function stretchOf(beam: Beam, link: Link): Tap {
  return link.pedestal
    ? { unknowns: [2 * link.node, pedestalUnknown(beam, link)], weights: [1, -1] }
    : tapOn(2 * link.node)
}

export const onElement = (element: number, weights: number[]): Tap => ({
  unknowns: weights.map((_, i) => 2 * element + i),
  weights,
})

export function deflectionAt(beam: Beam, position: number): Tap {
  const index = intervalAt(beam.nodes.x, position)
  const element = elementOf(beam, index)
  return onElement(index, deflectionShapes((position - element.start) / element.h, element.h, shearRatioOf(element)))
}
