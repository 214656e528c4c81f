import { expect, test } from 'vitest'
import { parseCase, runStudy } from '../../../core/case'
import { evaluate, type VademecumDetails } from '../../../core/vademecum'
import { deferredComponent, entryReader } from '../../../core/vademecum/deferred'
import { Exploration } from '../../../renderer/explorer/exploration'

const document = parseCase({
  format: 1,
  parameters: { p: { value: 1, range: [0, 3] } },
  model: {
    kind: 'solid',
    plane: 'stress',
    bodies: [{ name: 'strip', material: { E: 1, nu: 0.3 }, rectangle: [0, 0, 1, 1], mesh: { divisions: [16, 16] } }],
    supports: [{ on: 'left', ux: 0, uy: 0 }],
    loads: [{ on: 'right', traction: ['exp(p*y)', 0] }],
  },
  probes: { stretch: { field: 'ux', at: [1, 0.5] } },
  studies: { pull: { kind: 'static' }, chart: { kind: 'vademecum', of: 'pull', over: ['p'], samples: 14 } },
})

test('the fields under the sliders are those of the evaluator, in whatever parts and order they are read', async () => {
  const { vademecum } = (await runStudy({ document, files: {} }, 'chart', { fields: true })).details as VademecumDetails
  const [earlier, latest] = [0.5, 2].map(
    (p) => Exploration.of(vademecum).answer({ get: () => p, set: () => {} }).fields.stress,
  )
  const [before, now] = [0.5, 2].map((p) => evaluate(vademecum, [p], { fields: true }).fields.stress.data)
  for (const k of [4, 1]) expect(deferredComponent(latest, k)!.data).toEqual(now.filter((_, i) => i % 8 === k))
  for (const i of [0, 2047, 2048, now.length - 1]) expect(entryReader(latest)(i)).toBeCloseTo(now[i], 12)
  const shown = latest.data
  expect(earlier.data).toEqual(before)
  expect(shown).toEqual(now)
})
