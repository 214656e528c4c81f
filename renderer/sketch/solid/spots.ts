import type { Quantity } from '../../../core/expr/schema'
import type { Point } from '../../../core/geometry'
import type { Sheet } from '../edit/sheet'
import { fixed, isZero, minus, plus, toSum, writeSum, type Sum } from '../edit/sums'

/** A point whose coordinates keep their parameters. */
export type Spot = readonly [x: Sum, y: Sum]
export type Pair = [x: Quantity, y: Quantity]

export const axes = [0, 1] as const
export type Axis = (typeof axes)[number]

/** Takes the noise of sines and square roots out of a factor that goes into a formula. */
const tidy = (factor: number): number => Math.round(factor * 1e11) / 1e11

export const spotOf = ([x, y]: readonly Quantity[]): Spot => [toSum(x), toSum(y)]
export const fixedSpot = ([x, y]: Point): Spot => [fixed(x), fixed(y)]
export const writeSpot = ([x, y]: Spot, { unit }: Sheet): Pair => [writeSum(x, unit), writeSum(y, unit)]
export const sameSpot = (a: Spot, b: Spot): boolean => axes.every((axis) => isZero(minus(a[axis], b[axis])))

/** `a + factor·b` */
export const moved = (a: Spot, b: Spot, factor = 1): Spot => [plus(a[0], b[0], factor), plus(a[1], b[1], factor)]

/** A length away from `from`, in a direction. */
export function towards(from: Spot, length: Sum, [x, y]: Point): Spot {
  return [plus(from[0], length, tidy(x)), plus(from[1], length, tidy(y))]
}

/** A share of the way from `a` to `b`, and a share of that distance to the left. */
export function besideChord(a: Spot, b: Spot, along: number, left: number): Spot {
  const [dx, dy] = moved(b, a, -1)
  return towards(towards(a, dx, [along, left]), dy, [-left, along])
}

/** Of the arc from `a` to `b`, whatever their parameters. */
export function arcCentre(a: Spot, b: Spot, sweep: number): Spot {
  return besideChord(a, b, 0.5, 0.5 / Math.tan(sweep / 2))
}

function valueOfSum({ constant, terms }: Sum, value: (term: string) => number): number {
  return [...terms].reduce((total, [term, factor]) => total + factor * value(term), constant)
}

export function pointOf([x, y]: Spot, { value }: Pick<Sheet, 'value'>): Point {
  return [valueOfSum(x, value), valueOfSum(y, value)]
}
