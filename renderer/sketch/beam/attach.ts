import type { CaseDocument } from '../../../core/case/document'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { pathKey, readAt } from '../../document/paths'
import { drive, driversOf, snapshot } from '../edit/drive'
import { sheetOf, type Sheet } from '../edit/sheet'
import { fixed, isZero, minus, plus, sameTerms, toSum, writeSum, type Sum } from '../edit/sums'
import { beamOf, jointAt, layoutOf, placedItems, type Segment } from './layout'
import { lineLoadsOf, spanEnds } from './spans'

/** Each joint's position, in terms of the parameters in the lengths. */
export function jointSums(segments: readonly Segment[]): Sum[] {
  const sums = [fixed(0)]
  segments.forEach(({ length }, i) => sums.push(plus(sums[i], toSum(length))))
  return sums
}

/** A position measured from the joint on its left, so that it follows that joint when a parameter changes. */
export function positionAt(x: number, sheet: Sheet): Quantity {
  const layout = layoutOf(sheet)
  const on = jointAt(layout, x)
  const left = on < 0 ? layout.joints.findLastIndex((joint) => joint <= x) : on
  const sum = jointSums(beamOf(sheet.document).segments)[left]
  if (!sum || Number.isNaN(sum.constant)) return sheet.write(x)
  return writeSum(on < 0 ? plus(sum, fixed(x - layout.joints[left])) : sum, sheet.unit)
}

/** Moving a position never resizes the beam: a parameter of its own changes, but not one that sets a length. */
export function movedTo(draft: CaseDocument, at: Quantity, x: number, sheet: Sheet): Quantity {
  if (Math.abs(sheet.value(at) - x) <= 1e-12 * layoutOf(sheet).length) return at
  const { segments } = beamOf(sheet.document)
  const sum = toSum(at)
  const onJoints = jointSums(segments).some((joint) => sameTerms(joint, sum))
  const lengths = segments.map(({ length }) => length)
  if (!sum.terms.size || (onJoints && jointAt(layoutOf(sheet), x) >= 0)) return positionAt(x, sheet)
  return drive(draft, at, x, sheet, driversOf(sheet.document, lengths))
}

export function moveItem(draft: CaseDocument, path: Path, x: number, sheet: Sheet): void {
  const item = placedItems(draft).find((placed) => startsWith(path, placed.path))?.item
  if (item) item.at = movedTo(draft, item.at, x, sheet)
}

/** Where the old joints and segments are among the new ones, after some were inserted, removed or replaced. */
interface Correspondence {
  segment(index: number): number | undefined
  joint(index: number): number | undefined
  /** The joint at which segments were removed. */
  gap?: number
}

function correspondence(old: readonly Segment[], now: readonly Segment[]): Correspondence {
  const added = now.length - old.length
  const most = Math.min(old.length, now.length)
  let head = added ? 0 : most
  while (head < most && old[head] === now[head]) head++
  let tail = 0
  while (head + tail < most && old.at(-1 - tail) === now.at(-1 - tail)) tail++
  const removed = added < 0 && head + tail === now.length
  const segment = (i: number): number | undefined => (i < head ? i : i >= old.length - tail ? i + added : undefined)
  function joint(j: number): number | undefined {
    if (j <= head && (j > 0 || tail < old.length)) return j
    if (j >= old.length - tail) return j + added
    return removed ? head : undefined
  }
  return { segment, joint, gap: removed ? head : undefined }
}

/** Gives an item's new position after the segments changed; nothing where it is to stay as it is. */
function carrier(before: Sheet, after: Sheet): (at: Quantity) => Sum | undefined {
  const [old, now] = [before, after].map(({ document }) => beamOf(document).segments)
  const [oldSums, sums] = [old, now].map(jointSums)
  const [oldLayout, layout] = [before, after].map(layoutOf)
  const find = correspondence(old, now)
  const rewritten = old.length !== now.length || old.some(({ length }, i) => length !== now[i].length)
  const moved = (from: number, to: number): boolean =>
    !isZero(minus(oldSums[from], sums[to])) || oldLayout.joints[from] !== layout.joints[to]

  function onJoint(from: number): Sum | undefined {
    const to = find.joint(from)
    return to !== undefined && moved(from, to) ? sums[to] : undefined
  }

  function inSegment(from: number, x: number, sum: Sum): Sum | undefined {
    const to = find.segment(from)
    if (to === undefined) return find.gap === undefined ? undefined : sums[find.gap]
    const side = !sum.terms.size || sameTerms(sum, oldSums[from]) ? 0 : 1
    if (side && !sameTerms(sum, oldSums[from + 1])) return undefined
    const offset = x - oldLayout.joints[from + side]
    const room = layout.joints[to + 1] - layout.joints[to]
    const oldRoom = oldLayout.joints[from + 1] - oldLayout.joints[from]
    if (Math.abs(offset) >= room * (1 - 1e-9))
      return plus(sums[to + side], fixed(Number(((offset * room) / oldRoom).toPrecision(3))))
    return rewritten && moved(from + side, to + side) ? plus(sums[to + side], fixed(offset)) : undefined
  }

  return (at) => {
    const [sum, x] = [toSum(at), before.value(at)]
    const named = oldSums.findIndex((joint) => isZero(minus(joint, sum)))
    const joint = named < 0 && !sum.terms.size ? jointAt(oldLayout, x) : named
    if (joint >= 0) return onJoint(joint)
    const from = oldLayout.stretches.findIndex(({ start, end }) => start < x && x < end)
    return from >= 0 ? inSegment(from, x, sum) : undefined
  }
}

/** Ends each edit of a beam: items stay on their joints, and keep their places in their segments. */
export function keepAttached(before: CaseDocument, draft: CaseDocument): void {
  if (before.model.kind !== 'beam' || draft.model.kind !== 'beam') return
  const after = snapshot(draft)
  const unchanged = before.model.segments === beamOf(after).segments && before.parameters === after.parameters
  if (unchanged || !before.model.segments.length) return
  const sheet = sheetOf(after)
  const carry = carrier(sheetOf(before), sheet)
  const oldPlaces = new Map(placedItems(before).map(({ path, item }) => [pathKey(path), item.at]))
  const untouched = new Set(placedItems(before).map(({ item }) => item))
  const items = placedItems(after)
  const carried = (at: Quantity): Quantity => {
    const sum = carry(at)
    return sum && !Number.isNaN(sum.constant) && !isZero(minus(sum, toSum(at))) ? writeSum(sum, sheet.unit) : at
  }
  for (const { path, load } of lineLoadsOf(draft))
    for (const end of spanEnds) if (readAt(before, [...path, end]) === load[end]) load[end] = carried(load[end])
  placedItems(draft).forEach(({ path, item }, i) => {
    if (!untouched.has(items[i].item) && oldPlaces.get(pathKey(path)) !== item.at) return
    item.at = carried(item.at)
  })
}
