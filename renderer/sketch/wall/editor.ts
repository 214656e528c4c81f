import { writeAt } from '../../document/paths'
import type { Editor } from '../canvas/editor'
import { dragWall, nudgeWall, wallWithin } from './drags'
import { drawWall } from './draw'
import { wallBounds } from './layout'
import { wallTools } from './tools'

export const wallEditor: Editor = {
  tools: () => wallTools,
  bounds: wallBounds,
  blankBounds: [0, 0, 0.3, 0],
  margin: { width: 200, height: 140 },
  planar: false,
  draw: drawWall,
  drag: dragWall,
  nudge: nudgeWall,
  // A contact resistance goes by itself, and leaves its layer.
  remove:
    ({ selected }) =>
    (draft) =>
      selected
        .map((path) => path.slice(0, path[3] === 'resistance' ? 4 : 3))
        .sort((a, b) => b.length - a.length || Number(b[2]) - Number(a[2]))
        .forEach((path) => writeAt(draft, path, undefined)),
  within: wallWithin,
}
