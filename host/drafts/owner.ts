import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'

const BEAT_MILLISECONDS = 20_000
/** A process id proves little after a restart of the computer, and nothing on another that shares the folder. */
const SILENT_MILLISECONDS = 120_000

const ownerFile = (folder: string): string => join(folder, 'owner.json')

/** Marks the folder as this process's, until the function that it gives is called. */
export function own(folder: string): () => void {
  const file = ownerFile(folder)
  writeFileSync(file, JSON.stringify({ computer: hostname(), pid: process.pid }))
  const beat = setInterval(() => quietly(() => utimesSync(file, new Date(), new Date())), BEAT_MILLISECONDS).unref()
  return () => {
    clearInterval(beat)
    quietly(() => rmSync(file))
  }
}

export function isOwned(folder: string): boolean {
  const file = ownerFile(folder)
  const isAlive = quietly(() => {
    if (Date.now() - statSync(file).mtimeMs > SILENT_MILLISECONDS) return false
    const { computer, pid } = JSON.parse(readFileSync(file, 'utf8')) as { computer: string; pid: number }
    // The signal 0 only asks whether the process is there.
    return computer !== hostname() || process.kill(pid, 0)
  })
  return isAlive ?? false
}

function quietly<Value>(work: () => Value): Value | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
