import { expect, test } from 'vitest'
import { restateLengths } from '../../../core/expr/display'

test('the lengths and points of a message follow the unit system', () => {
  const message = 'It slips by 2.54e-5 m at (-0.0254, 0) m, and is 0.127 m wide.'
  expect(restateLengths(message)).toBe(message)
  expect(restateLengths(message, 'mm-N-MPa')).toBe('It slips by 0.0254 mm at (-25.4, 0) mm, and is 127 mm wide.')
  expect(restateLengths(message, 'inch-lbf')).toBe('It slips by 0.001 in at (-1, 0) in, and is 5 in wide.')
})

test("other units, words and the user's own text stay as they are", () => {
  const message = 'The probe "at 2 m" has 3 modes at 4 m/s over 5 m^2, 6 mm from (1, 2), and k2 m.'
  expect(restateLengths(message, 'mm-N-MPa')).toBe(message)
})
