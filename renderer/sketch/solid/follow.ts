import type { CaseDocument } from '../../../core/case'
import type { Files } from '../../../core/models/model'
import { samePath, writeAt } from '../../document/paths'
import { snapshot } from '../edit/drive'
import { sheetOf, type Sheet } from '../edit/sheet'
import { anchorAt } from './anchors'
import { layoutOf, verticesOf, type BodyLayout, type Loop } from './layout'
import { attachmentsOf, isSketched, solidOf, type Attachment } from './model'
import { namesIn, referenceTo, resolve } from './references'
import { pointOf, sameSpot, spotOf, writeSpot, type Spot } from './spots'
import { distance } from '../../../core/geometry/segment'

interface Edit {
  before: Sheet
  after: Sheet
}

function successor(body: BodyLayout, { before, after }: Edit): BodyLayout | undefined {
  const [old, now] = [before, after].map((sheet) => layoutOf(sheet).bodies)
  return old.length === now.length ? now[body.index] : now.find(({ name }) => name === body.name)
}

/** The new name of an edge whose old one is gone from a body that kept its edges. */
function renamed(name: string, old: BodyLayout, now: BodyLayout): string | undefined {
  if (namesIn(now).includes(name)) return name
  if (old.edges.length !== now.edges.length) return undefined
  const index = old.edges.findIndex(({ names }) => names.includes(name))
  return now.edges[index].names.find((other) => !old.edges[index].names.includes(other))
}

function followedBody(name: string, edit: Edit): string | undefined {
  const body = layoutOf(edit.before).bodies.find((other) => other.name === name)
  return body && successor(body, edit)?.name
}

/** A probe may also be `on` a body, a contact, or a support at a point. */
function followedName(on: string, edit: Edit): string | undefined {
  const [old, now] = [edit.before, edit.after].map(({ document }) => {
    const { supports = [], contacts = [] } = solidOf(document)
    return [...supports, ...contacts]
  })
  const index = old.findIndex((support) => 'name' in support && support.name === on)
  const support = old.length === now.length ? now[index] : undefined
  return support && 'name' in support ? support.name : followedBody(on, edit)
}

function followedEdge(on: string, owner: number | undefined, edit: Edit): string | undefined {
  const sameBodies = layoutOf(edit.before).bodies.length === layoutOf(edit.after).bodies.length
  if (owner !== undefined && !sameBodies) return undefined
  const old = resolve(layoutOf(edit.before), on, owner)
  if (!old) return followedName(on, edit)
  const body = successor(old.body, edit)
  const name = body && renamed(old.name, old.body, body)
  // What stood on a deleted body must not pass to another body's edge of the same name.
  if (!body) return `${old.body.name}.${old.name}`
  const now = resolve(layoutOf(edit.after), on, owner)
  if (!name || (now?.body === body && now.name === name)) return undefined
  return owner === undefined ? referenceTo({ body, name }, layoutOf(edit.after)) : name
}

function followedSpot(spot: Spot, { before, after }: Edit): Spot | undefined {
  const [old, now] = [before, after].map(layoutOf)
  const anchor = old.loops.length === now.loops.length ? anchorAt(pointOf(spot, before), before) : undefined
  const loop = anchor && now.loops.find(({ path }) => samePath(path, anchor.loop.path))
  const size = (each: Loop): string => `${each.sides.length} ${verticesOf(each).length}`
  if (!anchor || !loop || size(loop) !== size(anchor.loop)) return undefined
  const [was, is] = [anchor.spotOn(anchor.loop), anchor.spotOn(loop)]
  if (!was || !is || !pointOf(is, after).every(Number.isFinite)) return undefined
  const isOwnFormula = spot.some(({ terms }, axis) => [...terms.keys()].some((term) => !was[axis].terms.has(term)))
  const stays = sameSpot(was, is) && distance(pointOf(spot, after), pointOf(is, after)) <= now.tolerance
  return isOwnFormula || stays ? undefined : is
}

function carry({ path, item, owner }: Attachment, draft: CaseDocument, edit: Edit): void {
  const set = (key: string, value: unknown): unknown => value && writeAt(draft, [...path, key], value)
  if (item.on !== undefined) set('on', followedEdge(item.on, owner, edit))
  if (typeof item.against === 'string') set('against', followedEdge(item.against, owner, edit))
  if (item.body !== undefined) set('body', followedBody(item.body, edit))
  const spot = item.at && followedSpot(spotOf(item.at), edit)
  if (spot) set('at', writeSpot(spot, edit.after))
}

/** Ends each edit of a solid: references follow a new name, and points stay on their corners and edges. */
export function followGeometry(before: CaseDocument, draft: CaseDocument, files?: Files): void {
  if (!isSketched(before.model) || !isSketched(draft.model)) return
  const after = snapshot(draft)
  if (before.model === after.model && before.parameters === after.parameters) return
  const edit = { before: sheetOf(before, files), after: sheetOf(after, files) }
  const untouched = new Set(attachmentsOf(before).map(({ item }) => item))
  for (const attachment of attachmentsOf(after)) if (untouched.has(attachment.item)) carry(attachment, draft, edit)
}
