import type { CaseDocument } from '../../core/case'
import { beamEditor } from './beam/editor'
import type { Editor } from './canvas/editor'
import { solidEditor } from './solid/editor'

const editors: Record<string, Editor | undefined> = { beam: beamEditor, solid: solidEditor }

export function editorOf({ model }: CaseDocument): Editor | undefined {
  return editors[model.kind]
}
