import { ProblemList } from '../../../common/problems'
import type { Files } from '../../model'
import { bodyPath, joinLayout, meshLayout, type Layout } from '../layout'
import type { SolidMesh } from '../mesh/join'
import { meshBody } from '../meshing'
import type { Shape } from '../shape'
import { RegionMorph } from './region'

export const remeshedWarning =
  'The mesh from the middle of the ranges would be spoilt at these sizes, so they were meshed anew. That adds noise to the outputs. Narrow the ranges of the sizes.'

const formOf = (shape: Shape): unknown =>
  shape.kind === 'region' ? shape.region : shape.kind === 'rectangle' ? shape.box : shape
const formsOf = ({ shapes, points }: Layout): string => JSON.stringify([shapes.map(formOf), points])

/** One mesh, whose nodes move with the sizes of the bodies, so that all solves have the same elements. */
export class Morph {
  private first?: { mesh?: SolidMesh }
  private readonly regions = new Map<number, RegionMorph>()

  constructor(
    private readonly reference: Layout,
    private readonly files: Files,
  ) {}

  /** Nothing where it would spoil an element. Bodies of the reference's own sizes are meshed as they ask. */
  to(layout: Layout): SolidMesh | undefined {
    const { reference, files } = this
    if (formsOf(layout) === formsOf(reference)) return meshLayout(layout, files)
    const { mesh } = (this.first ??= { mesh: new ProblemList().attempt(() => meshLayout(reference, files)) })
    if (!mesh) return undefined
    const bodies = layout.shapes.map((shape, k) => {
      const first = reference.shapes[k]
      if (shape.kind === 'rectangle' && first.kind === 'rectangle')
        return meshBody({ ...shape, divisions: first.divisions }, bodyPath(k), files)
      if (shape.kind !== 'region' || first.kind !== 'region') return meshBody(shape, bodyPath(k), files)
      const morph = this.regions.get(k) ?? new RegionMorph(mesh, mesh.bodies[k], first.region, reference.points)
      this.regions.set(k, morph)
      const moved = morph.to(shape.region, layout.points)
      return moved && { mesh: moved, drawn: true }
    })
    if (!bodies.every((body) => body !== undefined)) return undefined
    return new ProblemList().attempt(() => joinLayout(layout, (_, k) => bodies[k]))
  }
}
