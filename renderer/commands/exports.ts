import { vademecumFiles } from '../../core/formats/vademecum-files'
import { isVademecumResult, type Vademecum } from '../../core/vademecum'
import { ask } from '../dialogs/ask'
import ExportDialog, { type ExportChoice } from '../dialogs/ExportDialog.vue'
import { baseName, withoutExtension } from '../document/names'
import { useDialogs } from '../stores/dialogs'
import { chooseToSave, saveBytes } from '../stores/files'
import { accepted, host } from '../stores/host'
import { notify } from '../stores/notices'
import { useResults } from '../stores/results'
import { useWorkspace } from '../stores/workspace'

export function caseText(): string {
  return `${JSON.stringify(useWorkspace().snapshot().saving.document, null, 2)}\n`
}

/** Whether the file now stands in the folder. It overwrites nothing, and writes into no other folder. */
async function putBeside(folder: string, name: string, bytes: Uint8Array): Promise<boolean> {
  const listing = await host().listFolder(folder)
  if (name !== baseName(name) || !listing.ok) return false
  const existing = await host().readFile(folder + name)
  if (existing.ok) return existing.value.length === bytes.length && existing.value.every((byte, i) => byte === bytes[i])
  const isFree = !name.startsWith('.') && !listing.value.entries.some((entry) => entry.name === name)
  return isFree && (await host().writeFile(folder + name, bytes)).ok
}

export async function exportCase(): Promise<void> {
  const workspace = useWorkspace()
  const filters = [{ name: 'Case', extensions: ['json'] }]
  const path = await saveBytes(`${workspace.stem}.json`, filters, new TextEncoder().encode(caseText()))
  const files = Object.entries(workspace.snapshot().saving.files)
  if (!path || !files.length) return
  const answer = await ask({
    title: 'Write its files beside the case?',
    text: 'The case refers to these files. None that is there already will be replaced.',
    lines: files.map(([name]) => name),
    answers: ['Leave them out', 'Write them'],
  })
  if (answer !== 'Write them') return
  const folder = path.slice(0, -baseName(path).length)
  for (const [name, bytes] of files)
    if (!(await putBeside(folder, name, bytes)))
      notify(`${name} was not written: it lies in another folder, or another file has its name.`, 'warning')
}

export function shownVademecum(): Vademecum | undefined {
  const { active, vademecumFile } = useResults()
  if (vademecumFile) return vademecumFile.vademecum
  return active && isVademecumResult(active) ? active.details.vademecum : undefined
}

export async function exportVademecum(): Promise<void> {
  const [vademecum, results, workspace] = [shownVademecum(), useResults(), useWorkspace()]
  const { activeStudy: study = '', active, vademecumFile } = results
  if (!vademecum) return
  const isOutdated = results.isOutdated(study)
  const doubt = isOutdated
    ? 'The case has changed since it was built. It answers for the earlier model, which cannot be included.'
    : active?.failure
  const { document, files } = workspace.snapshot().saving
  const model = vademecumFile ? vademecum.source : isOutdated ? undefined : { document, files }
  const choice = await useDialogs().show<ExportChoice>(ExportDialog, { hasModel: !!model, doubt })
  if (!choice) return
  const { title, write } = vademecumFiles[choice.extension]
  const path = await chooseToSave(workspace.stem + choice.extension, [
    { name: title, extensions: [choice.extension.slice(1)] },
  ])
  if (!path) return
  const units = vademecumFile ? vademecum.units : document.units
  const content = await write(
    { ...vademecum, units, source: choice.withModel ? model : undefined },
    { stem: withoutExtension(baseName(path)), pageTemplate: () => host().pageTemplate() },
  )
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  if (accepted(await host().writeFile(path, bytes))) notify(`Saved ${baseName(path)}`)
}
