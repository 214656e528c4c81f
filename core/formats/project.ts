import { z } from 'zod'
import { parseCase } from '../case'
import type { Project, StoredResult } from '../case/project'
import { ProblemList, refuse } from '../common/problems'
import { type Archive, jsonBytes, packData, readArchive, salvageArchive, unpackData, writeArchive } from './archive'
import { hasSoundDetails } from './project-details'
import { isStoredResult } from './project-results'

/**
 * `MIGRATIONS[i]` presents an archive of format i + 1 as one of format i + 2.
 * A change of layout appends one, which also raises the format that is written.
 */
const MIGRATIONS: ((archive: Archive) => Archive)[] = []
const FORMAT = MIGRATIONS.length + 1

const headerSchema = z.object({ kind: z.literal('project'), format: z.int().positive() })
/** Analysts' names never become the names of entries. */
const listSchema = z.array(z.object({ name: z.string(), entry: z.string() }))
const manifestSchema = z.object({ files: listSchema, results: listSchema })

export const isSoundResult = (stored: unknown): stored is StoredResult =>
  isStoredResult(stored) && hasSoundDetails(stored.result)

export const lostResult = (name: string): string =>
  `The saved result of "${name}" is damaged, and was left out. Run the study again.`
export const lostFile = (name: string): string => `The file "${name}" is damaged, and was left out. Import it again.`

/**
 * The case comes before all that is large, so that a copy that is cut short keeps it.
 * It refuses a case that `readProject` would, rather than write a file that never opens.
 */
export function writeProject({ document, files, results, view }: Project): Uint8Array {
  const entries: [string, Uint8Array][] = [['case.json', jsonBytes(parseCase(document))]]
  if (view !== undefined) entries.push(['view.json', jsonBytes(view)])
  const fileList = Object.entries(files).map(([name, bytes], i) => {
    const entry = `files/${i}/${name.replace(/[^\w.-]|^\./g, '_').slice(-100) || '_'}`
    entries.push([entry, bytes])
    return { name, entry }
  })
  const resultList = Object.entries(results).map(([name, stored], i) => {
    const entry = `results/${i}/result.json`
    const { json, arrays } = packData(stored, `results/${i}`)
    entries.push([entry, new TextEncoder().encode(JSON.stringify(json))], ...arrays)
    return { name, entry }
  })
  const manifest = { kind: 'project', format: FORMAT, files: fileList, results: resultList }
  return writeArchive([['manifest.json', jsonBytes(manifest)], ...entries])
}

/** A damaged result or data file is left out, with a note. A damaged case or manifest is refused. */
export function readProject(bytes: Uint8Array, name: string): { project: Project; notes: string[] } {
  const remains = salvageArchive(bytes, name, 'case.json')
  const archive = upToDate(remains ?? readArchive(bytes, name), name)
  const manifest = manifestSchema.safeParse(archive.readJson('manifest.json')).data
  if (!manifest) refuse([], `${name} is damaged: its manifest does not list its files and results.`)
  const listed = [...manifest.files, ...manifest.results].map(({ entry }) => entry)
  if (new Set(listed).size < listed.length) refuse([], `${name} is damaged: its manifest lists an entry twice.`)

  const notes = remains ? [`${name} is cut short or damaged. Its case was rescued: save it under another name.`] : []
  const files = manifest.files.flatMap(({ name, entry }): [string, Uint8Array][] => {
    const content = unlessDamaged(() => archive.read(entry))
    if (content) return [[name, new Uint8Array(content)]]
    notes.push(lostFile(name))
    return []
  })
  const results = manifest.results.flatMap(({ name, entry }): [string, StoredResult][] => {
    const stored = unlessDamaged(() => unpackData(archive.readJson(entry), archive.read))
    if (isSoundResult(stored)) return [[name, stored]]
    notes.push(lostResult(name))
    return []
  })
  const project: Project = {
    document: parseCase(archive.readJson('case.json')),
    files: Object.fromEntries(files),
    results: Object.fromEntries(results),
    view: unlessDamaged(() => archive.readJson('view.json')),
  }
  return { project, notes }
}

function upToDate(archive: Archive, name: string): Archive {
  const header = headerSchema.safeParse(archive.readJson('manifest.json')).data
  if (!header) refuse([], `${name} is not a Vademecum project.`)
  if (header.format > FORMAT)
    refuse(
      [],
      `${name} was saved by a newer Vademecum, in format ${header.format}. This one reads up to ${FORMAT}: update it.`,
    )
  return MIGRATIONS.slice(header.format - 1).reduce((older, migrate) => migrate(older), archive)
}

function unlessDamaged<Value>(read: () => Value): Value | undefined {
  return new ProblemList().attempt(read)
}
