import { quote } from '../../expr/display'
import { keyword, type Items } from './items'
import { cellTypes, type Cell, type Grid } from './model'
import { childrenOf, type XmlElement } from './xml'

/** XDMF's name, number and count of nodes. A count of 0 is given with each cell. */
const topologies: [name: string, type: number, nodes: number][] = [
  ['polyvertex', 1, 0],
  ['polyline', 2, 0],
  ['polygon', 3, 0],
  ['triangle', 4, 3],
  ['quadrilateral', 5, 4],
  ['tetrahedron', 6, 4],
  ['pyramid', 7, 5],
  ['wedge', 8, 6],
  ['hexahedron', 9, 8],
  ['edge_3', 34, 3],
  ['quadrilateral_9', 35, 9],
  ['triangle_6', 36, 6],
  ['quadrilateral_8', 37, 8],
  ['tetrahedron_10', 38, 10],
  ['pyramid_13', 39, 13],
  ['wedge_15', 40, 15],
  ['hexahedron_20', 48, 20],
]
const abbreviations: Record<string, string> = {
  tri: 'triangle',
  quad: 'quadrilateral',
  tet: 'tetrahedron',
  hex: 'hexahedron',
}

export function informationOf(element: XmlElement): [name: string, value: string][] {
  return childrenOf(element, 'Information').map(({ attributes, text }) => [
    attributes.Name ?? '',
    (attributes.Value ?? text).trim(),
  ])
}

const typeOf = (element: XmlElement, initial?: string): string =>
  keyword(element, `${element.name}Type`, element.attributes.Type ?? initial)

function lattice(axes: Float64Array[]): Float64Array {
  const [x, y, z = Float64Array.of(0)] = axes
  const points = new Float64Array(3 * x.length * y.length * z.length)
  let at = 0
  for (const c of z) for (const b of y) for (const a of x) points.set([a, b, c], 3 * at++)
  return points
}

/** `counts` are a regular grid's nodes along x, y and z. */
async function readPoints(items: Items, geometry: XmlElement, counts: number[]): Promise<Float64Array> {
  const type = typeOf(geometry, 'xyz')
  const lists: Float64Array[] = []
  for (let i = 0; i < Math.max(1, childrenOf(geometry, 'DataItem').length); i++)
    lists.push(await items.numbers(geometry, i))
  const [first, second] = lists
  const fits = (size: number): boolean => counts.length > 1 && lists.length === size
  if (type.startsWith('origin_dxdy') && fits(2) && lists.every(({ length }) => length >= counts.length)) {
    // Like the Dimensions, the origin and the spacing run from the slowest axis to the fastest.
    const from = (list: Float64Array, d: number): number => list[counts.length - 1 - d]
    return lattice(
      counts.map((count, d) => new Float64Array(count).map((_, i) => from(first, d) + i * from(second, d))),
    )
  }
  if (type.startsWith('vxvy') && fits(counts.length) && lists.every(({ length }, d) => length === counts[d]))
    return lattice(lists)
  if (/^x_y(_z)?$/.test(type) && lists.every(({ length }) => length === first.length))
    return new Float64Array(3 * first.length).map((_, i) => lists[i % 3]?.[Math.floor(i / 3)] ?? 0)
  if (type === 'xyz' && first.length % 3 === 0) return first
  if (type === 'xy' && first.length % 2 === 0)
    return new Float64Array(1.5 * first.length).map((_, i) => (i % 3 < 2 ? first[i - Math.floor(i / 3)] : 0))
  return items.refuse(geometry, `the numbers do not make a Geometry of the type ${quote(type)}.`)
}

function latticeCells(counts: number[]): Cell[] {
  const strides = [1, counts[0], counts[0] * counts[1]]
  const axes = counts.flatMap((count, d) => (count > 1 ? [d] : []))
  const [a, b, c] = axes.map((d) => strides[d])
  const corners = [0, a, a + b, b, c, c + a, c + a + b, c + b].slice(0, 2 ** axes.length)
  const type = [cellTypes.point, cellTypes.line, cellTypes.quad4, 9][axes.length]
  const cells: Cell[] = []
  for (let node = 0, all = counts.reduce((product, count) => product * count); node < all; node++)
    if (axes.every((d) => (Math.floor(node / strides[d]) % counts[d]) + 1 < counts[d]))
      cells.push({ type, nodes: corners.map((corner) => node + corner) })
  return cells
}

async function listedCells(items: Items, topology: XmlElement, nodes: number): Promise<Cell[]> {
  const name = typeOf(topology).replace(/^(tri|quad|tet|hex)(?=_)/, (short) => abbreviations[short])
  const uniform = topologies.find(([each]) => each === name)
  if (!uniform && name !== 'mixed') items.refuse(topology, `the TopologyType ${quote(name)} is unknown.`)
  if (name === 'polyvertex' && !childrenOf(topology, 'DataItem').length)
    return Array.from({ length: nodes }, (_, node) => ({ type: cellTypes.point, nodes: [node] }))
  const list = await items.numbers(topology)
  const cells: Cell[] = []
  for (let at = 0; at < list.length;) {
    const code = uniform ? uniform[1] : list[at++]
    const [, type, fixed] =
      topologies.find(([, each]) => each === code) ?? items.refuse(topology, `the cell type ${code} is unknown.`)
    const size = fixed || (uniform ? Number(topology.attributes.NodesPerElement ?? type) : list[at++])
    const own = list.subarray(at, (at += size))
    if (!(size > 0) || own.length !== size || !own.every((node) => Number.isInteger(node) && node >= 0 && node < nodes))
      items.refuse(
        topology,
        `cell ${cells.length + 1} is cut short, or names a node that is not among the grid's ${nodes}.`,
      )
    cells.push({ type, nodes: own })
  }
  const declared = Number(topology.attributes.NumberOfElements ?? cells.length)
  if (declared !== cells.length) items.refuse(topology, `it declares ${declared} cells, but lists ${cells.length}.`)
  return cells
}

export async function readGrid(items: Items, element: XmlElement): Promise<Grid> {
  const part = (name: string): XmlElement =>
    childrenOf(element, name)[0] ?? items.refuse(element, `this Grid has no ${name}.`)
  const information = new Map(informationOf(element))
  const size = Number(information.get('Dims'))
  if (![1, 2, 3].includes(size))
    items.refuse(element, 'this Grid needs an Information named Dims, from 1 to 3. Plain XDMF is not PXDMF.')
  const axes = [0, 1, 2].slice(0, size)
  const coordinates = axes.map(
    (d) => information.get(`Dim${d}`) || items.refuse(element, `this Grid does not name its Dim${d}.`),
  )

  const topology = part('Topology')
  const counts = /^[23]d\w+mesh$/.test(typeOf(topology)) ? items.extents(topology).reverse() : []
  const regular = counts.reduce((product, count) => product * count, 1)
  if (counts.length > 3) items.refuse(topology, 'a regular grid has at most three Dimensions.')
  // Its cells take far more room than its points.
  items.reserve(topology, 25 * regular)
  const points = await readPoints(items, part('Geometry'), counts)
  if (counts.length && points.length !== 3 * regular)
    items.refuse(topology, `it declares ${regular} nodes, but the Geometry has ${points.length / 3}.`)
  const cells = counts.length ? latticeCells(counts) : await listedCells(items, topology, points.length / 3)
  return { coordinates, units: axes.map((d) => information.get(`Unit${d}`) ?? ''), points, cells }
}
