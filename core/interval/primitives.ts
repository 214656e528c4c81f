import type { UnaryFunction } from '../expr/tree'
import * as I from './arithmetic'
import type { Interval } from './arithmetic'
import * as F from './elementary'
import { absolute, ramp, rangeOf, type Piecewise } from './piecewise'
import type { Primitive, Tape } from './tape'

const nonNegative = I.interval(0, Infinity)
const unitRange = I.interval(-1, 1)
/** Up to this exponent a power's slope is the next lower power, which is defined at 0. */
const longestChain = 32

/** Those numbers of `a` whose size lies in `size`. */
function withSize(size: Interval, a: Interval): Interval {
  const sides = [size, I.negate(size)].filter((side) => !I.areApart(side, a)).map((side) => I.meet(side, a))
  return sides.length ? sides.reduce(I.hull) : size
}

function powerOf(exponent: Interval): Primitive {
  const isWhole = exponent.lo === exponent.hi && Number.isSafeInteger(exponent.lo)
  const inverse = I.divide(I.one, exponent)
  return {
    name: 'a power',
    range: F.power,
    domain: Math.floor(exponent.hi) < exponent.lo ? nonNegative : undefined,
    preimage: (value, a) =>
      withSize(exponent.lo === 2 && isWhole ? I.sqrt(I.abs(value)) : F.power(I.abs(value), inverse), a),
    slope(tape, self, a, b) {
      const isChained = exponent.lo > 1 && exponent.lo <= longestChain
      return tape.apply('*', b, isChained ? raise(tape, a, tape.apply('-', b, tape.one)) : tape.apply('/', self, a))
    },
  }
}

const varyingPower: Primitive = {
  name: 'a power',
  range: F.power,
  slope: (tape, self, a, b, by) => tape.apply('*', self, by ? tape.call(unary.log, a) : tape.apply('/', b, a)),
}

export function raise(tape: Tape, base: number, exponent: number): number {
  if (exponent === tape.one) return base
  const fixed = tape.valueOf(exponent)
  if (exponent === tape.zero) return tape.apply('+', tape.one, tape.apply('*', tape.zero, base))
  return tape.call(fixed ? powerOf(fixed) : varyingPower, base, exponent)
}

export const squared = (tape: Tape, a: number): number => raise(tape, a, tape.number(2))

/** `key` tells the shape from all others. From the fourth on, all derivatives are alike: 0, or unknown at a joint. */
export function piecewise(name: string, key: string, shape: Piecewise, order: number): Primitive {
  return {
    name,
    key: `${key} ${order}`,
    range: (a) => rangeOf(shape, order, a),
    slope: (tape, self, a) => (order > 3 ? self : tape.call(piecewise(name, key, shape, order + 1), a)),
  }
}

/** 1 where the operand is positive, and 0 where it is negative. */
export const step = (name: string): Primitive => piecewise(name, 'ramp', ramp, 1)

const inverseCosine = (tape: Tape, a: number): number =>
  tape.apply('/', tape.one, tape.call(unary.sqrt, tape.apply('-', tape.one, squared(tape, a))))

const unaryRules: Record<Exclude<UnaryFunction, 'negate'>, Omit<Primitive, 'name'>> = {
  sqrt: {
    range: I.sqrt,
    domain: nonNegative,
    preimage: I.square,
    slope: (tape, self) => tape.apply('/', tape.number(0.5), self),
  },
  exp: { range: F.exp, preimage: F.log, slope: (_, self) => self },
  log: { range: F.log, domain: nonNegative, preimage: F.exp, slope: (tape, _, a) => tape.apply('/', tape.one, a) },
  log10: {
    range: F.log10,
    domain: nonNegative,
    preimage: (value) => F.power(I.point(10), value),
    slope: (tape, _, a) => tape.apply('/', tape.constant(I.divide(I.one, F.log(I.point(10)))), a),
  },
  sin: { range: F.sin, slope: (tape, _, a) => tape.call(unary.cos, a) },
  cos: { range: F.cos, slope: (tape, _, a) => tape.negate(tape.call(unary.sin, a)) },
  tan: { range: F.tan, slope: (tape, self) => tape.apply('+', tape.one, squared(tape, self)) },
  asin: { range: F.asin, domain: unitRange, preimage: F.sin, slope: (tape, _, a) => inverseCosine(tape, a) },
  acos: {
    range: F.acos,
    domain: unitRange,
    preimage: F.cos,
    slope: (tape, _, a) => tape.negate(inverseCosine(tape, a)),
  },
  atan: {
    range: F.atan,
    preimage: F.tan,
    slope: (tape, _, a) => tape.apply('/', tape.one, tape.apply('+', tape.one, squared(tape, a))),
  },
  sinh: { range: F.sinh, slope: (tape, _, a) => tape.call(unary.cosh, a) },
  cosh: { range: F.cosh, slope: (tape, _, a) => tape.call(unary.sinh, a) },
  tanh: { range: F.tanh, slope: (tape, self) => tape.apply('-', tape.one, squared(tape, self)) },
  abs: { ...piecewise('abs', 'absolute', absolute, 0), preimage: withSize },
  sign: piecewise('sign', 'absolute', absolute, 1),
}

export const unary = Object.fromEntries(
  Object.entries(unaryRules).map(([name, rule]) => [name, { ...rule, name }]),
) as Record<keyof typeof unaryRules, Primitive>

/** 0, but unknown where atan2 jumps. */
const cut: Primitive = {
  name: 'atan2',
  key: 'cut',
  range: (y, x) => (F.crossesCut(y, x) ? I.unknown : I.zero),
  slope: (_, self) => self,
}

function extreme(name: 'min' | 'max'): Primitive {
  return {
    name,
    range: I[name],
    slope: (tape, _, a, b, by) =>
      tape.call(step(name), (name === 'max') === (by === 0) ? tape.apply('-', a, b) : tape.apply('-', b, a)),
  }
}

export const binary: Record<'atan2' | 'min' | 'max', Primitive> = {
  atan2: {
    name: 'atan2',
    range: F.atan2,
    slope(tape, _, y, x, by) {
      const smooth = tape.apply('/', by ? tape.negate(y) : x, tape.apply('+', squared(tape, x), squared(tape, y)))
      return tape.apply('+', smooth, tape.call(cut, y, x))
    },
  },
  min: extreme('min'),
  max: extreme('max'),
}
