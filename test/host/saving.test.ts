import { spawn, spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { chmodSync, readdirSync, readFileSync, utimesSync, watch, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readProject, writeProject } from '../../core/formats/project'
import { cantilever } from './cantilever'
import { folderWith } from './folder'
import { vade, vadeScript } from './vade'

/** It saves a project over itself, with a new result. */
const SAVE = [vadeScript, 'export', 'a.vade', '--study', 'bend', '--out', 'a.vade']

/** The arguments that have Node run this before the command. */
const after = (script) => ['--import', `data:text/javascript,${encodeURIComponent(script)}`]

function savedProject(bytes) {
  const data = new Uint8Array(randomBytes(bytes))
  // An entry of this name is not compressed, which keeps the test quick.
  const before = Buffer.from(writeProject({ document: cantilever(), files: { 'data.bin': data }, results: {} }))
  const folder = folderWith({ 'a.vade': before })
  const now = () => readFileSync(join(folder, 'a.vade'))
  return { folder, now, isUnchanged: () => now().equals(before) }
}

test('a kill in the middle of a save leaves the earlier project', async () => {
  const { folder, now, isUnchanged } = savedProject(2 ** 22)
  // The save stands still before its last step, so that the kill always finds it unfinished.
  const stall = "import fs from 'node:fs'; fs.rename = () => setInterval(() => {}, 1e3)"
  const child = spawn(process.execPath, [...after(stall), ...SAVE], {
    cwd: folder,
    stdio: 'ignore',
  })
  const watcher = watch(folder, () => child.kill('SIGKILL'))
  expect(await once(child, 'exit')).toEqual([null, 'SIGKILL'])
  watcher.close()
  expect([isUnchanged(), readdirSync(folder).length]).toEqual([true, 2])
  expect(vade(folder, ...SAVE.slice(1)).status).toBe(0)
  expect(Object.keys(readProject(now(), 'a.vade').project.results)).toEqual(['bend'])

  // What the kill left is removed by a later save, once it is too old to belong to one in progress.
  writeFileSync(join(folder, 'a.vade.tmp-notes'), 'mine')
  expect(readdirSync(folder)).toHaveLength(3)
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0)
  expect(vade(folder, ...SAVE.slice(1)).status).toBe(0)
  expect(readdirSync(folder).sort()).toEqual(['a.vade', 'a.vade.tmp-notes'])
})

describe.skipIf(process.platform === 'win32')('a save that fails says why, and changes nothing', () => {
  test('on a disk that fills up midway', () => {
    const { folder, isUnchanged } = savedProject(2 ** 20)
    // As on a full disk, the system takes the first part of the write, and refuses only the next.
    // A full disk sends no signal, so nothing may listen for the one that this limit sends.
    const unsignalled = after(`
      const { once } = process
      process.once = (name, listener) => (name === 'SIGXFSZ' ? process : once.call(process, name, listener))`)
    const limited = ['-c', 'ulimit -f 200 && exec "$@"', 'sh', process.execPath, ...unsignalled, ...SAVE]
    const { status, stderr } = spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' })
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write a.vade: the disk takes no file')])
    expect([isUnchanged(), readdirSync(folder)]).toEqual([true, ['a.vade']])
  })

  test.each([
    ['folder', 0o555, 0o666],
    ['file', 0o777, 0o444],
  ])('in a read-only %s', (_what, folderMode, fileMode) => {
    const { folder, isUnchanged } = savedProject(10)
    chmodSync(join(folder, 'a.vade'), fileMode)
    chmodSync(folder, folderMode)
    // Nothing is read-only to root. The change comes late, since only root may be able to read the program.
    const humble = `
      import fs from 'node:fs'
      import { syncBuiltinESMExports } from 'node:module'
      const { access } = fs.promises
      fs.promises.access = (...args) => (process.getuid() || process.setuid(65534), access(...args))
      syncBuiltinESMExports()`
    const { status, stderr } = spawnSync(process.execPath, [...after(humble), ...SAVE], {
      cwd: folder,
      encoding: 'utf8',
    })
    chmodSync(folder, 0o755)
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write a.vade: permission is denied')])
    expect([isUnchanged(), readdirSync(folder)]).toEqual([true, ['a.vade']])
  })
})
