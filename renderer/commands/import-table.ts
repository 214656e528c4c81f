import { readTable } from '../../core/tables'
import { ProblemList } from '../../core/common/problems'
import { ask } from '../dialogs/ask'
import ImportDialog from '../dialogs/ImportDialog.vue'
import { namesIn } from '../document/items'
import { freeFileName, freshName, withoutExtension } from '../document/names'
import { writeAt } from '../document/paths'
import { useDialogs } from '../stores/dialogs'
import { pickFile } from '../stores/files'
import { useProject } from '../stores/project'
import { useSelection } from '../stores/selection'

/** Reads a table into the project after a preview: as a new one, or in place of the one named. */
export async function importTable(replacing?: string): Promise<void> {
  const project = useProject()
  const picked = await pickFile([{ name: 'Table', extensions: ['csv', 'tsv', 'txt', 'dat'] }])
  if (!picked) return
  const faults = new ProblemList()
  const table = faults.attempt(() => readTable(picked.bytes, picked.name))
  if (!table) {
    await ask({ title: `${picked.name} cannot be imported`, text: faults.errors[0].message, answers: ['OK'] })
    return
  }
  if (!(await useDialogs().show<boolean>(ImportDialog, { table }))) return
  const stem = withoutExtension(picked.name).replace(/^_+/, '') || 'table'
  const path = ['data', replacing ?? freshName(stem, namesIn(project.document, 'data'))]
  const file = freeFileName(project.current, picked.name, [...path, 'file'])
  project.edit('Import a table', (draft) => writeAt(draft, path, { file }), { files: { [file]: picked.bytes } })
  useSelection().select(path)
}
