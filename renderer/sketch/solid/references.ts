import type { CaseDocument } from '../../../core/case'
import { freshName } from '../../document/names'
import { writeAt } from '../../document/paths'
import type { BodyLayout, Edge, SolidLayout } from './layout'

export interface Named {
  body: BodyLayout
  name: string
}

export const namesIn = ({ edges }: Pick<BodyLayout, 'edges'>): string[] => [
  ...new Set(edges.flatMap(({ names }) => names)),
]

/** What `on` means: `body.edge`, or the edge alone where only one body, or the `owner`, has it. */
export function resolve({ bodies }: SolidLayout, on: string, owner?: number): Named | undefined {
  const candidates = owner === undefined ? bodies : [bodies[owner]]
  const having = (body: BodyLayout, name: string): Named[] =>
    body.edges.some(({ names }) => names.includes(name)) ? [{ body, name }] : []
  const full = candidates.flatMap((body) =>
    on.startsWith(`${body.name}.`) ? having(body, on.slice(body.name.length + 1)) : [],
  )
  const found = full.length ? full : candidates.flatMap((body) => having(body, on))
  return found.length === 1 ? found[0] : undefined
}

export function edgesOn(layout: SolidLayout, on: string, owner?: number): Edge[] {
  const found = resolve(layout, on, owner)
  return found?.body.edges.filter(({ names }) => names.includes(found.name)) ?? []
}

export function referenceTo({ body, name }: Named, { bodies }: SolidLayout): string {
  return bodies.length > 1 ? `${body.name}.${name}` : name
}

/** Its name; one that has none gets a new one in the draft. Edges named in one edit pass the same `taken`. */
export function ensureName(draft: CaseDocument, edge: Edge, taken: string[]): string {
  if (edge.names.length || !edge.namePath) return edge.names[0]
  const name = freshName(edge.namePath.at(-1) === 'filletName' ? 'fillet' : 'edge', taken)
  taken.push(name)
  writeAt(draft, edge.namePath, name)
  return name
}
