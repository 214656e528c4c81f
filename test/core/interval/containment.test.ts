import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../../core/common/random'
import { namedUnits } from '../../../core/expr/unit-table'
import { fromUnit } from '../../../core/expr/units'
import * as I from '../../../core/interval/arithmetic'
import * as F from '../../../core/interval/elementary'
import { encloseDecimal, pi } from '../../../core/interval/exact'
import { encloseLiteral } from '../../../core/interval/literals'
import { inverse } from '../../../core/interval/matrix'
import { boundsUnit, formatBound, formatInterval, printable } from '../../../core/interval/print'
import * as R from './reference'

const { fixed, holds, unit, times, over, decimal } = R
const random = seededRandom(11)
const pick = <T>(list: T[]) => list[Math.floor(random() * list.length)]
const edges = [0, 5e-324, 1.5e-323, 2 ** -1022, 2 ** -1021, 1e-160, 1e-140, 2 ** -53, 0.415, 0.5, 1 - 2 ** -53, 1]
  .concat([1 + 2 ** -52, Math.PI / 2, 2.41, 3, Math.PI, 20, 709.78, 710.4, 745.1, 1000, 2 ** 53, 1e22, 1e140, 1e155])
  // The double that lies nearest to a multiple of π/2.
  .concat([6381956970095103 * 2 ** 797, Number.MAX_VALUE])
  .flatMap((x) => [x, -x])

function double() {
  const digits = (random() < 0.5 ? -1 : 1) * (1 + random() + random() * 2 ** -30)
  const reach = pick([0, 2, 2, 10, 60, 1074])
  return reach ? digits * 2 ** Math.min(Math.round((2 * random() - 1) * reach), 1022) : pick(edges)
}

/** An interval, with its finite ends and a point between them. */
function sample(): [I.Interval, number[]] {
  const a = double()
  const b = pick([a, double(), a + random(), a + 6 * random(), a * (1 - 1e-9)])
  const [lo, hi] = [Math.min(a, b), Math.max(a, b)]
  const inside = Math.min(Math.max(lo + random() * (hi - lo), lo), hi)
  return [I.interval(random() < 0.05 ? -Infinity : lo, random() < 0.05 ? Infinity : hi), [lo, inside, hi]]
}

const roundings = (a: I.Interval) => (a.hi - a.lo) / (I.magnitude(a) * Number.EPSILON + 5e-324)

describe('arithmetic', () => {
  const exact = {
    add: (a: bigint, b: bigint) => a + b,
    subtract: (a: bigint, b: bigint) => a - b,
    multiply: times,
    divide: over,
    min: (a: bigint, b: bigint) => (a < b ? a : b),
    max: (a: bigint, b: bigint) => (a > b ? a : b),
  }
  it.each(Object.keys(exact) as (keyof typeof exact)[])('%s holds every exact result', (name) => {
    const pairs = [
      ...Array.from({ length: 1000 }, () => [sample(), sample()]),
      ...edges.flatMap((x) => edges.map((y) => [x, y].map((z): ReturnType<typeof sample> => [I.point(z), [z]]))),
    ]
    for (const [[a, xs], [b, ys]] of pairs) {
      const result = I[name](a, b)
      if (name === 'divide' && I.mayBeZero(b)) expect(result).toBe(I.unknown)
      else if (!xs.every((x) => ys.every((y) => holds(result, exact[name](fixed(x), fixed(y))))))
        expect.fail(JSON.stringify([a, b, result]))
      else if (xs.length === 1 && I.isBounded(result) && roundings(result) > 4) expect.fail(`wide at ${xs}, ${ys}`)
    }
  })

  it('keeps exact results exact', () => {
    expect(I.sqrt(I.divide(I.multiply(I.point(3), I.point(1.5)), I.point(2)))).toEqual(I.point(1.5))
  })

  it('holds sums of products, through cancellation and underflow', () => {
    for (let trial = 0; trial < 600; trial++) {
      const scale = pick([1, 1, 1e-160, 1e-162, 1e153])
      const [a, b] = [0, 1].map(() => Array.from({ length: 12 }, () => scale * (random() - 0.5 + random() * 1e-9)))
      const weighted = trial % 2 === 0
      const sum = a.reduce((s, x, j) => s + times(fixed(x), fixed(b[11 - j])) * BigInt(weighted ? j : 1), 0n)
      expect(holds(I.convolve(a.map(I.point), b.map(I.point), 11, 0, 11, weighted), sum)).toBe(true)
    }
  })

  it('lets nothing hide an undefined operand', () => {
    for (const operation of [I.add, I.subtract, I.multiply, I.divide, I.min, I.max, I.hull, F.power, F.atan2])
      for (const other of [I.zero, I.one, I.entire])
        expect([operation(I.unknown, other), operation(other, I.unknown)].some(I.isKnown)).toBe(false)
    expect(I.isKnown(I.convolve([I.zero], [I.unknown], 0, 0, 0))).toBe(false)
  })

  it('inverts every matrix of a box, however it is scaled, and no singular one', () => {
    const box = (spread: number) => [
      [I.interval(2 - spread, 2 + spread), I.point(2 ** 40)],
      [I.point(1), I.point(2 ** 40)],
    ]
    const result = inverse(box(0.5))!
    expect(I.isWithin(I.interval(0.67, 2), result[0][0])).toBe(true)
    expect(I.isWithin(I.interval(1.67 * 2 ** -40, 3 * 2 ** -40), result[1][1])).toBe(true)
    expect(inverse(box(1))).toBeUndefined()
  })
})

describe('functions', () => {
  // Beyond ±1500 the true value lies outside the doubles' range, as this one does.
  const exp = (x: bigint) => R.exp(x > 1500n * unit ? 1500n * unit : x < -1500n * unit ? -1500n * unit : x)
  const cosine = (x: bigint) => R.sqrt(unit - times(x, x))
  const inUnitRange = (a: I.Interval) => I.magnitude(a) <= 1
  type Row = [string, (a: I.Interval) => I.Interval, (x: bigint) => bigint, ((a: I.Interval) => boolean)?]
  const rows: Row[] = [
    ['abs', I.abs, (x) => (x < 0n ? -x : x)],
    ['sqrt', I.sqrt, R.sqrt, (a) => a.lo >= 0],
    ['square', I.square, (x) => times(x, x)],
    ['fifth power', (a) => I.wholePower(a, 5), (x) => x ** 5n / unit ** 4n],
    ['inverse square', (a) => I.wholePower(a, -2), (x) => unit ** 3n / x ** 2n, (a) => !I.mayBeZero(a)],
    ['exp', F.exp, exp],
    ['log', F.log, R.log, (a) => a.lo > 0],
    ['log10', F.log10, (x) => over(R.log(x), R.log(10n * unit)), (a) => a.lo > 0],
    ['sin', F.sin, R.sin],
    ['cos', F.cos, R.cos],
    ['tan', F.tan, (x) => over(R.sin(x), R.cos(x)), (a) => !I.mayBeZero(F.cos(a))],
    ['atan', F.atan, R.atan],
    ['asin', F.asin, (x) => R.atan2(x, cosine(x)), inUnitRange],
    ['acos', F.acos, (x) => R.atan2(cosine(x), x), inUnitRange],
    ['sinh', F.sinh, (x) => (exp(x) - exp(-x)) / 2n],
    ['cosh', F.cosh, (x) => (exp(x) + exp(-x)) / 2n],
    ['tanh', F.tanh, (x) => over(exp(x) - exp(-x), exp(x) + exp(-x))],
  ]
  it.each(rows)('%s holds its true values, closely, and only on its domain', (_, enclose, truth, isDefined) => {
    const points = edges.map((x): ReturnType<typeof sample> => [I.point(x), [x]])
    for (const [a, xs] of [...points, ...Array.from({ length: 60 }, sample)]) {
      const result = enclose(a)
      expect(I.isKnown(result), JSON.stringify(a)).toBe(isDefined?.(a) ?? true)
      if (!I.isKnown(result)) continue
      for (const x of new Set(xs)) expect(holds(result, truth(fixed(x)), true), `at ${x}`).toBe(true)
      const isOrdinary = I.isBounded(result) && I.magnitude(result) > 1e-15
      if (a.lo === a.hi && isOrdinary) expect(roundings(result), `at ${a.lo}`).toBeLessThan(20)
    }
    expect(I.isKnown(enclose(I.unknown))).toBe(false)
  })

  it('finds the crests of a wave inside an interval', () => {
    for (let trial = 0; trial < 3000; trial++) {
      const lo = pick([20, 2000, 1e12]) * (random() - 0.5)
      const a = I.interval(lo, lo + 7 * random())
      const x = Math.min(a.lo + random() * (a.hi - a.lo), a.hi)
      for (const wave of [F.sin, F.cos]) if (I.areApart(wave(I.point(x)), wave(a))) expect.fail(JSON.stringify(a))
    }
  })

  it('holds powers and angles', () => {
    for (let trial = 0; trial < 150; trial++) {
      const [[a, xs], [b, ys]] = [sample(), sample()]
      const [x, y] = [pick(xs), pick(ys)]
      if (x || y) expect(holds(F.atan2(a, b), R.atan2(fixed(x), fixed(y)), true), `${x}, ${y}`).toBe(true)
      const raised = F.power(I.abs(a), b)
      if (x && I.isKnown(raised))
        expect(holds(raised, exp(times(fixed(y), R.log(fixed(Math.abs(x))))), true), `${x}^${y}`).toBe(true)
    }
    expect(F.power(I.interval(0, 4), I.point(0.5)).lo).toBe(0)
    expect(I.isKnown(F.power(I.point(-8), encloseDecimal('2.00000000000000000001')))).toBe(false)
  })
})

describe('literals', () => {
  it('encloses decimals between neighbouring doubles', () => {
    const texts = [
      '0.1',
      '-.5',
      '3.',
      '9007199254740993',
      '1e23',
      '1e-320',
      '1e-400',
      '1.00000000000000000001',
      '2e308',
    ]
    for (const text of [...texts, ...Array.from({ length: 300 }, () => double().toExponential(19))]) {
      const result = encloseDecimal(text)
      expect(holds(result, decimal(text)), text).toBe(true)
      if (I.isBounded(result) && I.magnitude(result) > 1e-290) expect(roundings(result)).toBeLessThanOrEqual(1)
    }
    expect(encloseDecimal('1e-99999999999')).toEqual(I.interval(0, 5e-324))
    expect(encloseDecimal('0.375')).toEqual(I.point(0.375))
    expect(pi).toEqual(I.interval(Math.PI, Math.PI + 2 ** -51))
  })

  it('encloses units by their definitions', () => {
    const truths: [string, bigint][] = [
      ['30 deg', R.pi / 6n],
      ['1500 rpm', 50n * R.pi],
      ['-40 degF', decimal('233.15')],
      ['3 ksi', over(3000n * decimal('4.4482216152605'), decimal('0.00064516'))],
      ['7 g/cm^3', decimal('7000')],
      ['2 MPa*mm^0.5', 2000000n * R.sqrt(decimal('0.001'))],
    ]
    for (const [text, truth] of truths) expect(holds(encloseLiteral(text), truth, true), text).toBe(true)
    for (const name of namedUnits.keys()) {
      const result = encloseLiteral(`1.7 ${name}`)
      expect(roundings(I.hull(result, I.point(fromUnit(1.7, name)))), name).toBeLessThan(12)
    }
  })
})

describe('printing', () => {
  it('rounds outward', () => {
    for (let trial = 0; trial < 1000; trial++) {
      const [x, digits] = [double(), pick([1, 2, 6, 17])]
      const [low, high] = [formatBound(x, 'down', digits), formatBound(x, 'up', digits)].map(decimal)
      expect(low <= fixed(x) && fixed(x) <= high, `${x}`).toBe(true)
      const { lo, hi } = printable(I.point(x))
      if (Math.abs(x) < 1e308) expect(decimal(`${lo}`) <= fixed(x) && fixed(x) <= decimal(`${hi}`), `${x}`).toBe(true)
    }
    expect(formatInterval(I.interval(-0.99999999, 1234.5601))).toBe('[-1, 1234.57]')
    expect(formatInterval(I.interval(1.00000001234, 1.00000001567))).toBe('[1.0000000123, 1.0000000157]')
    expect(formatInterval(I.entire)).toBe('[-∞, ∞]')
    expect(holds(boundsUnit('m', 'inch-lbf').convert(I.one), over(unit, decimal('0.0254')))).toBe(true)
  })
})
