import { decodeText } from '../../common/encoding'
import { refuse } from '../../common/problems'
import { checkFileSize } from '../notes'
import type { BodyMesh } from '../types'
import { buildMesh } from './build'
import { readGmsh } from './gmsh'
import { readInp } from './inp'

export interface ImportedMesh extends BodyMesh {
  /** Such as "Gmsh 4.1 binary". */
  format: string
  /** How many elements were numbered clockwise, and were turned round. */
  clockwise: number
  /** What was left out of the file, and what else its reader should know. */
  notes: string[]
}

/** Reads a Gmsh, Abaqus or CalculiX mesh, whichever the content shows it to be, in the file's own units. */
export function readMesh(bytes: Uint8Array): ImportedMesh {
  checkFileSize(bytes)
  const isBinary = /^\$MeshFormat\s+\S+\s+1\s/.test(String.fromCharCode(...bytes.subarray(0, 40)))
  const text = isBinary ? undefined : decodeText(bytes, 'The mesh file')
  if (text === undefined || /^\s*\$(MeshFormat|Comments)/.test(text)) {
    const { format, raw } = readGmsh(
      text === undefined ? bytes : new TextEncoder().encode(text.replace(/\r(?!\n)/g, '\n')),
    )
    return { format, ...buildMesh(raw) }
  }
  if (/^[ \t]*\*(node|element|include)\b/im.test(text))
    return { format: 'Abaqus or CalculiX', ...buildMesh(readInp(text)) }
  refuse([], 'The file is not a mesh that can be read. Export it as Gmsh 2.2 or 4.1, or as an Abaqus .inp deck.')
}
