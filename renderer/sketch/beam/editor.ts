import type { Editor } from '../canvas/editor'
import { beamWithin, dragBeam, nudgeBeam } from './drags'
import { drawBeam } from './draw'
import { beamBounds } from './layout'
import { beamTools } from './tools'

export const beamEditor: Editor = {
  tools: beamTools,
  bounds: beamBounds,
  blankBounds: [0, 0, 1, 0],
  margin: { width: 110, height: 140 },
  planar: false,
  draw: drawBeam,
  drag: dragBeam,
  nudge: nudgeBeam,
  within: beamWithin,
}
