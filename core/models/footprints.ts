// The coefficients are fitted to measured peaks: `npm run bench -- memory` compares them again.
// A solid's is in `solid/footprint.ts`, since it needs the mesher.
import type { Footprint, Workload } from '../common/footprint'

export type ModelFootprint = Omit<Footprint, 'length'>

export function thermalFootprint(points: number, isWall: boolean, { frames }: Workload): ModelFootprint {
  const fieldValues = Math.min(Math.min(frames, 200) * points, Math.max(3e6, 10 * points))
  const each = (isWall ? 800 : 80 * Math.log2(points + 2)) + (frames > 1 ? 500 : 0)
  return { bytes: points * each + 24 * fieldValues, fieldValues, cure: 'Use fewer elements.' }
}

export function beamFootprint(nodes: number, planes: number, { modes, frames, harmonics }: Workload): ModelFootprint {
  const unknowns = 2 * nodes * planes
  // Motion through time is a sum of modes.
  const shapes = modes || (frames > 1 || harmonics ? 40 : 0)
  const fieldValues = Math.min(unknowns * (modes || 1) * (harmonics ? 64 : frames), Math.max(4e6, unknowns * modes))
  const bytes = unknowns * (300 + 16 * shapes) + 8 * fieldValues
  return { bytes, fieldValues, cure: `Use fewer elements${modes ? ' or modes' : ''}.` }
}

export function equationsFootprint(unknowns: number): ModelFootprint {
  return { bytes: 100 * unknowns ** 2, fieldValues: 0, cure: 'Use fewer equations.' }
}
