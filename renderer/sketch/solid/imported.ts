import { ProblemList, type Problem } from '../../../core/common/problems'
import { readSidesNear, type BodyMesh, type Point, type Segment } from '../../../core/geometry'
import type { Files } from '../../../core/models/model'
import { importBody } from '../../../core/models/solid/mesh/imported'
import type { SolidBody } from '../../../core/models/solid/schema'
import { evaluateShape, type Shape } from '../../../core/models/solid/shape'
import type { Sheet } from '../edit/sheet'
import type { BodyLayout, Edge } from './layout'
import { bodyPath } from './model'
import { forEachSide } from './preview/sides'

interface Imported {
  boundary: Segment[][]
  edges: Omit<Edge, 'path' | 'body'>[]
  wire?: Segment[]
}

const elementsAroundFault = 1500

/** The sides that only one element has, joined end to end. */
function freeChains(mesh: BodyMesh): number[][] {
  const count = mesh.coordinates.length / 2
  const free = new Set<number>()
  forEachSide(mesh, (from, to) => free.delete(to * count + from) || free.add(from * count + to))
  const onward = new Map<number, number[]>()
  for (const key of free) {
    const from = Math.floor(key / count)
    onward.set(from, [...(onward.get(from) ?? []), key % count])
  }
  return [...onward.keys()].flatMap((start) => {
    const chain = [start]
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) chain.push(next)
    return chain.length > 1 ? [chain] : []
  })
}

function joined(nodes: number[], { coordinates }: BodyMesh): Segment[] {
  const at = (node: number): Point => [coordinates[2 * node], coordinates[2 * node + 1]]
  return nodes.slice(1).map((node, i) => ({ from: at(nodes[i]), to: at(node) }))
}

export function boundaryOf(mesh: BodyMesh): Segment[][] {
  return freeChains(mesh).map((chain) => joined(chain, mesh))
}

function trace(mesh: BodyMesh): Imported {
  const edges = [...mesh.edges].map(([name, { nodes, nodesPerSide, elements }]) => ({
    names: [name],
    curves: Array.from(elements, (_, side) => {
      const [from, to, middle] = nodes.subarray(side * nodesPerSide, (side + 1) * nodesPerSide)
      return joined(middle === undefined ? [from, to] : [from, middle, to], mesh)
    }).flat(),
  }))
  return { boundary: boundaryOf(mesh), edges: edges.filter(({ curves }) => curves.length) }
}

/** What to show of a file that is refused for a fault at some place: the elements around it, times `scale`. */
export function sidesAround(bytes: Uint8Array, faults: readonly Problem[], scale = 1): Segment[] {
  const place = faults.find(({ at }) => at)?.at
  const times = ([x, y]: Point, factor: number): Point => [x * factor, y * factor]
  const sides =
    place && new ProblemList().attempt(() => readSidesNear(bytes, times(place, 1 / scale), elementsAroundFault))
  return (sides ?? []).map(({ from, to }) => ({ from: times(from, scale), to: times(to, scale) }))
}

function read(shape: Extract<Shape, { kind: 'file' }>, files: Files): Imported {
  const faults = new ProblemList()
  const mesh = faults.attempt(() => importBody(shape, [], files, 0).mesh)
  return mesh
    ? trace(mesh)
    : { boundary: [], edges: [], wire: sidesAround(files[shape.file], faults.errors, shape.metres) }
}

const traced = new WeakMap<Uint8Array, Map<string, Imported>>()

/** The boundary and the named groups of a body that is a mesh file. */
export function importedEdges(
  body: SolidBody,
  index: number,
  sheet: Sheet,
): Pick<BodyLayout, keyof Imported> | undefined {
  if (!body.mesh || !('file' in body.mesh)) return undefined
  const shape = evaluateShape(body, sheet.value)
  if (shape.kind !== 'file' || !Object.hasOwn(sheet.files, shape.file)) return undefined
  const [bytes, key] = [sheet.files[shape.file], JSON.stringify(shape)]
  const known = traced.get(bytes) ?? new Map<string, Imported>()
  const found = known.get(key) ?? read(shape, sheet.files)
  traced.set(bytes, known.set(key, found))
  const edges = found.edges.map((edge) => ({
    ...edge,
    body: index,
    path: [...bodyPath(index), 'mesh', 'file', edge.names[0]],
  }))
  return { ...found, edges }
}
