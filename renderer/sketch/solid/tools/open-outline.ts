import { computed, type WritableComputedRef } from 'vue'
import type { OutlinePiece } from '../../../../core/models/solid/schema'
import { isQuantity } from '../../../document/formulas'
import { readAt } from '../../../document/paths'
import { useViewState } from '../../../stores/view'
import { circle, together, type Drawing } from '../../canvas/drawing'
import type { Proposal } from '../../canvas/editor'
import { faultFigures } from '../../canvas/faults'
import { toScreen, type View } from '../../canvas/view'
import type { Sheet } from '../../edit/sheet'
import { addForm, curvesOfForm } from '../shapes'
import { trace } from '../trace'

const isPair = (value: unknown): boolean => Array.isArray(value) && value.length === 2 && value.every(isQuantity)
const isPiece = (piece: unknown): piece is OutlinePiece =>
  isPair(readAt(piece, ['from'])) && isPair(readAt(piece, ['centre']) ?? [0, 0])

/**
 * The outline that is being drawn; its last piece marks only where it has got to. A case cannot hold an open
 * outline, so it is kept with the view, and saved with that.
 */
export function useOpenOutline(): WritableComputedRef<OutlinePiece[]> {
  const saved = useViewState<unknown[]>('unfinished', [])
  return computed({
    get: () => (saved.value.every(isPiece) ? saved.value : []),
    set: (pieces) => (saved.value = pieces),
  })
}

export function canClose(pieces: readonly OutlinePiece[]): boolean {
  return pieces.length > (pieces.some(({ centre }) => centre) ? 1 : 2)
}

/** With a straight line, unless the last piece has a centre. */
export function closing(outline: OutlinePiece[], sheet: Sheet): Proposal {
  return canClose(outline) ? addForm({ outline: structuredClone(outline) }, sheet) : {}
}

/** With `isLeft`, its loose ends are marked as a fault. */
export function drawOpen(outline: OutlinePiece[], sheet: Sheet, view: View, isLeft = false): Drawing {
  const all = curvesOfForm({ outline }, sheet)
  if (!all.length || !all.every(({ from }) => from.every(Number.isFinite))) return together()
  const dots = all.map(({ from }) => circle(toScreen(view, from), 2.5)).join('')
  const ends = [all[0].from, all[all.length - 1].from].map((at) => ({
    severity: 'error' as const,
    path: [],
    at,
    message: 'The outline is open here.',
  }))
  return together(
    {
      figures: [
        {
          strokes: [
            { ink: 'edge', d: trace(all.slice(0, -1), view) },
            { ink: 'handle', d: dots },
          ],
        },
      ],
    },
    { figures: faultFigures(isLeft ? ends : [], ({ at }) => at && toScreen(view, at)) },
  )
}
