import { ProblemList, type Path } from '../../core/common/problems'
import { readMesh } from '../../core/geometry'
import type { Files } from '../../core/models/model'
import type { OutlinePiece, SolidBody, SolidDescription } from '../../core/models/solid/schema'
import { readAt } from '../document/paths'

const edgesOfFiles = new WeakMap<Uint8Array, string[]>()

function edgesInFile(bytes: unknown): string[] {
  if (!(bytes instanceof Uint8Array)) return []
  const names = edgesOfFiles.get(bytes) ?? new ProblemList().attempt(() => [...readMesh(bytes).edges.keys()]) ?? []
  edgesOfFiles.set(bytes, names)
  return names
}

/** Each place in a body that may name an edge, in order. */
function nameSlots(body: SolidBody): (string | undefined)[] {
  if ('rectangle' in body) return ['left', 'right', 'bottom', 'top']
  if (!('outline' in body || 'circle' in body)) return []
  const ofPieces = (pieces: OutlinePiece[]): (string | undefined)[] =>
    pieces.flatMap((piece) => [piece.name, piece.filletName])
  const ofHoles = (body.holes ?? []).flatMap((hole) => [
    hole.name,
    ...('outline' in hole ? ofPieces(hole.outline) : []),
  ])
  return [...('outline' in body ? ofPieces(body.outline) : ['rim']), ...ofHoles]
}

function edgesOf(body: SolidBody, files: Files): string[] {
  const drawn = nameSlots(body).filter((name) => name !== undefined)
  return body.mesh && 'file' in body.mesh ? edgesInFile(readAt(files, [body.mesh.file])) : [...new Set(drawn)]
}

/** As the key at `path` writes them. A probe may also name a body, or a support at a point. */
export function edgeNames({ bodies, supports = [] }: SolidDescription, path: Path, files: Files): string[] {
  if (path[1] === 'bodies') return edgesOf(bodies[Number(path[2])], files)
  const edges = bodies.flatMap((body) =>
    edgesOf(body, files).map((edge) => (bodies.length > 1 ? `${body.name}.${edge}` : edge)),
  )
  if (path[0] !== 'probes') return edges
  const points = supports.flatMap((support) => ('name' in support && support.name ? [support.name] : []))
  return [...edges, ...bodies.map(({ name }) => name), ...points]
}
