import type { CaseDocument } from '../../core/case/document'
import { beam } from './beam'
import { equations } from './equations'
import type { KindView } from './kind'
import { solid } from './solid'

export const kindViews: readonly KindView[] = [beam, solid, equations]

export function kindViewOf(document: CaseDocument): KindView {
  const view = kindViews.find(({ kind }) => kind === document.model.kind)
  if (!view) throw new Error(`The window cannot show a model of the kind "${document.model.kind}".`)
  return view
}
