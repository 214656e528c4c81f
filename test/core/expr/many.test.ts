import { expect, test } from 'vitest'
import { openScope } from '../../../core/case'
import { bindMany } from '../../../core/expr/many'

const functions = { s: { spline: { span: [1, 4], coefficients: [2, -1, 3, 0.5, 4, 1] } } }
const document = { format: 1, parameters: { a: { value: 0.7 } }, functions, model: { kind: 'equations' } }
const scope = openScope({ document, files: {} })
const places = Float64Array.of(0.5, 1, 1.2, 1.9, 2, 3.5, 2.5, 4, 4, 5, 1.5, NaN, 3)

test.each([
  '2 - a*x + 3*x^2 - x*x*x*a',
  '(2*x)^3 - (x - 1)^2',
  'x^4 + x^0.5 + x^-1 + 2^x',
  '(x - x)*x + 0*x^2',
  'a*x*t - t',
  's(x)',
  's(x^2/4)*x',
])('%s is the same at many points as at each', (text) => {
  const formula = scope.compile(text, { quantity: 'any', variables: { x: 'number', t: 'number' } })
  for (const law of [formula, formula.derivative('x')]) {
    const points = { count: places.length, own: [places], shared: Float64Array.of(0, 3) }
    const many = bindMany(law.tree, scope.nominal, points)()
    places.forEach((x, i) => {
      if (!Number.isNaN(x)) expect(many[i]).toBeCloseTo(law.bind(scope.nominal)(Float64Array.of(x, 3)), 11)
    })
  }
})
