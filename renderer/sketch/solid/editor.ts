import type { Editor } from '../canvas/editor'
import { dragSolid, moveParts, solidWithin } from './drags'
import { drawSolid } from './draw'
import { layoutOf } from './layout'
import { removeParts } from './shapes'
import { solidTools } from './tools'

export const solidEditor: Editor = {
  tools: () => solidTools,
  bounds: (sheet) => layoutOf(sheet).box,
  blankBounds: [-0.16, -0.08, 0.16, 0.08],
  margin: { width: 135, height: 110 },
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
