import type { Path } from '../../common/problems'
import { meshRegion, regionLoops, type BodyMesh, type Point, type Sizing } from '../../geometry'
import type { Files } from '../model'
import { fanOver } from './mesh/fan'
import { checkDivisions, meshGrid } from './mesh/grid'
import { importBody } from './mesh/imported'
import type { BodySource } from './mesh/join'
import { regionOf, type Shape } from './shape'

export interface MeshOptions extends Pick<Sizing, 'points' | 'sizeAt' | 'maxElements'> {
  /** How often each element of a rectangle or a file is cut into four. */
  cuts?: number
}

type Meshed = Omit<BodySource, 'name' | 'path'>

/** `path` is the body's. */
export function meshBody(shape: Shape, path: Path, files: Files, { cuts = 0, ...sizing }: MeshOptions = {}): Meshed {
  if (shape.kind === 'file') return { ...importBody(shape, path, files, cuts), drawn: false }
  if (shape.kind === 'region')
    return { mesh: meshRegion(shape.region, { ...shape.sizing, ...sizing }, path), drawn: true }
  const [nx, ny] = shape.divisions.map((count) => count * 2 ** cuts)
  return { mesh: meshGrid(shape.box, [nx, ny], shape.order, path), drawn: true }
}

export function meshShape(shape: Shape, path: Path, files: Files, options?: MeshOptions): BodyMesh {
  return meshBody(shape, path, files, options).mesh
}

/** What stands for a body in the checks that must not mesh. */
export function outlineBody(shape: Shape, path: Path, files: Files, points: readonly Point[]): Meshed {
  if (shape.kind === 'file') return meshBody(shape, path, files)
  if (shape.kind === 'rectangle') {
    meshGrid(shape.box, [1, 1], 1, path)
    checkDivisions(shape.divisions, shape.order, path)
  }
  return { mesh: fanOver(regionLoops(regionOf(shape), path), points), drawn: true, fan: true }
}
