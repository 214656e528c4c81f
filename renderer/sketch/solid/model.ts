import type { CaseDocument } from '../../../core/case'
import type { Path } from '../../../core/common/problems'
import type { SolidDescription, SolidProbe } from '../../../core/models/solid/schema'
import { readAt, writeAt } from '../../document/paths'
import type { Pair } from './spots'

export function solidOf({ model }: CaseDocument): SolidDescription {
  if (model.kind !== 'solid') throw new TypeError('The model is no solid.')
  return model
}

export const bodyPath = (index: number): Path => ['model', 'bodies', index]

export function bodyIndex(path: Path): number | undefined {
  return path[1] === 'bodies' && typeof path[2] === 'number' ? path[2] : undefined
}

/** The place of the next entry of a list. */
export function nextIn(document: CaseDocument, list: Path): Path {
  return [...list, Number(readAt(document, [...list, 'length']) ?? 0)]
}

export function append(draft: CaseDocument, list: Path, item: unknown): void {
  writeAt(draft, nextIn(draft, list), item)
}

/** A support, load, contact, probe or refinement: something that refers to the geometry. */
export interface Attachment {
  path: Path
  item: { on?: string; at?: Pair; body?: string; against?: unknown }
  /** The body that a refinement belongs to. */
  owner?: number
}

function probesOf(document: CaseDocument): [string, SolidProbe][] {
  return Object.entries(document.probes ?? {}) as [string, SolidProbe][]
}

export function attachmentsOf(document: CaseDocument): Attachment[] {
  const { supports = [], loads = [], contacts = [], bodies } = solidOf(document)
  const listed = (list: Path, items: readonly object[], owner?: number): Attachment[] =>
    items.map((item, index) => ({ path: [...list, index], item, owner }))
  return [
    ...listed(['model', 'supports'], supports),
    ...listed(['model', 'loads'], loads),
    ...listed(['model', 'contacts'], contacts),
    ...bodies.flatMap(({ mesh }, index) =>
      listed([...bodyPath(index), 'mesh', 'refine'], (mesh && 'refine' in mesh && mesh.refine) || [], index),
    ),
    ...probesOf(document).map(([name, item]) => ({ path: ['probes', name], item })),
  ]
}
