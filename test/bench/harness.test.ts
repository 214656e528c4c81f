import { expect, it, vi } from 'vitest'
import { relativeDifference, runNode } from '../../bench/harness'
import { judge } from '../../bench/harness/outcome'

it('misses slow, unmeasured and wrong results', () => {
  const figures = [20, 10, NaN, Infinity].map((value) => ({ what: 'speed', value, atLeast: 15 }))
  const agreement = { difference: relativeDifference([1, NaN], [1, 2]), tolerance: 1 }
  const verdicts = judge({ figures: [...figures, { what: 'memory', value: 800, atMost: 700 }], agreement })
  expect(verdicts.map(({ verdict }) => verdict)).toEqual(['met', ...Array(5).fill('MISSED')])
})

it('measures a process, without extra certificates, and reports its failure', () => {
  vi.stubEnv('NODE_EXTRA_CA_CERTS', 'certificates.pem')
  const run = runNode(['-p', 'new Uint8Array(1e8).fill(1), process.env.NODE_EXTRA_CA_CERTS'])
  vi.unstubAllEnvs()
  expect(run.stdout.trim()).toBe('undefined')
  expect(run.megabytes).toBeGreaterThan(100)
  expect(run.processorSeconds).toBeGreaterThan(0)
  expect(() => runNode(['-e', 'process.exit(3)'])).toThrow('exited with 3')
})
