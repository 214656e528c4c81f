import type { CaseDocument } from '../../../core/case/document'
import type { Quantity } from '../../../core/expr/schema'
import { defaultElements } from '../../../core/models/thermal/schema'
import { readAt, writeAt } from '../../document/paths'
import { quantitiesOf } from '../../document/quantities'
import { displaces, typicalTerms, type BoundaryType } from '../../kinds/thermal-boundaries'
import { thermalSteel } from '../../kinds/thermal-materials'
import type { Proposal } from '../canvas/editor'
import { carrier, jointAt, positionOn } from '../edit/chain'
import { snapshot } from '../edit/drive'
import { sheetOf, type Sheet } from '../edit/sheet'
import { fixed, minus, toSum, writeSum } from '../edit/sums'
import { layerAt, layerPath, layoutOf, wallOf } from './layout'

/** It is made of what its neighbour is, or of steel. */
export function addLayer(face: string, length: Quantity, sheet: Sheet): Proposal {
  const { pieces } = layoutOf(sheet)
  const material = structuredClone(pieces.at(face === 'left' ? 0 : -1)?.material ?? thermalSteel)
  const index = face === 'left' ? 0 : pieces.length
  return {
    label: 'Add a layer',
    select: [layerPath(index)],
    change: (draft) => (wallOf(draft).segments ??= []).splice(index, 0, { length, material }),
  }
}

/** The two parts add up to the old thickness, whatever its parameters, and are in perfect contact. */
export function splitLayer(draft: CaseDocument, index: number, x: number, sheet: Sheet): void {
  const { pieces, joints } = layoutOf(sheet)
  const { resistance: _resistance, ...second } = structuredClone(pieces[index])
  const { length, elements = defaultElements } = second
  const cut = fixed(x - joints[index])
  const whole = toSum(elements)
  const first = Math.max(Math.round((whole.constant * cut.constant) / (joints[index + 1] - joints[index])), 1)
  const counts = whole.terms.size ? [elements, elements] : [first, Math.max(whole.constant - first, 1)]
  wallOf(draft).segments?.splice(
    index,
    1,
    { ...pieces[index], length: writeSum(cut, sheet.unit), elements: counts[0] },
    { ...second, length: writeSum(minus(toSum(length), cut), sheet.unit), elements: counts[1] },
  )
}

/** Sensors inside a layer go with it. Contact resistances, and sensors on faces and interfaces, stay in their order. */
export function moveLayer(draft: CaseDocument, from: number, to: number, sheet: Sheet): void {
  const old = layoutOf(sheet)
  const order = [...old.pieces.keys()].toSpliced(from, 1).toSpliced(to, 0, from)
  wallOf(draft).segments = order.map((index, place) => {
    const [{ resistance: _resistance, ...layer }, { resistance }] = [old.pieces[index], old.pieces[place]]
    return resistance === undefined ? layer : { ...layer, resistance }
  })
  const now = layoutOf(sheetOf(snapshot(draft)))
  for (const { path, x } of old.sensors) {
    const index = layerAt(old, x)
    const moved = x - old.joints[index] + now.joints[order.indexOf(index)]
    if (jointAt(old, x) < 0 && order[index] !== index) writeAt(draft, [...path, 'at'], positionOn(now, moved, sheet))
  }
}

/** It takes the place of the conditions that cannot stand beside it, and keeps the face's motion. */
export function setCondition(on: string, type: BoundaryType, sheet: Sheet): Proposal {
  const { boundaries = [] } = wallOf(sheet.document)
  const gone = boundaries.filter((other) => other.on === on && displaces(type, other))
  const kept = boundaries.filter((other) => !gone.includes(other))
  const position = gone.find((other) => other.position !== undefined)?.position
  const added = { on, ...typicalTerms(type, quantitiesOf(sheet)), ...(position !== undefined && { position }) }
  return {
    label: type.label,
    select: [['model', 'boundaries', kept.length]],
    change: (draft) => writeAt(draft, ['model', 'boundaries'], [...kept, added]),
  }
}

/** Ends each edit of a wall: sensors stay on their faces and interfaces, and keep their places in their layers. */
export function keepSensors(before: CaseDocument, draft: CaseDocument): void {
  if (before.model.kind !== 'thermal' || draft.model.kind !== 'thermal') return
  const after = snapshot(draft)
  if ((before.model === after.model && before.parameters === after.parameters) || !before.model.segments?.length) return
  const sheets = [sheetOf(before), sheetOf(after)]
  const [old, now] = sheets.map(layoutOf)
  // The contact of a deleted first layer goes with it.
  if (old.pieces.indexOf(now.pieces[0]) > 0) delete draft.model.segments?.[0].resistance
  const carry = carrier(old, now, sheets[0])
  for (const { path, at } of now.sensors)
    if (readAt(before, [...path, 'at']) === at) writeAt(draft, [...path, 'at'], carry(at))
}
