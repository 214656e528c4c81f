import { cornerCount, elementArea, elementCentre, NODE_COUNT } from './element'
import type { BodyMesh, Point } from './types'

export interface MeshQuality {
  nodes: number
  elements: number
  area: number
  /** In degrees, between the chords of an element's sides. */
  smallestAngle: number
  /** The number of elements whose smallest angle lies in each step of 5°, from 0° to 90°. */
  histogram: number[]
  /** The element with the smallest angle, and its centre. */
  worst: { element: number; at: Point }
}

const STEP = 5

export function meshQuality({ coordinates, blocks }: Pick<BodyMesh, 'coordinates' | 'blocks'>): MeshQuality {
  const histogram = new Array<number>(90 / STEP).fill(0)
  let worst: MeshQuality['worst'] = { element: 0, at: [0, 0] }
  let [elements, area, smallestAngle] = [0, 0, Infinity]
  for (const { type, nodes } of blocks) {
    for (let first = 0; first < nodes.length; first += NODE_COUNT[type], elements++) {
      const angle = smallestAngleOf(coordinates, nodes, first, cornerCount(type))
      area += elementArea(type, coordinates, nodes, first)
      histogram[Math.min(histogram.length - 1, Math.floor(angle / STEP + 1e-6))]++
      if (angle >= smallestAngle) continue
      smallestAngle = angle
      worst = { element: elements, at: elementCentre(type, coordinates, nodes, first) }
    }
  }
  return { nodes: coordinates.length / 2, elements, area, smallestAngle, histogram, worst }
}

function smallestAngleOf(coordinates: Float64Array, nodes: Int32Array, first: number, corners: number): number {
  let cotangent = -Infinity
  for (let k = 0; k < corners; k++) {
    const at = 2 * nodes[first + k]
    const ahead = 2 * nodes[first + ((k + 1) % corners)]
    const behind = 2 * nodes[first + ((k + corners - 1) % corners)]
    const ax = coordinates[ahead] - coordinates[at]
    const ay = coordinates[ahead + 1] - coordinates[at + 1]
    const bx = coordinates[behind] - coordinates[at]
    const by = coordinates[behind + 1] - coordinates[at + 1]
    // The collapsed side of a wedge-shaped quadrilateral has no angle, and gives NaN.
    const here = (ax * bx + ay * by) / Math.abs(ax * by - ay * bx)
    if (here > cotangent) cotangent = here
  }
  return (Math.atan2(1, cotangent) * 180) / Math.PI
}
