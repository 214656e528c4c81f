import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openScope } from '../../../core/case'
import { withUnit } from '../../../core/expr/display'
import { quantityKinds, unitSystems, type QuantityKind } from '../../../core/expr/kinds'
import { displayUnit } from '../../../core/expr/units'
import { beam } from '../../../renderer/kinds/beam'
import { wordAt } from '../../../renderer/widgets/completion'
import { inUnit, readingOf, textOf } from '../../../renderer/widgets/quantity-text'

const scope = openScope({ document: { ...beam.blank(), parameters: { L: { value: '2 in' } } }, files: {} })

test('typing again what a field shows keeps its value, in every unit system', () => {
  const kinds = fc.constantFrom(...(Object.keys(quantityKinds) as QuantityKind[]))
  const system = fc.constantFrom(...unitSystems)
  const size = fc.double({ min: 1e-9, max: 1e12, noNaN: true })
  const form = fc.constantFrom('number', 'text', 'with unit', 'in brackets')
  const property = fc.property(
    kinds,
    system,
    system,
    size,
    fc.boolean(),
    form,
    (kind, written, shown, size, negative, form) => {
      const number = negative ? -size : size
      const whole = withUnit(String(number), displayUnit(kind, written))
      const stored = { number, text: String(number), 'with unit': whole, 'in brackets': `(${whole})` }[form]
      const unit = displayUnit(kind, shown)
      // Twelve figures in degrees cannot hold ten of a temperature near absolute zero.
      fc.pre(kind !== 'temperature' || Math.abs(scope.evaluate(stored)) > 20)
      expect(scope.evaluate(withUnit(textOf(stored, unit), unit)) / scope.evaluate(stored)).toBeCloseTo(1, 10)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test('a field shows the unit of a bare number, and the value of a formula', () => {
  const read = (text: string) =>
    readingOf(text, 'mm', { quantity: 'length', title: '', variables: { t: 'time' } }, scope)
  expect(['3', 'L/2', 'L + 1', 'L*cos(t)'].map((text) => read(text).suffix)).toEqual([
    'mm',
    '= 25.4 mm',
    '= 1050.8 mm',
    '',
  ])
  expect(read('2*M').fault).toContain('M')
})

test.each([
  ['2 in', 'in', 'mm', '50.8 mm'],
  [0.5, 'mm', 'in', '19.6850393701 in'],
  ['20 degC', 'degC', 'K', '293.15 K'],
  [3, '', 'N', '3 N'],
  ['-3 N', 'N', '', -3],
  ['3 N', 'N', 'kg', '3 kg'],
  ['2*L', 'mm', 'in', '2*L'],
])('%s, shown in "%s", is written in "%s"', (quantity, from, to, expected) => {
  expect(inUnit(quantity, from, to)).toBe(expected)
})

test('units are not completed as names', () => {
  const words = ['2*Om', '3 m', '3 N/m', 'k3*d', '(3 N)*c', '1 mm + L2'].map((text) => wordAt(text, text.length))
  expect(words).toEqual(['Om', '', '', 'd', 'c', 'L2'])
})
