import { along, cross, dot, rotated } from '../segment'
import type { Point } from '../types'

/** The images of the origin and of the two unit vectors. */
export interface Affine {
  origin: Point
  x: Point
  y: Point
}

export const IDENTITY: Affine = { origin: [0, 0], x: [1, 0], y: [0, 1] }

export const apply = ({ origin, x, y }: Affine, point: Point): Point => along(along(origin, x, point[0]), y, point[1])

/** First `inner`, then `outer`. */
export function compose(outer: Affine, inner: Affine): Affine {
  const linear: Affine = { ...outer, origin: [0, 0] }
  return { origin: apply(outer, inner.origin), x: apply(linear, inner.x), y: apply(linear, inner.y) }
}

export const shifting = (origin: Point): Affine => ({ ...IDENTITY, origin })

export const turning = (angle: number): Affine => ({
  ...IDENTITY,
  x: rotated([1, 0], angle),
  y: rotated([0, 1], angle),
})

export const scaling = (x: number, y: number): Affine => ({ ...IDENTITY, x: [x, 0], y: [0, y] })

export const handedness = ({ x, y }: Affine): number => Math.sign(cross(x, y))

export function keepsCircles({ x, y }: Affine): boolean {
  return Math.abs(dot(x, x) - dot(y, y)) + Math.abs(dot(x, y)) <= 1e-9 * dot(x, x)
}
