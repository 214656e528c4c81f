import { freeFileName, withoutExtension } from '../../../document/names'
import { displayUnit } from '../../../../core/expr/units'
import { useDialogs } from '../../../stores/dialogs'
import { pickFile } from '../../../stores/files'
import { useProject } from '../../../stores/project'
import { useSelection } from '../../../stores/selection'
import { nextIn } from '../model'
import { addMesh, addRegions, type MeshUnit } from './bodies'
import GeometryDialog from './GeometryDialog.vue'
import type { Report } from './report'

export interface Choice {
  report: Report
  metres: number
  /** Unless it is the drawing's own. */
  unit?: MeshUnit
  groups: string[]
}

/** Adds the bodies of a file after a preview. It says whether it did. */
export async function importGeometry(): Promise<boolean> {
  const project = useProject()
  const file = await pickFile([{ name: 'Drawing or mesh', extensions: ['dxf', 'msh', 'inp'] }])
  const choice = file && (await useDialogs().show<Choice>(GeometryDialog, { file }))
  if (!file || !choice) return false
  const { report, metres, unit = 'm', groups } = choice
  const path = nextIn(project.document, ['model', 'bodies'])
  const stem = withoutExtension(file.name).replaceAll('.', '-') || 'body'
  const label = `Import ${file.name}`
  if (report.kind === 'drawing') {
    const written = displayUnit('length', project.units)
    project.edit(label, (draft) => addRegions(draft, report.regions, metres, written, stem))
  } else {
    const name = freeFileName(project.current, file.name, [...path, 'mesh', 'file'])
    project.edit(label, (draft) => addMesh(draft, name, unit, groups, stem), { files: { [name]: file.bytes } })
  }
  useSelection().select(path)
  return true
}
