import { refuse, type Path } from '../../../common/problems'
import { MAX_ELEMENTS, meshRectangle, type BodyMesh, type Box, type MeshEdge } from '../../../geometry'
import { tooManyElements } from '../../../geometry/limits'
import { referenceElements } from '../reference'

type Divisions = readonly [number, number]

export function checkDivisions([nx, ny]: Divisions, order: number, path: Path): void {
  const limit = MAX_ELEMENTS / order ** 2
  if (nx * ny > limit) refuse([...path, 'mesh', 'divisions'], `${tooManyElements(nx * ny, limit)} Use fewer divisions.`)
}

/** Four-node or nine-node quadrilaterals. The latter take the nodes of a grid twice as fine. */
export function meshGrid(box: Box, [nx, ny]: Divisions, order: number, path: Path): BodyMesh {
  checkDivisions([nx, ny], order, path)
  const fine = meshRectangle(box, [order * nx, order * ny], path)
  if (order === 1) return fine
  const { positions } = referenceElements.quad9
  const nodes = new Int32Array(9 * nx * ny).map((_, k) => {
    const element = Math.floor(k / 9)
    const [xi, eta] = positions[k % 9]
    return (2 * Math.floor(element / nx) + 1 + eta) * (2 * nx + 1) + 2 * (element % nx) + 1 + xi
  })
  const coarse = (cell: number): number => Math.floor(cell / (4 * nx)) * nx + ((cell % (2 * nx)) >> 1)
  const paired = (edge: MeshEdge): MeshEdge => ({
    nodesPerSide: 3,
    nodes: new Int32Array((3 * edge.nodes.length) / 4).map(
      (_, k) => edge.nodes[4 * Math.floor(k / 3) + [0, 3, 1][k % 3]],
    ),
    elements: edge.elements.filter((_, k) => k % 2 === 0).map(coarse),
  })
  const edges = new Map([...fine.edges].map(([name, edge]) => [name, paired(edge)]))
  return { ...fine, blocks: [{ type: 'quad9', nodes }], edges }
}
