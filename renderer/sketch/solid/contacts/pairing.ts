import type { CaseDocument } from '../../../../core/case'
import { curveLength, pointOn, tangentOn, type Segment } from '../../../../core/geometry'
import { distance, dot } from '../../../../core/geometry/segment'
import { EdgeFace, outwardOn, type Counterface } from '../../../../core/models/solid/contact/facing'
import { freshName } from '../../../document/names'
import { writeAt } from '../../../document/paths'
import type { Proposal } from '../../canvas/editor'
import type { Sheet } from '../../edit/sheet'
import { curvesOf, layoutOf, type Edge } from '../layout'
import { append, nextIn, solidOf } from '../model'
import { ensureName, namesIn, referenceTo } from '../references'
import { contactsPath, evaluateRigid, type Rigid } from './layout'

/** The gaps at points inside the edge where it looks at the counterface. */
function gapsOf({ curves }: Edge, face: Counterface): number[] {
  return curves.flatMap((curve) =>
    [0.02, 0.25, 0.5, 0.75, 0.98].flatMap((t) => {
      const outward = outwardOn(curve, t)
      const facing = face.facing(pointOn(curve, t), outward)
      return facing && dot(facing.normal, outward) < -0.3 ? [facing.gap] : []
    }),
  )
}

/** With the unnamed pieces that carry it on smoothly and look the same way, such as the other half of an arc. */
function stretchOf(edge: Edge, face: Counterface, sheet: Sheet): Edge[] {
  const { bodies, tolerance } = layoutOf(sheet)
  const { edges } = bodies[edge.body]
  if (edge.names.length) return edges.filter(({ names }) => names.includes(edge.names[0]))
  const runsInto = (a: Segment, b: Segment): boolean =>
    distance(a.to, b.from) <= tolerance && dot(tangentOn(a, 1), tangentOn(b, 0)) > 0.999
  const follows = (a: Edge, b: Edge): boolean => runsInto(a.curves[a.curves.length - 1], b.curves[0])
  const stretch = new Set([edge])
  for (const member of stretch)
    for (const other of edges)
      if (!other.names.length && (follows(member, other) || follows(other, member)) && gapsOf(other, face).length)
        stretch.add(other)
  return [...stretch]
}

function nameStretch(draft: CaseDocument, [first, ...rest]: Edge[], taken: string[], sheet: Sheet): string {
  const layout = layoutOf(sheet)
  const name = ensureName(draft, first, taken)
  for (const { names, namePath } of rest) if (!names.length && namePath) writeAt(draft, namePath, name)
  return referenceTo({ body: layout.bodies[first.body], name }, layout)
}

function adding(on: Edge[], against: Edge[] | Rigid, sheet: Sheet): Proposal {
  const { contacts = [] } = solidOf(sheet.document)
  const change = (draft: CaseDocument): void => {
    const taken = namesIn(layoutOf(sheet))
    const used = contacts.map(({ name }) => name)
    append(draft, contactsPath, {
      name: freshName('contact', used),
      on: nameStretch(draft, on, taken, sheet),
      against: Array.isArray(against) ? nameStretch(draft, against, taken, sheet) : structuredClone(against),
      friction: contacts.at(-1)?.friction ?? 0,
    })
  }
  return { label: 'Add a contact', change, select: [nextIn(sheet.document, contactsPath)] }
}

/** Results are given along the sharper of the two, or else the shorter. */
export function pairEdges(first: Edge, second: Edge, sheet: Sheet): Proposal {
  const a = stretchOf(first, new EdgeFace(second.curves), sheet)
  const b = stretchOf(second, new EdgeFace(curvesOf({ edges: a })), sheet)
  const bend = (edges: Edge[]): number =>
    Math.max(...curvesOf({ edges }).map(({ arc }) => (arc ? Math.sign(arc.sweep) / arc.radius : 0)))
  const length = (edges: Edge[]): number => curvesOf({ edges }).reduce((sum, curve) => sum + curveLength(curve), 0)
  const swaps = bend(b) > bend(a) || (bend(b) === bend(a) && length(b) < 0.999 * length(a))
  return swaps ? adding(b, a, sheet) : adding(a, b, sheet)
}

export function pairWithRigid(edge: Edge, rigid: Rigid, sheet: Sheet): Proposal {
  const face = evaluateRigid(rigid, layoutOf(sheet).bodies[edge.body], sheet)?.face
  return face ? adding(stretchOf(edge, face, sheet), rigid, sheet) : {}
}

export function flipped(rigid: Rigid): Rigid {
  if (!('line' in rigid)) return rigid
  const [x0, y0, x1, y1] = rigid.line
  return { line: [x1, y1, x0, y0] }
}

/** Pairs a new obstacle with the nearest edge that looks at it. A line turns its solid side away from that edge. */
export function placeRigid(drawn: Rigid, sheet: Sheet): Proposal {
  const { bodies, tolerance } = layoutOf(sheet)
  const candidates = [...new Set([drawn, flipped(drawn)])].flatMap((rigid) =>
    bodies.flatMap((body) => {
      const face = evaluateRigid(rigid, body, sheet)?.face
      return body.edges.map((edge) => ({ rigid, edge, miss: face ? Math.abs(Math.min(...gapsOf(edge, face))) : NaN }))
    }),
  )
  const best = candidates
    .filter(({ miss }) => Number.isFinite(miss))
    .reduce<(typeof candidates)[number] | undefined>((a, b) => (a && a.miss <= b.miss + tolerance ? a : b), undefined)
  return best ? pairWithRigid(best.edge, best.rigid, sheet) : {}
}
