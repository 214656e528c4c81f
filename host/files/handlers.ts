import { existsSync } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { InputError } from '../../core/common/problems'
import { writeProject } from '../../core/formats/project'
import type { FolderListing, Host, Outcome } from '../api'
import { onDisk, readBytes, writeBytes } from './disk'
import { openFile } from './open'
import { readSettings, updateSettings } from './settings'
import { stampOf, stampOfBytes } from './stamp'

const RECENT_FILES = 12

type FileHandlers = Pick<
  Host,
  'listFolder' | 'open' | 'saveProject' | 'stampOf' | 'readFile' | 'writeFile' | 'recentFiles'
>

export function fileHandlers(used?: (path: string) => void): FileHandlers {
  function remember(path: string): void {
    updateSettings(({ recent }) => ({ recent: [...new Set([resolve(path), ...recent])].slice(0, RECENT_FILES) }))
    used?.(resolve(path))
  }

  return {
    listFolder: (path) => outcomeOf(() => listFolder(resolve(path || lastFolder()))),
    open: (path, consent) =>
      atFile(path, async () => {
        // Taken first, so that a change during the reading is not missed.
        const stamp = await stampOf(path)
        const opened = await openFile(resolve(path), consent)
        remember(path)
        return { ...opened, stamp }
      }),
    saveProject: (path, project) =>
      atFile(path, async () => {
        const bytes = writeProject(project)
        await writeBytes(path, bytes)
        remember(path)
        return stampOfBytes(bytes)
      }),
    stampOf,
    readFile: (path) => atFile(path, () => readBytes(path)),
    writeFile: (path, bytes) => atFile(path, () => writeBytes(path, bytes).then(() => null)),
    recentFiles: async () => readSettings().recent.filter((path) => existsSync(path)),
  }
}

/** Where a file dialog starts. */
export function lastFolder(): string {
  const { folder } = readSettings()
  if (folder && existsSync(folder)) return folder
  // A desktop starts its applications in the root folder.
  return dirname(process.cwd()) === process.cwd() ? homedir() : process.cwd()
}

function atFile<Value>(path: string, work: () => Promise<Value>): Promise<Outcome<Value>> {
  return outcomeOf(async () => {
    const value = await work()
    updateSettings(() => ({ folder: dirname(resolve(path)) }))
    return value
  })
}

export async function outcomeOf<Value>(work: () => Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { ok: true, value: await work() }
  } catch (error) {
    if (error instanceof InputError) return { ok: false, problems: error.problems }
    throw error
  }
}

async function listFolder(folder: string): Promise<FolderListing> {
  const found = await onDisk('list', folder, () => readdir(folder, { withFileTypes: true }))
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const path = join(folder, entry.name)
        const target = entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry
        return { name: entry.name, path, isFolder: target.isDirectory() }
      }),
  )
  const { compare } = new Intl.Collator(undefined, { numeric: true })
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name))
  return { path: folder, parent: dirname(folder) === folder ? undefined : dirname(folder), entries }
}
