import type { PlaneMesh } from '../../common/mesh'
import { ProblemList } from '../../common/problems'
import type { Files } from '../model'
import { meshLayout, type Layout } from './layout'
import { toPlaneMesh } from './mesh/join'
import type { Shape } from './shape'

const maxElements = 40_000

/** The model at rest, on a coarser mesh than its own where that would be slow to make. */
export function previewOf(layout: Layout, files: Files): PlaneMesh {
  const shapes = layout.shapes.map((shape) => (shape.kind === 'rectangle' ? coarsened(shape) : shape))
  const own = new ProblemList().attempt(() => meshLayout({ ...layout, shapes }, files, () => ({ maxElements })))
  const mesh = own ?? meshLayout({ ...layout, shapes: shapes.map(coarsened) }, files)
  return toPlaneMesh(mesh, layout.plane, layout.thickness)
}

function coarsened(shape: Shape): Shape {
  if (shape.kind === 'region') return { ...shape, sizing: { size: Number.MAX_VALUE } }
  if (shape.kind === 'file') return shape
  const [nx, ny] = shape.divisions.map((count) => Math.min(count, Math.sqrt(maxElements)))
  return { ...shape, divisions: [nx, ny] }
}
