import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { openScope } from '../../../core/case'
import { InputError, ProblemList } from '../../../core/common/problems'
import { formatNumber, withUnit } from '../../../core/expr/display'
import { fromUnit, resultUnit, toUnit } from '../../../core/expr/units'

const scopeOf = (values = {}, functions = {}, files = {}, data = {}) =>
  openScope({
    document: {
      format: 1,
      model: { kind: 'beam', segments: [] },
      parameters: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }])),
      functions,
      data,
    },
    files,
  })
const value = (source, values?, quantity = 'any') => scopeOf(values).evaluate(source, { quantity })
const ofX = { quantity: 'any', variables: { x: 'any' } }

describe('grammar', () => {
  test.each([
    ['2^3^2', 512],
    ['-2^2', -4],
    ['2^-1', 0.5],
    ['8/4/2', 1],
    ['8-4-2', 2],
    ['--3', 3],
    ['1.5e3 + .5', 1500.5],
    ['max(1, 5, 3) - min(4, 2)', 3],
    ['atan2(1, 1)*4', Math.PI],
    ['log(exp(2)) + log10(100)', 4],
  ])('%s', (source, expected) => expect(value(source)).toBe(expected))

  test("users' names hide built-in ones, but not variables", () => {
    expect(value('pi + exp', { pi: 3, exp: 1 })).toBe(4)
    const formula = scopeOf({ x: 100 }).compile('x', ofX)
    expect(formula.bind(Float64Array.of(100))(Float64Array.of(2))).toBe(2)
  })

  test.each([
    ['', /empty/],
    ['2*(3', /"\)" is missing/],
    ['2)', /closes no bracket/],
    ['1,5', /decimals with a point/],
    ['2**3', /powers with \^/],
    ['2 m*x', /\(2 m\)\*x/],
    ['3 t', /tonne/],
    ['40mm', /40 mm/],
    ['5 Gpa', /GPa/],
    ['7850 kg/m3', /kg\/m\^3/],
    ['ln(2)', /log/],
    ['sin', /is a function/],
    ['sin(1, 2)', /one argument/],
    ['constructor', /Unknown name "constructor"/],
    ['toString(1)', /Unknown function/],
    ['1/0', /no finite value/],
    ['1e999', /too large/],
    ['1 m + 1 s', /length.*time/],
    ['cos(2 m)', /plain number/],
    ['2^(1 m)', /exponent/],
    [`${'('.repeat(200)}1${')'.repeat(200)}`, /nest 100/],
    ['1+'.repeat(3000), /4000 characters/],
  ])('refuses %#', (source, message) => expect(() => value(source)).toThrow(message))

  test('any text gives a number or a refusal', () => {
    const piece = fc.constantFrom(...'1 2.5 e - + * / ^ ( ) , a m kg sin max pi 1/s % degC é'.split(' '), ' ')
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        try {
          expect(Number.isFinite(value(pieces.join(''), { a: '2 m' }))).toBe(true)
        } catch (error) {
          expect(error).toBeInstanceOf(InputError)
        }
      }),
      { seed: 1, numRuns: 3000 },
    )
  })
})

describe('units', () => {
  test.each([
    ['0.3 mm', 0.0003],
    ['2.1e5 N/mm^2', 2.1e11],
    ['1 in', 0.0254],
    ['470 J/(kg*K)', 470],
    ['12e-6 1/K', 12e-6],
    ['3 m*s^-2', 3],
    ['(2 m)*3', 6],
    ['20 degC', 293.15],
    ['-5 degC', 268.15],
    ['2 %', 0.02],
  ])('%s is exact', (source, expected) => expect(value(source)).toBe(expected))

  test.each([
    ['60 rpm', 2 * Math.PI],
    ['1 kHz', 2000 * Math.PI],
    ['212 degF', 373.15],
    ['1 psi', 6894.757293168361],
    ['1 lbf*in', 0.1129848290276167],
    ['180 deg', Math.PI],
  ])('%s', (source, expected) => expect(value(source) / expected).toBeCloseTo(1, 14))

  test('a unit wins over a parameter of its name', () => expect(value('14.8 g', { g: 9.81 })).toBe(0.0148))

  test('only known dimensions clash', () => {
    expect(value('2*m', { m: '3 kg' }, 'length')).toBe(6)
    expect(value('sqrt(a*a)', { a: '3 m' }, 'length')).toBe(3)
    expect(() => value('a*a', { a: '3 m' }, 'length')).toThrow(/must be a length.*an area/)
    expect(() => scopeOf().compile('cos(t)', { quantity: 'force', variables: { t: 'time' } })).not.toThrow()
  })

  test('2*pi times a frequency in Hz gets a warning', () => {
    const warnings = (source) => {
      const problems = new ProblemList()
      scopeOf({ f: '40 Hz', w: '3 rad/s' }).compile(source, ofX, [], problems)
      return problems.problems.length
    }
    expect(['sin(2*pi*f*x)', 'sin(f*x*2*pi)', 'sin(f*x + pi)', 'sin(2*pi*w*x)', 'f/(2*pi)'].map(warnings)).toEqual([1, 1, 0, 0, 0])
  })

  test('what is shown reads back', () => {
    fc.assert(
      fc.property(fc.double({ min: 1e-9, max: 1e12, noNaN: true }), fc.constantFrom('mm', 'psi', 'rpm', 'lb/in^3'), (si, unit) => {
        expect(fromUnit(toUnit(si, unit), unit) / si).toBeCloseTo(1, 13)
        expect(value(withUnit(formatNumber(toUnit(si, unit), 12), unit)) / si).toBeCloseTo(1, 10)
      }),
      { seed: 2 },
    )
    expect([withUnit(' 5 ', 'mm'), withUnit('5', ''), withUnit('2*L', 'mm')]).toEqual(['5 mm', 5, '2*L'])
    expect([resultUnit('m', 'mm-N-MPa'), resultUnit('Hz', 'inch-lbf')]).toEqual([
      { unit: 'mm', factor: 1000 },
      { unit: 'Hz', factor: 1 },
    ])
  })
})

describe('functions and derivatives', () => {
  const functions = {
    ramp: { points: [[0, 0], ['a', 'a^2'], [3, 1]] },
    smooth: { spline: { span: [0, '2*a'], coefficients: [0, 1, 'a', -1, 2, 0.5] } },
    cubic: { spline: { span: [0, 1], coefficients: [0, 0, 0, 1] } },
  }
  const scope = scopeOf({ a: 1.3 }, functions)

  test('points are joined by lines, and are constant past their ends', () =>
    expect(['ramp(-1)', 'ramp(0.65)', 'ramp(9)', 'cubic(0.5)', 'cubic(4)'].map((source) => scope.evaluate(source))).toEqual(
      [0, 0.845, 1, 0.125, 1].map((expected) => expect.closeTo(expected, 14)),
    ))

  test("a table's units are converted", () => {
    const files = { 'a.csv': new TextEncoder().encode('x [mm],F [kN]\n0,0\n2,3\n') }
    const table = scopeOf({}, { f: { data: 'd', x: 'x', y: 'F' } }, files, { d: { file: 'a.csv' } })
    expect(table.evaluate('f(1 mm)')).toBeCloseTo(1500, 9)
    expect(() => table.evaluate('f(1 s)')).toThrow(/argument of f must be a length/)
  })

  const unary = 'sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh abs'.split(' ').map((name) => `${name}(a*x/2)`)
  const others = ['a^x', 'x^a/(a + x)', '-atan2(x, a)', 'max(x - a/2, 0)^1.5', 'min(x^3, a/3)', 'ramp(2*x)', 'smooth(a*x^2 + x)']
  test.each([...unary, ...others])('the slopes of %s match differences', (source) => {
    const whole = scope.compile(source, ofX)
    for (const formula of [whole, whole.derivative('x')])
      for (const x of [0.21, 0.57, 0.93]) {
        const at = (f, a, where) => f.bind(scope.vary(scope.nominal, { a }))(Float64Array.of(where))
        const h = 1e-6
        expect(at(formula.derivative('x'), 1.3, x)).toBeCloseTo((at(formula, 1.3, x + h) - at(formula, 1.3, x - h)) / (2 * h), 6)
        expect(at(formula.derivative('a'), 1.3, x)).toBeCloseTo((at(formula, 1.3 + h, x) - at(formula, 1.3 - h, x)) / (2 * h), 6)
      }
  })

  test('the degree of a polynomial is known', () =>
    expect(['a', 'sin(a)*x^3 - x', 'x*x/a', 'abs(x)', 'a/x'].map((source) => scope.compile(source, ofX).degreeIn(['x']))).toEqual([0, 3, 2, Infinity, Infinity]))
})
