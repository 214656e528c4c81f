import type { Workload } from '../../common/footprint'
import { expectedElements } from '../../geometry/mesher/sources'
import type { ModelFootprint } from '../footprints'
import type { Files } from '../model'
import { maxContactNodes } from './contact/interface'
import { bodyPath, type Layout } from './layout'
import { readMeshFile } from './mesh/imported'
import { stressComponents } from './schema'

/** Without meshing. A file counts once, however many bodies share it. */
export function expectedNodes({ shapes }: Layout, files: Files): number {
  const counts = shapes.map((shape, k): [unknown, number] => {
    if (shape.kind === 'file') return [shape.file, readMeshFile(shape, bodyPath(k), files).coordinates.length / 2]
    if (shape.kind === 'rectangle') return [k, shape.divisions.reduce((all, n) => all * (shape.order * n + 1), 1)]
    return [k, expectedElements(shape.region, shape.sizing, bodyPath(k)) * (shape.sizing.order === 1 ? 0.5 : 2)]
  })
  return [...new Map(counts).values()].reduce((sum, count) => sum + count, 0)
}

/** A sparse factor of a plane mesh grows as n log n. */
export const solidBytes = (unknowns: number): number => unknowns * 85 * Math.log2(unknowns + 2)

export function solidFootprint(nodes: number, hasContact: boolean, { modes, frames }: Workload): ModelFootprint {
  const unknowns = 2 * nodes
  const frame = nodes * (2 + stressComponents.length)
  const fieldValues = modes ? modes * unknowns : Math.min(frames * frame, Math.max(12e6, 2 * frame))
  const touching = hasContact ? Math.min(maxContactNodes, 2 * Math.sqrt(nodes)) : 0
  const contact = 64 * touching ** 2 + 100 * Math.min(touching * frames, 4e6)
  const search = modes && unknowns * (500 + 32 * modes)
  const bytes = solidBytes(unknowns) + search + contact + 16 * fieldValues
  return { bytes, fieldValues, cure: `Use larger elements${modes ? ', or fewer modes' : ''}.` }
}
