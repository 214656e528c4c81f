import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { benchmarks } from '../verification/benchmarks'
import { compare } from '../verification/comparison'

const page = readFileSync('docs/verification.md', 'utf8')

test.each(benchmarks)('$title meets its closed form, as the manual says', async (benchmark) => {
  for (const { quantity, exact, error, tolerance } of await compare(benchmark)) {
    expect(error, quantity).toBeLessThanOrEqual(tolerance)
    expect(page, 'Run "npm run verify".').toContain(`${quantity} | ${exact.toPrecision(7)}`)
  }
})
