import { expect, test } from 'vitest'
import { runStudy, type Case } from '../../../core/case'
import { readVdm, writeVdm } from '../../../core/formats/vdm'
import { evaluate, scalarEvaluator, type VademecumDetails } from '../../../core/vademecum'

/** A spring at the middle of a pinned beam lifts its first mode past its second, which has a node there. */
const beam = (at: number): Case => ({
  files: {},
  document: {
    format: 1,
    parameters: { k: { value: 500, range: [500, 1800] } },
    model: {
      kind: 'beam',
      theory: 'euler',
      segments: [{ length: 1, elements: 10, section: { EI: 1, massPerLength: 1 } }],
      supports: [0, 1].map((end) => ({ at: end, type: 'pinned' })),
      links: [{ at, stiffness: 'k' }],
    },
    studies: {
      modes: { kind: 'modal', count: 3 },
      chart: { kind: 'vademecum', of: 'modes', over: ['k'], samples: 40 },
    },
  },
})

test.each([
  ['cross', 0.5, true],
  ['veer', 0.47, undefined],
])('modes that %s keep their frequencies and shapes', { timeout: 60_000 }, async (_, at, followed) => {
  const built = await runStudy(beam(at), 'chart', { fields: true })
  const vademecum = readVdm(writeVdm((built.details as VademecumDetails).vademecum))
  expect([vademecum.outputs[0].followed, vademecum.atlas]).toEqual([followed, undefined])
  for (const k of [520, 980, 1010, 1750]) {
    const truth = await runStudy(beam(at), 'modes', { set: { k }, fields: true })
    const { values, fields } = evaluate(vademecum, [k], { fields: true })
    truth.values.frequency.data.forEach((frequency, mode) => {
      expect(values.frequency.data[mode] / frequency).toBeCloseTo(1, 5)
      expect(scalarEvaluator(vademecum, 'frequency', mode)([k])).toBeCloseTo(values.frequency.data[mode], 10)
    })
    const misses = truth.fields.displacement.data.map((u, i) =>
      Math.abs(Math.abs(u) - Math.abs(fields.displacement.data[i])),
    )
    expect(Math.max(...misses)).toBeLessThan(0.02)
  }
})
