import { expect, test } from 'vitest'
import { contourRange, contoursOf } from '../../../renderer/results/contours'

test('finding the range of a contour leaves the values on screen alone', () => {
  const [at, data] = [Float64Array.of(0, 1), Float64Array.of(1, 2, 3, 4)]
  const stress = { mesh: { kind: 'plane' }, axis: 'time', at, data, components: ['vonMises'], unit: 'Pa' }
  const [contour] = contoursOf({ fields: { stress } } as never)
  const shown = contour.at({ mode: 0, progress: 0 })
  expect(contourRange(contour, 0)).toEqual([1, 4])
  expect([...shown]).toEqual([1, 2])
})
