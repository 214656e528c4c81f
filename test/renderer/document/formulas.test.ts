import { produce } from 'immer'
import { expect, test } from 'vitest'
import { openScope } from '../../../core/case'
import { coefficientsOf, ratesOf, substitute } from '../../../renderer/document/formulas'
import { addParameter, extractCoefficient } from '../../../renderer/document/parameters'
import { beam } from '../../../renderer/kinds/beam'

const document = { ...beam.blank(), parameters: { w: { value: '3 Hz' }, n: { value: 2 } } }
const scope = openScope({ document, files: {} })
const w = 6 * Math.PI

test.each([
  ['3*cos(w*t)', [w]],
  ['cos(t)', [1]],
  ['sin(t*w/n - 30 deg) + cos(2*w*t)', [w / 2, 2 * w]],
  ['cos((w + 1 Hz)*t)', [w + 2 * Math.PI]],
  ['cos(n*(w*t + 1))', [2 * w]],
  ['cos((40 Hz)*t)', [80 * Math.PI]],
  ['cos(t*40 Hz)', [80 * Math.PI]],
  ['cos(w*t^2) + cos(w) + cos(1/t)', []],
  ['cos(w*', []],
])('the rates in %s', (formula, rates) => {
  expect(ratesOf(formula).map((rate) => scope.evaluate(rate))).toEqual(rates.map((rate) => expect.closeTo(rate, 9)))
})

test.each([
  ['n^2 + 2*n', '-3', 3],
  ['1/n', '2 + 2', 0.25],
  ['n*n', '2 mm', 4e-6],
  ['2^n', 1e-7, 2 ** 1e-7],
])('%s keeps its value when n is replaced by %s', (formula, value, expected) => {
  expect(scope.evaluate(substitute(formula, 'n', value))).toBeCloseTo(expected, 12)
})

test('a unit that is spelt like a parameter is not replaced', () => {
  expect(substitute('2*m + 3 m', 'm', '1 mm')).toBe('2*(1 mm) + 3 m')
})

test.each([
  ['-(2 N/mm^3)*u^3', 0, '-k3*u^3', '2 N/mm^3'],
  ['-2e9*u^3', 0, '-k3*u^3', 2e9],
  ['(1 N)*abs(2 N)', 1, '(1 N)*abs(F)', '2 N'],
  ['-(100 N/mm)*max(u - 0.5 mm, 0)', 1, '-(100 N/mm)*max(u - a, 0)', '0.5 mm'],
])('a number of %s becomes a parameter', (formula, index, expected, value) => {
  const edited = produce(beam.blank(), (draft) => {
    expect(extractCoefficient(draft, formula, coefficientsOf(formula)[index])).toBe(expected)
  })
  expect(Object.values(edited.parameters!)).toMatchObject([{ value }])
})

test('a new parameter has a free name, and a range that ascends', () => {
  const { parameters } = produce(beam.blank(), (draft) => {
    addParameter(draft, '-10 kN', { kind: 'force', key: 'u' })
    addParameter(draft, '0 N', { kind: 'force', key: 'u' })
    addParameter(draft, 8, { kind: 'number', key: 'elements', whole: true })
  })
  expect(parameters).toEqual({
    F: { value: '-10 kN', range: ['-15 kN', '-5 kN'] },
    F2: { value: '0 N' },
    n: { value: 8 },
  })
})
