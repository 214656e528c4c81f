import { spawnSync } from 'node:child_process'
import { basename, join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { modelKinds, studyKinds } from '../../core/case'
import { cantilever, firstFrequency } from './cantilever'
import { folderWith } from './folder'
import { vade, vadeScript } from './vade'
import { seenIn, watching } from './watched'

async function loadedFor(document, studies) {
  vi.resetModules()
  await (await import('../../core/case/load-kinds')).loadKinds(document, studies)
  const { registry } = await import('../../core/case/registry')
  return [...registry.models.values(), ...registry.studies.values()].map(({ kind }) => kind)
}

function modesWith(flags, env = {}) {
  const args = [...flags, vadeScript, 'run', 'case.json', '--study', 'modes', '--json']
  const options = { cwd: folderWith({ 'case.json': cantilever() }), env: { ...process.env, ...env } }
  return JSON.parse(spawnSync(process.execPath, args, options).stdout).studies.modes.values.frequency
}

test('every kind loads by its name, and brings no other', async () => {
  const [models, studies] = [modelKinds, studyKinds].map((kinds) => kinds.map(({ kind }) => kind))
  const entries = Object.fromEntries(studies.map((kind) => [kind, { kind }]))
  expect(await loadedFor({ model: { kind: 'beam' }, studies: entries }, studies)).toEqual(['beam', ...studies])
  for (const kind of models) expect(await loadedFor({ model: { kind } }, [])).toEqual([kind])
})

test('a study brings those that it stands on, also in a circle', async () => {
  expect(await loadedFor(cantilever(), ['lengths'])).toEqual(['beam', 'sweep', 'modal'])
  const studies = { a: { kind: 'sweep', of: 'b' }, b: { kind: 'identify', of: 'a' } }
  expect(await loadedFor(cantilever({ studies }), ['a', 'absent'])).toEqual(['beam', 'sweep', 'identify'])
})

test.each([
  [{ model: { kind: 'therml' } }, /model\.kind: .*"thermal"/],
  [{ studies: { a: { kind: 'campbel' } } }, /studies\.a\.kind: .*"campbell"/],
  [{ model: null }, /model: /],
])('a misspelt kind is cured from among all kinds', (changes, message) => {
  const { status, stderr } = vade(folderWith({ 'case.json': cantilever(changes) }), 'run', 'case.json')
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)])
})

test('a beam loads no other model, and no reader of tables', () => {
  const log = join(folderWith(), 'log')
  modesWith([], watching(log))
  const parts = seenIn(log, 'read').map((path) => basename(path).split('-')[0])
  expect(parts).toContain('beam')
  expect(parts.filter((name) => ['solid', 'geometry', 'thermal', 'equations', 'tables'].includes(name))).toEqual([])
})

test('the engine takes the bytecode of the build', () => {
  const spy = `const vm = require('vm')
    vm.Script = class extends vm.Script {
      constructor(...args) {
        super(...args)
        if (args[1]?.filename.endsWith('.part.js')) console.error(this.cachedDataRejected)
      }
    }`
  const preload = ['--require', join(folderWith({ 'spy.cjs': spy }), 'spy.cjs')]
  const rejections = (...flags) => {
    const { stderr } = spawnSync(process.execPath, [...flags, ...preload, vadeScript, '--version'], {
      encoding: 'utf8',
    })
    return [...new Set(stderr.trim().split('\n'))]
  }
  expect([rejections(), rejections('--no-opt')]).toEqual([['false'], ['true']])
})

test('an engine that rejects the bytecode gives the same answer', () => {
  const frequencies = modesWith(['--no-opt'])
  expect(frequencies).toEqual(modesWith([]))
  expect(frequencies[0]).toBeCloseTo(firstFrequency(), 4)
})
