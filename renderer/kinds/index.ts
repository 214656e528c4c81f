import type { CaseDocument } from '../../core/case/document'
import { beam } from './beam'
import { equations } from './equations'
import type { KindView } from './kind'
import { solid } from './solid'
import { thermalBody, wall } from './thermal'

export const kindViews: readonly KindView[] = [beam, solid, wall, thermalBody, equations]

export function kindViewOf(document: CaseDocument): KindView {
  const view = kindViews.find(({ kind, suits }) => kind === document.model.kind && (suits?.(document.model) ?? true))
  if (!view) throw new Error(`The window cannot show a model of the kind "${document.model.kind}".`)
  return view
}
