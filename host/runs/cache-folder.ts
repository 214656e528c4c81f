import { readdirSync, statSync, unlinkSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'

const DEFAULT_MEGABYTES = 2048
const MOST_FILES = 1000
/** The folder may hold other things, which are never touched. */
const OWN_FILE = /^[\da-f]{64}-[\da-f]{16}\.runs$/

export function cacheFolder(): string {
  const { VADE_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = process.env
  if (VADE_CACHE) return resolve(VADE_CACHE)
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'Vademecum', 'Cache')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'Vademecum')
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'Vademecum')
}

/** In bytes. */
export function cacheLimit(): number {
  const megabytes = Number(process.env.VADE_CACHE_MB || NaN)
  return (megabytes >= 0 ? megabytes : DEFAULT_MEGABYTES) * 2 ** 20
}

/** Other processes add and remove files at any time, and a cache that cannot be used is merely empty. */
export function ifPossible<Value>(work: () => Value): Value | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error
    return undefined
  }
}

export function cacheFiles(prefix = ''): string[] {
  const folder = cacheFolder()
  const names = ifPossible(() => readdirSync(folder)) ?? []
  return names.filter((name) => name.startsWith(prefix) && OWN_FILE.test(name)).map((name) => join(folder, name))
}

/** Removes the files that were used longest ago, until the rest fit. It gives the bytes freed. */
export function trimCache(bytes: number, files = MOST_FILES): number {
  const newestFirst = cacheFiles()
    .flatMap((path) => ifPossible(() => ({ path, status: statSync(path) })) ?? [])
    .sort((a, b) => b.status.mtimeMs - a.status.mtimeMs)
  let [total, freed] = [0, 0]
  for (const [i, { path, status }] of newestFirst.entries()) {
    total += status.size
    if (total <= bytes && i < files) continue
    ifPossible(() => {
      unlinkSync(path)
      freed += status.size
    })
  }
  return freed
}

export function clearCache(): number {
  return trimCache(0, 0)
}
