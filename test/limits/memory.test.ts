import { readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { runStudy } from '../../core/case'
import { memoryProblem, studyMemory, workersWithin } from '../../core/case/memory'
import { prepareCase } from '../../core/case/prepare'
import { solveStudy } from '../../host/solver/solve'

const GB = 2 ** 30

function example(name, change = () => undefined) {
  const document = JSON.parse(readFileSync(new URL(`../../resources/examples/${name}.json`, import.meta.url), 'utf8'))
  change(document)
  return { document, files: {} }
}

const plate = (size) =>
  example('50-plate-with-hole', ({ model, parameters, studies }) => {
    parameters.h = { value: size }
    model.bodies[0].mesh.size = 'h'
    studies.finer = { kind: 'sweep', of: 'static', over: { h: ['10 mm', '0.25 mm'] } }
    studies.refined = { kind: 'convergence', of: 'static', maxUnknowns: 4e6 }
  })

test.each([
  ['50-plate-with-hole', 'static'],
  ['60-bracket', 'static'],
  ['88-heat-sink', 'steady'],
])('the nodes of %s are foreseen without meshing', async (name, study) => {
  const source = example(name, ({ studies }) => (studies[study] = { kind: 'static' }))
  const prepared = prepareCase(source)
  const { fieldValues } = prepared.study(study).footprint(prepared.scope.nominal)
  const { fields } = await runStudy(source, study, { fields: true })
  const values = Object.values(fields).reduce((sum, { data, perElement }) => sum + (perElement ? 0 : data.length), 0)
  expect(Math.abs(Math.log(fieldValues / values))).toBeLessThan(Math.log(1.6))
})

test('a study that cannot fit is refused with its cure, and one that hardly fits is solved with a warning', async () => {
  vi.stubEnv('VADE_MEMORY_MB', '2048')
  const refusal = /studies.static: It needs about [\d.]+ GB of memory, and this computer has 2 GB. Use larger elements/
  await expect(solveStudy(plate('0.25 mm'), 'static', {})).rejects.toThrow(refusal)
  await expect(solveStudy(plate('10 mm'), 'static', { set: { h: '0.25 mm' } })).rejects.toThrow(refusal)
  await expect(solveStudy(plate('10 mm'), 'finer', {})).rejects.toThrow(/studies.finer: It needs/)

  const warn = vi.fn()
  vi.stubEnv('VADE_MEMORY_MB', '160')
  expect((await solveStudy(plate('10 mm'), 'static', { warn })).result.converged).toBe(true)
  expect(warn.mock.lastCall[0].message).toMatch(/has 160 MB, so it may be slow/)
})

test('what may stop early, or runs on a cluster, is not refused', () => {
  expect(memoryProblem(studyMemory(plate('10 mm'), 'refined'), 'refined', 2 * GB).severity).toBe('warning')
  expect(memoryProblem(studyMemory(plate('10 mm'), 'finer', true), 'finer', 2 * GB)).toBeUndefined()
})

test('a sweep takes only as many cores as the memory holds', () => {
  const need = studyMemory(plate('10 mm'), 'finer')
  expect([1.5, 4, 11].map((times) => workersWithin(need, times * need.bytes))).toEqual([1, 2, 6])
})

test('long histories are named as the cause', () => {
  const source = example('90-stirred-reactor', ({ model, studies }) => {
    for (let i = 0; i < 200; i++) model.states[`y${i}`] = { rate: 1, initial: 0 }
    studies.startup.samples = 1e6
  })
  expect(memoryProblem(studyMemory(source, 'startup'), 'startup', 2 * GB).message).toMatch(/Keep fewer samples/)
})

test('a calibration counts its readings', () => {
  const needOf = (rows) => {
    const text = `x,y\n${Array.from({ length: rows }, (_, i) => `${i},${2 * i}`).join('\n')}`
    const fit = {
      kind: 'identify',
      of: 'line',
      unknowns: ['a'],
      experiments: [{ data: 'd', inputs: { x: 'x' }, match: { y: 'y' } }],
    }
    const document = {
      format: 1,
      parameters: { a: { value: 1 }, x: { value: 0 } },
      data: { d: { file: 'd.csv' } },
      model: { kind: 'equations', outputs: { y: 'a*x' } },
      studies: { line: { kind: 'static' }, fit },
    }
    return studyMemory({ document, files: { 'd.csv': new TextEncoder().encode(text) } }, 'fit')
  }
  const [few, many] = [10, 20_010].map(needOf)
  expect((many.bytes - few.bytes) / 20_000).toBeGreaterThan(200)
  expect(many.cure).toMatch(/fewer readings/)
})
