import { expect, test } from 'vitest'
import { readRequirement, requirementLine, type Requirement } from '../../../renderer/document/requirements'

const read = (line: string) => readRequirement(line, ['y', 'x'], (name) => (name === 'x' ? 'mm' : ''))

test.each([
  ['y<80', { output: 'y', below: 80 }],
  ['80 > y', { output: 'y', below: 80 }],
  ['x > -2', { output: 'x', above: '-2 mm' }],
  ['gap/2 > x > 1 in', { output: 'x', below: 'gap/2', above: '1 in' }],
])('%s is read, and written back to the same', (line, requirement) => {
  expect(read(line)).toEqual(requirement)
  expect(read(requirementLine(requirement as Requirement))).toEqual(requirement)
})

test.each([
  ['y <= 1', 'strict'],
  ['y', 'Write it as'],
  ['y <', 'Write it as'],
  ['0 < y > 1', 'Write it as'],
  ['abs(y) < 1', 'make it an output'],
])('%s is refused', (line, words) => expect(read(line)).toContain(words))
