import type { CaseDocument } from '../../core/case'
import { beamEditor } from './beam/editor'
import type { Editor } from './canvas/editor'

const editors: Record<string, Editor | undefined> = { beam: beamEditor }

export function editorOf({ model }: CaseDocument): Editor | undefined {
  return editors[model.kind]
}
