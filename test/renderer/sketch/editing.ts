import { produce } from 'immer'
import type { CaseDocument } from '../../../core/case'
import { kindViewOf } from '../../../renderer/kinds'
import { sheetOf, type Sheet } from '../../../renderer/sketch/edit/sheet'

export const steel = { E: '210 GPa', nu: 0.3, density: '7850 kg/m^3' }

export function beamCase(lengths: (string | number)[], rest: object = {}, parameters?: object) {
  const segments = lengths.map((length) => ({ length, elements: 10, section: { diameter: '20 mm' }, material: steel }))
  return { format: 1, units: 'mm-N-MPa', parameters, model: { kind: 'beam', segments, ...rest } } as CaseDocument
}

/** As the window edits. */
export function edit(before: CaseDocument, recipe: (draft: CaseDocument, sheet: Sheet) => unknown) {
  return produce(before, (draft) => {
    recipe(draft, sheetOf(before))
    kindViewOf(before).follow!(before, draft, {})
  })
}

export function solidCase(bodies: object[], rest: object = {}, more: object = {}) {
  const named = bodies.map((body, i) => ({ name: `body${i + 1}`, material: steel, ...body }))
  return {
    format: 1,
    units: 'mm-N-MPa',
    model: { kind: 'solid', plane: 'stress', bodies: named, ...rest },
    ...more,
  } as CaseDocument
}
