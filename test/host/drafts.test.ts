import { randomUUID } from 'node:crypto'
import { readdirSync, rmSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { failed } from '../../core/common/result'
import { DraftKeeper } from '../../host/drafts/keeper'
import { cantilever } from './cantilever'
import { folderWith } from './folder'

const stored = { key: 'k', seconds: 1, result: failed('No answer.') }
const partOf = (name, content) => ({ name, content, id: randomUUID() })
const bare = ({ name, id }) => ({ name, id })
const draftOf = (name, parts = {}) => ({
  name,
  document: cantilever({ title: name }),
  files: [],
  results: [],
  ...parts,
})
const namesLeft = async (window) => (await window.left()).map(({ name }) => name)

function windows(count) {
  const folder = folderWith()
  vi.stubEnv('VADE_CONFIG', folder)
  const keepers = Array.from({ length: count }, () => new DraftKeeper())
  onTestFinished(() => Promise.all(keepers.map((keeper) => keeper.close())))
  const root = join(folder, 'recovery')
  return { keepers, root, inDraft: (name = '') => join(root, readdirSync(root)[0], name) }
}

test("windows keep their work apart, and only one can recover another's, once that has gone", async () => {
  const [a, b, c, d] = windows(4).keepers
  await Promise.all([a.keep(draftOf('a')), b.keep(draftOf('b')), c.keep(draftOf('c'))])
  await c.discard()
  expect(await namesLeft(c)).toEqual([])
  await a.close()
  expect(await namesLeft(c)).toEqual(['a'])

  const [{ id }] = await c.left()
  const attempts = await Promise.allSettled([c.recover(id), d.recover(id)])
  expect(attempts.flatMap(({ value }) => value?.project.document.title ?? [])).toEqual(['a'])
  await expect(b.discard(id)).rejects.toThrow(/Another window/)
  await expect(b.discard('..')).rejects.toThrow(/Another window/)
  await Promise.all([b.close(), c.close(), d.close()])
  expect((await namesLeft(a)).sort()).toEqual(['a', 'b'])
})

test('an edit rewrites no file or result, and a damaged one costs only itself', async () => {
  const { keepers, inDraft } = windows(2)
  const [window, next] = keepers
  const [file, result, damaged, dropped] = [
    partOf('a.csv', Uint8Array.of(1, 2)),
    ...['bend', 'modes', 'old'].map((name) => partOf(name, stored)),
  ]
  await window.keep(draftOf('first', { files: [file], results: [result, damaged, dropped] }))
  const { ino } = statSync(inDraft(`${result.id}.zip`))
  await window.keep(
    draftOf('second', { files: [bare(file)], results: [result, damaged].map(bare), view: { tab: 'x' } }),
  )
  expect(statSync(inDraft(`${result.id}.zip`)).ino).toBe(ino)
  expect(readdirSync(inDraft())).not.toContain(`${dropped.id}.zip`)

  truncateSync(inDraft(`${damaged.id}.zip`), 10)
  await window.close()
  expect(await next.recover((await next.left())[0].id)).toEqual({
    project: {
      document: cantilever({ title: 'second' }),
      files: { 'a.csv': file.content },
      results: { bend: stored },
      view: { tab: 'x' },
    },
    notes: [expect.stringContaining('"modes" is damaged')],
  })
})

test('an owner on another computer counts until it falls silent, and then asks for all its parts again', async () => {
  const { keepers, inDraft, root } = windows(2)
  const [sleeper, other] = keepers
  const result = partOf('bend', stored)
  await sleeper.keep(draftOf('a', { results: [result] }))
  writeFileSync(inDraft('owner.json'), JSON.stringify({ computer: 'another computer', pid: 2 ** 30 }))
  expect(await namesLeft(other)).toEqual([])
  utimesSync(inDraft('owner.json'), 0, 0)
  await other.discard((await other.left())[0].id)
  expect(await sleeper.keep(draftOf('a', { results: [bare(result)] }))).toBe(false)
  expect(await sleeper.keep(draftOf('a', { results: [result] }))).toBe(true)

  rmSync(root, { recursive: true })
  writeFileSync(root, '')
  await expect(sleeper.keep(draftOf('a'))).rejects.toThrow(/Cannot write .*recovery/)
})
