import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { writeFileSync } from 'atomically'
import { z } from 'zod'
import { messageOf } from '../errors'

const storedSchema = z.looseObject({
  recent: z.array(z.string()).catch([]),
  /** Where the last file was read or written. */
  folder: z.string().optional().catch(undefined),
  window: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).catch({}),
})

type Stored = z.infer<typeof storedSchema>

export function settingsFolder(): string {
  const { VADE_CONFIG, APPDATA, XDG_CONFIG_HOME } = process.env
  if (VADE_CONFIG) return resolve(VADE_CONFIG)
  if (process.platform === 'win32' && APPDATA) return join(APPDATA, 'Vademecum')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Vademecum')
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Vademecum')
}

const settingsFile = (): string => join(settingsFolder(), 'settings.json')

/** Read afresh each time, since several windows may share them. */
export function readSettings(): Stored {
  try {
    return storedSchema.parse(JSON.parse(readFileSync(settingsFile(), 'utf8')))
  } catch {
    return { recent: [], window: {} }
  }
}

/** Settings that cannot be kept must not fail the save that changed them. */
export function updateSettings(change: (stored: Stored) => Partial<Stored>): void {
  const stored = readSettings()
  try {
    writeFileSync(settingsFile(), JSON.stringify({ ...stored, ...change(stored) }, null, 2), { fsync: false })
  } catch (error) {
    console.error(`The settings were not saved. ${messageOf(error)}`)
  }
}
