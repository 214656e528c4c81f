import { entryOf } from '../../core/case'
import { keepTable, tableExtensions } from '../../core/tables'
import { readAside } from '../data/reading'
import type { Accepted } from '../data/TableDialog.vue'
import { namesIn } from '../document/items'
import { freeFileName, freshName, withoutExtension } from '../document/names'
import { writeAt } from '../document/paths'
import { useDialogs } from '../stores/dialogs'
import { pickFile, type PickedFile } from '../stores/files'
import { useProject } from '../stores/project'
import { useSelection } from '../stores/selection'

async function preview(file: PickedFile, props: object): Promise<Accepted | undefined> {
  return useDialogs().show<Accepted>((await import('../data/TableDialog.vue')).default, { file, ...props })
}

/** Reads a table into the project after a preview: as a new one, or in place of the one named. */
export async function importTable(replacing?: string): Promise<void> {
  const picked = await pickFile([
    { name: 'Table', extensions: tableExtensions },
    { name: 'All files', extensions: ['*'] },
  ])
  if (picked) await importTables([picked], replacing)
}

/** After "Import all", a file gets a preview of its own only where it is not read just like that one. */
export async function importTables(files: PickedFile[], replacing?: string): Promise<void> {
  let pattern: Accepted | undefined
  for (const [i, picked] of files.entries()) {
    const accepted =
      (pattern && (await readLike(pattern, picked))) ??
      (await preview(picked, { verb: 'Import', waiting: files.length - i - 1 }))
    if (!accepted) return
    if (accepted.forAll) pattern = accepted
    add(picked, accepted, replacing)
  }
}

async function readLike(pattern: Accepted, picked: PickedFile): Promise<Accepted | undefined> {
  const { table } = await readAside({ ...picked, options: pattern.options, shown: 0 })
  const formOf = ({ columns, notes }: Accepted['table']): string =>
    String([columns.map(({ name, unit }) => [name, unit]), notes])
  return table && formOf(table) === formOf(pattern.table) ? { ...pattern, table } : undefined
}

function add({ name, bytes }: PickedFile, { options, table }: Accepted, replacing?: string): void {
  const project = useProject()
  const stem = withoutExtension(name).replace(/^_+/, '') || 'table'
  const path = ['data', replacing ?? freshName(stem, namesIn(project.document, 'data'))]
  const file = freeFileName(project.current, name, [...path, 'file'])
  keepTable(bytes, file, options, { ...table, name: file })
  project.edit('Import a table', (draft) => writeAt(draft, path, { file, ...options }), { files: { [file]: bytes } })
  useSelection().select(path)
}

/** Opens the preview of a table that the project holds. */
export async function correctTable(name: string): Promise<void> {
  const project = useProject()
  const { file = '', ...initial } = entryOf(project.document.data, name) ?? {}
  const bytes = entryOf(project.files, file)
  const accepted = bytes && (await preview({ name: file, bytes }, { verb: 'Apply', initial }))
  if (!accepted) return
  keepTable(bytes, file, accepted.options, accepted.table)
  project.setAt(['data', name], { file, ...accepted.options }, `Correct ${name}`)
}
