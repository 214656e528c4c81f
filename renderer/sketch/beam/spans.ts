import type { CaseDocument } from '../../../core/case/document'
import type { Path } from '../../../core/common/problems'
import type { BeamDescription } from '../../../core/models/beam/schema'
import type { Sheet } from '../edit/sheet'
import { beamOf } from './layout'

type LineLoad = Extract<NonNullable<BeamDescription['loads']>[number], { from: unknown }>

export const spanEnds = ['from', 'to'] as const

/** The distributed loads, which have two positions each. */
export function lineLoadsOf(document: CaseDocument): { path: Path; load: LineLoad }[] {
  return (beamOf(document).loads ?? []).flatMap((load, index) =>
    'from' in load ? [{ path: ['model', 'loads', index], load }] : [],
  )
}

export function spansOf(sheet: Sheet): { path: Path; load: LineLoad; ends: number[] }[] {
  return lineLoadsOf(sheet.document)
    .map((span) => ({ ...span, ends: spanEnds.map((end) => sheet.value(span.load[end])) }))
    .filter(({ ends }) => ends.every(Number.isFinite))
}
