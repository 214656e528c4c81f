import { decodeText } from '../../common/encoding'
import { refuse } from '../../common/problems'
import { cornerCount } from '../element'
import { checkFileSize } from '../notes'
import type { Segment } from '../segment'
import type { BodyMesh, Point } from '../types'
import { buildMesh } from './build'
import { readGmsh } from './gmsh'
import { readInp } from './inp'
import type { RawElement, RawMesh } from './raw'

export interface ImportedMesh extends BodyMesh {
  /** Such as "Gmsh 4.1 binary". */
  format: string
  /** How many elements were numbered clockwise, and were turned round. */
  clockwise: number
  /** What was left out of the file, and what else its reader should know. */
  notes: string[]
}

function readRaw(bytes: Uint8Array): { format: string; raw: RawMesh } {
  checkFileSize(bytes)
  const isBinary = /^\$MeshFormat\s+\S+\s+1\s/.test(String.fromCharCode(...bytes.subarray(0, 40)))
  const text = isBinary ? undefined : decodeText(bytes, 'The mesh file')
  if (text === undefined || /^\s*\$(MeshFormat|Comments)/.test(text)) {
    return readGmsh(text === undefined ? bytes : new TextEncoder().encode(text.replace(/\r(?!\n)/g, '\n')))
  }
  if (/^[ \t]*\*(node|element|include)\b/im.test(text)) return { format: 'Abaqus or CalculiX', raw: readInp(text) }
  refuse([], 'The file is not a mesh that can be read. Export it as Gmsh 2.2 or 4.1, or as an Abaqus .inp deck.')
}

/** Reads a Gmsh, Abaqus or CalculiX mesh, whichever the content shows it to be, in the file's own units. */
export function readMesh(bytes: Uint8Array): ImportedMesh {
  const { format, raw } = readRaw(bytes)
  return { format, ...buildMesh(raw) }
}

/** The sides of the `count` elements nearest to a point, unchecked: for showing a mesh that `readMesh` refuses. */
export function readSidesNear(bytes: Uint8Array, [x, y]: Point, count: number): Segment[] {
  const { elements, positions } = readRaw(bytes).raw
  const at = (node: number): Point => [positions[3 * node], positions[3 * node + 1]]
  const away = ({ nodes: [first] }: RawElement): number =>
    Math.hypot(positions[3 * first] - x, positions[3 * first + 1] - y)
  const nearest = elements.toSorted((a, b) => away(a) - away(b)).slice(0, count)
  return nearest.flatMap(({ type, nodes }) =>
    nodes
      .slice(0, cornerCount(type))
      .map((node, k, corners) => ({ from: at(node), to: at(corners[(k + 1) % corners.length]) })),
  )
}
