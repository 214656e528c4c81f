import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { RunCache } from '../../host/runs/cache'
import { cacheFiles, clearCache } from '../../host/runs/cache-folder'
import { keyOf } from '../../host/runs/records'
import { solveStudy } from '../../host/solver/solve'
import { cantilever } from './cantilever'
import { folderWith } from './folder'
import { scanCase } from './sweeping'

let folder: string
beforeEach(() => void vi.stubEnv('VADE_CACHE', (folder = folderWith({ 'notes.txt': 'Mine' }))))
afterEach(() => void vi.unstubAllEnvs())

const solve = (document, { study = 'scan', files = {}, ...options } = {}) =>
  solveStudy({ document, files }, study, { placement: { jobs: 1 }, ...options })
const reused = async (document, options?) => (await solve(document, options)).count.reused
const edited = (edit) => {
  const document = scanCase([1, 2])
  edit(document)
  return document
}

test('a sweep grows without repeating a solve, and gives what a fresh one gives', async () => {
  await solve(scanCase([1, -1, 2]))
  const longer = scanCase([0.5, '1000 mm', -1, 2, 3])
  const [grown, fresh] = [await solve(longer), await solve(longer, { placement: { cache: false } })]
  expect([grown.count, fresh.count.reused]).toEqual([{ runs: 5, reused: 3 }, 0])
  expect(grown.result).toEqual(fresh.result)
})

test('a vademecum is rebuilt from its kept samples, but not with another seed or with fields', async () => {
  const [first, second] = [await solve(cantilever(), { study: 'chart' }), await solve(cantilever(), { study: 'chart' })]
  expect(second.count.reused).toBe(first.count.runs)
  expect(second.result).toEqual(first.result)
  expect(await reused(cantilever(), { study: 'chart', fields: true })).toBe(0)
  const reseeded = edited(({ studies }) => (studies.chart.seed = 2))
  // The centre and the corners are always sampled.
  expect(await reused(reseeded, { study: 'chart' })).toBe(5)
})

test.each([
  [2, 'the title', (document) => (document.title = 'Other')],
  [2, 'the wording of a size', ({ model }) => (model.segments[0].section.width = '0.02 m')],
  [2, 'the swept parameter', ({ parameters }) => (parameters.L = { value: '3 m', range: [1, 9] })],
  [2, 'another study', ({ studies }) => (studies.chart.samples = 99)],
  [0, 'the last digit of a density', ({ model }) => (model.segments[0].material.density = 7850.000000000001)],
  [0, 'another parameter', ({ parameters }) => (parameters.E.value = '70 GPa')],
  [0, 'the study', ({ studies }) => (studies.modes.count = 3)],
])('%i runs survive a change of %s', async (count, _, edit) => {
  await solve(scanCase([1, 2]))
  expect(await reused(edited(edit))).toBe(count)
})

test("the data's bytes and the values set from outside count", async () => {
  const document = edited((document) => (document.data = { table: { file: 'a.csv' } }))
  const files = (text) => ({ files: { 'a.csv': Buffer.from(text) } })
  await solve(document, files('x,y\n1,2\n'))
  expect(await reused(document, files('x,y\n1,2\n'))).toBe(2)
  expect(await reused(document, files('x,y\n1,3\n'))).toBe(0)
  expect(await reused(document, { ...files('x,y\n1,2\n'), set: { E: '70 GPa' } })).toBe(0)
})

test('damage costs solves, and changes no number', async () => {
  const document = scanCase([1, 2, 3])
  const { result } = await solve(document)
  const [path] = cacheFiles()
  const whole = readFileSync(path)
  const damage = fc.tuple(fc.nat(whole.length - 1), fc.boolean())
  await fc.assert(
    fc.asyncProperty(damage, async ([at, cut]) => {
      clearCache()
      writeFileSync(path, cut ? whole.subarray(0, at) : whole.map((byte, i) => (i === at ? ~byte : byte)))
      const mended = await solve(document)
      expect(mended.count.reused).toBeLessThan(3)
      expect(mended.result).toEqual(result)
      expect(await reused(document)).toBe(3)
    }),
    { seed: 1, numRuns: 20 },
  )
})

test('a folder that cannot be written stops nothing', async () => {
  vi.stubEnv('VADE_CACHE', join(folder, 'notes.txt', 'inside'))
  expect((await solve(scanCase([1, 2]))).result.converged).toBe(true)
})

test('writers at once lose nothing, the limit holds, and clearing spares other files', () => {
  vi.stubEnv('VADE_CACHE_MB', '1')
  const digest = 'a'.repeat(64)
  const key = (i) => keyOf(Float64Array.of(i))
  const writers = [new RunCache(digest), new RunCache(digest)]
  for (let i = 0; i < 400; i++) writers[i % 2].write(key(i), Buffer.alloc(10_000, i))
  const reader = new RunCache(digest)
  expect([0, 398, 399].map((i) => reader.read(key(i))?.[0])).toEqual([undefined, 398 % 256, 399 % 256])
  const size = cacheFiles().reduce((sum, path) => sum + statSync(path).size, 0)
  expect(size / 2 ** 20).toBeLessThan(1 + 1 / 16)
  for (const cache of [...writers, reader]) cache.close()
  expect(clearCache()).toBe(size)
  expect(readdirSync(folder)).toEqual(['notes.txt'])
})
