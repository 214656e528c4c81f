import { refuse, type Path } from '../common/problems'
import { MAX_ELEMENTS, tooManyElements } from './limits'
import type { BodyMesh, Box, MeshEdge } from './types'

/** Bilinear quadrilaterals, row after row from the bottom left. `path` is the body's. */
export function meshRectangle(box: Box, [nx, ny]: readonly [number, number], path: Path = []): BodyMesh {
  const [x0, x1] = [Math.min(box[0], box[2]), Math.max(box[0], box[2])]
  const [y0, y1] = [Math.min(box[1], box[3]), Math.max(box[1], box[3])]
  if (!box.every(Number.isFinite)) refuse([...path, 'rectangle'], 'The corners must be finite numbers.')
  if (x1 === x0 || y1 === y0) {
    refuse([...path, 'rectangle'], 'The rectangle has no area. Give two opposite corners.', { at: [x0, y0] })
  }
  const divisionsPath = [...path, 'mesh', 'divisions']
  if (![nx, ny].every((count) => Number.isInteger(count) && count > 0)) {
    refuse(divisionsPath, 'The divisions must be whole numbers, 1 or more.')
  }
  if (nx * ny > MAX_ELEMENTS) refuse(divisionsPath, `${tooManyElements(nx * ny, MAX_ELEMENTS)} Use fewer divisions.`)

  const node = (i: number, j: number): number => j * (nx + 1) + i
  const coordinates = new Float64Array(2 * (nx + 1) * (ny + 1))
  const nodes = new Int32Array(4 * nx * ny)
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      coordinates[2 * node(i, j)] = i === nx ? x1 : x0 + ((x1 - x0) * i) / nx
      coordinates[2 * node(i, j) + 1] = j === ny ? y1 : y0 + ((y1 - y0) * j) / ny
      if (i === nx || j === ny) continue
      nodes.set([node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)], 4 * (j * nx + i))
    }
  }
  const edges = new Map([
    ['bottom', edgeAlong(nodes, 0, nx, (k) => k)],
    ['right', edgeAlong(nodes, 1, ny, (k) => k * nx + nx - 1)],
    ['top', edgeAlong(nodes, 2, nx, (k) => nx * ny - 1 - k)],
    ['left', edgeAlong(nodes, 3, ny, (k) => (ny - 1 - k) * nx)],
  ])
  return { coordinates, blocks: [{ type: 'quad4', nodes }], edges, nodeSets: new Map(), groups: new Map() }
}

function edgeAlong(quads: Int32Array, side: number, count: number, elementAt: (k: number) => number): MeshEdge {
  const elements = Int32Array.from({ length: count }, (_, k) => elementAt(k))
  const nodes = Int32Array.from({ length: 2 * count }, (_, i) => quads[4 * elements[i >> 1] + ((side + (i & 1)) % 4)])
  return { nodesPerSide: 2, nodes, elements }
}
