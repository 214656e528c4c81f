import type { ElementType, PlaneMesh } from '../common/mesh'
import { refuse } from '../common/problems'
import { frameOf, type Field, type Result } from '../common/result'
import { flatten } from '../models/solid/elements'
import { referenceElements } from '../models/solid/reference'

/** VTK numbers the nodes of these cells as we do. */
const cellTypes: Record<ElementType, number> = { tri3: 5, tri6: 22, quad4: 9, quad8: 23, quad9: 28 }

type Numbers = Float64Array | Int32Array | Uint8Array

const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)

function base64(bytes: Uint8Array): string {
  const chunk = 3 * 4096
  let text = ''
  for (let at = 0; at < bytes.length; at += chunk) text += btoa(String.fromCharCode(...bytes.subarray(at, at + chunk)))
  return text
}

function dataArray(name: string, data: Numbers, components = 1): string {
  const type = data instanceof Float64Array ? 'Float64' : data instanceof Int32Array ? 'Int32' : 'UInt8'
  const bytes = new Uint8Array(4 + data.byteLength)
  new DataView(bytes.buffer).setUint32(0, data.byteLength, true)
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), 4)
  const shape = components > 1 ? `NumberOfComponents="${components}"` : `NumberOfTuples="${data.length}"`
  return `<DataArray type="${type}" Name="${escaped(name)}" ${shape} format="binary">${base64(bytes)}</DataArray>`
}

/** These columns of a table; −1 stands for zeros. */
function pick(data: Float64Array, stride: number, columns: readonly number[]): Float64Array {
  const width = columns.length
  return new Float64Array((data.length / stride) * width).map((_, k) => {
    const column = columns[k % width]
    return column < 0 ? 0 : data[Math.floor(k / width) * stride + column]
  })
}

/** A displacement is a vector, to warp by. A stress is a tensor, beside each of its measures. */
function arraysOf(name: string, field: Field, frame: number, suffix: string): string[] {
  const { components } = field
  const array = (title: string, parts: readonly string[]): string => {
    const columns = parts.map((part) => components.indexOf(part))
    return dataArray(title + suffix, pick(frameOf(field, frame), components.length, columns), parts.length)
  }
  if (components.includes('ux')) return [array(name, ['ux', 'uy', 'uz'])]
  if (components.length === 1) return [array(name, components)]
  const tensor = components.includes('sxy') ? [array(name, ['sxx', 'syy', 'szz', 'sxy', 'syz', 'sxz'])] : []
  return [...tensor, ...components.map((component) => array(component, [component]))]
}

function leadingField({ fields }: Result): { mesh: PlaneMesh; at: Float64Array } {
  const field = Object.values(fields)[0]
  if (field?.mesh.kind !== 'plane') {
    refuse(
      [],
      'This study has no fields on a 2D mesh. Export a static, modal or convergence study of a solid, or a study of thermal bodies.',
    )
  }
  return { mesh: field.mesh, at: field.at }
}

function vtkFile(type: string, lines: string[]): string {
  const root = `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">`
  return ['<?xml version="1.0"?>', root, `<${type}>`, ...lines, `</${type}>`, '</VTKFile>', ''].join('\n')
}

function grid(result: Result, frames: readonly number[]): string {
  const { mesh, at } = leadingField(result)
  const blocks = mesh.bodies.flatMap((body, index) => body.blocks.map((block) => ({ ...block, body: index })))
  const { count, starts, items } = flatten(mesh.coordinates, blocks)
  const [types, bodies] = [new Uint8Array(count), new Int32Array(count)]
  let first = 0
  for (const { type, nodes, body } of blocks) {
    types.fill(cellTypes[type], first)
    bodies.fill(body, first)
    first += nodes.length / referenceElements[type].size
  }
  const suffixOf = (frame: number): string =>
    frames.length > 1 ? `_${String(frame + 1).padStart(String(at.length).length, '0')}` : ''
  const data = (perElement: boolean): string[] =>
    Object.entries(result.fields)
      .filter(([, field]) => !!field.perElement === perElement)
      .flatMap(([name, field]) => frames.flatMap((frame) => arraysOf(name, field, frame, suffixOf(frame))))
  const byFrame = Object.entries(result.values)
    .filter(([, { data }]) => data.length === at.length)
    .map(([name, { data }]) =>
      dataArray(
        name,
        Float64Array.from(frames, (frame) => data[frame]),
      ),
    )
  const section = (tag: string, lines: string[], attributes = ''): string[] => [
    `<${tag}${attributes}>`,
    ...lines,
    `</${tag}>`,
  ]
  const piece = [
    ...section('Points', [dataArray('Points', pick(mesh.coordinates, 2, [0, 1, -1]), 3)]),
    ...section('Cells', [
      dataArray('connectivity', items),
      dataArray('offsets', starts.subarray(1)),
      dataArray('types', types),
    ]),
    ...section(
      'PointData',
      data(false),
      result.fields.displacement ? ` Vectors="displacement${suffixOf(frames[0])}"` : '',
    ),
    ...section('CellData', [dataArray('body', bodies), ...data(true)]),
  ]
  const sizes = ` NumberOfPoints="${mesh.coordinates.length / 2}" NumberOfCells="${count}"`
  return vtkFile('UnstructuredGrid', [...section('FieldData', byFrame), ...section('Piece', piece, sizes)])
}

/** One file for ParaView, in SI units. Where there are several frames, each array's name ends in its frame's number. */
export function writeVtu(result: Result): string {
  return grid(result, [...leadingField(result).at.keys()])
}

/** The collection `name`, such as `modes.pvd`, and beside it one `.vtu` file for each frame; by their names. */
export function writePvd(result: Result, name: string): Map<string, string> {
  const times = [...leadingField(result).at]
  const nameOf = (frame: number): string => `${name.replace(/\.pvd$/i, '')}-${frame + 1}.vtu`
  const entries = times.map((time, frame) => `<DataSet timestep="${time}" part="0" file="${escaped(nameOf(frame))}"/>`)
  const frames = times.map((_, frame) => [nameOf(frame), grid(result, [frame])] as const)
  return new Map([...frames, [name, vtkFile('Collection', entries)]])
}
