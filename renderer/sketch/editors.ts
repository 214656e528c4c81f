import type { CaseDocument } from '../../core/case'
import { kindViewOf } from '../kinds'
import { beamEditor } from './beam/editor'
import type { Editor } from './canvas/editor'
import { thermalBodyEditor } from './heat/body'
import { solidEditor } from './solid/editor'
import { wallEditor } from './wall/editor'

const editors: Record<string, Editor | undefined> = {
  beam: beamEditor,
  solid: solidEditor,
  wall: wallEditor,
  thermalBody: thermalBodyEditor,
}

export function editorOf(document: CaseDocument): Editor | undefined {
  const { kind, id = kind } = kindViewOf(document)
  return editors[id]
}
