import { refuse } from '../../common/problems'
import type { Vademecum } from '../../vademecum'
import { cellTypes, nodeCount, type Grid, type SeparatedField } from './model'
import { separate } from './separate'

/** Up to this many numbers, every mode is written out, which the simplest reader follows. Past it, repeats are references. */
const MOST_REPEATED = 2_000_000
const MAX_NUMBERS = 12_000_000
const MAX_ATTRIBUTES = 400_000

/** As an attribute's value. XML has no way to write control characters. */
function quoted(text: string): string {
  const legal = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
  return `"${legal.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)}"`
}

const information = (name: string, value: string): string =>
  `<Information Name=${quoted(name)} Value=${quoted(value)} />`

const floats = (values: Float64Array, dimensions: string): string =>
  `<DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="${dimensions}">\n${values.join(' ')}\n</DataItem>`

function topology({ cells }: Grid): string {
  const isLine = cells.every(({ type }) => type === cellTypes.line)
  const numbers = cells.flatMap(({ type, nodes }) => [...(isLine ? [] : [type]), ...Array.from(nodes)])
  return `<Topology TopologyType=${isLine ? '"Polyline" NodesPerElement="2"' : '"Mixed"'} NumberOfElements="${cells.length}">
<DataItem Format="XML" NumberType="Int" Dimensions="${isLine ? `${cells.length} 2` : numbers.length}">\n${numbers.join(' ')}\n</DataItem>
</Topology>`
}

function attributes(fields: SeparatedField[], g: number, refers: boolean): string[] {
  const places = new Map<Float64Array, number>()
  const all = fields.flatMap(({ name, modes }) => modes.map((mode, k) => ({ name: `${name}_${k}`, ...mode[g] })))
  return all.map(({ name, values, onCells }, i) => {
    const earlier = places.get(values)
    if (refers && !earlier) places.set(values, i + 1)
    const item = earlier
      ? `<DataItem Reference="XML">/Xdmf/Domain/Grid[${g + 1}]/Attribute[${earlier}]/DataItem</DataItem>`
      : floats(values, String(values.length))
    return `<Attribute Name=${quoted(name)} Center="${onCells ? 'Cell' : 'Node'}" AttributeType="Scalar">\n${item}\n</Attribute>`
  })
}

/** One file, with its numbers inline, in SI units. */
export function writePxdmf(vademecum: Vademecum): string {
  const { title, notes, grids, fields } = separate(vademecum)
  const arrays = fields.flatMap(({ modes }) => modes.flat().map(({ values }) => values))
  const total = (lists: Float64Array[]): number => lists.reduce((sum, { length }) => sum + length, 0)
  if (arrays.length > MAX_ATTRIBUTES || total([...new Set(arrays)]) > MAX_NUMBERS)
    refuse([], 'This vademecum has too many modes for a PXDMF file. Use a coarser mesh, or fewer probes or parameters.')
  const refers = total(arrays) > MOST_REPEATED
  const body = grids.flatMap((grid, g) => [
    `<Grid Name="PGD${g + 1}">`,
    information('Dims', String(grid.coordinates.length)),
    ...grid.coordinates.flatMap((name, d) => [information(`Dim${d}`, name), information(`Unit${d}`, grid.units[d])]),
    topology(grid),
    `<Geometry GeometryType="XYZ">\n${floats(grid.points, `${nodeCount(grid)} 3`)}\n</Geometry>`,
    attributes(fields, g, refers).join('\n'),
    '</Grid>',
  ])
  return [
    '<?xml version="1.0" encoding="UTF-8" ?>',
    '<Xdmf Version="2.0">',
    '<Domain>',
    ...body,
    information('Title', title),
    ...notes.map((note) => information('Note', note)),
    ...fields.filter(({ unit }) => unit).map(({ name, unit }) => information(`Unit of ${name}`, unit)),
    '</Domain>',
    '</Xdmf>\n',
  ].join('\n')
}
