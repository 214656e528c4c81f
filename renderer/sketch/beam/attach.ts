import type { CaseDocument } from '../../../core/case/document'
import { startsWith, type Path } from '../../../core/common/problems'
import type { Quantity } from '../../../core/expr/schema'
import { pathKey, readAt } from '../../document/paths'
import { carrier, movedOn, positionOn, type Chain } from '../edit/chain'
import { snapshot } from '../edit/drive'
import { sheetOf, type Sheet } from '../edit/sheet'
import { beamOf, layoutOf, placedItems } from './layout'
import { lineLoadsOf, spanEnds } from './spans'

const chainOf = (sheet: Sheet): Chain => ({ pieces: beamOf(sheet.document).segments, joints: layoutOf(sheet).joints })

export function positionAt(x: number, sheet: Sheet): Quantity {
  return positionOn(chainOf(sheet), x, sheet)
}

export function movedTo(draft: CaseDocument, at: Quantity, x: number, sheet: Sheet): Quantity {
  return movedOn(chainOf(sheet), draft, at, x, sheet)
}

export function moveItem(draft: CaseDocument, path: Path, x: number, sheet: Sheet): void {
  const item = placedItems(draft).find((placed) => startsWith(path, placed.path))?.item
  if (item) item.at = movedTo(draft, item.at, x, sheet)
}

/** Ends each edit of a beam: items stay on their joints, and keep their places in their segments. */
export function keepAttached(before: CaseDocument, draft: CaseDocument): void {
  if (before.model.kind !== 'beam' || draft.model.kind !== 'beam') return
  const after = snapshot(draft)
  const unchanged = before.model.segments === beamOf(after).segments && before.parameters === after.parameters
  if (unchanged || !before.model.segments.length) return
  const sheet = sheetOf(before)
  const carried = carrier(chainOf(sheet), chainOf(sheetOf(after)), sheet)
  const oldPlaces = new Map(placedItems(before).map(({ path, item }) => [pathKey(path), item.at]))
  const untouched = new Set(placedItems(before).map(({ item }) => item))
  const items = placedItems(after)
  for (const { path, load } of lineLoadsOf(draft))
    for (const end of spanEnds) if (readAt(before, [...path, end]) === load[end]) load[end] = carried(load[end])
  placedItems(draft).forEach(({ path, item }, i) => {
    if (!untouched.has(items[i].item) && oldPlaces.get(pathKey(path)) !== item.at) return
    item.at = carried(item.at)
  })
}
