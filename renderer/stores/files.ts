import type { FileFilter } from '../../host/api'
import FileDialog from '../dialogs/FileDialog.vue'
import { baseName } from '../document/names'
import { useDialogs } from './dialogs'
import { accepted, host, useHost } from './host'
import { notify } from './notices'

export interface PickedFile {
  name: string
  bytes: Uint8Array
}

export function chooseToOpen(filters: FileFilter[]): Promise<string | undefined> {
  return useHost().native ? host().chooseToOpen(filters) : useDialogs().show<string>(FileDialog, { filters })
}

export function chooseToSave(name: string, filters: FileFilter[]): Promise<string | undefined> {
  const suggestedName = name.replace(/[\\/:*?"<>|]/g, '-')
  if (useHost().native) return host().chooseToSave(suggestedName, filters)
  return useDialogs().show<string>(FileDialog, { filters, suggestedName })
}

/** Asks where, and writes. It gives the path, or nothing when cancelled or refused. */
export async function saveBytes(
  suggestedName: string,
  filters: FileFilter[],
  bytes: Uint8Array,
): Promise<string | undefined> {
  const path = await chooseToSave(suggestedName, filters)
  if (!path || !accepted(await host().writeFile(path, bytes))) return undefined
  notify(`Saved ${baseName(path)}`)
  return path
}

export async function pickFile(filters: FileFilter[]): Promise<PickedFile | undefined> {
  const path = await chooseToOpen(filters)
  if (!path) return undefined
  const outcome = await host().readFile(path)
  return accepted(outcome) ? { name: baseName(path), bytes: outcome.value } : undefined
}
