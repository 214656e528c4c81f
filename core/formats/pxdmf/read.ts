import { decodeText } from '../../common/encoding'
import { refuse } from '../../common/problems'
import { quote } from '../../expr/display'
import { Items, keyword, type ReadBeside } from './items'
import { nodeCount, type Attribute, type Grid, type Pxdmf, type SeparatedField } from './model'
import { informationOf, readGrid } from './read-grid'
import { childrenOf, parseXml, type XmlElement } from './xml'

const MAX_MEGABYTES = 400
const MAX_GRIDS = 50
const componentCounts = new Map([
  ['scalar', 1],
  ['vector', 3],
  ['tensor6', 6],
  ['tensor', 9],
])

async function readAttribute(items: Items, element: XmlElement, grid: Grid): Promise<Attribute> {
  const name = quote(element.attributes.Name ?? '')
  const centre = keyword(element, 'Center', 'node')
  const declared = componentCounts.get(keyword(element, 'AttributeType', element.attributes.Type ?? 'scalar'))
  if (!declared || (centre !== 'node' && centre !== 'cell'))
    items.refuse(element, `${name} must be a Scalar, Vector, Tensor or Tensor6, on each Node or Cell.`)
  const values = await items.numbers(element)
  const places = centre === 'cell' ? grid.cells.length : nodeCount(grid)
  const components = values.length / places
  if (components !== declared && !(declared === 3 && components === 2))
    items.refuse(
      element,
      `${name} holds ${values.length} values, but its grid's ${places} ${centre}s need ${declared * places}.`,
    )
  return { values, components, onCells: centre === 'cell' }
}

/** By field, then mode. An attribute that is not named `field_k` is no mode. */
async function readModes(items: Items, element: XmlElement, grid: Grid): Promise<Map<string, Map<number, Attribute>>> {
  const fields = new Map<string, Map<number, Attribute>>()
  for (const child of childrenOf(element, 'Attribute')) {
    const [whole, name, number] = /^(.+)_(\d+)$/.exec(child.attributes.Name?.trim() ?? '') ?? []
    if (!name) continue
    const modes = fields.get(name) ?? new Map<number, Attribute>()
    if (modes.has(Number(number))) items.refuse(child, `this Grid has ${quote(whole ?? '')} twice.`)
    fields.set(name, modes.set(Number(number), await readAttribute(items, child, grid)))
  }
  return fields
}

export async function readPxdmf(bytes: Uint8Array, file: string, readBeside: ReadBeside): Promise<Pxdmf> {
  if (bytes.length > MAX_MEGABYTES * 2 ** 20)
    refuse([], `${file} is larger than ${MAX_MEGABYTES} MB, the limit for PXDMF.`)
  const top = parseXml(decodeText(bytes, file), file)
  const items = new Items(top, file, readBeside)
  const [domain] = childrenOf(top, 'Xdmf').flatMap((root) => childrenOf(root, 'Domain'))
  const elements = domain ? childrenOf(domain, 'Grid') : []
  if (!elements.length || elements.length > MAX_GRIDS)
    refuse([], `${file} needs an Xdmf element with a Domain of 1 to ${MAX_GRIDS} Grids.`)

  const grids: Grid[] = []
  const byGrid: Map<string, Map<number, Attribute>>[] = []
  for (const [g, element] of elements.entries()) {
    grids.push(await readGrid(items, element))
    byGrid.push(await readModes(items, element, grids[g]))
  }
  const information = informationOf(domain)
  const named = new Map(information)
  const fields = [...new Set(byGrid.flatMap((each) => [...each.keys()]))].map((name): SeparatedField => {
    const length = Math.max(...byGrid.map((each) => each.get(name)?.size ?? 0))
    const mode = (k: number): Attribute[] =>
      byGrid.map(
        (each, g) =>
          each.get(name)?.get(k) ?? items.refuse(elements[g], `this Grid lacks the mode ${quote(`${name}_${k}`)}.`),
      )
    const modes = Array.from({ length }, (_, k) => mode(k))
    if (
      new Set(
        modes
          .flat()
          .map(({ components }) => components)
          .filter((count) => count > 1),
      ).size > 1
    )
      refuse([], `${file}: the modes of ${quote(name)} differ in their number of components.`)
    return { name, unit: named.get(`Unit of ${name}`) ?? '', modes }
  })
  if (!fields.length) refuse([], `${file} holds no modes: Attributes named as in "field_0".`)
  const notes = information.filter(([name]) => name === 'Note').map(([, note]) => note)
  return { title: named.get('Title') ?? '', notes, grids, fields }
}

/** For `vade inspect`, in the file's own units. */
export function pxdmfFacts({ grids, fields, notes }: Pxdmf): Record<string, unknown> {
  const rangeOf = ({ points }: Grid, d: number): number[] => {
    const values = points.filter((_, i) => i % 3 === d).sort()
    return [values[0], values[values.length - 1]]
  }
  return {
    kind: 'pxdmf',
    grids: grids.map((grid) => ({
      coordinates: grid.coordinates,
      units: grid.units,
      nodes: nodeCount(grid),
      cells: grid.cells.length,
      ranges: grid.coordinates.map((_, d) => rangeOf(grid, d)),
    })),
    modes: Object.fromEntries(fields.map(({ name, modes }) => [name, modes.length])),
    notes,
  }
}
