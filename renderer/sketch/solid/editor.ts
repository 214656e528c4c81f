import type { Box } from '../../../core/geometry'
import type { Editor } from '../canvas/editor'
import type { Sheet } from '../edit/sheet'
import { dragSolid, moveParts, solidWithin } from './drags'
import { drawSolid } from './draw'
import { layoutOf } from './layout'
import { solidOf } from './model'
import { removeParts } from './shapes'
import { solidTools } from './tools'

/** With the axis, for a body of revolution. */
function bounds(sheet: Sheet): Box | undefined {
  const { box } = layoutOf(sheet)
  return box && solidOf(sheet.document).plane === 'axisymmetric' ? [Math.min(box[0], 0), box[1], box[2], box[3]] : box
}

export const solidEditor: Editor = {
  tools: () => solidTools,
  bounds,
  blankBounds: [-0.16, -0.08, 0.16, 0.08],
  margin: { width: 125, height: 110 },
  planar: true,
  draw: drawSolid,
  drag: dragSolid,
  nudge:
    (by, { selected, sheet }) =>
    (draft) =>
      moveParts(draft, selected, by, sheet),
  remove:
    ({ selected, sheet }) =>
    (draft) =>
      removeParts(draft, selected, sheet),
  within: solidWithin,
}
