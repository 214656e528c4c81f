import { refuse } from '../../common/problems'
import { quote } from '../../expr/display'
import { childrenOf, pathFinder, type XmlElement } from './xml'

const MAX_NUMBERS = 50_000_000
const MAX_REFERENCES = 10

/** Gives a file that the PXDMF file names. */
export type ReadBeside = (file: string) => Promise<Uint8Array>

type Getter = (view: DataView, at: number, little: boolean) => number
const getters = new Map<string, Getter>([
  ['float4', (view, at, little) => view.getFloat32(at, little)],
  ['float8', (view, at, little) => view.getFloat64(at, little)],
  ['int1', (view, at) => view.getInt8(at)],
  ['int2', (view, at, little) => view.getInt16(at, little)],
  ['int4', (view, at, little) => view.getInt32(at, little)],
  ['int8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['uint1', (view, at) => view.getUint8(at)],
  ['uint2', (view, at, little) => view.getUint16(at, little)],
  ['uint4', (view, at, little) => view.getUint32(at, little)],
  ['uint8', (view, at, little) => Number(view.getBigUint64(at, little))],
])

/** Real files vary in the case of their keywords. */
export function keyword({ attributes }: XmlElement, key: string, initial = ''): string {
  return (attributes[key] ?? initial).trim().toLowerCase()
}

/** Reads the numbers of a file's `DataItem`s, each once. */
export class Items {
  private readonly known = new Map<XmlElement, Float64Array>()
  private readonly files = new Map<string, Uint8Array>()
  private readonly find: (path: string) => XmlElement | undefined
  private total = 0

  constructor(
    top: XmlElement,
    private readonly file: string,
    private readonly readBeside: ReadBeside,
  ) {
    this.find = pathFinder(top)
  }

  refuse({ line }: XmlElement, message: string): never {
    return refuse([], `${this.file}, line ${line}: ${message}`)
  }

  /** Counts numbers towards the limit, before they are made. */
  reserve(element: XmlElement, count: number): void {
    if ((this.total += count) > MAX_NUMBERS) this.refuse(element, 'the file holds over 50 million numbers, the limit.')
  }

  extents(element: XmlElement): number[] {
    const extents = keyword(element, 'Dimensions').split(/\s+/).map(Number)
    if (extents.every((extent) => Number.isInteger(extent) && extent > 0)) return extents
    return this.refuse(element, `${element.name} needs Dimensions that are whole numbers above 0.`)
  }

  async numbers(parent: XmlElement, index = 0): Promise<Float64Array> {
    const item = this.resolve(
      childrenOf(parent, 'DataItem')[index] ?? this.refuse(parent, `${parent.name} lacks a DataItem.`),
    )
    const values = this.known.get(item) ?? (await this.read(item))
    this.known.set(item, values)
    return values
  }

  private resolve(item: XmlElement, depth = 0): XmlElement {
    const reference = item.attributes.Reference
    if (reference === undefined) return item
    const path = (keyword(item, 'Reference') === 'xml' ? item.text : reference).trim()
    const target = depth < MAX_REFERENCES && path.length < 1000 ? this.find(path) : undefined
    if (target?.name !== 'DataItem') this.refuse(item, `the reference ${quote(path)} leads to no numbers.`)
    return this.resolve(target, depth + 1)
  }

  private async read(item: XmlElement): Promise<Float64Array> {
    const format = keyword(item, 'Format', 'xml')
    if (keyword(item, 'ItemType', 'uniform') !== 'uniform' || (format !== 'xml' && format !== 'binary'))
      this.refuse(
        item,
        'only plain numbers, inline or in a binary file, are read; HDF5 is not. Save it as ASCII or binary.',
      )
    const count = this.extents(item).reduce((product, extent) => product * extent)
    this.reserve(item, count)
    const values = format === 'xml' ? this.inline(item, count) : await this.binary(item, count)
    const bad = values.findIndex((value) => !Number.isFinite(value))
    return bad < 0 ? values : this.refuse(item, `value ${bad + 1} of this DataItem is not a finite number.`)
  }

  private inline(item: XmlElement, count: number): Float64Array {
    const words = item.text.match(/\S+/g) ?? []
    if (words.length !== count) this.refuse(item, `Dimensions promise ${count} values, but there are ${words.length}.`)
    // Fortran writes 1.0D-3.
    return Float64Array.from(words, (word) => Number(word) || Number(word.replace(/d/i, 'e')))
  }

  private async binary(item: XmlElement, count: number): Promise<Float64Array> {
    const type = keyword(item, 'NumberType', item.attributes.DataType ?? 'float')
    const size = type.endsWith('char') ? 1 : Number(keyword(item, 'Precision', '4'))
    const get = getters.get(`${type.replace('char', 'int')}${size}`)
    if (!get || keyword(item, 'Compression', 'raw') !== 'raw')
      this.refuse(item, 'its NumberType, Precision or Compression is unknown. Save it as plain Float or Int.')
    const name = item.text.trim()
    const bytes = this.files.get(name) ?? (await this.readBeside(name))
    this.files.set(name, bytes)
    const start = Number(keyword(item, 'Seek', '0'))
    if (!Number.isInteger(start) || start < 0 || start + count * size > bytes.length)
      this.refuse(item, `these numbers do not lie within ${quote(name)}, which has ${bytes.length} bytes.`)
    const view = new DataView(bytes.buffer, bytes.byteOffset + start, count * size)
    const little = ['little', 'native'].includes(keyword(item, 'Endian', 'big'))
    return new Float64Array(count).map((_, i) => get(view, i * size, little))
  }
}
