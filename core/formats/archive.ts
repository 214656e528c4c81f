import { type Zippable, zipSync } from 'fflate'
import { refuse } from '../common/problems'
import { extract, listZip, salvageZip, type ZipEntry } from '../common/zip'

export { packData, unpackData } from './archive-data'

const MAX_UNZIPPED_MEGABYTES = 1000
const MAX_JSON_MEGABYTES = 400
const MAX_ENTRIES = 60_000

/** An entry is unzipped and verified when it is read, so damage to one spares the others. */
export interface Archive {
  has(entry: string): boolean
  /** May be a view of the archive's own bytes. */
  read(entry: string): Uint8Array
  readJson(entry: string): unknown
}

/** `name` is the file's, for messages. */
export function readArchive(bytes: Uint8Array, name: string): Archive {
  return archiveOf(listZip(bytes) ?? refuse([], `${name} is damaged or incomplete: it is not a zip archive.`), name)
}

/** What is left of an archive that is cut short. Nothing where it is whole, or where not even `needed` is left. */
export function salvageArchive(bytes: Uint8Array, name: string, needed: string): Archive | undefined {
  const list = listZip(bytes) ? [] : salvageZip(bytes)
  return list.some((entry) => entry.name === needed) ? archiveOf(list, name) : undefined
}

function archiveOf(list: ZipEntry[], name: string): Archive {
  checkEntries(list, name)
  const entries = new Map(list.map((entry) => [entry.name, entry]))
  if (entries.size < list.length) refuse([], `${name} is damaged: two of its entries have one name.`)

  function read(entry: string): Uint8Array {
    const record = entries.get(entry) ?? refuse([], `${name} is damaged or of another kind: it lacks ${entry}.`)
    return extract(record) ?? refuse([], `${name} is damaged: ${entry} fails its checksum.`)
  }

  function readJson(entry: string): unknown {
    const text = new TextDecoder().decode(read(entry))
    try {
      return JSON.parse(text)
    } catch {
      return refuse([], `${name} is damaged: ${entry} is not JSON.`)
    }
  }

  return { has: (entry) => entries.has(entry), read, readJson }
}

/** Equal entries give equal bytes. It refuses what `readArchive` would. */
export function writeArchive(entries: Iterable<readonly [name: string, content: Uint8Array]>): Uint8Array {
  const list = [...entries]
  checkEntries(
    list.map(([name, content]) => ({ name, size: content.length })),
    'The file',
  )
  // Floating-point numbers hardly compress, and trying takes most of the time of a save.
  const zippable: Zippable = Object.fromEntries(
    list.map(([name, content]) => [name, [content, { level: name.endsWith('.bin') ? 0 : 6 }]]),
  )
  return zipSync(zippable, { mtime: new Date(2000, 0, 1) })
}

export function jsonBytes(json: unknown): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(json, null, 2)}\n`)
}

function checkEntries(entries: Pick<ZipEntry, 'name' | 'size'>[], archive: string): void {
  if (entries.length > MAX_ENTRIES) refuse([], `${archive} has more entries than the limit of ${MAX_ENTRIES}.`)
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_UNZIPPED_MEGABYTES * 2 ** 20)
    refuse([], `${archive} holds more than the limit of ${MAX_UNZIPPED_MEGABYTES} MB, unzipped.`)
  for (const { name, size } of entries) {
    if (/^\/|[\\:]|(^|\/)\.\.(\/|$)/.test(name))
      refuse([], `${archive} has an entry whose name leads out of it: ${JSON.stringify(name.slice(0, 80))}.`)
    if (name.endsWith('.json') && size > MAX_JSON_MEGABYTES * 2 ** 20)
      refuse([], `${archive} holds more than the limit of ${MAX_JSON_MEGABYTES} MB of JSON in one entry.`)
  }
}
