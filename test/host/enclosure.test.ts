import { expect, it } from 'vitest'
import { runStudy, type Case, type StoredResult } from '../../core/case'
import { hasSoundDetails } from '../../core/formats/project-details'
import { report } from '../../host/cli/report'

async function proved(rate: string, until: number) {
  const model = { kind: 'equations', states: { y: { rate, initial: '1 m' } } }
  const studies = { proof: { kind: 'enclosure', until, requirements: [{ output: 'y', below: '80 m' }] } }
  const result = await runStudy({ document: { format: 1, model, studies }, files: {} } as Case, 'proof', {
    fields: true,
  })
  return { seconds: 1, result } as StoredResult
}

it('prints bounds outward, in the case’s units', async () => {
  const text = report('proof', await proved('(1 m/s)/3', 1), 'mm-N-MPa')
  expect(text).toMatch(/y\.final +\[1333\.33333333333[0-3]\d*, 1333\.33333333333[3-9]\d*\] mm/)
  expect(text).toContain('y < 80 m: proved')
})

it('prints how far a failed proof got, and stores only whole tubes', async () => {
  const stored = await proved('y^2*1', 2)
  expect(report('proof', stored)).toMatch(/proved, up to t = 0\.999999[^]*y at t = 0\.99 +\[99\.9+\d*, 100\.0+\d*\]/)
  expect(hasSoundDetails(stored.result)).toBe(true)
  delete stored.result.values['y.low']
  expect(hasSoundDetails(stored.result)).toBe(false)
})
