import { ProblemList, type Problem } from '../../../../core/common/problems'
import { meshQuality, type BodyMesh, type MeshQuality, type Point } from '../../../../core/geometry'
import type { Files } from '../../../../core/models/model'
import { meshShape } from '../../../../core/models/solid/meshing'
import type { Shape } from '../../../../core/models/solid/shape'
import { bodyPath } from '../model'
import { forEachSide } from './sides'

export interface PreviewRequest {
  shapes: Shape[]
  /** Of supports and forces, which get nodes. */
  points: Point[]
  files: Files
}

export interface Preview {
  /** x and y of both ends, line after line; one array for each body that has a mesh. */
  lines: Float64Array[]
  /** Of all bodies; nothing unless all have meshes. */
  quality?: Pick<MeshQuality, 'nodes' | 'elements' | 'smallestAngle' | 'histogram'>
  problems: Problem[]
}

const maxPreviewElements = 300_000

function linesOf(mesh: BodyMesh): Float64Array {
  const { coordinates } = mesh
  const count = coordinates.length / 2
  const unpaired = new Set<number>()
  const ends: number[] = []
  forEachSide(mesh, (from, to) => {
    if (unpaired.delete(to * count + from)) return
    unpaired.add(from * count + to)
    ends.push(2 * from, 2 * from + 1, 2 * to, 2 * to + 1)
  })
  return Float64Array.from(ends, (index) => coordinates[index])
}

/** The meshes that the solver will make. */
export function previewOf({ shapes, points, files }: PreviewRequest): Preview {
  const faults = new ProblemList()
  const meshes = shapes.flatMap((shape, index) => {
    if (shape.kind === 'rectangle' && shape.divisions[0] * shape.divisions[1] > maxPreviewElements) return []
    return (
      faults.attempt(() => meshShape(shape, bodyPath(index), files, { points, maxElements: maxPreviewElements })) ?? []
    )
  })
  const all = meshes.map(meshQuality)
  const total = (count: (quality: MeshQuality) => number): number => all.reduce((sum, each) => sum + count(each), 0)
  const quality =
    all.length && all.length === shapes.length
      ? {
          nodes: total(({ nodes }) => nodes),
          elements: total(({ elements }) => elements),
          smallestAngle: Math.min(...all.map(({ smallestAngle }) => smallestAngle)),
          histogram: all[0].histogram.map((_, bin) => total(({ histogram }) => histogram[bin])),
        }
      : undefined
  return { lines: meshes.map(linesOf), quality, problems: faults.errors }
}
