import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { parseCase, type StoredResult } from '../../core/case'
import { InputError, refuse } from '../../core/common/problems'
import { jsonBytes, packData, readArchive, unpackData, writeArchive } from '../../core/formats/archive'
import { isSoundResult, lostFile, lostResult } from '../../core/formats/project'
import type { Draft, Recovered } from '../api/drafts'
import { readBytes, writeBytes } from '../files/disk'

const HEAD = 'draft.json'
const FORMAT = 1
const partsSchema = z.array(z.object({ name: z.string(), id: z.uuid() }))
const headSchema = z.object({
  format: z.literal(FORMAT),
  name: z.string(),
  time: z.number(),
  origin: z.object({ path: z.string(), stamp: z.string() }).optional(),
  document: z.unknown(),
  view: z.unknown().optional(),
  files: partsSchema,
  results: partsSchema,
})

const fileOf = (id: string): string => `${id}.zip`

/** Nothing where the folder has no draft that this version can read. */
export function readHead(folder: string): Promise<z.infer<typeof headSchema> | undefined> {
  return readBytes(join(folder, HEAD))
    .then((bytes) => headSchema.parse(JSON.parse(new TextDecoder().decode(bytes))))
    .catch(() => undefined)
}

/**
 * New parts go first and old ones last, so that the folder holds a whole draft at every moment.
 * It gives false, and writes nothing, where a part without content is not there.
 */
export async function writeDraft(folder: string, draft: Draft): Promise<boolean> {
  const head = headSchema.parse({ ...draft, format: FORMAT, time: Date.now() })
  const parts = [...draft.files, ...draft.results]
  const present = new Set(await readdir(folder))
  const absent = parts.filter(({ id }) => !present.has(fileOf(id)))
  if (absent.some(({ content }) => !content)) return false
  for (const { id, content } of absent) {
    const { json, arrays } = packData(content)
    const text = new TextEncoder().encode(JSON.stringify(json))
    await writeBytes(join(folder, fileOf(id)), writeArchive([['data.json', text], ...arrays]))
  }
  await writeBytes(join(folder, HEAD), jsonBytes(head))
  for (const { id } of parts) present.delete(fileOf(id))
  for (const name of present) if (name.includes('.zip')) await rm(join(folder, name), { force: true })
  return true
}

export async function readDraft(folder: string): Promise<Recovered> {
  const head = (await readHead(folder)) ?? refuse([], 'This work is no longer there. Another window has taken it.')
  const notes: string[] = []
  const files = new Map<string, Uint8Array>()
  const results = new Map<string, StoredResult>()
  for (const { name, id } of head.files) {
    const content = await readPart(join(folder, fileOf(id)))
    if (content instanceof Uint8Array) files.set(name, content)
    else notes.push(lostFile(name))
  }
  for (const { name, id } of head.results) {
    const content = await readPart(join(folder, fileOf(id)))
    if (isSoundResult(content)) results.set(name, content)
    else notes.push(lostResult(name))
  }
  const project = {
    document: parseCase(head.document),
    files: Object.fromEntries(files),
    results: Object.fromEntries(results),
    view: head.view,
  }
  return { project, origin: head.origin, notes }
}

async function readPart(path: string): Promise<unknown> {
  try {
    const archive = readArchive(await readBytes(path), path)
    return unpackData(archive.readJson('data.json'), archive.read)
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}
