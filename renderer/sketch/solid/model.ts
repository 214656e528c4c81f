import type { CaseDocument } from '../../../core/case'
import type { Path } from '../../../core/common/problems'
import type { SolidDescription, SolidProbe } from '../../../core/models/solid/schema'
import { readAt, writeAt } from '../../document/paths'
import type { Pair } from './spots'

/** Thermal bodies are drawn as a solid's are. They have other materials, and boundaries in the place of loads. */
export function solidOf({ model }: CaseDocument): SolidDescription & { boundaries?: { on: string }[] } {
  if (!isSketched(model)) throw new TypeError('The model has no bodies.')
  return model as SolidDescription
}

export function isSketched(model: CaseDocument['model']): boolean {
  return model.kind === 'solid' || (model.kind === 'thermal' && model.bodies !== undefined)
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

/** A support, load, contact, boundary, probe or refinement: something that refers to the geometry. */
export interface Attachment {
  path: Path
  item: { on?: string; at?: Pair; body?: string; against?: unknown }
  /** The body that a refinement belongs to. */
  owner?: number
}

function probesOf(document: CaseDocument): [string, SolidProbe][] {
  const probes = Object.entries(document.probes ?? {}) as [string, SolidProbe][]
  // A wall's sensor has one coordinate, and so no place in a body.
  return probes.filter(([, probe]) => !('at' in probe) || Array.isArray(probe.at))
}

export function attachmentsOf(document: CaseDocument): Attachment[] {
  const { supports = [], loads = [], contacts = [], boundaries = [], bodies } = solidOf(document)
  const listed = (list: Path, items: readonly object[], owner?: number): Attachment[] =>
    items.map((item, index) => ({ path: [...list, index], item, owner }))
  return [
    ...listed(['model', 'supports'], supports),
    ...listed(['model', 'loads'], loads),
    ...listed(['model', 'contacts'], contacts),
    ...listed(['model', 'boundaries'], boundaries),
    ...bodies.flatMap(({ mesh }, index) =>
      listed([...bodyPath(index), 'mesh', 'refine'], (mesh && 'refine' in mesh && mesh.refine) || [], index),
    ),
    ...probesOf(document).map(([name, item]) => ({ path: ['probes', name], item })),
  ]
}
