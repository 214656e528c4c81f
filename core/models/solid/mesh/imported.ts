import { InputError, refuse, type Path } from '../../../common/problems'
import { suggest } from '../../../common/suggest'
import { quote } from '../../../expr/display'
import { readMesh, type BodyMesh, type MeshEdge } from '../../../geometry'
import type { Files } from '../../model'
import { referenceElements } from '../reference'
import type { Shape } from '../shape'
import type { BodySource } from './join'
import { subdivide } from './subdivide'

export type FileShape = Extract<Shape, { kind: 'file' }>
type MeshFile = ReturnType<typeof readMesh>

/** The window checks the model after each edit, and must not read the file each time. */
const read = new WeakMap<Uint8Array, MeshFile>()

export function readMeshFile({ file, metres }: FileShape, path: Path, files: Files): MeshFile {
  const place = [...path, 'mesh', 'file']
  if (!Object.hasOwn(files, file)) refuse(place, `The file ${quote(file)} is missing. Import it again.`)
  try {
    const mesh = read.get(files[file]) ?? readMesh(files[file])
    read.set(files[file], mesh)
    return mesh
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(
      error.problems.map(({ at, ...rest }) => ({ ...rest, path: place, at: at && [at[0] * metres, at[1] * metres] })),
    )
  }
}

/** A body from a mesh file, in metres, with each element cut into four `cuts` times over. */
export function importBody(
  shape: FileShape,
  path: Path,
  files: Files,
  cuts: number,
): Pick<BodySource, 'mesh' | 'origin'> {
  let whole: BodyMesh = readMeshFile(shape, path, files)
  for (let cut = 0; cut < cuts; cut++) whole = subdivide(whole)
  whole = { ...whole, coordinates: whole.coordinates.map((value) => value * shape.metres) }
  const { group, file } = shape
  if (group === undefined) return { mesh: whole }
  const members = whole.groups.get(group)
  if (!members?.length) {
    const cure = suggest(group, whole.groups.keys()) || ' It has none, so leave the group out.'
    refuse([...path, 'mesh', 'group'], `The file has no group of elements named ${quote(group)}.${cure}`)
  }
  const { mesh, nodes } = extract(whole, new Set(members))
  return { mesh, origin: { file: `${shape.metres} ${file}`, nodes } }
}

function extract(whole: BodyMesh, members: ReadonlySet<number>): { mesh: BodyMesh; nodes: Int32Array } {
  const [newNodes, newElements] = [new Map<number, number>(), new Map<number, number>()]
  const renumber = (node: number): number => newNodes.get(node) ?? newNodes.set(node, newNodes.size).size - 1
  let element = 0
  const blocks = whole.blocks.flatMap(({ type, nodes }) => {
    const { size } = referenceElements[type]
    const kept: number[] = []
    for (let at = 0; at < nodes.length; at += size, element++) {
      if (!members.has(element)) continue
      newElements.set(element, newElements.size)
      kept.push(...nodes.subarray(at, at + size).map(renumber))
    }
    return kept.length ? [{ type, nodes: Int32Array.from(kept) }] : []
  })
  const edges = [...whole.edges].map(([name, { nodesPerSide, nodes, elements }]): [string, MeshEdge] => [
    name,
    {
      nodesPerSide,
      nodes: nodes.filter((_, k) => members.has(elements[Math.floor(k / nodesPerSide)])).map(renumber),
      elements: elements.map((owner) => newElements.get(owner) ?? -1).filter((owner) => owner >= 0),
    },
  ])
  const sets = [...whole.nodeSets].map(
    ([name, set]) => [name, set.filter((node) => newNodes.has(node)).map(renumber)] as const,
  )
  const nodes = Int32Array.from(newNodes.keys())
  const mesh = {
    coordinates: new Float64Array(2 * nodes.length).map((_, k) => whole.coordinates[2 * nodes[k >> 1] + (k & 1)]),
    blocks,
    edges: new Map(edges.filter(([, edge]) => edge.elements.length)),
    nodeSets: new Map(sets.filter(([, set]) => set.length)),
    groups: new Map(),
  }
  return { mesh, nodes }
}
