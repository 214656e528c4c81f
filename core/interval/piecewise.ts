import {
  add,
  areApart,
  divide,
  hull,
  interval,
  isKnown,
  meet,
  multiply,
  negate,
  one,
  point,
  polynomial,
  subtract,
  unknown,
  zero,
  type Interval,
} from './arithmetic'
import type { Box } from './matrix'

interface Joint {
  at: Interval
  /** The highest derivative that is continuous here; −1 at a jump. */
  smoothness: number
}

/** A polynomial in the distance from `origin`. */
interface Piece {
  origin: Interval
  coefficients: Box
}

/** One more piece than joints, of degree 3 at most. */
export interface Piecewise {
  joints: Joint[]
  pieces: Piece[]
}

const level = (value: Interval): Piece => ({ origin: zero, coefficients: [value] })

function cornerAtZero(leftSlope: Interval): Piecewise {
  const pieces = [leftSlope, one].map((slope) => ({ origin: zero, coefficients: [zero, slope] }))
  return { joints: [{ at: zero, smoothness: 0 }], pieces }
}

export const absolute = cornerAtZero(negate(one))
export const ramp = cornerAtZero(zero)

/** Points whose abscissae cannot be told apart make a jump. */
export function polyline(xs: Box, ys: Box): Piecewise {
  const isJump = (i: number): boolean => i > 0 && i < xs.length && !(xs[i - 1].hi < xs[i].lo)
  const segments = xs.slice(1).map((x, i): Piece => {
    if (isJump(i + 1)) return level(hull(ys[i], ys[i + 1]))
    return { origin: xs[i], coefficients: [ys[i], divide(subtract(ys[i + 1], ys[i]), subtract(x, xs[i]))] }
  })
  return {
    joints: xs.map((at, i) => ({ at, smoothness: isJump(i) || isJump(i + 1) ? -1 : 0 })),
    pieces: [level(ys[0]), ...segments, level(ys[ys.length - 1])],
  }
}

/** A cubic B-spline on clamped uniform knots. De Boor's recursion gives each piece's derivatives at its start. */
export function spline([start, end]: Box, controls: Box): Piecewise {
  const count = controls.length - 3
  const length = divide(subtract(end, start), point(count))
  const knot = (i: number): number => Math.min(Math.max(i - 3, 0), count)
  const joints = Array.from({ length: count + 1 }, (_, i) => ({
    at: add(start, multiply(point(i), length)),
    smoothness: i % count ? 2 : 0,
  }))
  const coefficient = (first: number, order: number): Interval => {
    const local = controls.slice(first, first + 4)
    for (let depth = 1; depth <= 3; depth++)
      for (let j = 3; j >= depth; j--) {
        const left = knot(first + j)
        const slope = divide(subtract(local[j], local[j - 1]), point(knot(first + j + 4 - depth) - left))
        local[j] =
          depth <= order
            ? divide(multiply(point(4 - depth), slope), multiply(point(depth), length))
            : add(local[j - 1], multiply(point(first - left), slope))
      }
    return local[3]
  }
  const cubics = joints
    .slice(0, -1)
    .map(({ at }, i) => ({ origin: at, coefficients: [0, 1, 2, 3].map((order) => coefficient(i, order)) }))
  return { joints, pieces: [level(controls[0]), ...cubics, level(controls[count + 2])] }
}

function derivativeOf(coefficients: Box, order: number): Box {
  if (!order) return coefficients.length ? coefficients : [zero]
  const slopes = coefficients.slice(1).map((entry, i) => multiply(point(i + 1), entry))
  return derivativeOf(slopes, order - 1)
}

/** The range of a derivative. Where it jumps it takes both sides, and the next one is unknown. */
export function rangeOf({ joints, pieces }: Piecewise, order: number, x: Interval): Interval {
  if (!isKnown(x)) return unknown
  let first = 0
  for (let end = joints.length; first < end;) {
    const i = (first + end) >> 1
    if (joints[i].at.hi < x.lo) first = i + 1
    else end = i
  }
  let range: Interval | undefined
  for (let i = first; ; i++) {
    const span = interval(joints[i - 1]?.at.lo ?? -Infinity, joints[i]?.at.hi ?? Infinity)
    const value = polynomial(derivativeOf(pieces[i].coefficients, order), subtract(meet(x, span), pieces[i].origin))
    range = range ? hull(range, value) : value
    if (i === joints.length || areApart(joints[i].at, x)) return range
    if (order > joints[i].smoothness + 1) return unknown
  }
}
