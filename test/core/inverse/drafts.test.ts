import { expect, test } from 'vitest'
import { runStudy } from '../../../core/case'
import { caseOf, fit, noiseOf, parametersOf, table, type Parts } from './cases'

const experiments = [{ data: 'record', x: 't', match: { y: 'y' } }]
const driven = (rate: string, a: number, b: number): Parts => ({
  parameters: parametersOf({ a, b }),
  model: { kind: 'equations', states: { y: { rate, initial: 1 } } },
  studies: { run: { kind: 'transient', until: 16, samples: 64, tolerance: 1e-9 } },
})

test.each([
  ['follow the model', '-a*y^2 + b*sin(t)^2'],
  ['step over a pulse', '-a*y/20 + b*exp(-((t - 9.3)/0.25)^2)'],
])('a search from afar ends where one from nearby does, when its drafts %s', async (_, rate) => {
  const { y } = (await runStudy(caseOf(driven(rate, 1, 2), {}, { unknowns: [], experiments: [] }), 'run')).values
  const noise = noiseOf(3)
  const record = table('t,y', 65, (i) => [y.at[i], y.data[i] + noise(1e-3)])
  const keys = { unknowns: ['a', 'b'], experiments }
  const [far, near] = [
    await fit(driven(rate, 4, 0.3), { record }, keys),
    await fit(driven(rate, 1, 2), { record }, keys),
  ]
  for (const name of keys.unknowns) {
    expect(Math.abs(far.value(name) - near.value(name))).toBeLessThan(2e-3 * near.value(`${name}.stderr`))
    expect(far.value(`${name}.stderr`) / near.value(`${name}.stderr`)).toBeCloseTo(1, 4)
  }
  expect(far.details.history.rss.at(-1)).toBe(far.value('rss'))
})

test('a search that runs out of steps on drafts gives the true misfit', async () => {
  const record = table('t,y', 17, (i) => [i, Math.exp(-i / 4)])
  const source = caseOf(driven('-a*y', 3, 0), { record }, { unknowns: ['a'], experiments, iterations: 2 })
  const { converged, values } = await runStudy(source, 'fit')
  const misfits = Array.from({ length: 17 }, (_, i) => Math.exp(-i * values.a.data[0]) - Math.exp(-i / 4))
  expect(converged).toBe(false)
  expect(values.rss.data[0] / Math.hypot(...misfits) ** 2).toBeCloseTo(1, 6)
})
